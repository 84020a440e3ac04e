// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfExtras.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/SourceNotes.h"
#include "Output/Gltf/GltfAsset.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

template <class T>
const T &As(const aiMetadataEntry &entry) {
    return *static_cast<const T *>(entry.mData);
}

std::string TextOf(const aiMaterial &material, const aiMaterialProperty &property) {
    const MaterialKey key{ property.mKey.C_Str(), property.mSemantic, property.mIndex };
    switch (property.mType) {
    case aiPTI_String: return GetText(material, key);
    case aiPTI_Buffer: return Escape(AsText(GetBytes(material, key)));
    case aiPTI_Integer: return Join(GetIntegers(material, key));
    default: return Join(GetReals(material, key));
    }
}

bool IsFormatsOwn(std::string_view key) {
    // POL's contours are a fingerprint of the triangles as they were imported.
    const bool isOwn = StartsWith(key, "$pod.") || StartsWith(key, "$pol.") || StartsWith(key, "$plg.") ||
                       StartsWith(key, "$poly.");
    return isOwn && key != "$pol.contours";
}

} // namespace

void Extras::Add(const std::string &key, const aiMetadataEntry &entry) {
    switch (entry.mType) {
    case AI_BOOL: mValues.emplace(key, As<bool>(entry)); break;
    case AI_INT32: mValues.emplace(key, int{ As<std::int32_t>(entry) }); break;
    case AI_FLOAT: mValues.emplace(key, ToFloat(As<float>(entry))); break;
    case AI_DOUBLE: mValues.emplace(key, std::isfinite(As<double>(entry)) ? As<double>(entry) : 0.0); break;
    case AI_AISTRING: mValues.emplace(key, std::string(ViewOf(As<aiString>(entry)))); break;
    case AI_AIVECTOR3D: mValues.emplace(key, Join(FloatsOf(Widen(As<aiVector3D>(entry))))); break;
    default: break;
    }
}

void Extras::Add(const aiMetadata *metadata) {
    for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
        const std::string key(ViewOf(metadata->mKeys[i]));
        if (!StartsWith(key, kSourceNotePrefix) && !StartsWith(key, "SourceAsset_")) {
            Add(key, metadata->mValues[i]);
        }
    }
}

void Extras::Add(const aiMaterial &material) {
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (const std::string_view key = ViewOf(property->mKey); IsFormatsOwn(key)) {
            mValues.emplace(key, TextOf(material, *property));
        }
    }
}

void Extras::WriteTo(Json &object) const {
    if (mValues.empty()) {
        return;
    }
    object.Member("extras", [&](Json &extras) {
        for (const auto &entry : mValues) {
            std::visit([&](const auto &value) { extras.Member(entry.first, value); }, entry.second);
        }
    });
}

} // namespace Assimp::Legacy::Output::Gltf
