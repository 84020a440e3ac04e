// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/PlainScene.h"

#include "Legacy/Base/ColorSpace.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Foreign/CamerasAndLights.h"
#include "Legacy/Foreign/Colors.h"
#include "Legacy/Foreign/EscapedNames.h"
#include "Legacy/Foreign/FbxAxes.h"
#include "Legacy/Foreign/Interpolation.h"
#include "Legacy/Foreign/NestedMetadata.h"
#include "Legacy/Foreign/Source.h"
#include "Legacy/Foreign/UvTransforms.h"
#include "Legacy/Foreign/VertexSets.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy {
namespace {

/// Assimp names the importer in every scene that it reads, and only this project's note the path.
bool IsForeign(const aiScene &scene) {
    const aiMetadata *const notes = scene.mMetaData;
    return FindText(notes, AI_METADATA_SOURCE_FORMAT) && !FindText(notes, kSourcePathKey) &&
           !FindValue<bool>(notes, kSourceIsPlainKey);
}

void MarkAsPlain(Draft &draft) {
    const std::shared_ptr<aiMetadata> notes = CopyOf(draft.mMetadata.get());
    notes->Add(kSourceIsPlainKey, true);
    draft.mMetadata = notes;
}

void ReadAsGltf2(Draft &draft, GltfAuthor author) {
    UnescapeReferences(draft);
    StraightenKeys(draft);
    DropMorphTangents(draft);
    MendGltfLights(draft);
    if (author == GltfAuthor::Another) {
        RestoreMissingAlpha(draft);
    }
    if (author != GltfAuthor::ThisProjectInSrgb) {
        ConvertColors(draft, SrgbFromLinear);
    }
}

} // namespace

PlainScene::PlainScene(const aiScene &scene) : mGiven(scene) {
    const bool isForeign = IsForeign(scene);
    if (!isForeign && HasFlatMetadata(scene)) {
        return;
    }
    Draft &draft = mDraft.emplace(scene);
    FlattenMetadata(draft);
    if (isForeign) {
        const SourceFormat format = SourceFormatOf(scene);
        CloseGapsInSets(draft);
        MendCameras(draft, format);
        DropCopiedAmbient(draft);
        NoteUvMatrices(draft, format);
        if (format == SourceFormat::Gltf2) {
            ReadAsGltf2(draft, GltfAuthorOf(scene));
        } else if (format == SourceFormat::Fbx) {
            TurnFbxUpright(draft);
        }
        MarkAsPlain(draft);
    }
    mLent.emplace(draft);
}

} // namespace Assimp::Legacy
