// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How a draft's surfaces look, for targets that cannot say it as the scene does.
#pragma once

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Materials.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "LegacyExtras/Normalize/GltfNotes.h"

namespace Assimp::Legacy::Output {

/// A place that a format has for a picture, and a kind of texture that goes there.
struct TextureSlot {
    aiTextureType mType;
    const char *mName;
};

struct FilledSlot {
    MaterialKey mKey;
    const char *mName;
};

/// The textures of `material` that have a place. Of several rows for one place, the first that it has wins.
std::vector<FilledSlot> FillSlots(const aiMaterial &material, Span<const TextureSlot> slots);

/// Warns if some material has a picture that gets no place.
void WarnOfOtherTextures(const Draft &draft, Span<const TextureSlot> slots, Warnings &warnings);

bool HasVertexColors(const Draft &draft);

/// Whether some mesh has a colour from its material, other than white and the default grey.
bool HasMaterialColors(const Draft &draft);

/// The colours of a mesh's vertices, from 0 to 1 and with its material's colour and opacity multiplied in.
class VertexPaint {
public:
    /// `mesh` must outlive this.
    VertexPaint(const Draft &draft, const aiMesh &mesh);

    aiColor4D At(unsigned vertex) const;

private:
    const aiColor4D *mOwn; ///< Null if the mesh has none.
    Color mTint;
    ai_real mOpacity;
};

} // namespace Assimp::Legacy::Output
