// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODReader.h"

#include "AssetLib/POD/File/PODMeshReader.h"
#include "AssetLib/POD/File/PODNodeReader.h"
#include "AssetLib/POD/File/PODReferenceChecks.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

/// Reads ahead for the two values on which the meaning of other blocks depends.
SceneSettings ReadSceneSettings(BlockReader reader, const Block &scene) {
    constexpr std::uint32_t kFixedPointFlag = 1;
    std::optional<std::uint32_t> flags;
    std::optional<Block> frames;
    while (!flags || !frames) {
        const std::optional<Block> block = reader.NextIn(scene);
        if (!block) {
            break;
        }
        if (block->mTag == Tag::SceneFlags) {
            flags = block->Unsigned();
        } else if (block->mTag == Tag::FrameCount) {
            frames = block;
        } else if (IsContainer(block->mTag)) {
            reader.Leave(*block);
        }
    }
    if (frames) {
        kAnimationLimit.Check(frames->Unsigned(), "byte ", frames->mOffset, ": ");
    }
    return { (flags.value_or(0) & kFixedPointFlag) != 0 ? RealType::Fixed : RealType::Float,
        frames ? frames->Unsigned() : 0 };
}

Camera ReadCamera(BlockReader &reader, const Block &container, RealType reals) {
    Camera camera;
    camera.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::CameraTarget: camera.mTarget = block->Signed(); break;
        case Tag::Fov: camera.mFov = block->Real(reals); break;
        case Tag::FarPlane: camera.mFar = block->Real(reals); break;
        case Tag::NearPlane: camera.mNear = block->Real(reals); break;
        case Tag::FovKeys: camera.mFovKeys = block->RealList(reals, block->WordCount()); break;
        default: reader.Skip(*block);
        }
    }
    return camera;
}

Light ReadLight(BlockReader &reader, const Block &container, RealType reals) {
    Light light;
    light.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::LightTarget: light.mTarget = block->Signed(); break;
        case Tag::LightColor: light.mColor = block->Reals<3>(reals); break;
        case Tag::ConstantAttenuation: light.mAttenuation[0] = block->Real(RealType::Float); break;
        case Tag::LinearAttenuation: light.mAttenuation[1] = block->Real(RealType::Float); break;
        case Tag::QuadraticAttenuation: light.mAttenuation[2] = block->Real(RealType::Float); break;
        case Tag::FalloffAngle: light.mFalloffAngle = block->Real(RealType::Float); break;
        case Tag::FalloffExponent: light.mFalloffExponent = block->Real(RealType::Float); break;
        case Tag::LightType:
            light.mType = static_cast<LightType>(block->Unsigned());
            if (light.mType > LightType::Spot) {
                block->Fail("should hold a light type from 0 to 2, found ", block->Unsigned());
            }
            break;
        default: reader.Skip(*block);
        }
    }
    return light;
}

Material ReadMaterial(BlockReader &reader, const Block &container, RealType reals) {
    Material material;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (const Tag tag = block->mTag) {
        case Tag::MaterialName: material.mName = block->Text(); break;
        case Tag::Opacity: material.mOpacity = block->Real(reals); break;
        case Tag::Ambient: material.mAmbient = block->Reals<3>(reals); break;
        case Tag::Diffuse: material.mDiffuse = block->Reals<3>(reals); break;
        case Tag::Specular: material.mSpecular = block->Reals<3>(reals); break;
        case Tag::Shininess: material.mShininess = block->Real(reals); break;
        case Tag::EffectFile: material.mEffectFile = block->Text(); break;
        case Tag::EffectName: material.mEffectName = block->Text(); break;
        case Tag::BlendColor: material.mBlendColor = block->Reals<4>(reals); break;
        case Tag::BlendFactor: material.mBlendFactor = block->Reals<4>(reals); break;
        case Tag::MaterialFlags: material.mFlags = block->Unsigned(); break;
        case Tag::MaterialUserData: material.mUserData = block->mData; break;
        default:
            if (IsTextureSlot(tag)) {
                if (block->Signed() >= 0) {
                    material.mTextures[tag] = block->Signed();
                }
            } else if (IsBetween(tag, Tag::BlendSourceRgb, Tag::BlendEquationAlpha)) {
                material.mBlendModes[NumberOf(tag) - NumberOf(Tag::BlendSourceRgb)] = block->Signed();
            } else if (IsBetween(tag, Tag::Metallicity, Tag::Anisotropy)) {
                material.mPbr[tag] =
                        block->RealList(RealType::Float, std::clamp<std::size_t>(block->WordCount(), 1, 4));
            } else {
                reader.Skip(*block);
            }
        }
    }
    return material;
}

std::string ReadTexture(BlockReader &reader, const Block &container) {
    std::string name;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        if (block->mTag == Tag::TextureName) {
            name = block->Text();
        } else {
            reader.Skip(*block);
        }
    }
    return name;
}

template <class Item>
void AddItem(std::vector<Item> &items, Item item, const Block &block) {
    kItemLimit.Check(items.size() + 1, "byte ", block.mOffset, ": ");
    items.push_back(std::move(item));
}

void CheckCount(const Block &count, const Document &document) {
    const auto check = [&](Tag tag, std::size_t found, const char *what) {
        if (count.mTag == tag && count.Unsigned() != found) {
            count.Fail("announces ", count.Unsigned(), ' ', what, ", but the scene has ", found);
        }
    };
    check(Tag::CameraCount, document.mCameras.size(), "cameras");
    check(Tag::LightCount, document.mLights.size(), "lights");
    check(Tag::MeshCount, document.mMeshes.size(), "meshes");
    check(Tag::NodeCount, document.mNodes.size(), "nodes");
    check(Tag::TextureCount, document.mTextures.size(), "textures");
    check(Tag::MaterialCount, document.mMaterials.size(), "materials");
    if (count.mTag == Tag::MeshNodeCount && document.mMeshNodeCount > document.mNodes.size()) {
        count.Fail("announces ", count.Unsigned(), " mesh nodes, but the scene has ", document.mNodes.size(), " nodes");
    }
}

void ReadScene(BlockReader &reader, const Block &scene, Document &document) {
    const SceneSettings settings = ReadSceneSettings(reader, scene);
    document.mFrameCount = settings.mFrameCount;
    document.mWasFixedPoint = settings.mReals == RealType::Fixed;
    std::map<Tag, Block> counts;
    std::uint64_t animatedNodes = 0;
    while (const std::optional<Block> block = reader.NextIn(scene)) {
        switch (block->mTag) {
        case Tag::ClearColor: document.mClearColor = block->Reals<3>(settings.mReals); break;
        case Tag::AmbientColor: document.mAmbientColor = block->Reals<3>(settings.mReals); break;
        case Tag::Fps: document.mFps = block->Signed() > 0 ? block->Unsigned() : kDefaultFps; break;
        case Tag::SceneUserData: document.mUserData = block->mData; break;
        case Tag::Camera: AddItem(document.mCameras, ReadCamera(reader, *block, settings.mReals), *block); break;
        case Tag::Light: AddItem(document.mLights, ReadLight(reader, *block, settings.mReals), *block); break;
        case Tag::Mesh: AddItem(document.mMeshes, ReadMesh(reader, *block), *block); break;
        case Tag::Texture: AddItem(document.mTextures, ReadTexture(reader, *block), *block); break;
        case Tag::Material: AddItem(document.mMaterials, ReadMaterial(reader, *block, settings.mReals), *block); break;
        case Tag::Node:
            AddItem(document.mNodes, ReadNode(reader, *block, settings), *block);
            if (document.mNodes.back().IsAnimated()) {
                kAnimationLimit.Check(++animatedNodes * settings.mFrameCount, "byte ", block->mOffset, ": ");
            }
            break;
        case Tag::Units:
            if (block->WordCount() == 1) {
                document.mUnits = Load<float>(block->mData.data());
            } else {
                reader.Skip(*block);
            }
            break;
        case Tag::MeshNodeCount: document.mMeshNodeCount = block->Unsigned(); [[fallthrough]];
        default:
            if (IsBetween(block->mTag, Tag::CameraCount, Tag::FrameCount) || block->mTag == Tag::SceneFlags) {
                counts[block->mTag] = *block;
            } else {
                reader.Skip(*block);
            }
        }
    }
    for (const auto &[tag, count] : counts) {
        CheckCount(count, document);
    }
}

/// The free text may follow the scene. Anything else there, such as an archive's padding, does the scene no harm.
void ReadTrailer(BlockReader &reader, Document &document) {
    try {
        while (const std::optional<Block> block = reader.NextIn({})) {
            if (block->mTag != Tag::ExportOptions && block->mTag != Tag::History) {
                block->Fail("is not expected here");
            }
            (block->mTag == Tag::History ? document.mHistory : document.mExportOptions) = block->Text();
        }
    } catch (const Error &error) {
        reader.Log().Add("what follows the scene is left out: ", error.what());
    }
}

void MarkAsPadded(Document &document, std::size_t index, Primitive primitive) {
    if (index < document.mMeshes.size()) {
        Mesh &mesh = document.mMeshes[index];
        if (mesh.mPrimitive == Primitive::Triangles && mesh.mStripLengths.empty()) {
            mesh.mPrimitive = primitive;
            mesh.mPadded = true;
        }
    }
}

/// Takes this project's notes off the start of the export options.
void ApplyNotes(Document &document) {
    std::string_view rest = document.mExportOptions;
    for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos; rest.remove_prefix(end + 1)) {
        const std::string_view line = rest.substr(0, end);
        const std::string_view name = line.substr(0, line.find('=') + 1);
        const std::size_t value = ParseNumber<std::size_t>(line.substr(name.size())).value_or(SIZE_MAX);
        if (name == kBindFrameNote) {
            document.mHasBindFrame = value == 1 && document.mFrameCount > 1;
        } else if (name == kPlainRotationsNote) {
            document.mPlainRotations = value == 1;
        } else if (name == kPointsNote || name == kLinesNote) {
            MarkAsPadded(document, value, name == kPointsNote ? Primitive::Points : Primitive::Lines);
        } else {
            break;
        }
    }
    document.mExportOptions = std::string(rest);
}

} // namespace

bool HasSignature(Bytes head) {
    return head.size() >= kTagSize && Load<Tag>(head.data()) == Tag::Version &&
           StartsWith(AsText(head.From(kTagSize)), "AB.POD.");
}

Document Read(Bytes file, Warnings &warnings) {
    if (!HasSignature(file)) {
        FailAtByte(0, "expected the version block of a PowerVR POD file, found ", Quote(AsText(file).substr(0, 16)));
    }
    Document document;
    BlockReader reader(file, warnings);
    std::optional<Block> scene;
    while (!scene) {
        const std::optional<Block> block = reader.NextIn({});
        if (!block) {
            FailAtByte(file.size(), "the file ends before its scene");
        }
        switch (block->mTag) {
        case Tag::ExportOptions: document.mExportOptions = block->Text(); break;
        case Tag::History: document.mHistory = block->Text(); break;
        case Tag::Scene: scene = block; break;
        case Tag::Version:
            if (block->Text() != kVersionText) {
                FailAtByte(block->mOffset, "expected version ", kVersionText, ", found ", Quote(block->Text()));
            }
            break;
        default: reader.Skip(*block);
        }
    }
    ReadScene(reader, *scene, document);
    ReadTrailer(reader, document);
    ApplyNotes(document);
    CheckReferences(document, scene->mOffset, warnings);
    return document;
}

} // namespace Assimp::Legacy::POD
