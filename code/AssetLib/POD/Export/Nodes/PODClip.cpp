// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODClip.h"

#include "AssetLib/POD/Export/Nodes/PODSceneNotes.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD {
namespace {

const aiAnimation *FindClip(const aiScene &scene, Job &job) {
    const Span<aiAnimation *> clips = SpanOf(scene.mAnimations, scene.mNumAnimations);
    const std::string wanted = job.Text(kAnimationOption);
    if (wanted.empty()) {
        if (clips.size() > 1) {
            job.Log().Add("the format holds one animation; the first of ", clips.size(),
                    " is written, and " AI_CONFIG_EXPORT_POD_ANIMATION " picks another");
        }
        return clips.empty() ? nullptr : clips[0];
    }
    std::vector<std::string> choices;
    for (const aiAnimation *clip : clips) {
        if (ViewOf(clip->mName) == wanted) {
            return clip;
        }
        choices.push_back(Concat(choices.size(), ' ', Quote(ViewOf(clip->mName))));
    }
    if (const std::optional<std::size_t> index = ParseNumber<std::size_t>(wanted); index && *index < clips.size()) {
        return clips[*index];
    }
    Fail(kAnimationOption.mName, " cannot be ", Quote(wanted), "; the scene has ",
            clips.empty() ? "no animation" : Join(choices, ", "));
}

std::array<Channel, 4> SampleChannel(
        const aiNodeAnim &channel, const NodeNotes &notes, const Clip &clip, bool plainRotations) {
    const Pose rest = Pose::Of(notes.mRest.mMatrix);
    const double ticksPerFrame = TickRateOf(*clip.mAnimation) / clip.mFps;
    ChannelSampler sampler(channel, rest);
    Node node;
    for (std::uint32_t frame = 0; frame < clip.mFrameCount; ++frame) {
        AppendPose(node, sampler.At(frame * ticksPerFrame), plainRotations);
    }
    // Frame 0 is the bind pose, so it gets back the shear that the importer's keys had to leave out.
    if (notes.IsFromFile() && !rest.Matches(notes.mRest.mMatrix) &&
            AreAlike(rest.ToMatrix(), ChannelSampler(channel, rest).At(0).ToMatrix())) {
        StartWithMatrix(node, notes.mRest.mMatrix, clip.mFrameCount, plainRotations);
    }
    DropRepeatedKeys(node);
    return std::move(node.mChannels);
}

} // namespace

std::uint32_t SourceRateOf(const aiScene &scene) {
    const std::int32_t rate = FindInteger(SceneNotesOf(scene), AI_METADATA_POD_FPS).value_or(0);
    return rate > 0 ? static_cast<std::uint32_t>(rate) : kDefaultFps;
}

Clip ChooseClip(const aiScene &scene, Job &job) {
    const aiAnimation *const clip = FindClip(scene, job);
    const std::uint32_t sourceRate = SourceRateOf(scene);
    std::uint32_t fps = sourceRate;
    if (const std::optional<int> wanted = job.Number(kFpsOption)) {
        fps = static_cast<std::uint32_t>(*wanted);
    } else if (clip != nullptr) {
        fps = FrameRateOf(*clip, sourceRate);
    }

    // A POD file has frames even where nothing but a camera's field of view changes.
    const std::int32_t sourceFrames = FindInteger(SceneNotesOf(scene), AI_METADATA_POD_FRAME_COUNT).value_or(0);
    double seconds = (sourceFrames - 1.0) / sourceRate;
    if (clip != nullptr) {
        double ticks = std::max(0.0, clip->mDuration);
        ForEachKeyTime(*clip, [&](double time) { ticks = std::max(ticks, time); });
        seconds = ticks / TickRateOf(*clip);
    }
    const double frames = seconds < 0 ? 0 : std::ceil(seconds * fps - kFrameTolerance) + 1;
    kAnimationLimit.Check(static_cast<std::uint64_t>(std::min(frames, 1e18)));
    return { clip, fps, static_cast<std::uint32_t>(frames) };
}

NodeTree SampleClip(NodeTree tree, const Clip &clip) {
    if (clip.mAnimation == nullptr) {
        return tree;
    }
    std::map<std::int32_t, const aiNodeAnim *> channels;
    for (const aiNodeAnim *channel : SpanOf(clip.mAnimation->mChannels, clip.mAnimation->mNumChannels)) {
        // A folded helper's channel follows from the rest of the file.
        const std::int32_t node = tree.Find(ViewOf(channel->mNodeName));
        if (node != kNone && tree.Notes(node).mSource->mName == channel->mNodeName) {
            channels.emplace(node, channel);
        }
    }
    kAnimationLimit.Check(std::uint64_t{ clip.mFrameCount } * channels.size());
    for (const auto &[node, channel] : channels) {
        tree.SetKeys(node, SampleChannel(*channel, tree.Notes(node), clip, tree.HasPlainRotations()));
    }
    return tree;
}

} // namespace Assimp::Legacy::POD
