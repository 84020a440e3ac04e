// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/GltfNotes.h"

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy {
namespace {

/// The reverse of what Assimp's glTF importer does, so that the shininess comes back.
ai_real RoughnessOf(const aiMaterial &material) {
    constexpr double kMirrorShininess = 1000;
    const ai_real shininess = std::max<ai_real>(GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), 0);
    const ai_real fromShininess = Narrow(1 - std::sqrt(shininess / kMirrorShininess));
    return UnitInterval(GetReal(material, { AI_MATKEY_ROUGHNESS_FACTOR }).value_or(fromShininess));
}

// A material's notes. Each is text, and its key says what it holds.

constexpr std::string_view kTextureStart = "$tex.file,";

bool HoldsText(std::string_view key) {
    const std::vector<std::string_view> keys =
            Split("$mat.gltf.alphaMode $pod.effect.file $pod.effect.name $pol.texmap "
                  "$pol.texmap.bytes $pol.name.bytes $poly.style");
    return std::find(keys.begin(), keys.end(), key) != keys.end();
}

bool HoldsBytes(std::string_view key) {
    return key == "$pod.userdata" || (StartsWith(key, "$pod.") && EndsWithAnyCase(key, ".bytes"));
}

bool IsInGltf(unsigned textureType) {
    return textureType == aiTextureType_DIFFUSE || textureType == aiTextureType_BASE_COLOR ||
           textureType == aiTextureType_NORMALS || textureType == aiTextureType_EMISSIVE;
}

void SetFromNote(aiMaterial &material, const std::string &name, std::string_view text) {
    const MaterialKey key{ name.c_str(), 0, 0 };
    if (StartsWith(name, kTextureStart)) {
        const std::vector<unsigned> place = ParseNumbers<unsigned>(name.substr(kTextureStart.size()));
        if (place.size() == 2 && place[0] < aiTextureType_TRANSMISSION + 1U && place[1] < 2) {
            SetText(material, { AI_MATKEY_TEXTURE(place[0], place[1]) }, text);
        }
    } else if (HoldsText(name)) {
        SetText(material, key, text);
    } else if (HoldsBytes(name)) {
        SetBytes(material, key, AsBytes(Unescape(text)));
    } else if (const std::vector<int> whole = ParseNumbers<int>(text); !whole.empty()) {
        SetIntegers(material, key, whole);
    } else if (const std::vector<ai_real> reals = ParseNumbers<ai_real>(text); !reals.empty()) {
        SetReals(material, key, reals);
    }
}

void CopyProperties(const aiMaterial &from, std::string_view start, aiMaterial &to) {
    for (const aiMaterialProperty *property : SpanOf(from.mProperties, from.mNumProperties)) {
        if (StartsWith(ViewOf(property->mKey), start) && property->mSemantic != aiTextureType_BASE_COLOR) {
            to.AddBinaryProperty(property->mData, property->mDataLength, property->mKey.C_Str(), property->mSemantic,
                    property->mIndex, property->mType);
        }
    }
}

/// Takes from `shown` each part of the look that is not what the writer made of `noted`.
void TakeEdits(const aiMaterial &shown, aiMaterial &noted) {
    constexpr double kRounding = 2e-3;
    const auto isSame = [](ai_real a, ai_real b) { return std::abs(a - b) <= kRounding; };
    const auto isSameColor = [&](const Color &a, const Color &b) {
        return std::equal(a.begin(), a.end(), b.begin(), isSame);
    };
    const Look was = LookOf(noted, true);
    const Look now = LookOf(shown, false);
    const auto takeUnless = [&](bool isUnchanged, std::string_view starts) {
        for (const std::string_view start : Split(isUnchanged ? "" : starts)) {
            CopyProperties(shown, start, noted);
        }
    };
    if (!isSameColor(was.mColor, now.mColor)) {
        SetReals(noted, { AI_MATKEY_COLOR_DIFFUSE }, now.mColor);
    }
    takeUnless(isSameColor(was.mGlow, now.mGlow), "$clr.emissive");
    takeUnless(isSame(was.mOpacity, now.mOpacity), "$mat.opacity");
    takeUnless(isSame(was.mMetallic, now.mMetallic), "$mat.metallicFactor");
    // Blender makes up a roughness for what is not lit.
    const bool isUnlit = GetInteger(noted, { AI_MATKEY_SHADING_MODEL }) == aiShadingMode_NoShading;
    takeUnless(isUnlit || isSame(was.mRoughness, now.mRoughness), "$mat.roughnessFactor $mat.shininess");
    takeUnless(was.mIsTwoSided == now.mIsTwoSided, "$mat.twosided");
    takeUnless(was.mAlphaMode == now.mAlphaMode, "$mat.gltf.alpha");
    if (was.mAlphaMode != AlphaMode::Blend && now.mAlphaMode == AlphaMode::Blend) {
        noted.RemoveProperty(AI_MATKEY_POD_FLAGS);
        noted.RemoveProperty(AI_MATKEY_POD_BLEND_MODES);
    }
}

void RestoreMaterial(Shared<aiMaterial> &material) {
    const std::vector<std::string> notes = UnescapeLines(AsText(GetBytes(*material, kMaterialNotesKey)));
    if (notes.empty()) {
        return;
    }
    std::unique_ptr<aiMaterial> noted = MakeMaterial(MaterialNameOf(*material));
    for (const std::string &note : notes) {
        if (const std::size_t sign = note.find('='); StartsWith(note, "$") && sign < kLongestString) {
            SetFromNote(*noted, note.substr(0, sign), std::string_view(note).substr(sign + 1));
        }
    }
    // One that no mesh uses has not been through Assimp, and has only its notes.
    if (GetInteger(*material, { AI_MATKEY_SHADING_MODEL })) {
        CopyProperties(*material, "$tex.", *noted);
        TakeEdits(*material, *noted);
    }
    material = std::move(noted);
}

/// The scene's own notes are on the node that was its root. Those of POD are read where they are.
void RestoreSceneNotes(Draft &draft) {
    const std::shared_ptr<aiMetadata> notes = std::make_shared<aiMetadata>(*draft.mMetadata);
    for (const DraftNode &node : draft.mNodes) {
        const aiMetadata *const own = node.mParent == kNoParent || node.mParent == 0 ? node.mMetadata.get() : nullptr;
        for (unsigned i = 0; own != nullptr && i < own->mNumProperties; ++i) {
            const std::string key(ViewOf(own->mKeys[i]));
            const bool isOfScene = StartsWith(key, "POL_") || StartsWith(key, "MESH_") ||
                                   key == AI_METADATA_PLG_DIALECT || key == "PLG_Multi";
            if (const auto flag = FindValue<bool>(own, key.c_str()); isOfScene && flag) {
                notes->Add(key, *flag);
            } else if (const auto text = FindValue<aiString>(own, key.c_str()); isOfScene && text) {
                notes->Add(key, *text);
            }
        }
    }
    draft.mMetadata = notes;
}

void RestoreAmbientLight(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    for (aiLight &light : draft.mLights) {
        const auto node = nodes.find(ViewOf(light.mName));
        const aiMetadata *const notes = node != nodes.end() ? draft.mNodes[node->second].mMetadata.get() : nullptr;
        if (const std::optional<aiVector3D> color = FindVector(notes, kLightAmbientKey)) {
            light.mColorAmbient = aiColor3D(ToFloat(color->x), ToFloat(color->y), ToFloat(color->z));
        }
    }
}

void MultiplyKeys(Span<aiVectorKey> keys, double factor) {
    for (aiVectorKey &key : keys) {
        key.mValue = Narrow(Widen(key.mValue) * factor);
    }
}

} // namespace

bool IsFromGltf(const aiMaterial &material) {
    return GetReal(material, kAlphaCutoffKey).has_value();
}

AlphaMode AlphaModeOf(const aiMaterial &material) {
    const std::string given = GetText(material, kAlphaModeKey);
    // In glTF the mode alone decides.
    if (given == "BLEND" || (OpacityOf(material) < 1 && !IsFromGltf(material))) {
        return AlphaMode::Blend;
    }
    return given == "MASK" ? AlphaMode::Mask : AlphaMode::Opaque;
}

Look LookOf(const aiMaterial &material, bool picturesReplace) {
    const auto held = [](const Color &c) {
        return Color{ UnitInterval(c[0]), UnitInterval(c[1]), UnitInterval(c[2]) };
    };
    const bool isHidden = picturesReplace && !DiffuseTextureOf(material).empty();
    return { held(isHidden ? kWhite : DiffuseOf(material).value_or(kWhite)),
        held(GetColor(material, { AI_MATKEY_COLOR_EMISSIVE }).value_or(Color())), UnitInterval(OpacityOf(material)),
        UnitInterval(GetReal(material, { AI_MATKEY_METALLIC_FACTOR }).value_or(0)), RoughnessOf(material),
        AlphaModeOf(material), GetInteger(material, { AI_MATKEY_TWOSIDED }).value_or(0) != 0 };
}

std::map<std::string, std::string> NotesOf(const aiMaterial &material) {
    std::map<std::string, std::string> notes{ { kWholeMaterialKey, "1" } };
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        const std::string name(ViewOf(property->mKey));
        const MaterialKey key{ name.c_str(), property->mSemantic, property->mIndex };
        // POL's contours are a fingerprint of the triangles as they were imported.
        const bool isWanted = StartsWith(name, "$") && !StartsWith(name, "$tex.") && name != "$pol.contours";
        if (name == _AI_MATKEY_TEXTURE_BASE && !IsInGltf(key.mType)) {
            notes[Concat(kTextureStart, key.mType, ' ', key.mIndex)] = GetText(material, key);
        } else if (isWanted && HoldsText(name)) {
            notes[name] = GetText(material, key);
        } else if (isWanted && HoldsBytes(name)) {
            notes[name] = Escape(AsText(GetBytes(material, key)));
        } else if (isWanted && property->mType == aiPTI_Integer) {
            notes[name] = Join(GetIntegers(material, key));
        } else if (isWanted && property->mType <= aiPTI_Double) {
            notes[name] = Join(GetReals(material, key));
        }
    }
    return notes;
}

void UnscaleJoints(Draft &draft, const std::vector<double> &scales, bool isNoted) {
    if (std::all_of(scales.begin(), scales.end(), [](double scale) { return scale == 1; })) {
        return;
    }
    for (std::size_t index = 1; index < scales.size(); ++index) {
        DraftNode &node = draft.mNodes[index];
        node.mLocal = Scaling(Vector(scales[node.mParent])) * node.mLocal * Scaling(Vector(1 / scales[index]));
        if (scales[index] != 1) {
            const auto notes =
                    node.mMetadata ? std::make_shared<aiMetadata>(*node.mMetadata) : std::make_shared<aiMetadata>();
            const double noted = isNoted ? scales[index] : 1;
            if (!notes->Set(kLeftOutScaleKey, noted)) {
                notes->Add(kLeftOutScaleKey, noted);
            }
            node.mMetadata = notes;
        }
    }
    const NodesByName nodes = IndexNodes(draft);
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const aiAnimation &copy = Writable(animation);
        for (aiNodeAnim *channel : SpanOf(copy.mChannels, copy.mNumChannels)) {
            if (const auto node = nodes.find(ViewOf(channel->mNodeName)); node != nodes.end() && node->second != 0) {
                const double above = scales[draft.mNodes[node->second].mParent];
                MultiplyKeys(SpanOf(channel->mPositionKeys, channel->mNumPositionKeys), above);
                MultiplyKeys(SpanOf(channel->mScalingKeys, channel->mNumScalingKeys), above / scales[node->second]);
            }
        }
    }
}

void RestoreFromNotes(Draft &draft, bool isUntouched) {
    std::for_each(draft.mMaterials.begin(), draft.mMaterials.end(), RestoreMaterial);
    RestoreSceneNotes(draft);
    RestoreAmbientLight(draft);
    std::vector<double> scales;
    for (const DraftNode &node : draft.mNodes) {
        const double noted = FindValue<double>(node.mMetadata.get(), kLeftOutScaleKey).value_or(1);
        scales.push_back(isUntouched && std::isnormal(1 / noted) ? 1 / noted : 1);
    }
    UnscaleJoints(draft, scales, false);
}

} // namespace Assimp::Legacy
