// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODMatchAnimations.h"

#include "AssetLib/POD/Clips/PODClipNames.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

Take TakeOf(const aiAnimation &animation, const EditedScene &scene, const EditorStep &step) {
    Take take{ std::string(ViewOf(animation.mName)), step };
    const double rate = TickRateOf(animation);
    std::optional<double> start;
    for (const aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone && !scene[node].mIsMuted) {
            take.mChannels.emplace(node, EditedChannel{ channel, rate });
            Legacy::ForEachKeyTime(*channel, [&](double time) {
                if (!std::isfinite(time / rate)) {
                    Fail("animation ", Quote(take.mName), " has a key whose time is not finite");
                }
                start = std::min(start.value_or(time / rate), time / rate);
                take.mEnd = std::max(take.mEnd, time / rate);
            });
        }
    }
    take.mStart = std::max(0.0, start.value_or(0));
    return take;
}

/// Adds `part` to `take`, unless both move one node.
bool Merge(Take &take, const Take &part) {
    const auto isTaken = [&](const auto &channel) { return take.mChannels.count(channel.first) != 0; };
    if (std::any_of(part.mChannels.begin(), part.mChannels.end(), isTaken)) {
        return false;
    }
    take.mStart = take.mChannels.empty() ? part.mStart : std::min(take.mStart, part.mStart);
    take.mEnd = std::max(take.mEnd, part.mEnd);
    take.mChannels.insert(part.mChannels.begin(), part.mChannels.end());
    return true;
}

class Sorter {
public:
    Sorter(const Original &original, const EditorStep &step) :
            mTakes{ { std::string(kOwnAnimationName), step }, {}, {} } {
        for (const ClipFile &clip : original.mClips) {
            mTakes.mClips.push_back({ ToUtf8(clip.mName), step });
        }
        for (Take &take : mTakes.mClips) {
            Know(take);
        }
        if (original.mModel.ClipFrameCount() > 1) {
            Know(mTakes.mOwn);
        }
    }

    bool AddToOld(const Take &part, const std::string &name) {
        const auto [first, last] = mOld.equal_range(name);
        return std::any_of(first, last, [&](const auto &entry) { return Merge(*entry.second, part); });
    }

    /// The importer numbers an animation that has the name of a node.
    bool AddToNumbered(const Take &part, const std::string &name, const EditedScene &scene) {
        const std::string plain = name.substr(0, name.rfind('_'));
        return scene.Find(plain) != kNone && UniqueNames::CameFrom(name, plain) && AddToOld(part, plain);
    }

    void AddAsNew(Take part, const std::string &name) {
        const auto [entry, isNew] = mNew.emplace(name, mTakes.mNew.size());
        if (isNew || !Merge(mTakes.mNew[entry->second], part)) {
            part.mName = isNew && mOld.count(name) == 0 ? name : part.mName;
            mTakes.mNew.push_back(std::move(part));
        }
    }

    Takes Finish() && {
        // A scene with one animation need not have kept its name.
        if (mOld.count(mTakes.mOwn.mName) != 0 && mTakes.mOwn.mChannels.empty() && mTakes.mClips.empty() &&
                mTakes.mNew.size() == 1) {
            Merge(mTakes.mOwn, mTakes.mNew.back());
            mTakes.mNew.clear();
        }
        return std::move(mTakes);
    }

private:
    void Know(Take &take) {
        mOld.emplace(take.mName, &take);
        if (take.mName.size() >= kLongestEditorName) {
            mOld.emplace(CutUtf8(take.mName, kLongestEditorName), &take);
        }
    }

    Takes mTakes;
    std::multimap<std::string, Take *> mOld;
    std::map<std::string, std::size_t> mNew;
};

} // namespace

Takes MatchAnimations(const Original &original, const EditedScene &scene) {
    const EditorStep step(scene.Scene(), original.mModel.mFps);
    Sorter sorter(original, step);
    std::vector<Take> renamed;
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        Take take = TakeOf(*animation, scene, step);
        if (!take.mChannels.empty() && !sorter.AddToOld(take, take.mName)) {
            renamed.push_back(std::move(take));
        }
    }
    // "run_POD.001" is the user's copy of "run_POD", and comes after it.
    std::stable_sort(renamed.begin(), renamed.end(), [](const Take &a, const Take &b) { return a.mName < b.mName; });
    for (Take &take : renamed) {
        const std::string name = WithoutObject(take.mName, take.mChannels.begin()->first, scene);
        if (!sorter.AddToOld(take, name) && !sorter.AddToNumbered(take, name, scene)) {
            sorter.AddAsNew(std::move(take), name);
        }
    }
    return std::move(sorter).Finish();
}

} // namespace Assimp::Legacy::POD::PutBack
