// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Clips/PODClipIndex.h"

#include "AssetLib/POD/Clips/PODClipFit.h"
#include "AssetLib/POD/Clips/PODFolder.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD {
namespace {

/// For each node, all that MisfitOf() compares: its name, how many before it have that name, and its parent's.
std::vector<std::string> LinksOf(const Document &document) {
    std::map<std::string_view, std::size_t> counts;
    std::vector<std::string> links;
    links.reserve(document.mNodes.size());
    for (const Node &node : document.mNodes) {
        const std::string parent = node.mParent == kNone ? "" : '\0' + document.mNodes[node.mParent].mName;
        links.push_back(Concat(counts[node.mName]++, ' ', node.mName, parent));
    }
    return links;
}

class ClipIndex {
public:
    explicit ClipIndex(const PodFolder &folder) {
        folder.ReadAll([this](const std::string &path, const Document &document) {
            if (document.mMeshNodeCount == 0) {
                for (const std::string &link : LinksOf(document)) {
                    mHolders[link].push_back(mNames.size());
                }
                mNames.emplace_back(FileNameOf(path));
            }
        });
    }

    /// The clips that have all of `links`. Variants of one character ask the same, and get the answer that is kept.
    const std::vector<std::string> &Having(const std::set<std::string> &links) {
        const auto [answer, isNew] = mAnswers.try_emplace(links);
        if (isNew && !links.empty()) {
            const auto isRarer = [&](const auto &a, const auto &b) { return mHolders[a].size() < mHolders[b].size(); };
            for (const std::size_t clip : mHolders[*std::min_element(links.begin(), links.end(), isRarer)]) {
                const auto isInClip = [&](const std::string &link) {
                    return std::binary_search(mHolders[link].begin(), mHolders[link].end(), clip);
                };
                if (std::all_of(links.begin(), links.end(), isInClip)) {
                    answer->second.push_back(mNames[clip]);
                }
            }
        }
        return answer->second;
    }

private:
    std::vector<std::string> mNames;
    std::map<std::string, std::vector<std::size_t>> mHolders; ///< By link: the clips that have it, in order.
    std::map<std::set<std::string>, std::vector<std::string>> mAnswers;
};

} // namespace

const std::vector<std::string> &ClipsThatFit(const Document &model, const std::string &modelPath, Job &job) {
    const std::vector<std::string> links = LinksOf(model);
    std::set<std::string> needed;
    for (const std::size_t node : NeededNodesOf(model)) {
        needed.insert(links[node]);
    }
    auto &indices = job.Listings().Learnt<std::map<std::string, ClipIndex>>();
    return indices.try_emplace(std::string(FolderOf(modelPath)), PodFolder(modelPath, job))
            .first->second.Having(needed);
}

} // namespace Assimp::Legacy::POD
