// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// One material for each surface descriptor.
#pragma once

#include "AssetLib/PLG/PLGSurface.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::PLG {

class MaterialTable {
public:
    struct Entry {
        unsigned mIndex;
        bool mSmooth;
    };

    /// Reads the palette and the surface map that the job's options name.
    MaterialTable(Dialect dialect, Job &job, SceneBuilder &scene);

    /// Adds the material to the scene the first time.
    const Entry &For(Descriptor descriptor);

private:
    Descriptor Unmapped(Descriptor descriptor) const;

    Dialect mDialect;
    Job &mJob;
    SceneBuilder &mScene;
    Palette mPalette;
    bool mWarnOfPalette;
    std::optional<std::vector<Descriptor>> mSurfaceMap;
    std::map<Descriptor, Entry> mEntries;
};

} // namespace Assimp::Legacy::PLG
