// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportMaterials.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::POD {
namespace {

// Matches a scene's materials with the names that the importer noted of its POD file's.

bool LooksLikeOurDefault(const aiMaterial &material) {
    const Color color = DiffuseOf(material).value_or(kWhite);
    const auto isDefault = [](ai_real channel) { return ToFloat(channel) == ToFloat(kDefaultDiffuse[0]); };
    return GetText(material, { AI_MATKEY_NAME }) == AI_DEFAULT_MATERIAL_NAME &&
           std::all_of(color.begin(), color.end(), isDefault) && DiffuseTextureOf(material).empty();
}

/// Assimp's importer ends the list with a nameless material, whether or not a mesh needs it.
bool EndsWithUnusedDefault(const aiScene &scene) {
    const unsigned last = scene.mNumMaterials - 1;
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const auto usesIt = [&](const aiMesh *mesh) { return mesh->mMaterialIndex == last; };
    return GetText(*scene.mMaterials[last], { AI_MATKEY_NAME }).empty() &&
           std::none_of(meshes.begin(), meshes.end(), usesIt);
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
    for (const aiMaterialProperty *property : SpanOf(source.mProperties, source.mNumProperties)) {
        const MaterialKey key{ _AI_MATKEY_TEXTURE_BASE, property->mSemantic, property->mIndex };
        if (ViewOf(property->mKey) == key.mName &&
                std::find(written.begin(), written.end(), GetText(source, key)) == written.end()) {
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
    HoldToUnitRange({ &material.mOpacity, 1 }, "an opacity", warnings);
    if (const auto metal = material.mPbr.find(Tag::Metallicity); metal != material.mPbr.end()) {
        HoldToUnitRange({ metal->second.data(), metal->second.size() }, "a metallicity", warnings);
    }
    // A shininess that was worked out from a roughness loses nothing, since that is written too.
    Warnings unheard;
    const bool isDerived = material.mPbr.count(Tag::Roughness) != 0;
    HoldToUnitRange({ &material.mShininess, 1 }, "a shininess, divided by 128,", isDerived ? unheard : warnings);
}

template <std::size_t Count>
std::array<float, Count> FloatsOf(const std::vector<ai_real> &values) {
    std::array<float, Count> floats{};
    std::transform(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(std::min(Count, values.size())),
            floats.begin(), ToFloat);
    return floats;
}

void ExportBlending(const aiMaterial &source, const TextureWriter &pictures, Material &material) {
    const std::vector<int> modes = GetIntegers(source, { AI_MATKEY_POD_BLEND_MODES });
    const bool additive = GetInteger(source, { AI_MATKEY_BLEND_FUNC }) == aiBlendMode_Additive;
    const bool blends = GetText(source, kAlphaModeKey) == "BLEND" && !pictures.BlendsOnlyByPicture(source);
    if (modes.size() == material.mBlendModes.size()) {
        std::copy(modes.begin(), modes.end(), material.mBlendModes.begin());
    } else if (additive || material.mOpacity < 1 || blends) {
        const int destination = additive ? kGlOne : kGlOneMinusSourceAlpha;
        material.mBlendModes = { kGlSourceAlpha, kGlSourceAlpha, destination, destination, kGlAdd, kGlAdd };
        material.mFlags = kBlendingFlag;
    }
    material.mFlags =
            BitCast<std::uint32_t>(GetInteger(source, { AI_MATKEY_POD_FLAGS }).value_or(BitCast<int>(material.mFlags)));
    material.mBlendColor = FloatsOf<4>(GetReals(source, { AI_MATKEY_POD_BLEND_COLOR }));
    material.mBlendFactor = FloatsOf<4>(GetReals(source, { AI_MATKEY_POD_BLEND_FACTOR }));
}

Material ExportMaterial(const aiMaterial &source, const TextureWriter &pictures) {
    const Color diffuse = DiffuseOf(source).value_or(DiffuseTextureOf(source).empty() ? kDefaultDiffuse : kWhite);
    const double strength = GetReal(source, { AI_MATKEY_SHININESS_STRENGTH }).value_or(1);
    const ai_real shininess = GetReal(source, { AI_MATKEY_SHININESS }).value_or(0) / kShininessScale;
    Material material;
    material.mName = ToUtf8(GetText(source, { AI_MATKEY_NAME }));
    material.mOpacity = ToFloat(OpacityOf(source));
    material.mAmbient = FloatsOf<3>(GetReals(source, { AI_MATKEY_COLOR_AMBIENT }));
    material.mDiffuse = FloatsOf<3>({ diffuse.begin(), diffuse.end() });
    material.mSpecular = FloatsOf<3>(GetReals(source, { AI_MATKEY_COLOR_SPECULAR }));
    std::transform(material.mSpecular.begin(), material.mSpecular.end(), material.mSpecular.begin(),
            [&](float value) { return ToFloat(value * strength); });
    material.mShininess = ToFloat(shininess);
    material.mEffectFile = EffectTextOf(source, { AI_MATKEY_POD_EFFECT_FILE }, kEffectFileBytesKey);
    material.mEffectName = EffectTextOf(source, { AI_MATKEY_POD_EFFECT_NAME }, kEffectNameBytesKey);
    material.mUserData = GetBytes(source, { AI_MATKEY_POD_USER_DATA });
    ExportBlending(source, pictures, material);
    for (const auto &[tag, key] : kPbrKeys) {
        if (const std::vector<ai_real> values = GetReals(source, key); !values.empty()) {
            const Float4 floats = FloatsOf<4>(values);
            material.mPbr[tag].assign(floats.begin(),
                    floats.begin() + static_cast<std::ptrdiff_t>(std::min(values.size(), floats.size())));
        }
    }
    return material;
}

} // namespace

void HoldToUnitRange(Span<float> values, const char *what, Warnings &warnings) {
    if (std::any_of(values.begin(), values.end(), [](float value) { return value < 0 || value > 1; })) {
        warnings.Add(what, " is held to the format's range of 0 to 1");
    }
    for (float &value : values) {
        value = std::clamp(value, 0.0F, 1.0F);
    }
}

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

ExportedMaterials ExportMaterials(const aiScene &scene, bool sameFormat, TextureWriter &writer, Warnings &warnings) {
    TextureList textures(scene, writer);
    std::vector<std::string> notedNames = NotedNamesOf(scene, kMaterialListKey);
    const std::vector<bool> standIns = FindGltfStandIns(scene, notedNames);
    std::vector<Material> materials;
    std::vector<std::int32_t> places;
    const auto nameOf = [](const aiMaterial *material) { return GetText(*material, { AI_MATKEY_NAME }); };
    for (const aiMaterial *source : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        const auto original = static_cast<std::size_t>(GetInteger(*source, kUntexturedCopyKey).value_or(kNone));
        if (IsDefaultMaterial(*source) || standIns[places.size()]) {
            places.push_back(kNone);
        } else if (original < places.size() && nameOf(scene.mMaterials[original]) == nameOf(source)) {
            places.push_back(std::int32_t{ places[original] });
        } else {
            places.push_back(static_cast<std::int32_t>(materials.size()));
            materials.push_back(ExportMaterial(*source, writer));
            if (!sameFormat) {
                KeepRanges(materials.back(), warnings);
            }
            WarnOfOtherUvs(*source, warnings);
            ExportTextureSlots(*source, textures, materials.back(), warnings);
        }
    }
    RestoreNames(materials, notedNames);
    return { std::move(materials), textures.Names(), std::move(places), std::move(notedNames) };
}

} // namespace Assimp::Legacy::POD
