// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportMaterials.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/Losses.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::POD {
namespace {

// Matches a scene's materials with the names that the importer noted of its POD file's.

bool LooksLikeOurDefault(const aiMaterial &material) {
    const Color color = DiffuseOf(material).value_or(kWhite);
    const auto isDefault = [](ai_real channel) { return ToFloat(channel) == ToFloat(kDefaultDiffuse[0]); };
    return MaterialNameOf(material) == AI_DEFAULT_MATERIAL_NAME && std::all_of(color.begin(), color.end(), isDefault) &&
           DiffuseTextureOf(material).empty();
}

/// Assimp's importer ends the list with a nameless material, whether or not a mesh needs it.
bool EndsWithUnusedDefault(const aiScene &scene) {
    const unsigned last = scene.mNumMaterials - 1;
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const auto usesIt = [&](const aiMesh *mesh) { return mesh->mMaterialIndex == last; };
    return MaterialNameOf(*scene.mMaterials[last]).empty() && std::none_of(meshes.begin(), meshes.end(), usesIt);
}

/// For each of the scene's materials, whether it only stands in for none, and has lost the mark that says so on a
/// trip from POD through glTF.
std::vector<bool> FindGltfStandIns(const aiScene &scene, const std::vector<std::string> &notedNames) {
    std::vector<bool> standIns(scene.mNumMaterials);
    if (!scene.HasMaterials() || !CameFromGltf(scene) || !HoldsSceneNotes(SceneNotesOf(scene))) {
        return standIns;
    }
    const bool fileHadTheName =
            std::find(notedNames.begin(), notedNames.end(), AI_DEFAULT_MATERIAL_NAME) != notedNames.end();
    for (std::size_t i = 0; i < standIns.size(); ++i) {
        standIns[i] = !fileHadTheName && LooksLikeOurDefault(*scene.mMaterials[i]);
    }
    standIns.back() = standIns.back() || EndsWithUnusedDefault(scene);
    return standIns;
}

/// Gives each material that still has its name the bytes that the file had for it.
void RestoreNames(std::vector<Material> &materials, const std::vector<std::string> &notedNames) {
    std::map<std::string, const std::string *> byText;
    for (const std::string &name : notedNames) {
        byText.emplace(ToAiString(name).C_Str(), &name);
    }
    for (std::size_t i = 0; i < materials.size(); ++i) {
        std::string &name = materials[i].mName;
        if (i < notedNames.size() && ViewOf(ToAiString(notedNames[i])) == name) {
            name = notedNames[i];
        } else if (const auto noted = byText.find(name); noted != byText.end()) {
            name = *noted->second;
        }
    }
}

// A scene's materials as POD's.

/// The file's list of textures. It starts as the imported file had it, since programs use the places in it.
class TextureList {
public:
    TextureList(const aiScene &scene, TextureWriter &writer) : mWriter(writer) {
        for (const std::string &name : NotedNamesOf(scene, kTextureListKey)) {
            mByName.emplace(ToAiString(name).C_Str(), static_cast<std::int32_t>(mNames.size()));
            mNames.push_back(name);
        }
    }

    std::int32_t IndexOf(const std::string &reference) {
        const std::string &name = mWriter.NameFor(reference);
        const auto [entry, isNew] = mByName.emplace(name, static_cast<std::int32_t>(mNames.size()));
        if (isNew) {
            mNames.push_back(name);
        }
        return entry->second;
    }

    const std::vector<std::string> &Names() const { return mNames; }

private:
    TextureWriter &mWriter;
    std::vector<std::string> mNames;
    std::map<std::string, std::int32_t> mByName;
};

/// The texture for a slot, from where the importer puts it or else from where other formats have the like.
std::string TextureFor(const aiMaterial &material, Tag slot, aiTextureType type) {
    const auto texture = [&](aiTextureType kind, int index = 0) {
        return GetText(material, { AI_MATKEY_TEXTURE(static_cast<unsigned>(kind), static_cast<unsigned>(index)) });
    };
    const auto orElse = [&](aiTextureType other) { return texture(type).empty() ? texture(other) : texture(type); };
    const int level = GetInteger(material, { AI_MATKEY_POD_SPECULAR_LEVEL_TEXTURE }).value_or(-1);
    switch (slot) {
    case Tag::DiffuseTexture: return DiffuseTextureOf(material);
    case Tag::SpecularColorTexture: return level == 0 ? "" : texture(type);
    case Tag::SpecularLevelTexture: return level < 0 ? "" : texture(type, level);
    case Tag::BumpTexture: return orElse(aiTextureType_NORMAL_CAMERA);
    case Tag::EmissiveTexture: return orElse(aiTextureType_EMISSION_COLOR);
    default: return texture(type);
    }
}

void ExportTextureSlots(const aiMaterial &source, TextureList &textures, Material &material, Warnings &warnings) {
    std::vector<std::string> written;
    for (const auto &[slot, type] : kTextureSlots) {
        if (!written.emplace_back(TextureFor(source, slot, type)).empty()) {
            material.mTextures[slot] = textures.IndexOf(written.back());
        }
    }
    for (const MaterialKey &key : TextureKeysOf(source)) {
        if (std::find(written.begin(), written.end(), GetText(source, key)) == written.end()) {
            warnings.Add("a texture is left out, because the format has no slot for its kind");
        }
    }
}

/// The meshes get the diffuse texture's coordinates as their first set, and a material cannot name another.
void WarnOfOtherUvs(const aiMaterial &source, Warnings &warnings) {
    const auto mappingOf = [&](unsigned type) {
        const aiUVTransform none;
        const Bytes transform = GetBytes(source, { AI_MATKEY_UVTRANSFORM(type, 0) });
        const Bytes plain(reinterpret_cast<const std::uint8_t *>(&none), sizeof none);
        return Concat(GetInteger(source, { AI_MATKEY_UVWSRC(type, 0) }).value_or(0), ' ',
                AsText(transform.empty() ? plain : transform));
    };
    const bool hasDiffuse = source.GetTextureCount(aiTextureType_DIFFUSE) > 0;
    const std::string written = mappingOf(hasDiffuse ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR);
    for (const auto &[slot, type] : kTextureSlots) {
        if (source.GetTextureCount(type) > 0 && mappingOf(type) != written) {
            warnings.Add(
                    "the format cannot give a texture a UV set or transform of its own; all get the diffuse one's");
        }
    }
}

/// The bytes that the file had, unless someone has changed the text since.
std::string EffectTextOf(const aiMaterial &source, const MaterialKey &key, const MaterialKey &bytesKey) {
    const std::string text = GetText(source, key);
    const std::string_view bytes = TextInField(GetBytes(source, bytesKey));
    return ViewOf(ToAiString(bytes)) == text ? std::string(bytes) : text;
}

void KeepRanges(Material &material, Warnings &warnings) {
    const ValueRanges ranges(false, warnings);
    material.mOpacity = ranges.Hold(material.mOpacity, "an opacity");
    if (const auto metal = material.mPbr.find(Tag::Metallicity); metal != material.mPbr.end()) {
        metal->second = ranges.HoldAll(metal->second, "a metallicity");
    }
    // A shininess that was worked out from a roughness loses nothing, since that is written too.
    const bool isDerived = material.mPbr.count(Tag::Roughness) != 0;
    material.mShininess = isDerived ? std::clamp(material.mShininess, 0.0F, 1.0F) :
                                      ranges.Hold(material.mShininess, "a shininess, divided by 128,");
}

void ExportBlending(const aiMaterial &source, const TextureNotes &notes, Material &material) {
    const std::vector<int> modes = GetIntegers(source, { AI_MATKEY_POD_BLEND_MODES });
    const bool additive = GetInteger(source, { AI_MATKEY_BLEND_FUNC }) == aiBlendMode_Additive;
    const bool blends =
            GetText(source, kAlphaModeKey) == "BLEND" && notes.mBlendedByPicture.count(MaterialNameOf(source)) == 0;
    if (modes.size() == material.mBlendModes.size()) {
        std::copy(modes.begin(), modes.end(), material.mBlendModes.begin());
    } else if (additive || material.mOpacity < 1 || blends) {
        const int destination = additive ? kGlOne : kGlOneMinusSourceAlpha;
        material.mBlendModes = { kGlSourceAlpha, kGlSourceAlpha, destination, destination, kGlAdd, kGlAdd };
        material.mFlags = kBlendingFlag;
    }
    material.mFlags =
            BitCast<std::uint32_t>(GetInteger(source, { AI_MATKEY_POD_FLAGS }).value_or(BitCast<int>(material.mFlags)));
    material.mBlendColor = ToFloats<4>(GetReals(source, { AI_MATKEY_POD_BLEND_COLOR }));
    material.mBlendFactor = ToFloats<4>(GetReals(source, { AI_MATKEY_POD_BLEND_FACTOR }));
}

} // namespace

std::int32_t ExportedMaterials::PlaceOfNoted(std::size_t noted) {
    if (noted >= mNotedNames.size()) {
        return kNone;
    }
    const auto hasName = [&](const Material &material) { return material.mName == mNotedNames[noted]; };
    if (noted < mMaterials.size() && hasName(mMaterials[noted])) {
        return static_cast<std::int32_t>(noted);
    }
    const auto place = std::find_if(mMaterials.begin(), mMaterials.end(), hasName) - mMaterials.begin();
    if (static_cast<std::size_t>(place) == mMaterials.size()) {
        mMaterials.emplace_back().mName = mNotedNames[noted];
    }
    return static_cast<std::int32_t>(place);
}

Material ExportMaterial(const aiMaterial &source, const TextureNotes &notes, bool sameFormat, Warnings &warnings) {
    const Color diffuse = DiffuseOf(source).value_or(DiffuseTextureOf(source).empty() ? kDefaultDiffuse : kWhite);
    const double strength = GetReal(source, { AI_MATKEY_SHININESS_STRENGTH }).value_or(1);
    const ai_real shininess = GetReal(source, { AI_MATKEY_SHININESS }).value_or(0) / kShininessScale;
    Material material;
    material.mName = ToUtf8(MaterialNameOf(source));
    material.mOpacity = ToFloat(OpacityOf(source));
    material.mAmbient = ToFloats<3>(GetReals(source, { AI_MATKEY_COLOR_AMBIENT }));
    material.mDiffuse = ToFloats<3>(diffuse);
    material.mSpecular = ToFloats<3>(GetReals(source, { AI_MATKEY_COLOR_SPECULAR }));
    std::transform(material.mSpecular.begin(), material.mSpecular.end(), material.mSpecular.begin(),
            [&](float value) { return ToFloat(value * strength); });
    material.mShininess = ToFloat(shininess);
    material.mEffectFile = EffectTextOf(source, { AI_MATKEY_POD_EFFECT_FILE }, kEffectFileBytesKey);
    material.mEffectName = EffectTextOf(source, { AI_MATKEY_POD_EFFECT_NAME }, kEffectNameBytesKey);
    material.mUserData = GetBytes(source, { AI_MATKEY_POD_USER_DATA });
    ExportBlending(source, notes, material);
    for (const auto &[tag, key] : kPbrKeys) {
        if (const std::vector<ai_real> values = GetReals(source, key); !values.empty()) {
            const Float4 floats = ToFloats<4>(values);
            material.mPbr[tag].assign(floats.begin(),
                    floats.begin() + static_cast<std::ptrdiff_t>(std::min(values.size(), floats.size())));
        }
    }
    if (!sameFormat) {
        KeepRanges(material, warnings);
    }
    return material;
}

ExportedMaterials ExportMaterials(const aiScene &scene, bool sameFormat, TextureWriter &writer, Warnings &warnings) {
    TextureList textures(scene, writer);
    std::vector<std::string> notedNames = NotedNamesOf(scene, kMaterialListKey);
    const std::vector<bool> standIns = FindGltfStandIns(scene, notedNames);
    std::vector<Material> materials;
    std::vector<std::int32_t> places;

    for (const aiMaterial *source : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        const auto original = static_cast<std::size_t>(GetInteger(*source, kUntexturedCopyKey).value_or(kNone));
        if (IsDefaultMaterial(*source) || standIns[places.size()]) {
            places.push_back(kNone);
        } else if (original < places.size() && MaterialNameOf(*scene.mMaterials[original]) == MaterialNameOf(*source)) {
            places.push_back(std::int32_t{ places[original] });
        } else {
            places.push_back(static_cast<std::int32_t>(materials.size()));
            materials.push_back(ExportMaterial(*source, writer.Notes(), sameFormat, warnings));
            WarnOfOtherUvs(*source, warnings);
            ExportTextureSlots(*source, textures, materials.back(), warnings);
        }
    }
    RestoreNames(materials, notedNames);
    return { std::move(materials), textures.Names(), std::move(places), std::move(notedNames) };
}

} // namespace Assimp::Legacy::POD
