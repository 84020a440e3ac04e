// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfMeshes.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Polygons/FaceCutter.h"
#include "Legacy/Polygons/Normals.h"
#include "Output/Common/Materials.h"

#include <assimp-legacy/keys.h>

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy::Output::Gltf {
namespace {

float Factor(ai_real value) {
    return ToFloat(UnitInterval(value));
}

/// The reverse of what Assimp's glTF importer does, so that the shininess comes back.
float RoughnessOf(const aiMaterial &material) {
    constexpr double kMirrorShininess = 1000;
    const ai_real shininess = std::max<ai_real>(GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), 0);
    const ai_real fromShininess = Narrow(1 - std::sqrt(shininess / kMirrorShininess));
    return Factor(GetReal(material, { AI_MATKEY_ROUGHNESS_FACTOR }).value_or(fromShininess));
}

bool HasSeeThroughVertices(const aiMesh &mesh) {
    const Span<aiColor4D> colors = SpanOf(mesh.mColors[0], mesh.mNumVertices);
    return std::any_of(colors.begin(), colors.end(), [](const aiColor4D &color) { return color.a < 1; });
}

/// The references that glTF has a place for. One that a material lacks is empty.
struct Slots {
    Slots() = default;
    explicit Slots(const aiMaterial &material) :
            mColor(DiffuseTextureOf(material)), mNormals(GetText(material, { AI_MATKEY_TEXTURE_NORMALS(0) })),
            mGlow(GetText(material, { AI_MATKEY_TEXTURE_EMISSIVE(0) })) {}

    bool AreEmpty() const { return mColor.empty() && mNormals.empty() && mGlow.empty(); }

    std::string mColor;
    std::string mNormals;
    std::string mGlow;
};

// A mesh's vertices and faces, as glTF's primitives.

Vector NormalAt(const aiMesh &mesh, std::size_t vertex) {
    return Unit(Widen(mesh.mNormals[vertex])).value_or(kAnyNormal);
}

/// The fourth number says on which side of the tangent the bitangent lies.
std::array<float, 4> TangentAt(const aiMesh &mesh, std::size_t vertex) {
    const Vector normal = NormalAt(mesh, vertex);
    const Vector tangent = Unit(Widen(mesh.mTangents[vertex])).value_or(Perpendicular(normal, { 1, 0, 0 }));
    const float side = (normal ^ tangent) * Widen(mesh.mBitangents[vertex]) < 0 ? -1 : 1;
    return { ToFloat(tangent.x), ToFloat(tangent.y), ToFloat(tangent.z), side };
}

Attributes AddShapeAndLook(const aiMesh &mesh, Asset &asset) {
    Attributes attributes;
    const auto add = [&](const std::string &name, auto valueAt) {
        attributes[name] = asset.AddAccessor(mesh.mNumVertices, Use::Vertices, valueAt);
    };
    const auto positionAt = [&](std::size_t vertex) { return ToFloats(mesh.mVertices[vertex]); };
    attributes["POSITION"] = asset.AddAccessor(mesh.mNumVertices, Use::Vertices, positionAt, Bounds::Stated);
    if (mesh.HasNormals()) {
        add("NORMAL", [&](std::size_t vertex) { return ToFloats(NormalAt(mesh, vertex)); });
    }
    if (mesh.HasNormals() && mesh.HasTangentsAndBitangents()) {
        add("TANGENT", [&](std::size_t vertex) { return TangentAt(mesh, vertex); });
    }
    for (unsigned set = 0; mesh.HasTextureCoords(set); ++set) {
        add(Concat("TEXCOORD_", set), [uvs = mesh.mTextureCoords[set]](std::size_t vertex) {
            return std::array{ ToFloat(uvs[vertex].x), ToFloat(1 - double{ uvs[vertex].y }) }; // glTF's v runs down.
        });
    }
    for (unsigned set = 0; mesh.HasVertexColors(set); ++set) {
        add(Concat("COLOR_", set), [colors = mesh.mColors[set]](std::size_t vertex) {
            const aiColor4D &color = colors[vertex];
            return std::array{ LinearChannel(color.r), LinearChannel(color.g), LinearChannel(color.b),
                ToFloat(UnitInterval(color.a)) };
        });
    }
    return attributes;
}

struct JointWeight {
    std::uint16_t mJoint = 0;
    float mWeight = 0;
};

/// Heaviest first, and adding up to 1. A vertex that follows no bone gets the first, as glTF has no other way.
void SortAndNormalize(Span<JointWeight> weights) {
    std::stable_sort(weights.begin(), weights.end(),
            [](const JointWeight &a, const JointWeight &b) { return a.mWeight > b.mWeight; });
    if (weights[0].mWeight == 0) {
        weights[0].mWeight = 1;
    }
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0,
            [](double total, const JointWeight &weight) { return total + weight.mWeight; });
    for (JointWeight &weight : weights) {
        weight.mWeight = ToFloat(weight.mWeight / sum);
    }
}

template <class Visit>
void ForEachWeight(const aiMesh &mesh, Visit visit) {
    for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
        for (const aiVertexWeight &weight : SpanOf(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights)) {
            if (ToFloat(weight.mWeight) > 0) {
                visit(weight.mVertexId, JointWeight{ static_cast<std::uint16_t>(bone), ToFloat(weight.mWeight) });
            }
        }
    }
}

/// In as many sets of four as the vertex with the most bones needs.
void AddWeights(const aiMesh &mesh, Asset &asset, Attributes &attributes) {
    constexpr std::size_t kSetSize = 4;
    if (mesh.mNumBones > UINT16_MAX) {
        Fail("mesh ", Quote(ViewOf(mesh.mName)), " has ", mesh.mNumBones, " bones; the format holds ", UINT16_MAX);
    }
    std::vector<std::size_t> counts(mesh.mNumVertices);
    ForEachWeight(mesh, [&](unsigned vertex, const JointWeight &) { ++counts[vertex]; });
    const std::size_t most = std::max<std::size_t>(*std::max_element(counts.begin(), counts.end()), 1);
    const std::size_t width = (most + kSetSize - 1) / kSetSize * kSetSize;
    std::vector<JointWeight> weights(width * mesh.mNumVertices);
    ForEachWeight(mesh,
            [&](unsigned vertex, const JointWeight &weight) { weights[vertex * width + --counts[vertex]] = weight; });
    for (std::size_t first = 0; first < weights.size(); first += width) {
        SortAndNormalize({ &weights[first], width });
    }
    for (std::size_t set = 0; set < width / kSetSize; ++set) {
        const auto add = [&](const char *name, auto member) {
            attributes[Concat(name, set)] =
                    asset.AddAccessor(mesh.mNumVertices, Use::Vertices, [&](std::size_t vertex) {
                        const JointWeight *const four = &weights[vertex * width + set * kSetSize];
                        return std::array{ four[0].*member, four[1].*member, four[2].*member, four[3].*member };
                    });
        };
        add("JOINTS_", &JointWeight::mJoint);
        add("WEIGHTS_", &JointWeight::mWeight);
    }
}

template <class Index>
int AddIndices(const std::vector<std::uint32_t> &indices, Asset &asset) {
    return asset.AddAccessor(
            indices.size(), Use::Indices, [&](std::size_t i) { return std::array{ static_cast<Index>(indices[i]) }; });
}

} // namespace

Materials::Materials(const Draft &draft, Asset &asset, Warnings &warnings) :
        mDraft(draft), mAsset(asset), mReferences(ReferencesOf(draft)),
        mVerticesBlend(!FindInteger(draft.mMetadata.get(), AI_METADATA_POD_FRAME_COUNT)) {
    bool hasOtherTextures = false;
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        Add(*material, {});
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            hasOtherTextures = hasOtherTextures || mTextures.count(GetText(*material, key)) == 0;
        }
    }
    if (hasOtherTextures) {
        warnings.Add("the format has no place for textures other than diffuse, normal and emissive ones");
    }
}

int Materials::For(const aiMesh &mesh) {
    const aiMaterial &own = *mDraft.mMaterials[mesh.mMaterialIndex];
    const Needs needs{ !mesh.HasTextureCoords(0) && !Slots(own).AreEmpty(),
        mVerticesBlend && HasSeeThroughVertices(mesh) && AlphaModeOf(own) != AlphaMode::Blend };
    if (!needs.mNoTextures && !needs.mBlending) {
        return static_cast<int>(mesh.mMaterialIndex);
    }
    const auto [variant, isNew] = mVariants.try_emplace({ mesh.mMaterialIndex, needs.mNoTextures, needs.mBlending });
    if (isNew) {
        variant->second = Add(own, needs);
    }
    return variant->second;
}

int Materials::Add(const aiMaterial &source, Needs needs) {
    const Slots slots = needs.mNoTextures ? Slots() : Slots(source);
    const Color glow = GetColor(source, { AI_MATKEY_COLOR_EMISSIVE }).value_or(Color());
    const AlphaMode alphaMode = needs.mBlending ? AlphaMode::Blend : AlphaModeOf(source);
    Extras extras;
    extras.Add(source);
    return mAsset.mMaterials.Add([&](Json &material) {
        material.Member("name", MaterialNameOf(source));
        material.Member("pbrMetallicRoughness", [&](Json &surface) { WriteSurface(source, slots.mColor, surface); });
        WriteTexture("normalTexture", slots.mNormals, material);
        WriteTexture("emissiveTexture", slots.mGlow, material);
        material.MemberUnless("emissiveFactor",
                std::array{ LinearChannel(glow[0]), LinearChannel(glow[1]), LinearChannel(glow[2]) }, {});
        if (alphaMode != AlphaMode::Opaque) {
            material.Member("alphaMode", alphaMode == AlphaMode::Blend ? "BLEND" : "MASK");
        }
        material.MemberUnless("doubleSided", GetInteger(source, { AI_MATKEY_TWOSIDED }).value_or(0) != 0, false);
        if (GetInteger(source, { AI_MATKEY_SHADING_MODEL }) == aiShadingMode_NoShading) {
            material.Member("extensions",
                    [&](Json &extensions) { extensions.Member(mAsset.Uses("KHR_materials_unlit"), [](Json &) {}); });
        }
        extras.WriteTo(material);
    });
}

void Materials::WriteSurface(const aiMaterial &source, const std::string &picture, Json &surface) {
    // In these formats a texture stands in for the colour, where glTF multiplies the two.
    const Color color = picture.empty() ? DiffuseOf(source).value_or(kWhite) : kWhite;
    surface.Member("baseColorFactor", std::array{ LinearChannel(color[0]), LinearChannel(color[1]),
                                              LinearChannel(color[2]), Factor(OpacityOf(source)) });
    WriteTexture("baseColorTexture", picture, surface);
    surface.Member("metallicFactor", Factor(GetReal(source, { AI_MATKEY_METALLIC_FACTOR }).value_or(0)));
    surface.Member("roughnessFactor", RoughnessOf(source));
}

void Materials::WriteTexture(const char *key, const std::string &reference, Json &owner) {
    if (reference.empty()) {
        return;
    }
    const auto [entry, isNew] = mTextures.try_emplace(reference);
    if (isNew) {
        entry->second = AddTexture(reference);
    }
    owner.Member(key, [index = entry->second](Json &use) { use.Member("index", index); });
}

int Materials::AddTexture(const std::string &reference) {
    const aiTexture *const embedded = mReferences.at(reference);
    const std::string_view name =
            embedded != nullptr && StartsWith(reference, "*") ? ViewOf(embedded->mFilename) : reference;
    const int image = mAsset.mImages.Add([&](Json &json) {
        json.Member("name", name);
        if (embedded != nullptr) {
            const Buffer file = TextureAsFile(*embedded);
            json.Member("mimeType", ImageExtension(file) == "png" ? "image/png" : "image/jpeg");
            json.Member("bufferView", mAsset.AddView(file));
        } else {
            json.Member("uri", UriOf(reference));
        }
    });
    return mAsset.mTextures.Add([&](Json &texture) {
        texture.Member("name", name);
        texture.Member("source", image);
    });
}

void Primitive::operator()(Json &json) const {
    json.Member("attributes", [&](Json &attributes) {
        for (const auto &[name, accessor] : mAttributes) {
            attributes.Member(name, accessor);
        }
    });
    json.Member("indices", mIndices);
    json.Member("material", mMaterial);
    json.Member("mode", mMode);
}

std::vector<Primitive> AddPrimitives(const aiMesh &mesh, int material, Asset &asset) {
    constexpr std::array kModes{ 0, 1, 4 }; // Points, lines and triangles.
    std::vector<Primitive> primitives;
    if (!mesh.HasPositions()) {
        return primitives;
    }
    Attributes attributes = AddShapeAndLook(mesh, asset);
    if (mesh.HasBones()) {
        AddWeights(mesh, asset, attributes);
    }
    std::array<std::vector<std::uint32_t>, kModes.size()> indicesByMode;
    indicesByMode.back().reserve(std::size_t{ 3 } * mesh.mNumFaces);
    ForEachCutFace(mesh, 3, [&](Span<const unsigned> corners) {
        for (const unsigned corner : corners) {
            indicesByMode[corners.size() - 1].push_back(corner);
        }
    });
    for (std::size_t mode = kModes.size(); mode-- > 0;) {
        if (const std::vector<std::uint32_t> &indices = indicesByMode[mode]; !indices.empty()) {
            const bool isSmall = mesh.mNumVertices <= UINT16_MAX;
            const int accessor =
                    isSmall ? AddIndices<std::uint16_t>(indices, asset) : AddIndices<std::uint32_t>(indices, asset);
            primitives.push_back({ attributes, accessor, material, kModes[mode] });
        }
    }
    return primitives;
}

} // namespace Assimp::Legacy::Output::Gltf
