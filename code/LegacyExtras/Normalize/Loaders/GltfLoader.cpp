// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Rewrites a glTF into the plain subset that Assimp 5.2 to 6.0 reads rightly. docs/sources.md has the features.
#include "LegacyExtras/Normalize/Loaders/Loaders.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/GltfNotes.h"
#include "LegacyExtras/Normalize/Keys.h"
#include "LegacyExtras/Normalize/Loaders/GltfFile.h"
#include "LegacyExtras/Normalize/Source.h"

#include <set>

namespace Assimp::Legacy {
namespace Gltf {
namespace {

// Extensions.

constexpr std::string_view kDraco = "KHR_draco_mesh_compression";
constexpr const char *kUncompress = "; export the model again without compression, or unpack it with gltf-transform";

/// The extensions that Assimp or this file reads.
constexpr std::string_view kKnownExtensions =
        "KHR_draco_mesh_compression KHR_lights_punctual KHR_materials_clearcoat KHR_materials_emissive_strength "
        "KHR_materials_ior KHR_materials_pbrSpecularGlossiness KHR_materials_sheen KHR_materials_specular "
        "KHR_materials_transmission KHR_materials_unlit KHR_materials_volume KHR_mesh_quantization KHR_node_visibility "
        "KHR_texture_transform EXT_mesh_gpu_instancing";

/// Pictures that need a library to decode.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kPictureExtensions{ {
        { "EXT_texture_webp", "WebP" },
        { "KHR_texture_basisu", "KTX2" },
        { "EXT_texture_avif", "AVIF" },
} };

bool Requires(File &file, std::string_view extension) {
    const Span<Value> required = file.List("extensionsRequired");
    return std::any_of(required.begin(), required.end(), [&](Value &name) { return TextAt(name, "") == extension; });
}

void JudgeExtensions(File &file, Warnings &warnings) {
    const std::vector<std::string_view> known = Split(kKnownExtensions);
    std::set<std::string_view> names;
    for (const char *list : { "extensionsUsed", "extensionsRequired" }) {
        for (Value &name : file.List(list)) {
            names.insert(TextAt(name, ""));
        }
    }
    for (const std::string_view name : names) {
        const auto isNamed = [&](const auto &kind) { return kind.first == name; };
        const bool isCompression = EndsWithAnyCase(name, "_meshopt_compression");
        const bool isRead = std::find(known.begin(), known.end(), name) != known.end() ||
                            std::any_of(kPictureExtensions.begin(), kPictureExtensions.end(), isNamed) ||
                            (name == "KHR_materials_anisotropy" && !AssimpIsBefore(6, 0));
        if (isCompression && Requires(file, name)) {
            Fail("the meshes are compressed with ", Quote(name), kUncompress);
        }
        if (!isRead && !StartsWith(name, "KHR_materials_") && Requires(file, name)) {
            Fail("the file requires the extension ", Quote(name), ", which is not supported; export it without that");
        }
        if (!isRead && !isCompression) {
            warnings.Add("the extension ", Quote(name), " is left out");
        }
    }
}

void RewriteTextures(File &file, Warnings &warnings) {
    for (Value &texture : file.List("textures")) {
        for (const auto &[extension, kind] : kPictureExtensions) {
            if (Find(texture, Concat("extensions/", extension)) != nullptr && !IndexAt(texture, "source")) {
                warnings.Add("a ", kind, " picture (", extension, ") is left out; export the model with PNG or JPEG");
                file.Remove(texture, "extensions");
            }
        }
    }
    for (const char *uses : { "materials/*/*", "materials/*/pbrMetallicRoughness/*", "materials/*/extensions/*/*" }) {
        ForEachAt(file.Root(), uses, [&](Value &use) {
            if (const std::optional<unsigned> set = IndexAt(use, "extensions/KHR_texture_transform/texCoord")) {
                file.Set(use, "texCoord", Value(*set));
            }
        });
    }
}

// Accessors. Assimp takes most kinds of number for floats.

/// What Assimp can take for one use.
struct Shape {
    unsigned mWidth;
    std::vector<Component> mComponents{ Component::Float }; ///< Anything else becomes the first.
};

class Accessors {
public:
    explicit Accessors(File &file) : mFile(file) {}

    /// Points `index` at an accessor of that shape, and returns its count. Colours without alpha become opaque.
    std::size_t MakePlain(Value &index, const Shape &shape, std::string_view use) {
        const Accessor accessor = mFile.AccessorAt(index.GetUint());
        const bool lacksAlpha = StartsWith(use, "COLOR") && accessor.mWidth == 3;
        if (accessor.mWidth != shape.mWidth && !lacksAlpha) {
            Fail("accessor ", accessor.mIndex, ": expected ", shape.mWidth, " numbers in each element for ", Quote(use),
                    ", found ", accessor.mWidth);
        }
        if (accessor.mCount == 0 || (accessor.mIsStored && !lacksAlpha && Suits(accessor, shape))) {
            return accessor.mCount;
        }
        const auto [plain, isNew] = mPlain.try_emplace({ accessor.mIndex, shape.mComponents.front(), shape.mWidth });
        if (isNew) {
            const std::vector<double> numbers = mFile.Numbers(accessor);
            std::vector<double> wide(accessor.mCount * shape.mWidth, 1);
            for (std::size_t i = 0; i < numbers.size(); ++i) {
                wide[i / accessor.mWidth * shape.mWidth + i % accessor.mWidth] = numbers[i];
            }
            plain->second = mFile.AddAccessor(wide, shape.mWidth, shape.mComponents.front());
        }
        index.SetUint(plain->second);
        return accessor.mCount;
    }

    static bool Suits(const Accessor &accessor, const Shape &shape) {
        return std::count(shape.mComponents.begin(), shape.mComponents.end(), accessor.mComponent) > 0;
    }

private:
    File &mFile;
    std::map<std::tuple<unsigned, Component, unsigned>, unsigned> mPlain;
};

// Meshes.

/// Nothing for an attribute that is not glTF's own. With several sets of joints, Assimp takes all to be like the first.
std::optional<Shape> ShapeOf(std::string_view attribute, bool isTarget, bool hasMoreJoints) {
    const std::string_view kind = attribute.substr(0, attribute.find('_'));
    const bool isNumbered = kind != attribute && ParseNumber<std::uint8_t>(attribute.substr(kind.size() + 1));
    if (attribute == "POSITION" || attribute == "NORMAL" || attribute == "TANGENT") {
        return Shape{ attribute == "TANGENT" && !isTarget ? 4U : 3U };
    }
    if (isTarget || !isNumbered) {
        return std::nullopt;
    }
    if (kind == "JOINTS") {
        return Shape{ 4, { Component::UInt16, hasMoreJoints ? Component::UInt16 : Component::UInt8 } };
    }
    if (kind == "COLOR") {
        return Shape{ 4, { Component::Float, Component::UInt8, Component::UInt16 } };
    }
    return kind == "TEXCOORD" || kind == "WEIGHTS" ? std::optional(Shape{ kind == "WEIGHTS" ? 4U : 2U }) : std::nullopt;
}

class MeshRewriter {
public:
    MeshRewriter(File &file, Accessors &accessors, Warnings &warnings) :
            mFile(file), mAccessors(accessors), mWarnings(warnings) {}

    /// Returns whether the primitive draws anything.
    bool Rewrite(Value &primitive) {
        const std::optional<unsigned> positions = IndexAt(primitive, "attributes/POSITION");
        if (!positions) {
            return false;
        }
        mVertexCount = mFile.AccessorAt(*positions).mCount;
        mIsCompressed = Find(primitive, Concat("extensions/", kDraco)) != nullptr && Requires(mFile, kDraco);
        if (Value *const extensions = Find(primitive, "extensions"); extensions != nullptr && !mIsCompressed) {
            mFile.Remove(*extensions, kDraco.data());
        }
        RewriteAttributes(primitive["attributes"], false);
        mIsCompressed = mIsCompressed && IndexAt(primitive, "indices");
        const bool hasFaces = mIsCompressed || RewriteIndices(primitive);
        mIsCompressed = false;
        for (Value &target : ListAt(primitive, "targets")) {
            RewriteAttributes(target, true);
        }
        return hasFaces;
    }

private:
    /// Assimp wants the sets of each kind in their order, and reads any name that starts as one of glTF's does.
    void RewriteAttributes(Value &attributes, bool isTarget) {
        if (!attributes.IsObject()) {
            Fail("a morph target is not an object");
        }
        const bool hasMoreJoints = Find(attributes, "JOINTS_1") != nullptr;
        std::map<std::pair<std::size_t, std::string>, unsigned> ordered;
        std::map<std::string_view, unsigned> sets;
        bool isPlain = true;
        for (auto member = attributes.MemberBegin(); member != attributes.MemberEnd(); ++member) {
            const std::string_view name = TextAt(member->name, "");
            const std::optional<Shape> shape = ShapeOf(name, isTarget, hasMoreJoints);
            if (!shape || !member->value.IsUint()) {
                mWarnings.Add("the attribute ", Quote(name), isTarget ? " of a morph target" : "", " is left out");
                isPlain = isPlain && StartsWith(name, "_");
                continue;
            }
            const std::string_view kind = name.substr(0, name.find('_'));
            const unsigned set = sets[kind]++;
            isPlain = isPlain && name == (kind == name && set == 0 ? std::string(kind) : Concat(kind, '_', set));
            RewriteAttribute(member->value, *shape, name, isTarget);
            ordered[{ name.size(), std::string(name) }] = member->value.GetUint();
        }
        if (sets["JOINTS"] != sets["WEIGHTS"]) {
            Fail("a mesh has ", sets["JOINTS"], " sets of joints, and ", sets["WEIGHTS"], " of weights");
        }
        if (!isPlain) {
            attributes.SetObject();
            for (const auto &[name, accessor] : ordered) {
                mFile.Set(attributes, name.second, Value(accessor));
            }
        }
    }

    void RewriteAttribute(Value &index, const Shape &shape, std::string_view name, bool isTarget) {
        const Accessor accessor = mFile.AccessorAt(index.GetUint());
        // Assimp itself leaves out the other kinds, where they have another count.
        if (accessor.mCount != mVertexCount &&
                (isTarget || StartsWith(name, "JOINTS") || StartsWith(name, "WEIGHTS"))) {
            Fail("accessor ", accessor.mIndex, ": expected ", mVertexCount, " elements for ", Quote(name), ", found ",
                    accessor.mCount);
        }
        if (!mIsCompressed || accessor.mIsStored) {
            mAccessors.MakePlain(index, shape, name);
        } else if (!Accessors::Suits(accessor, shape) || accessor.mWidth > shape.mWidth) {
            Fail("Assimp misreads ", Quote(name), " in integers when they are compressed with ", kDraco, kUncompress);
        }
    }

    /// Assimp reads past the end of a strip, a fan or a loop that is too short for one face.
    bool RewriteIndices(Value &primitive) {
        constexpr std::array<std::size_t, 7> kCornersByMode{ 1, 2, 2, 2, 3, 3, 3 };
        constexpr unsigned kLineLoop = 2;
        const Value *const given = Find(primitive, "mode");
        const unsigned mode = given == nullptr ? 4 : (given->IsUint() ? given->GetUint() : UINT32_MAX);
        if (mode >= kCornersByMode.size()) {
            Fail("expected a primitive's mode from 0 to 6, found another");
        }
        if (!IndexAt(primitive, "indices") || mVertexCount == 0) {
            return mVertexCount >= kCornersByMode[mode];
        }
        const Shape shape{ 1, { Component::UInt32, Component::UInt16, Component::UInt8 } };
        const std::size_t count = mAccessors.MakePlain(primitive["indices"], shape, "indices");
        if (mode == kLineLoop) {
            for (const double vertex : mFile.Numbers(mFile.AccessorAt(primitive["indices"].GetUint()))) {
                if (vertex >= static_cast<double>(mVertexCount)) {
                    Fail("a loop uses vertex ", vertex, ", but its mesh has ", mVertexCount);
                }
            }
        }
        return count >= kCornersByMode[mode];
    }

    File &mFile;
    Accessors &mAccessors;
    Warnings &mWarnings;
    std::size_t mVertexCount = 0;
    bool mIsCompressed = false;
};

void RewriteMeshes(File &file, Accessors &accessors, Warnings &warnings) {
    MeshRewriter rewriter(file, accessors, warnings);
    // The lists of the root may grow meanwhile, but their items stay where they are.
    for (Value &mesh : file.List("meshes")) {
        file.RemoveIf(mesh, "primitives", [&](Value &primitive) { return !rewriter.Rewrite(primitive); });
    }
    for (Value &node : file.List("nodes")) {
        const std::optional<unsigned> mesh = IndexAt(node, "mesh");
        if (mesh && ListAt(file.List("meshes")[*mesh], "primitives").empty()) {
            file.Remove(node, "mesh");
        }
    }
}

void RewriteSkins(File &file, Accessors &accessors) {
    constexpr unsigned kMatrixWidth = 16;
    for (Value &skin : file.List("skins")) {
        const std::size_t joints = ListAt(skin, "joints").size();
        if (!IndexAt(skin, "inverseBindMatrices")) {
            std::vector<double> identities(kMatrixWidth * std::max<std::size_t>(joints, 1));
            for (std::size_t i = 0; i < identities.size(); ++i) {
                identities[i] = i % kMatrixWidth % 5 == 0 ? 1 : 0;
            }
            file.Set(skin, "inverseBindMatrices", Value(file.AddAccessor(identities, kMatrixWidth)));
        }
        const std::size_t count = accessors.MakePlain(skin["inverseBindMatrices"], { kMatrixWidth }, "bind matrices");
        if (count < joints) {
            Fail("a skin has ", joints, " joints, but ", count, " bind matrices");
        }
    }
}

// Nodes.

/// Assimp reads the one scene that the file opens on.
void ChooseScene(File &file, Warnings &warnings) {
    if (const std::size_t count = file.List("scenes").size(); count > 1) {
        warnings.Add("the file has ", count, " scenes; all but the one that it opens on are left out");
    }
    if (!file.List("scenes").empty() || file.List("nodes").empty()) {
        return;
    }
    std::vector<bool> isChild(file.List("nodes").size());
    ForEachAt(file.Root(), "nodes/*/children/*", [&](const Value &child) { isChild[child.GetUint()] = true; });
    Value scene(rapidjson::kObjectType);
    for (unsigned node = 0; node < isChild.size(); ++node) {
        if (!isChild[node]) {
            file.Add(scene, "nodes", Value(node));
        }
    }
    file.Add(file.Root(), "scenes", std::move(scene));
}

void HideWithChildren(File &file, Value &node) {
    file.Remove(node, "mesh");
    file.Remove(node, "extensions");
    for (const Value &child : ListAt(node, "children")) {
        HideWithChildren(file, file.List("nodes")[child.GetUint()]);
    }
}

void HideInvisibleNodes(File &file, Warnings &warnings) {
    for (Value &node : file.List("nodes")) {
        if (const Value *const visible = Find(node, "extensions/KHR_node_visibility/visible");
                visible != nullptr && visible->IsFalse()) {
            warnings.Add("the meshes and lights that KHR_node_visibility hides are left out");
            HideWithChildren(file, node);
        }
    }
}

/// A new node with the transform of each of the node's instances.
std::vector<Value> InstancesOf(File &file, Value &node) {
    constexpr std::array<std::pair<const char *, unsigned>, 3> kParts{ { { "TRANSLATION", 3 }, { "ROTATION", 4 },
            { "SCALE", 3 } } };
    constexpr std::string_view kPath = "extensions/EXT_mesh_gpu_instancing/attributes/";
    std::vector<Value> instances;
    for (const auto &[name, width] : kParts) {
        const std::optional<unsigned> given = IndexAt(node, Concat(kPath, name));
        const Accessor accessor = given ? file.AccessorAt(*given) : Accessor{};
        if (!given || accessor.mWidth != width || !IndexAt(node, "mesh")) {
            continue;
        }
        kItemLimit.Check(file.List("nodes").size() + accessor.mCount);
        const std::vector<double> numbers = file.Numbers(accessor);
        for (std::size_t i = 0; i < accessor.mCount; ++i) {
            Value &instance = i < instances.size() ? instances[i] : instances.emplace_back(rapidjson::kObjectType);
            file.Set(instance, LowerCase(name), file.ListOf({ &numbers[i * width], width }));
        }
    }
    return instances;
}

/// Each instance becomes a child that draws the node's mesh.
void ExpandInstances(File &file) {
    for (std::size_t index = 0, count = file.List("nodes").size(); index < count; ++index) {
        const auto node = [&]() -> Value & { return file.List("nodes")[index]; };
        std::vector<Value> instances = InstancesOf(file, node());
        for (std::size_t i = 0; i < instances.size(); ++i) {
            file.Set(instances[i], "name", file.Text(Concat(TextAt(node(), "name"), "_instance_", i + 1)));
            for (const char *key : { "mesh", "weights" }) {
                if (const Value *const value = Find(node(), key)) {
                    file.Set(instances[i], key, file.Copy(*value));
                }
            }
            const unsigned child = file.Add(file.Root(), "nodes", std::move(instances[i]));
            file.Add(node(), "children", Value(child));
        }
        if (!instances.empty()) {
            file.Remove(node(), "mesh");
            file.Remove(node()["extensions"], "EXT_mesh_gpu_instancing");
        }
    }
}

/// Assimp keeps on a mesh, a camera or a light what belongs to the node that uses it. So each different use gets a
/// copy.
void CopySharedParts(File &file) {
    std::map<unsigned, std::map<std::optional<unsigned>, unsigned>> copiesBySkin;
    std::set<std::pair<std::string_view, unsigned>> used;
    const auto copy = [&](Value &owner, const char *list, Value &index) {
        index.SetUint(file.Add(owner, list, file.Copy(ListAt(owner, list)[index.GetUint()])));
        kItemLimit.Check(index.GetUint());
    };
    for (Value &node : file.List("nodes")) {
        if (const std::optional<unsigned> mesh = IndexAt(node, "mesh"); mesh && !ListAt(node, "weights").empty()) {
            copy(file.Root(), "meshes", node["mesh"]);
            file.Set(file.List("meshes")[node["mesh"].GetUint()], "weights", file.Copy(node["weights"]));
        } else if (mesh) {
            auto &copies = copiesBySkin[*mesh];
            const auto [entry, isNew] = copies.try_emplace(IndexAt(node, "skin"), *mesh);
            if (isNew && copies.size() > 1) {
                copy(file.Root(), "meshes", node["mesh"]);
                entry->second = node["mesh"].GetUint();
            }
            node["mesh"].SetUint(entry->second);
        }
        if (const auto camera = IndexAt(node, "camera"); camera && !used.emplace("camera", *camera).second) {
            copy(file.Root(), "cameras", node["camera"]);
        }
        constexpr std::string_view kLight = "extensions/KHR_lights_punctual/light";
        if (const auto light = IndexAt(node, kLight); light && !used.emplace("light", *light).second) {
            copy(*Find(file.Root(), "extensions/KHR_lights_punctual"), "lights", *Find(node, kLight));
        }
    }
}

/// The joints, the moving nodes, and those with a camera or a light. One may come twice.
std::vector<unsigned> NodesSoughtByName(File &file) {
    std::vector<unsigned> sought;
    for (const char *path : { "skins/*/joints/*", "animations/*/channels/*/target/node" }) {
        ForEachAt(file.Root(), path, [&](const Value &node) {
            if (node.IsUint()) {
                sought.push_back(node.GetUint());
            }
        });
    }
    const Span<Value> nodes = file.List("nodes");
    for (unsigned node = 0; node < nodes.size(); ++node) {
        if (IndexAt(nodes[node], "camera") || Find(nodes[node], "extensions/KHR_lights_punctual") != nullptr) {
            sought.push_back(node);
        }
    }
    return sought;
}

/// Assimp finds some nodes by their names, which glTF does not need to be there or unique. An editor gives a bone's
/// mesh the name of that bone, which is found first, so that stays.
void NameNodes(File &file) {
    constexpr std::size_t kLongestName = 960;
    const Span<Value> nodes = file.List("nodes");
    const std::vector<unsigned> sought = NodesSoughtByName(file);
    std::set<std::string, std::less<>> taken;
    for (const char *list : { "nodes", "meshes" }) {
        for (Value &item : file.List(list)) {
            if (const std::string &name = *taken.emplace(TextAt(item, "name")).first; name.size() > kLongestName) {
                file.Set(item, "name", file.Text(CutUtf8(name, kLongestName)));
            }
        }
    }
    std::map<std::string, unsigned, std::less<>> owners;
    std::vector<bool> mayShare(nodes.size());
    for (const unsigned node : sought) {
        if (owners.emplace(TextAt(nodes[node], "name"), node).second) {
            for (const Value &child : ListAt(nodes[node], "children")) {
                mayShare[child.GetUint()] = TextAt(nodes[child.GetUint()], "name") == TextAt(nodes[node], "name");
            }
        }
    }
    const std::set<unsigned> isSought(sought.begin(), sought.end());
    NameCounter counter;
    for (unsigned node = 0; node < nodes.size(); ++node) {
        const std::string name(TextAt(nodes[node], "name"));
        const auto owner = owners.find(name);
        const bool isShared = owner != owners.end() && owner->second != node;
        if (isSought.count(node) != 0 ? name.empty() || isShared : !name.empty() && isShared && !mayShare[node]) {
            const auto take = [&](const std::string &tried) { return taken.insert(tried).second; };
            file.Set(nodes[node], "name",
                    file.Text(counter.FirstFree(name.empty() ? Concat("node_", node) : name, "_", take)));
        }
    }
}

// Animations.

class AnimationRewriter {
public:
    AnimationRewriter(File &file, Accessors &accessors) : mFile(file), mAccessors(accessors) {}

    /// Returns whether it moves anything.
    bool Rewrite(Value &animation) {
        mFrameRate.reset();
        mFile.RemoveIf(animation, "channels", [&](Value &channel) { return !RewriteChannel(animation, channel); });
        return !ListAt(animation, "channels").empty();
    }

private:
    /// The numbers in each key of the channel; 0 if it moves nothing that Assimp knows.
    std::size_t WidthOf(Value &channel) {
        const std::optional<unsigned> node = IndexAt(channel, "target/node");
        const std::string_view path = node ? TextAt(channel, "target/path") : "";
        if (const auto mesh = path == "weights" ? IndexAt(mFile.List("nodes")[*node], "mesh") : std::nullopt) {
            return ListAt(ListAt(mFile.List("meshes")[*mesh], "primitives")[0], "targets").size();
        }
        return path == "rotation" ? 4 : (path == "translation" || path == "scale" ? 3 : 0);
    }

    bool RewriteChannel(Value &animation, Value &channel) {
        const std::size_t width = WidthOf(channel);
        const std::size_t index = IndexAt(channel, "sampler").value_or(UINT32_MAX);
        const Span<Value> samplers = ListAt(animation, "samplers");
        if (index >= samplers.size() || !IndexAt(samplers[index], "input") || !IndexAt(samplers[index], "output")) {
            Fail("a channel of animation ", Quote(TextAt(animation, "name")), " lacks its sampler, or that its keys");
        }
        if (width == 0) {
            return false;
        }
        Value &sampler = samplers[index];
        const std::string_view path = TextAt(channel, "target/path");
        const auto elementWidth = static_cast<unsigned>(path == "weights" ? 1 : width);
        const std::size_t keys = mAccessors.MakePlain(sampler["input"], { 1 }, "times");
        const std::size_t numbers = mAccessors.MakePlain(sampler["output"], { elementWidth }, path) * elementWidth;
        const std::string_view blend = TextAt(sampler, "interpolation");
        const std::size_t wanted = keys * width * (blend == "CUBICSPLINE" ? kPartsOfCubicKey : 1);
        if (numbers < wanted) {
            Fail("animation ", Quote(TextAt(animation, "name")), ": expected ", wanted, " numbers for ", keys,
                    " keys, found ", numbers);
        }
        if (keys > 0 && (blend == "STEP" || blend == "CUBICSPLINE")) {
            Curve curve{ NumbersAt(sampler["input"]), NumbersAt(sampler["output"]), width, path == "rotation" };
            const std::vector<double> given = curve.mTimes;
            curve = blend == "STEP" ? LinearFromSteps(curve) :
                                      LinearFromCubic(curve, 1, FrameRateOf(animation), mKeysAdded);
            if (blend != "STEP" || curve.mTimes != given) {
                mFile.Set(sampler, "input", Value(mFile.AddAccessor(curve.mTimes, 1)));
                mFile.Set(sampler, "output", Value(mFile.AddAccessor(curve.mValues, elementWidth)));
                mFile.Remove(sampler, "interpolation");
            }
        }
        return keys > 0;
    }

    std::vector<double> NumbersAt(const Value &index) { return mFile.Numbers(mFile.AccessorAt(index.GetUint())); }

    std::uint32_t FrameRateOf(Value &animation) {
        if (!mFrameRate) {
            std::vector<double> times;
            ForEachAt(animation, "samplers/*/input", [&](const Value &input) {
                const std::vector<double> own = input.IsUint() ? NumbersAt(input) : std::vector<double>();
                times.insert(times.end(), own.begin(), own.end());
            });
            const auto forEachTime = [&](auto visit) { std::for_each(times.begin(), times.end(), visit); };
            mFrameRate = FrameRateFor(forEachTime, 1, kUsualFrameRate);
        }
        return *mFrameRate;
    }

    File &mFile;
    Accessors &mAccessors;
    std::optional<std::uint32_t> mFrameRate;
    std::uint64_t mKeysAdded = 0;
};

// What Assimp does not pass on: a material's extras and later extensions, and what no node uses in our own files.

constexpr std::string_view kHolderName = "Legacy_Undrawn";

/// Assimp reads only the meshes that a node draws. Returns how many nodes were added, for a time, to the first.
unsigned HoldUndrawnMeshes(File &file) {
    std::vector<bool> isDrawn(file.List("meshes").size());
    for (Value &node : file.List("nodes")) {
        if (const std::optional<unsigned> mesh = IndexAt(node, "mesh")) {
            isDrawn[*mesh] = true;
        }
    }
    unsigned added = 0;
    for (unsigned mesh = 0; mesh < isDrawn.size() && !file.List("nodes").empty(); ++mesh) {
        if (!isDrawn[mesh] && !ListAt(file.List("meshes")[mesh], "primitives").empty()) {
            Value holder(rapidjson::kObjectType);
            file.Set(holder, "name", file.Text(kHolderName));
            file.Set(holder, "mesh", Value(mesh));
            const unsigned index = file.Add(file.Root(), "nodes", std::move(holder));
            file.Add(file.List("nodes")[0], "children", Value(index));
            ++added;
        }
    }
    return added;
}

void DropHolders(aiScene &scene, unsigned count) {
    for (const aiNode *holder = nullptr;
            count-- > 0 && (holder = scene.mRootNode->FindNode(kHolderName.data())) != nullptr;) {
        aiNode *const parent = holder->mParent;
        if (parent != nullptr && ViewOf(parent->mChildren[parent->mNumChildren - 1]->mName) == kHolderName) {
            delete parent->mChildren[--parent->mNumChildren];
        }
        if (parent != nullptr && parent->mNumChildren == 0) {
            delete[] std::exchange(parent->mChildren, nullptr);
        }
    }
}

/// Assimp lists materials in the order in which it meets them, so each is named by its index while Assimp has it.
class MaterialKeeper {
public:
    explicit MaterialKeeper(File &file) : mFile(file) {
        const auto needsKeeping = [](Value &material) {
            const auto has = [&](const LateNumber &number) { return Find(material, number.mPath) != nullptr; };
            return Find(material, Concat("extras/", kWholeMaterialKey)) != nullptr ||
                   std::any_of(kLateNumbers.begin(), kLateNumbers.end(), has);
        };
        const Span<Value> materials = file.List("materials");
        const bool isNeeded = std::any_of(materials.begin(), materials.end(), needsKeeping);
        for (Value &material : isNeeded ? materials : Span<Value>()) {
            mNames.emplace_back(TextAt(material, "name"));
            file.Set(material, "name", file.Text(Concat(mNames.size() - 1)));
        }
    }

    /// With `keepsList`, the scene gets the file's list: in its order, and with those that nothing uses.
    void GiveBack(aiScene &scene, bool keepsList) {
        std::vector<std::unique_ptr<aiMaterial>> listed(mNames.size());
        std::vector<unsigned> places;
        for (aiMaterial *&material : SpanOf(scene.mMaterials, mNames.empty() ? 0 : scene.mNumMaterials)) {
            const std::optional<unsigned> index = ParseNumber<unsigned>(MaterialNameOf(*material));
            if (index) {
                Complete(*material, *index);
            }
            if (keepsList) {
                places.push_back(index.value_or(static_cast<unsigned>(listed.size())));
                (index ? listed[*index] : listed.emplace_back()).reset(std::exchange(material, nullptr));
            }
        }
        if (!places.empty()) {
            Relist(scene, std::move(listed), places);
        }
    }

private:
    struct LateNumber {
        std::string_view mPath;
        MaterialKey mKey;
    };

    /// Assimp reads these from version 5.3 on.
    static constexpr std::array kLateNumbers{
        LateNumber{ "extensions/KHR_materials_emissive_strength/emissiveStrength", kEmissiveStrengthKey },
        LateNumber{ "extensions/KHR_materials_specular/specularFactor", { AI_MATKEY_SPECULAR_FACTOR } },
    };

    void Complete(aiMaterial &material, unsigned index) {
        Value &json = mFile.List("materials")[index];
        material.RemoveProperty(AI_MATKEY_NAME);
        if (!mNames[index].empty()) {
            SetText(material, { AI_MATKEY_NAME }, mNames[index]);
        }
        for (const auto &[path, key] : kLateNumbers) {
            if (const Value *const number = Find(json, path); number != nullptr && number->IsNumber()) {
                SetReal(material, key, ToFloat(number->GetDouble()));
            }
        }
        std::vector<std::string> notes;
        if (Find(json, Concat("extras/", kWholeMaterialKey)) != nullptr) {
            for (auto member = json["extras"].MemberBegin(); member != json["extras"].MemberEnd(); ++member) {
                notes.push_back(Concat(TextAt(member->name, ""), '=', TextAt(member->value, "")));
            }
        }
        SetBytes(material, kMaterialNotesKey, AsBytes(EscapeLines(notes)));
    }

    /// `places` has the place in `listed` of each of the scene's materials.
    void Relist(aiScene &scene, std::vector<std::unique_ptr<aiMaterial>> listed, const std::vector<unsigned> &places) {
        const auto originalOf = [&](std::size_t index) {
            const bool isInFile = index < mNames.size();
            return isInFile ? IndexAt(mFile.List("materials")[index], Concat("extras/", kVariantOfKey)) : std::nullopt;
        };
        std::size_t count = 0;
        while (count < mNames.size() && !originalOf(count)) {
            if (!listed[count]) {
                Complete(*(listed[count] = std::make_unique<aiMaterial>()), static_cast<unsigned>(count));
            }
            ++count;
        }
        // The writer's variants come after the materials themselves, and after those comes Assimp's default.
        std::vector<std::unique_ptr<aiMaterial>> kept(count);
        std::move(listed.data(), listed.data() + count, kept.begin());
        std::map<unsigned, unsigned> others;
        for (aiMesh *const mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
            const unsigned place = places[mesh->mMaterialIndex];
            mesh->mMaterialIndex = originalOf(place).value_or(place);
            if (mesh->mMaterialIndex >= count) {
                const auto [other, isNew] = others.try_emplace(place, static_cast<unsigned>(kept.size()));
                if (isNew) {
                    kept.push_back(std::move(listed[place]));
                }
                mesh->mMaterialIndex = other->second;
            }
        }
        scene.mNumMaterials = 0;
        MoveAll(kept, scene.mMaterials, scene.mNumMaterials);
    }

    File &mFile;
    std::vector<std::string> mNames;
};

void MakePlain(File &file, Warnings &warnings) {
    JudgeExtensions(file, warnings);
    file.CheckIndices();
    ChooseScene(file, warnings);
    RewriteTextures(file, warnings);
    Accessors accessors(file);
    RewriteMeshes(file, accessors, warnings);
    RewriteSkins(file, accessors);
    HideInvisibleNodes(file, warnings);
    ExpandInstances(file);
    CopySharedParts(file);
    AnimationRewriter animations(file, accessors);
    file.RemoveIf(file.Root(), "animations", [&](Value &animation) { return !animations.Rewrite(animation); });
    NameNodes(file);
}

} // namespace
} // namespace Gltf

void LoadGltf(Job &job, aiScene &scene, const RunLoader &run) {
    Gltf::File file(job);
    Gltf::MakePlain(file, job.Log());
    const bool isOurs = GltfAuthorOf(Gltf::TextAt(file.Root(), "asset/generator")) == GltfAuthor::ThisProject;
    const unsigned holders = isOurs ? Gltf::HoldUndrawnMeshes(file) : 0;
    Gltf::MaterialKeeper materials(file);
    const std::string path = file.Finish();
    ChangedIO io(job.IO(), [&](const std::string &wanted) { return file.ContentAt(wanted); });
    try {
        run(path, io);
    } catch (const DeadlyImportError &error) {
        if (std::string_view(error.what()).find("Draco mesh compression not supported") != std::string_view::npos) {
            Fail("the meshes are compressed with \"", Gltf::kDraco, "\", which this Assimp lacks", Gltf::kUncompress);
        }
        throw;
    }
    Gltf::DropHolders(scene, holders);
    materials.GiveBack(scene, isOurs);
}

} // namespace Assimp::Legacy
