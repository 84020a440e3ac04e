// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxMaterials.h"

#include "Legacy/Build/Textures.h"
#include "Legacy/Flatten/TextureReferences.h"
#include "Legacy/IO/Paths.h"
#include "Output/Draft/Looks.h"
#include "Output/Fbx/FbxGeometry.h"

namespace Assimp::Legacy::Output::Fbx {
namespace {

constexpr std::array kTextureProperties{
    TextureSlot{ aiTextureType_DIFFUSE, "DiffuseColor" },
    TextureSlot{ aiTextureType_BASE_COLOR, "DiffuseColor" },
    TextureSlot{ aiTextureType_OPACITY, "TransparentColor" },
    TextureSlot{ aiTextureType_AMBIENT, "AmbientColor" },
    TextureSlot{ aiTextureType_SPECULAR, "SpecularColor" },
    TextureSlot{ aiTextureType_SHININESS, "ShininessExponent" },
    TextureSlot{ aiTextureType_EMISSIVE, "EmissiveColor" },
    TextureSlot{ aiTextureType_NORMALS, "NormalMap" },
    TextureSlot{ aiTextureType_HEIGHT, "Bump" },
    TextureSlot{ aiTextureType_DISPLACEMENT, "DisplacementColor" },
    TextureSlot{ aiTextureType_REFLECTION, "ReflectionColor" },
};

Vector VectorOf(const std::optional<Color> &color, const Color &usual = {}) {
    const Color value = color.value_or(usual);
    return { value[0], value[1], value[2] };
}

void AddSurface(const aiMaterial &material, const Properties &properties) {
    const double opacity = UnitInterval(OpacityOf(material));
    const double shininess = GetReal(material, { AI_MATKEY_SHININESS }).value_or(0);
    properties.Triple("DiffuseColor", VectorOf(DiffuseOf(material), kWhite), "Color");
    properties.Number("DiffuseFactor", 1);
    properties.Triple("AmbientColor", VectorOf(GetColor(material, { AI_MATKEY_COLOR_AMBIENT })), "Color");
    properties.Triple("EmissiveColor", VectorOf(GetColor(material, { AI_MATKEY_COLOR_EMISSIVE })), "Color");
    properties.Number("EmissiveFactor", 1);
    properties.Triple("SpecularColor", VectorOf(GetColor(material, { AI_MATKEY_COLOR_SPECULAR })), "Color");
    properties.Number("SpecularFactor", GetReal(material, { AI_MATKEY_SHININESS_STRENGTH }).value_or(1));
    properties.Number("ShininessExponent", shininess);
    properties.Number("ReflectionFactor", GetReal(material, { AI_MATKEY_REFLECTIVITY }).value_or(0));
    properties.Triple("TransparentColor", VectorOf(kWhite), "Color");
    properties.Number("TransparencyFactor", 1 - opacity);
    // The same under their older names, which are all that some readers look at.
    properties.Real("Shininess", shininess);
    properties.Real("Opacity", opacity);
}

/// How a material lays one of its pictures on a mesh.
void AddMapping(const aiMaterial &material, const MaterialKey &key, const Properties &properties) {
    const auto keyOf = [&](const char *name) { return MaterialKey{ name, key.mType, key.mIndex }; };
    const auto isClamped = [&](const char *name) {
        return GetInteger(material, keyOf(name)) == aiTextureMapMode_Clamp;
    };
    properties.Text("UVSet", UvSetName(std::max(GetInteger(material, keyOf(_AI_MATKEY_UVWSRC_BASE)).value_or(0), 0)));
    properties.Choice("WrapModeU", isClamped(_AI_MATKEY_MAPPINGMODE_U_BASE) ? 1 : 0);
    properties.Choice("WrapModeV", isClamped(_AI_MATKEY_MAPPINGMODE_V_BASE) ? 1 : 0);
    properties.Flag("UseMaterial", true);
    if (aiUVTransform moved; material.Get(AI_MATKEY_UVTRANSFORM(key.mType, key.mIndex), moved) == aiReturn_SUCCESS) {
        properties.Triple("Translation", { moved.mTranslation.x, moved.mTranslation.y, 0 }, "Vector");
        properties.Triple("Rotation", { 0, 0, moved.mRotation * 180 / AI_MATH_PI }, "Vector");
        properties.Triple("Scaling", { moved.mScaling.x, moved.mScaling.y, 1 }, "Vector");
    }
}

class TextureTable {
public:
    TextureTable(const Draft &draft, Objects &objects) : mObjects(objects), mReferences(ReferencesOf(draft)) {}

    Id Add(const aiMaterial &material, const MaterialKey &key) {
        const std::string path = GetText(material, key);
        const Id picture = PictureAt(path);
        const Id texture = mObjects.Add({ "Texture", "Texture" }, FileNameOf(path), "", [&] {
            mObjects.Text("Type", "TextureVideoClip");
            mObjects.Version(202);
            mObjects.Out().Leaf("TextureName", { ObjectName{ "Texture", FileNameOf(path) } });
            mObjects.AddProperties([&](const Properties &properties) { AddMapping(material, key, properties); });
            mObjects.Out().Leaf("Media", { ObjectName{ "Video", FileNameOf(path) } });
            mObjects.Text("FileName", path);
            mObjects.Text("RelativeFilename", path);
        });
        mObjects.Connect(picture, texture);
        return texture;
    }

private:
    Id PictureAt(const std::string &path) {
        const auto [picture, isNew] = mPictures.try_emplace(path);
        if (isNew) {
            picture->second = mObjects.Add({ "Video", "Video" }, FileNameOf(path), "Clip", [&] {
                mObjects.Text("Type", "Clip");
                mObjects.AddProperties([&](const Properties &properties) { properties.Text("Path", path); });
                mObjects.Text("Filename", path);
                mObjects.Text("RelativeFilename", path);
                if (const aiTexture *const embedded = mReferences.at(path)) {
                    mObjects.Out().Leaf("Content", { Bytes(TextureAsFile(*embedded)) });
                }
            });
        }
        return picture->second;
    }

    Objects &mObjects;
    TextureReferences mReferences;
    std::map<std::string, Id> mPictures;
};

} // namespace

std::vector<Id> AddMaterials(const Draft &draft, Objects &objects, Warnings &warnings) {
    std::vector<Id> ids;
    TextureTable textures(draft, objects);
    UniqueNames names;
    WarnOfOtherTextures(draft, kTextureProperties, warnings);
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        const std::string name = GetText(*material, { AI_MATKEY_NAME });
        ids.push_back(objects.Add({ "Material", "Material" }, names.Take(name.empty() ? "material" : name), "", [&] {
            objects.Version(102);
            objects.Text("ShadingModel", "phong");
            objects.Out().Leaf("MultiLayer", { 0 });
            objects.AddProperties([&](const Properties &properties) { AddSurface(*material, properties); });
        }));
        for (const FilledSlot &slot : FillSlots(*material, kTextureProperties)) {
            objects.Connect(textures.Add(*material, slot.mKey), ids.back(), slot.mName);
        }
    }
    return ids;
}

} // namespace Assimp::Legacy::Output::Fbx
