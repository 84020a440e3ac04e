// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The names of the clip files that go back with a model, from the output's folder.
#pragma once

#include "AssetLib/POD/Clips/PODFolder.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

namespace Assimp::Legacy::POD::PutBack {

class ClipNamer {
public:
    /// Both must outlive this.
    ClipNamer(const Original &original, Job &job);

    /// The name that one of the original's clips has in the game.
    std::string NameOf(const ClipFile &clip) const;

    /// Warns that other models play the clip too, if it is one that this model only borrows.
    void WarnIfShared(const ClipFile &clip);

    /// A name with the start, the separator, the extension and the folder of the model's own clips. No file of the game
    /// or of this export has it, and the naming rule gives it to this model. Warns if that changes the animation's
    /// name.
    std::string NameNew(std::string_view animation);

private:
    const Original &mOriginal;
    Job &mJob;
    const ClipFile *mExample; ///< The last clip that is named after the model, or null.
    PodFolder mGame; ///< Where that lies, or else the model.
    std::map<std::string, std::size_t> mLastNumber; ///< By stem.
};

} // namespace Assimp::Legacy::POD::PutBack
