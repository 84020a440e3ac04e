// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODTrip.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODReader.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/PODGame/PODClips.h"

#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>
#include <assimp/commonMetaData.h>

#include <utility>

namespace Assimp::Legacy::Test::Trip {
namespace {

std::vector<aiNode *> AllNodes(aiScene &scene) {
    std::vector nodes{ scene.mRootNode };
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Span<aiNode *> children = SpanOf(nodes[i]->mChildren, nodes[i]->mNumChildren);
        nodes.insert(nodes.end(), children.begin(), children.end());
    }
    return nodes;
}

std::vector<aiBone *> AllBones(aiScene &scene) {
    std::vector<aiBone *> bones;
    for (aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        bones.insert(bones.end(), mesh->mBones, mesh->mBones + mesh->mNumBones);
    }
    return bones;
}

std::vector<aiNodeAnim *> AllChannels(aiScene &scene) {
    std::vector<aiNodeAnim *> channels;
    for (aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        channels.insert(channels.end(), animation->mChannels, animation->mChannels + animation->mNumChannels);
    }
    return channels;
}

aiQuaternion AsKey(const Rotation &q) {
    return { Narrow(q.w), Narrow(q.x), Narrow(q.y), Narrow(q.z) };
}

template <class Key, class ValueAt>
void Refill(Key *&keys, unsigned &count, std::size_t newCount, ValueAt valueAt) {
    std::vector<Key> made;
    for (std::size_t i = 0; i < newCount; ++i) {
        made.emplace_back(static_cast<double>(i), valueAt(i));
    }
    delete[] keys;
    SetArray(keys, made);
    count = static_cast<unsigned>(newCount);
}

template <class Item>
void ShuffleAll(Item *items, unsigned count, Random &random) {
    std::vector<Item> all(items, items + count);
    random.Shuffle(all);
    std::copy(all.begin(), all.end(), items);
}

void Sign(aiScene &scene, const char *key, std::string_view text) {
    MetadataBuilder metadata;
    metadata.AddText(key, text);
    delete std::exchange(scene.mMetaData, metadata.Build().release());
}

} // namespace

Game::Game() {
    std::filesystem::copy(PROJECT_FOLDER "/models/game", *this / "game");
}

Game::Game(const aiScene &model, const std::map<std::string, const aiScene *> &clips) {
    std::filesystem::create_directory(*this / "game");
    EXPECT_EQ(SaveFile(model, "pod", *this / "game/hero.pod"), "");
    for (const auto &[name, clip] : clips) {
        EXPECT_EQ(SaveFile(*clip, "pod", *this / Concat("game/hero_", name, ".pod")), "");
    }
}

Loaded Game::Open(const Settings &settings) const {
    Settings all = settings;
    all.emplace(AI_CONFIG_IMPORT_POD_FIND_CLIPS, "true");
    return LoadFile(*this / "game/hero.pod", all);
}

Outcome Game::PutBack(const aiScene &scene, const std::string &output, Settings settings) const {
    settings.emplace(AI_CONFIG_EXPORT_POD_MAX_BONES, "auto");
    Outcome outcome;
    const auto local = [&](const std::string &line) {
        std::string text = line;
        for (const std::string folder = Path().string() + '/'; text.find(folder) != std::string::npos;) {
            text.erase(text.find(folder), folder.size());
        }
        return text;
    };
    std::filesystem::create_directory(*this / "mod");
    settings.emplace(AI_CONFIG_EXPORT_POD_LIKE, (*this / "game/hero.pod").string());
    Host host{ settings, [&](const std::string &line) { outcome.mWarnings.push_back(local(line)); },
        [&](const std::string &line) { outcome.mNotes.push_back(local(line)); } };
    ExportProperties properties;
    AttachHost(properties, host);
    Exporter exporter;
    Register(exporter);
    exporter.Export(&scene, "pod", (*this / output).string(), 0, &properties);
    outcome.mError = local(exporter.GetErrorString());
    return outcome;
}

POD::Document Game::Read(const std::string &path) const {
    Buffer file = UnpackModel(Buffer(AsBytes(ReadText(*this / path))));
    Warnings warnings;
    POD::Document document = POD::Read(file, warnings);
    EXPECT_THAT(warnings.Lines(), IsEmpty());
    document.mStorage.push_back(std::move(file));
    return document;
}

void TurnBones(aiScene &scene, Random &random) {
    std::map<std::string, Rotation> turns; // No turn for what is no bone.
    const auto matrixOf = [](const Rotation &turn) { return Pose{ {}, turn }.ToMatrix(); };
    const auto undoing = [](Rotation turn) { return turn.Conjugate(); };
    for (aiBone *bone : AllBones(scene)) {
        const Rotation turn = turns.emplace(bone->mName.C_Str(), random.Turn()).first->second;
        bone->mOffsetMatrix = Narrow(matrixOf(undoing(turn)) * Widen(bone->mOffsetMatrix));
    }
    const auto above = [&](const aiNode &node) {
        return node.mParent != nullptr ? undoing(turns[node.mParent->mName.C_Str()]) : Rotation();
    };
    for (aiNode *node : AllNodes(scene)) {
        const Matrix own = matrixOf(turns[node->mName.C_Str()]);
        node->mTransformation = Narrow(matrixOf(above(*node)) * Widen(node->mTransformation) * own);
    }
    for (aiNodeAnim *channel : AllChannels(scene)) {
        const Rotation before = above(*scene.mRootNode->FindNode(channel->mNodeName));
        for (aiVectorKey &key : SpanOf(channel->mPositionKeys, channel->mNumPositionKeys)) {
            key.mValue = Narrow(matrixOf(before) * Widen(key.mValue));
        }
        for (aiQuatKey &key : SpanOf(channel->mRotationKeys, channel->mNumRotationKeys)) {
            key.mValue = AsKey(before * Widen(key.mValue) * turns[channel->mNodeName.C_Str()]);
        }
    }
}

void SignAsBlender(aiScene &scene, std::string_view version) {
    Sign(scene, AI_METADATA_SOURCE_GENERATOR, Concat("Khronos glTF Blender I/O v", version));
}

void SignAsFormat(aiScene &scene, std::string_view importer) {
    Sign(scene, AI_METADATA_SOURCE_FORMAT, importer);
}

void DropAnimations(aiScene &scene) {
    std::for_each(scene.mAnimations, scene.mAnimations + scene.mNumAnimations, std::default_delete<aiAnimation>());
    delete[] std::exchange(scene.mAnimations, nullptr);
    scene.mNumAnimations = 0;
}

void Rename(aiScene &scene, aiNode &node, const std::string &name) {
    for (aiBone *bone : AllBones(scene)) {
        bone->mName = bone->mName == node.mName ? aiString(name) : bone->mName;
    }
    for (aiNodeAnim *channel : AllChannels(scene)) {
        channel->mNodeName = channel->mNodeName == node.mName ? aiString(name) : channel->mNodeName;
    }
    node.mName = name;
}

aiNode &AddChild(aiNode &parent, const std::string &name, const Vector &place) {
    auto *child = new aiNode(name);
    child->mTransformation = Narrow(Pose{ place, {} }.ToMatrix());
    parent.addChildren(1, &child);
    return *child;
}

void Rearrange(aiScene &scene, Random &random) {
    constexpr std::size_t kLongest = 63;
    const std::vector<aiNode *> nodes = AllNodes(scene);
    unsigned number = 0;
    for (aiNode *node : nodes) {
        ShuffleAll(node->mChildren, node->mNumChildren, random);
        const std::string name = FindText(node->mMetaData, AI_METADATA_POD_NAME).value_or(node->mName.C_Str());
        if (name != node->mName.C_Str() || name.size() > kLongest) {
            Rename(scene, *node, Concat(name.substr(0, kLongest - 4), '.', Concat(1000 + ++number).substr(1)));
        }
        delete std::exchange(node->mMetaData, nullptr);
    }
    delete std::exchange(scene.mMetaData, nullptr);
    aiNode *armature = std::exchange(scene.mRootNode, new aiNode("ROOT"));
    armature->mName = "Armature";
    scene.mRootNode->addChildren(1, &armature);
    ShuffleAll(scene.mAnimations, scene.mNumAnimations, random);
    for (aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        animation->mName.Append("_Armature");
    }
}

void Resample(aiScene &scene, double rate) {
    for (aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        const double step = animation->mTicksPerSecond / rate;
        animation->mDuration = std::floor(animation->mDuration / step);
        animation->mTicksPerSecond = rate;
        for (aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            ChannelSampler sampler(*channel, {});
            std::vector<Pose> poses;
            while (static_cast<double>(poses.size()) <= animation->mDuration) {
                poses.push_back(sampler.At(static_cast<double>(poses.size()) * step));
            }
            Refill(channel->mPositionKeys, channel->mNumPositionKeys, poses.size(),
                    [&](std::size_t i) { return Narrow(poses[i].mPosition); });
            Refill(channel->mRotationKeys, channel->mNumRotationKeys, poses.size(),
                    [&](std::size_t i) { return AsKey(poses[i].mRotation); });
            Refill(channel->mScalingKeys, channel->mNumScalingKeys, poses.size(),
                    [&](std::size_t i) { return Narrow(poses[i].mScale); });
        }
    }
}

void PassThroughEditor(aiScene &scene, Random &random) {
    TurnBones(scene, random);
    Rearrange(scene, random);
    Resample(scene);
}

aiAnimation &AnimationOf(aiScene &scene, std::string_view name) {
    for (aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        if (ViewOf(animation->mName) == name) {
            return *animation;
        }
    }
    throw std::logic_error(Concat("no animation ", name));
}

aiNodeAnim &ChannelOf(aiScene &scene, std::string_view animation, std::string_view node) {
    const aiAnimation &found = AnimationOf(scene, animation);
    for (aiNodeAnim *channel : SpanOf(found.mChannels, found.mNumChannels)) {
        if (ViewOf(channel->mNodeName) == node) {
            return *channel;
        }
    }
    throw std::logic_error(Concat("no channel ", node));
}

Lines NodesOf(const POD::Document &document) {
    Lines lines{ Concat(document.mFrameCount, " frames at ", document.mFps, ", ", document.mMeshNodeCount, " drawn") };
    for (const POD::Node &node : document.mNodes) {
        lines.push_back(Concat(node.mName, ' ', node.mParent, ' ', node.mIndex, ' ', node.mMaterial));
        for (const POD::Channel &channel : node.mChannels) {
            lines.back() += ", " + Join(channel.mValues);
        }
    }
    return lines;
}

const POD::Node &NodeOf(const POD::Document &document, std::string_view name) {
    for (const POD::Node &node : document.mNodes) {
        if (node.mName == name) {
            return node;
        }
    }
    throw std::logic_error(Concat("no node ", name));
}

std::vector<POD::Element> AtCorners(const POD::Mesh &mesh, const POD::Array &array) {
    std::vector<POD::Element> values;
    ForEachFace(mesh, [&](const POD::Corners &corners) {
        for (const std::uint32_t vertex : corners) {
            array.Decode(vertex, values.emplace_back());
        }
    });
    return values;
}

std::vector<Vector> CornersAt(const POD::Document &model, const POD::Document &clip, std::size_t frame) {
    const std::vector<Matrix> bind = POD::BindMatrices(model);
    const POD::NodePairs pairs = POD::PairNodes(model, clip);
    std::vector<Matrix> world(bind.size());
    for (const std::size_t i : POD::ParentsFirst(model.mNodes)) {
        const POD::Node &node = model.mNodes[i];
        const Matrix local =
                pairs[i] != POD::kNone ? LocalMatrix(clip, clip.mNodes[pairs[i]], frame) : LocalMatrix(model, node, 0);
        world[i] = node.mParent == POD::kNone ? local : world[node.mParent] * local;
    }
    std::vector<Vector> corners;
    for (std::size_t i = 0; i < model.mMeshNodeCount; ++i) {
        const POD::Mesh &mesh = model.mMeshes[model.mNodes[i].mIndex];
        const auto add = [&](std::uint32_t vertex, std::size_t batch) {
            POD::Element at{};
            mesh.mPositions.Decode(vertex, at);
            const Vector own(at[0], at[1], at[2]);
            Vector &corner = corners.emplace_back(mesh.IsSkinned() ? Vector() : world[i] * own);
            if (mesh.IsSkinned()) {
                ForEachInfluence(mesh, vertex, [&](double slot, double weight) {
                    const std::uint32_t bone = mesh.mBatchBones[batch * mesh.mMaxBonesPerBatch + std::lround(slot)];
                    corner += world[bone] * (Inverse(bind[bone]).value_or(Matrix()) * (bind[i] * own)) * weight;
                });
            }
        };
        ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> face, std::uint32_t batch) { add(face[0], batch); });
    }
    return corners;
}

double Gap(const std::vector<Vector> &first, const std::vector<Vector> &second) {
    const auto furthest = [](const std::vector<Vector> &from, const std::vector<Vector> &to) {
        double gap = 0;
        for (const Vector &point : from) {
            double nearest = HUGE_VAL;
            for (const Vector &other : to) {
                nearest = std::min(nearest, (other - point).Length());
            }
            gap = std::max(gap, nearest);
        }
        return gap;
    };
    return std::max(furthest(first, second), furthest(second, first));
}

} // namespace Assimp::Legacy::Test::Trip
