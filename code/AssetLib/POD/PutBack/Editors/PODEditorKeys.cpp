// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorKeys.h"

#include "Legacy/Flatten/Sampling.h"

#include <algorithm>
#include <vector>

namespace Assimp::Legacy::POD::PutBack {

EditorStep::EditorStep(const aiScene &scene, double fallbackFps) : mSeconds(1 / fallbackFps) {
    constexpr double kLongestStep = 1.0 / 7;
    std::vector<double> gaps;
    for (const aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            double last = HUGE_VAL;
            ForEachKeyTime(*channel, [&](double time) {
                const double gap = (time - last) / TickRateOf(*animation);
                gaps.insert(gaps.end(), gap > 0 && gap <= kLongestStep ? 1 : 0, gap);
                last = time;
            });
        }
    }
    if (!gaps.empty()) {
        const auto middle = gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / 2);
        std::nth_element(gaps.begin(), middle, gaps.end());
        mSeconds = *middle;
    }
}

Rotation BlendAsBlender(const Rotation &from, const Rotation &to, double share) {
    const double ofFrom = 1 - share;
    const double ofTo = Dot(from, to) < 0 ? -share : share;
    return Unit(Rotation(ofFrom * from.w + ofTo * to.w, ofFrom * from.x + ofTo * to.x, ofFrom * from.y + ofTo * to.y,
            ofFrom * from.z + ofTo * to.z));
}

} // namespace Assimp::Legacy::POD::PutBack
