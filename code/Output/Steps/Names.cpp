// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/Normalize/Draft.h"

#include <algorithm>
#include <set>

namespace Assimp::Legacy::Output {
namespace {

std::string Restricted(std::string_view name, const std::function<bool(char)> &allowed) {
    std::string text(name);
    std::replace_if(text.begin(), text.end(), std::not_fn(allowed), '_');
    return text;
}

std::set<std::string> AllNames(const Draft &draft) {
    std::set<std::string> names;
    for (const DraftNode &node : draft.mNodes) {
        names.insert(node.mName);
    }
    for (const Shared<aiMesh> &mesh : draft.mMeshes) {
        names.emplace(ViewOf(mesh->mName));
    }
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        names.insert(MaterialNameOf(*material));
    }
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        names.emplace(ViewOf(animation->mName));
    }
    return names;
}

class Renamer {
public:
    Renamer(const Draft &draft, const std::function<bool(char)> &allowed) {
        const std::set<std::string> names = AllNames(draft);
        // Those that need no change keep their names.
        for (const std::string &name : names) {
            if (Restricted(name, allowed) == name) {
                mTaken.Take(name);
            }
        }
        for (const std::string &name : names) {
            if (const std::string restricted = Restricted(name, allowed); restricted != name) {
                mOldNames[mNewNames[name] = mTaken.Take(restricted)] = name;
            }
        }
    }

    const OldNames &Changes() const { return mOldNames; }
    bool Changes(const aiString &name) const { return mNewNames.count(ViewOf(name)) != 0; }

    std::string NewName(std::string_view name) const {
        const auto changed = mNewNames.find(name);
        return changed != mNewNames.end() ? changed->second : std::string(name);
    }

    void Rename(aiString &name) const { name = NewName(ViewOf(name)); }

    /// Some formats find a material by its name.
    void RenameMaterials(Draft &draft) {
        std::set<std::string> used{ "" };
        for (Shared<aiMaterial> &material : draft.mMaterials) {
            const std::string old = MaterialNameOf(*material);
            std::string name = NewName(old);
            if (!used.insert(name).second) {
                name = mTaken.Take(name.empty() ? "material" : name);
            }
            if (name != old) {

                SetText(Writable(material), { AI_MATKEY_NAME }, name);
            }
        }
    }

private:
    UniqueNames mTaken;
    std::map<std::string, std::string, std::less<>> mNewNames;
    OldNames mOldNames;
};

void RenameMeshes(Draft &draft, const Renamer &renamer) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (renamer.Changes(mesh->mName) || mesh->HasBones()) {
            aiMesh &renamed = Writable(mesh);
            renamer.Rename(renamed.mName);
            for (aiBone *bone : SpanOf(renamed.mBones, renamed.mNumBones)) {
                renamer.Rename(bone->mName);
            }
        }
    }
}

void RenameAnimations(Draft &draft, const Renamer &renamer) {
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        aiAnimation &renamed = Writable(animation);
        renamer.Rename(renamed.mName);
        for (aiNodeAnim *channel : SpanOf(renamed.mChannels, renamed.mNumChannels)) {
            renamer.Rename(channel->mNodeName);
        }
    }
}

bool IsPlainInName(char c) {
    return !IsControl(c) && std::string_view(R"("'\<>&#{})").find(c) == std::string_view::npos;
}

} // namespace

OldNames RestrictNames(Draft &draft, const std::function<bool(char)> &allowed) {
    Renamer renamer(draft, allowed);
    renamer.RenameMaterials(draft);
    if (renamer.Changes().empty()) {
        return {};
    }
    for (DraftNode &node : draft.mNodes) {
        node.mName = renamer.NewName(node.mName);
    }
    for (aiCamera &camera : draft.mCameras) {
        renamer.Rename(camera.mName);
    }
    for (aiLight &light : draft.mLights) {
        renamer.Rename(light.mName);
    }
    RenameMeshes(draft, renamer);
    RenameAnimations(draft, renamer);
    return renamer.Changes();
}

void PlainNames(Draft &draft, Context &context) {
    bool changed = !RestrictNames(draft, IsPlainInName).empty();
    const TextureReferences references = ReferencesOf(draft);
    ChangeReferences(draft, [&](const std::string &reference) {
        const std::string path = WithSlashes(reference);
        const std::string plain = Restricted(path, IsPlainInName);
        const bool embedded = references.at(reference) != nullptr;
        changed = changed || (!embedded && plain != path);
        return embedded ? reference : plain;
    });
    if (changed) {
        context.mJob.Log().Add("characters that would break the file become '_' in names");
    }
}

} // namespace Assimp::Legacy::Output
