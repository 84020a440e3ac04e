// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Chooses the dialect of an export, and a surface descriptor for each material.
#pragma once

#include "AssetLib/PLG/PLGSurface.h"
#include "Legacy/Job.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::PLG {

/// A material as nearly as PLG can say it.
Surface SurfaceOf(const aiMaterial &material, const aiMesh &mesh);

class DescriptorChooser {
public:
    DescriptorChooser(const aiScene &scene, Job &job);

    Dialect GetDialect() const { return mDialect; }

    /// The descriptor that the material came from, if that still holds; otherwise the nearest to `surface`.
    Descriptor For(const aiMaterial &material, const Surface &surface) const;

    /// The nearest to `surface` in another colour.
    Descriptor ForColor(Surface surface, const Color &color) const;

    /// Whether the material keeps a descriptor that shades smoothly, so that doubled vertices mark creases.
    bool IsSmooth(const aiMaterial &material) const;

private:
    std::optional<Descriptor> Kept(const aiMaterial &material) const;

    Palette mPalette = DefaultPalette();
    Dialect mSourceDialect;
    Dialect mDialect;
};

} // namespace Assimp::Legacy::PLG
