// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfExtras.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/SourceNotes.h"
#include "Output/Gltf/GltfData.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

using tinygltf::Value;

Value ObjectIfAny(Value::Object object) {
    return object.empty() ? Value() : Value(std::move(object));
}

template <class T>
const T &As(const aiMetadataEntry &entry) {
    return *static_cast<const T *>(entry.mData);
}

/// A null value is not written.
Value ValueOf(const aiMetadataEntry &entry) {
    switch (entry.mType) {
    case AI_BOOL: return Value(As<bool>(entry));
    case AI_INT32: return Value(As<std::int32_t>(entry));
    case AI_FLOAT: return Value(JsonNumber(As<float>(entry)));
    case AI_DOUBLE: return Value(As<double>(entry));
    case AI_AISTRING: return Value(ToUtf8(ViewOf(As<aiString>(entry))));
    case AI_AIVECTOR3D: return Value(Join(FloatsOf(Widen(As<aiVector3D>(entry)))));
    default: return {};
    }
}

Value ValueOf(const aiMaterial &material, const aiMaterialProperty &property) {
    const MaterialKey key{ property.mKey.C_Str(), property.mSemantic, property.mIndex };
    switch (property.mType) {
    case aiPTI_String: return Value(ToUtf8(GetText(material, key)));
    case aiPTI_Buffer: return Value(Escape(AsText(GetBytes(material, key))));
    case aiPTI_Integer: return Value(Join(GetIntegers(material, key)));
    default: return Value(Join(GetReals(material, key)));
    }
}

bool IsFormatsOwn(std::string_view key) {
    // POL's contours are a fingerprint of the triangles as they were imported.
    const bool isOwn = StartsWith(key, "$pod.") || StartsWith(key, "$pol.") || StartsWith(key, "$plg.") ||
                       StartsWith(key, "$poly.");
    return isOwn && key != "$pol.contours";
}

} // namespace

Value ExtrasOf(std::initializer_list<const aiMetadata *> sources) {
    Value::Object extras;
    for (const aiMetadata *metadata : sources) {
        for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
            const std::string_view key = ViewOf(metadata->mKeys[i]);
            if (!StartsWith(key, kSourceNotePrefix) && !StartsWith(key, "SourceAsset_")) {
                extras.emplace(ToUtf8(key), ValueOf(metadata->mValues[i]));
            }
        }
    }
    return ObjectIfAny(std::move(extras));
}

Value ExtrasOf(const aiMaterial &material) {
    Value::Object extras;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (const std::string_view key = ViewOf(property->mKey); IsFormatsOwn(key)) {
            extras.emplace(ToUtf8(key), ValueOf(material, *property));
        }
    }
    return ObjectIfAny(std::move(extras));
}

} // namespace Assimp::Legacy::Output::Gltf
