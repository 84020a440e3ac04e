// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene from one of Assimp's own importers means. Every export starts here, so no exporter needs to know.
#pragma once

#include "Legacy/Job.h"
#include "LegacyExtras/Normalize/Draft.h"

#include <optional>

namespace Assimp::Legacy {

/// A scene in the terms that this project's importers use:
/// - colours are sRGB, and Y is up if the file says what is;
/// - a material names a picture by its file's name, without escapes, and lays it on UVs that need no transform;
/// - motion is linear between keys;
/// - a camera's angle of view and a light's cone are whole angles, and a camera's place is not counted twice;
/// - a mesh's sets of UVs and of colours have no gaps;
/// - metadata is null or flat.
///
/// `scene` must outlive the draft, and stays as it is. Fails as Draft does.
Draft NormalizedDraft(const aiScene &scene);

/// The same as an aiScene. One that is normalized already, as those of the five formats are, is used as it is.
class NormalizedScene {
public:
    /// Whether the weights of morph targets go into the vertices, for a target that has no place for them.
    enum class Morphs { Kept, Applied };

    explicit NormalizedScene(const aiScene &scene, Morphs morphs = Morphs::Kept);
    NormalizedScene(const NormalizedScene &) = delete;
    NormalizedScene &operator=(const NormalizedScene &) = delete;

    const aiScene &Scene() const { return mView ? mView->Scene() : mGiven; }

private:
    const aiScene &mGiven;
    std::optional<Draft> mDraft;
    std::optional<SceneView> mView;
};

/// Says why the output is of another size than the user may expect, if the scene's unit is not a metre.
void MentionUnit(const aiScene &scene, Job &job);

/// Whether all of the scene's metadata is null, or has entries that are each one value.
bool HasFlatMetadata(const aiScene &scene);

/// Makes that so. None of this project's writers has a place for what is left out.
void FlattenMetadata(Draft &draft);

/// Whether Assimp would abort in the copy that it makes before any export. Assimp 5.2 cannot copy nested metadata.
bool AbortsAssimp(const aiScene &scene);

} // namespace Assimp::Legacy
