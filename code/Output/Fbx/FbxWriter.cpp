// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxWriter.h"

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Flatten/Sampling.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/Normalize/Keys.h"
#include "LegacyExtras/Normalize/Meshes.h"
#include "Output/Common/Hierarchy.h"
#include "Output/Common/Materials.h"
#include "Output/Fbx/FbxGeometry.h"
#include "Output/Fbx/FbxModels.h"
#include "Output/Fbx/FbxObjects.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy::Output::Fbx {
namespace {

// A draft's materials and their pictures, as FBX's.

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
    properties.Text("UVSet", UvSetName(UvSetOf(material, key)));
    properties.Choice("WrapModeU", isClamped(_AI_MATKEY_MAPPINGMODE_U_BASE) ? 1 : 0);
    properties.Choice("WrapModeV", isClamped(_AI_MATKEY_MAPPINGMODE_V_BASE) ? 1 : 0);
    properties.Flag("UseMaterial", true);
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

/// One for each of the draft's materials. A picture that is not embedded is referred to by its path.
std::vector<Id> AddMaterials(const Draft &draft, Objects &objects, Warnings &warnings) {
    std::vector<Id> ids;
    TextureTable textures(draft, objects);
    UniqueNames names;
    WarnOfOtherTextures(draft, kTextureProperties, warnings);
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        const std::string name = MaterialNameOf(*material);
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

// A draft's animations, as FBX's takes.

struct Take {
    std::string mName;
    Ticks mStart = 0;
    Ticks mStop = 0;
};

/// A property of one or three numbers that can be animated.
struct Animated {
    const char *mProperty;
    const char *mCurveNode;
    std::array<const char *, 3> mComponents{ "d|X", "d|Y", "d|Z" };
    unsigned mComponentCount = 3;
};

constexpr Animated kTranslation{ "Lcl Translation", "T" };
constexpr Animated kRotation{ "Lcl Rotation", "R" };
constexpr Animated kScaling{ "Lcl Scaling", "S" };
constexpr Animated kMorphWeight{ "DeformPercent", "DeformPercent", { "d|DeformPercent" }, 1 };

struct Curves {
    std::vector<Ticks> mTimes;
    std::vector<Vector> mValues;

    /// A key that is no later than the one before it is left out.
    void Add(double seconds, const Vector &value) {
        if (const Ticks time = TicksOf(seconds); mTimes.empty() || time > mTimes.back()) {
            mTimes.push_back(time);
            mValues.push_back(value);
        }
    }
};

Id AddCurve(const Curves &curves, unsigned component, Objects &objects) {
    // Linear, with the tangent flags and the default weights that Autodesk's own files give such a key.
    constexpr std::int32_t kLinearKey = 0x6104;
    constexpr std::array<std::int32_t, 4> kKeyData{ 0, 0, 0x0D050D05, 0 };
    std::vector<float> values;
    for (const Vector &value : curves.mValues) {
        values.push_back(ToFloat(value[component]));
    }
    Records &out = objects.Out();
    return objects.Add({ "AnimationCurve", "AnimCurve" }, "", "", [&] {
        out.Leaf("Default", { double{ values.front() } });
        out.Leaf("KeyVer", { 4008 });
        out.Array("KeyTime", curves.mTimes);
        out.Array("KeyValueFloat", values);
        out.Array("KeyAttrFlags", std::array{ kLinearKey });
        // These are bit patterns, which a text file gives as integers.
        if (out.IsBinary()) {
            out.Array("KeyAttrDataFloat", BitCast<std::array<float, 4>>(kKeyData));
        } else {
            out.Array("KeyAttrDataFloat", kKeyData);
        }
        out.Array("KeyAttrRefCount", std::array{ static_cast<std::int32_t>(values.size()) });
    });
}

class TakeWriter {
public:
    TakeWriter(const aiAnimation &source, Objects &objects) : mTickRate(TickRateOf(source)), mObjects(objects) {
        mTake.mStop = std::max<Ticks>(TicksOf(source.mDuration / mTickRate), 0);
    }

    /// All three tracks are written, even a still one: three.js would fill the gap from a rest pose of its own making.
    void AddChannel(const aiNodeAnim &channel, const Model &model) {
        AddVectors(SpanOf(channel.mPositionKeys, channel.mNumPositionKeys), model.mRest.mPosition, model.mId,
                kTranslation);
        AddRotations(SpanOf(channel.mRotationKeys, channel.mNumRotationKeys), model);
        AddVectors(SpanOf(channel.mScalingKeys, channel.mNumScalingKeys), model.mRest.mScale, model.mId, kScaling);
    }

    void AddChannel(const aiMeshMorphAnim &channel, const Model &model) {
        std::vector<Curves> ofShapes(model.mShapes.size());
        for (const aiMeshMorphKey &key : SpanOf(channel.mKeys, channel.mNumKeys)) {
            const std::vector<double> weights = WeightsOf(key, ofShapes.size());
            for (std::size_t shape = 0; shape < ofShapes.size(); ++shape) {
                ofShapes[shape].Add(key.mTime / mTickRate, Vector(kFullWeight * weights[shape]));
            }
        }
        for (std::size_t shape = 0; channel.mNumKeys > 0 && shape < ofShapes.size(); ++shape) {
            AddCurveNode(ofShapes[shape], model.mShapes[shape], kMorphWeight);
        }
    }

    bool MovesAnything() const { return !mCurveNodes.empty(); }

    Take Finish(const std::string &name) {
        mTake.mName = name;
        const Id stack = mObjects.Add({ "AnimationStack", "AnimStack" }, name, "", [&] {
            mObjects.AddProperties([&](const Properties &properties) {
                properties.Time("LocalStart", mTake.mStart);
                properties.Time("LocalStop", mTake.mStop);
                properties.Time("ReferenceStart", mTake.mStart);
                properties.Time("ReferenceStop", mTake.mStop);
            });
        });
        const Id layer = mObjects.Add({ "AnimationLayer", "AnimLayer" }, name, "", [] {});
        mObjects.Connect(layer, stack);
        for (const Id curveNode : mCurveNodes) {
            mObjects.Connect(curveNode, layer);
        }
        return mTake;
    }

private:
    template <class Key>
    TimedKeys<double, Key> InSeconds(Span<Key> keys) const {
        return KeysThatMatter(keys, [&](double ticks) { return ticks / mTickRate; });
    }

    void AddVectors(Span<aiVectorKey> keys, const Vector &rest, Id model, const Animated &what) {
        const auto [seconds, kept] = InSeconds(keys);
        Curves curves;
        for (std::size_t key = 0; key < kept.size(); ++key) {
            curves.Add(seconds[key], Widen(kept[key]->mValue));
        }
        if (kept.empty()) {
            curves.Add(0, rest);
        }
        AddCurveNode(curves, model, what);
    }

    void AddRotations(Span<aiQuatKey> keys, const Model &model) {
        const auto [seconds, kept] = InSeconds(keys);
        std::vector<AngleKey> angles{ { 0, AnglesOf(model.mRest.mRotation) } };
        for (std::size_t key = 0; key < kept.size(); ++key) {
            const Rotation rotation = Unit(Widen(kept[key]->mValue));
            if (key == 0) {
                angles.front() = { seconds.front(), AnglesOf(rotation, angles.front().mAngles) };
            } else {
                ExtendCurve(angles, seconds[key], rotation);
            }
        }
        Curves curves;
        for (const AngleKey &key : angles) {
            curves.Add(key.mSeconds, key.mAngles);
        }
        AddCurveNode(curves, model.mId, kRotation);
    }

    void AddCurveNode(const Curves &curves, Id target, const Animated &what) {
        mTake.mStart = std::min(mTake.mStart, curves.mTimes.front());
        mTake.mStop = std::max(mTake.mStop, curves.mTimes.back());
        const Id curveNode = mObjects.Add({ "AnimationCurveNode", "AnimCurveNode" }, what.mCurveNode, "", [&] {
            mObjects.AddProperties([&](const Properties &properties) {
                for (unsigned i = 0; i < what.mComponentCount; ++i) {
                    properties.Number(what.mComponents[i], curves.mValues.front()[i]);
                }
            });
        });
        mObjects.Connect(mCurveNodes.emplace_back(curveNode), target, what.mProperty);
        for (unsigned i = 0; i < what.mComponentCount; ++i) {
            mObjects.Connect(AddCurve(curves, i, mObjects), curveNode, what.mComponents[i]);
        }
    }

    double mTickRate;
    Objects &mObjects;
    Take mTake;
    std::vector<Id> mCurveNodes;
};

/// Adds a stack for each that moves a node or a morph target, under its name and with its length.
std::vector<Take> AddAnimations(
        const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects) {
    std::vector<Take> takes;
    UniqueNames names;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        TakeWriter take(*animation, objects);
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            if (const auto node = nodes.find(ViewOf(channel->mNodeName)); node != nodes.end()) {
                take.AddChannel(*channel, models[node->second]);
            }
        }
        for (const aiMeshMorphAnim *channel : SpanOf(animation->mMorphMeshChannels, animation->mNumMorphMeshChannels)) {
            for (const std::size_t node : NodesMorphedBy(*channel, draft, nodes)) {
                take.AddChannel(*channel, models[node]);
            }
        }
        if (take.MovesAnything()) {
            const std::string_view name = ViewOf(animation->mName);
            takes.push_back(take.Finish(names.Take(name.empty() ? "animation" : name)));
        }
    }
    return takes;
}

// All that comes before the objects of an FBX file: who made it, its axes, its unit and its frame rate.

constexpr const char *kCreator = "assimp-legacy";

/// The time is fixed, so that the same scene gives the same file. Autodesk's reader works the FileId out from it.
void WriteIdentity(const Objects &objects) {
    constexpr std::string_view kFileId = "\x28\xB3\x2A\xEB\xB6\x24\xCC\xC2\xBF\xC8\xB0\x2A\xA9\x2B\xFC\xF1";
    constexpr std::array<std::pair<const char *, std::int32_t>, 7> kTime{ { { "Year", 1970 }, { "Month", 1 },
            { "Day", 1 }, { "Hour", 10 }, { "Minute", 0 }, { "Second", 0 }, { "Millisecond", 0 } } };
    Records &out = objects.Out();
    out.Block("FBXHeaderExtension", {}, [&] {
        out.Leaf("FBXHeaderVersion", { 1003 });
        out.Leaf("FBXVersion", { kFileVersion });
        out.Leaf("EncryptionType", { 0 });
        out.Block("CreationTimeStamp", {}, [&] {
            objects.Version(1000);
            for (const auto &[part, value] : kTime) {
                out.Leaf(part, { value });
            }
        });
        objects.Text("Creator", kCreator);
    });
    if (out.IsBinary()) {
        out.Leaf("FileId", { AsBytes(kFileId) });
        objects.Text("CreationTime", "1970-01-01 10:00:00:000");
        objects.Text("Creator", kCreator);
    }
}

/// Y is up. A unit is a metre, unless the scene came from an FBX file that said otherwise.
void AddSpace(const Draft &draft, const Properties &properties) {
    constexpr float kCentimetresPerMetre = 100;
    constexpr std::array<std::pair<const char *, std::int32_t>, 6> kAxes{ { { "UpAxis", 1 }, { "UpAxisSign", 1 },
            { "FrontAxis", 2 }, { "FrontAxisSign", 1 }, { "CoordAxis", 0 }, { "CoordAxisSign", 1 } } };
    for (const auto &[name, value] : kAxes) {
        properties.Integer(name, value);
    }
    const float unit = FindFloat(draft.mMetadata.get(), "UnitScaleFactor").value_or(kCentimetresPerMetre);
    properties.Real("UnitScaleFactor", unit);
    properties.Real("OriginalUnitScaleFactor", unit);
}

/// The file has one rate. This is the lowest that has the frames of every clip among its own, or else the fastest
/// clip's.
double FrameRateOfAll(const Draft &draft) {
    constexpr double kHighestRate = 240;
    std::uint64_t common = 1;
    double fastest = 0;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        // Some formats count seconds or milliseconds, which are no frames.
        const double ticks = TickRateOf(*animation);
        const double rate = ticks > 1 && ticks <= kHighestRate ? ticks : FrameRateOf(*animation, kUsualFrameRate);
        const bool mayBeCommon = rate == std::floor(rate) && static_cast<double>(common) <= kHighestRate;
        common = mayBeCommon ? std::lcm(common, static_cast<std::uint64_t>(rate)) : UINT32_MAX;
        fastest = std::max(fastest, rate);
    }
    if (fastest == 0) {
        return kUsualFrameRate;
    }
    return static_cast<double>(common) <= kHighestRate ? static_cast<double>(common) : fastest;
}

void AddFrameRate(const Draft &draft, const Properties &properties) {

    constexpr std::int32_t kCustomMode = 14;
    const std::map<double, std::int32_t> modes{ { 120, 1 }, { 100, 2 }, { 60, 3 }, { 50, 4 }, { 48, 5 }, { 30, 6 },
        { 25, 10 }, { 24, 11 } };
    const double rate = FrameRateOfAll(draft);
    properties.Choice("TimeMode", modes.count(rate) != 0 ? modes.at(rate) : kCustomMode);
    properties.Real("CustomFrameRate", rate);
}

Vector AmbientLightOf(const Draft &draft) {
    Vector sum;
    for (const aiLight &light : draft.mLights) {
        sum += light.mType == aiLightSource_AMBIENT ? AmbientColorOf(light) : Vector();
    }
    return sum;
}

/// `shown` is the take that a reader opens on. All objects must have been added.
void WriteHead(const Draft &draft, const Take &shown, const Objects &objects) {
    constexpr Id kDocumentId = 1000;
    constexpr std::string_view kDocumentName = "Scene";
    Records &out = objects.Out();
    WriteIdentity(objects);
    out.Block("GlobalSettings", {}, [&] {
        objects.Version(1000);
        objects.AddProperties([&](const Properties &properties) {
            AddSpace(draft, properties);
            properties.FixedColor("AmbientColor", AmbientLightOf(draft));
            AddFrameRate(draft, properties);
            properties.Time("TimeSpanStart", shown.mStart);
            properties.Time("TimeSpanStop", shown.mStop);
        });
    });
    out.Block("Documents", {}, [&] {
        out.Leaf("Count", { 1 });
        out.Block("Document", { kDocumentId, kDocumentName, kDocumentName },
                [&] { out.Leaf("RootNode", { kSceneRoot }); });
    });
    out.Block("References", {}, [] {});
    objects.WriteDefinitions();
}

// The whole file.

/// Gives each model what its node draws. Nodes that draw the same share a geometry, unless something deforms it.
void AddMeshes(const Draft &draft, const NodesByName &nodes, const std::vector<Id> &materials,
        std::vector<Model> &models, Objects &objects) {
    Skins skins(draft, nodes, models, objects);
    std::map<Meshes, Geometry> geometries;
    for (std::size_t node = 0; node < models.size(); ++node) {
        Meshes meshes;
        for (const unsigned mesh : draft.mNodes[node].mMeshes) {
            meshes.push_back(draft.mMeshes[mesh].get());
        }
        if (meshes.empty()) {
            continue;
        }
        const auto deforms = [](const aiMesh *mesh) { return mesh->HasBones() || mesh->mNumAnimMeshes > 0; };
        const auto [entry, isNew] = geometries.try_emplace(meshes);
        Geometry &geometry = entry->second;
        if (isNew || std::any_of(meshes.begin(), meshes.end(), deforms)) {
            geometry = AddGeometry(meshes, objects);
            models[node].mShapes = AddMorphTargets(meshes, geometry, objects);
        }
        if (meshes.front()->HasBones()) {
            skins.Add(*meshes.front(), node, geometry);
        }
        objects.Connect(geometry.mId, models[node].mId);
        for (const unsigned material : geometry.mMaterials) {
            objects.Connect(materials[material], models[node].mId);
        }
    }
    skins.AddBindPose();
}

/// The list that older readers use in place of the stacks.
void WriteTakes(const std::vector<Take> &takes, Objects &objects) {
    Records &out = objects.Out();
    out.Block("Takes", {}, [&] {
        objects.Text("Current", "");
        for (const Take &take : takes) {
            std::string name = take.mName;
            std::replace_if(
                    name.begin(), name.end(), [&](char c) { return !out.IsBinary() && BreaksTextName(c); }, '_');
            out.Block("Take", { std::string_view(name) }, [&] {
                objects.Text("FileName", name + ".tak");
                out.Leaf("LocalTime", { take.mStart, take.mStop });
                out.Leaf("ReferenceTime", { take.mStart, take.mStop });
            });
        }
    });
}

Buffer WriteFile(Draft draft, Records &out, Warnings &warnings) {
    SettleTransforms(draft);
    const NodesByName nodes = IndexNodes(draft);
    Objects objects(out);
    std::vector<Take> takes;
    out.Block("Objects", {}, [&] {
        std::vector<Model> models = AddModels(draft, nodes, objects);
        AddMeshes(draft, nodes, AddMaterials(draft, objects, warnings), models, objects);
        takes = AddAnimations(draft, nodes, models, objects);
    });
    objects.WriteConnections();
    WriteTakes(takes, objects);
    return out.Finish([&] { WriteHead(draft, takes.empty() ? Take() : takes.front(), objects); });
}

} // namespace

Buffer WriteBinary(const Draft &draft, Context &context) {
    return WriteFile(draft, *MakeBinaryRecords(), context.mJob.Log());
}

Buffer WriteText(const Draft &draft, Context &context) {
    return WriteFile(draft, *MakeTextRecords(context.mJob.Log()), context.mJob.Log());
}

} // namespace Assimp::Legacy::Output::Fbx
