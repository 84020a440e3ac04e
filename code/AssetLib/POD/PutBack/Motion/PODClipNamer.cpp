// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODClipNamer.h"

#include "AssetLib/POD/Clips/PODClipNames.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

const ClipFile *LastOwnClipOf(const Original &original) {
    const auto isOwn = [&](const ClipFile &clip) {
        return !clip.mIsBorrowed && ClipNameOf(original.mPath, clip.mPath) != PodStemOf(clip.mPath);
    };
    const auto last = std::find_if(original.mClips.rbegin(), original.mClips.rend(), isOwn);
    return last != original.mClips.rend() ? &*last : nullptr;
}

/// An animation's name is the user's text, and must not become a path.
std::string AsEndOfFileName(std::string_view name) {
    constexpr std::size_t kLongest = 100;
    const auto isUnsafe = [](char c) {
        return IsControl(c) || std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos;
    };
    std::string safe(CutUtf8(ToUtf8(name), kLongest));
    std::replace_if(safe.begin(), safe.end(), isUnsafe, '_');
    return safe.empty() ? "clip" : safe;
}

std::string WithoutSeparators(std::string text) {
    const auto isSeparator = [](char c) { return kClipSeparators.find(c) != std::string_view::npos; };
    text.erase(std::remove_if(text.begin(), text.end(), isSeparator), text.end());
    return text;
}

} // namespace

ClipNamer::ClipNamer(const Original &original, Job &job) :
        mOriginal(original), mJob(job), mExample(LastOwnClipOf(original)),
        mGame(mExample != nullptr ? mExample->mPath : original.mPath, job) {}

std::string ClipNamer::NameOf(const ClipFile &clip) const {
    return Concat(FolderInMod(mOriginal, clip.mPath, mJob).value_or(""), FileNameOf(clip.mPath));
}

void ClipNamer::WarnIfShared(const ClipFile &clip) {
    if (clip.mIsBorrowed) {
        const std::optional<std::string> owner = PodFolder(clip.mPath, mJob).OwnerOf(LowerCase(PodStemOf(clip.mPath)));
        mJob.Log().Add("editing ", Quote(FileNameOf(clip.mPath)), " also changes it for ",
                owner ? Quote(FileNameOf(*owner)) + " and " : "", "any other model that plays it");
    }
}

std::string ClipNamer::NameNew(std::string_view animation) {
    const std::string &example = mExample != nullptr ? mExample->mPath : mOriginal.mPath;
    const std::string_view model = PodStemOf(mOriginal.mPath);
    const std::string start =
            mExample != nullptr ? std::string(PodStemOf(example).substr(0, model.size() + 1)) : Concat(model, '_');
    const std::string folder = FolderInMod(mOriginal, example, mJob).value_or("");
    const std::string_view extension = PodExtensionOf(example).empty() ? ".pod" : PodExtensionOf(example);

    // Beside a model "hero_big", the clip "hero_big_run" would be that one's. So would "hero_big_2".
    const std::string ending = ClipNameOf(mOriginal.mPath, AsEndOfFileName(animation) + ".pod");
    const std::string wanted = start + ending;
    const std::string base =
            mGame.OwnerOf(LowerCase(wanted), model.size()) ? start + WithoutSeparators(ending) : wanted;
    std::string stem = base;
    for (std::size_t &number = mLastNumber[base];
            !mGame.Called(LowerCase(stem)).empty() || mJob.Files().Has(Concat(folder, stem, extension));) {
        stem = Concat(base, ++number + 1);
    }
    if (stem != wanted) {
        mJob.Log().Add("animation ", Quote(animation), " is written as ", Quote(Concat(stem, extension)),
                ", because the name ", Quote(Concat(wanted, extension)), " is taken");
    }
    return Concat(folder, stem, extension);
}

} // namespace Assimp::Legacy::POD::PutBack
