// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Looks/PODRestoreMaterials.h"

#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"
#include "AssetLib/POD/PutBack/Looks/PODEditedMaterials.h"
#include "AssetLib/POD/PutBack/Looks/PODTextureList.h"
#include "Legacy/Base/Unicode.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

std::int32_t TextureIn(const Material &material, Tag slot) {
    const auto found = material.mTextures.find(slot);
    return found != material.mTextures.end() ? found->second : kNone;
}

/// An editor names a material that has no name after its number.
bool IsNamedAlike(const std::string &edited, const std::string &old) {
    return old.empty() ? edited.empty() || StartsWith(edited, "Material_") : StemOf(edited) == StemOf(old);
}

/// Only ever turns it on.
void TakeBlending(const Material &values, Material &material) {
    if ((values.mFlags & kBlendingFlag) != 0 && (material.mFlags & kBlendingFlag) == 0) {
        material.mFlags |= kBlendingFlag;
        material.mBlendModes = values.mBlendModes;
    }
}

class MaterialRestorer {
public:
    MaterialRestorer(Document &model, const Original &original, const aiScene &scene, Job &job) :
            mModel(model), mOld(original.mModel), mEdited(ReadEditedMaterials(scene, job)),
            mTextures(original, scene, job) {
        for (std::size_t i = 0; i < mOld.mMaterials.size(); ++i) {
            mByName.emplace(ToUtf8(mOld.mMaterials[i].mName), static_cast<std::int32_t>(i));
        }
    }

    /// Pieces whose material has its old name come first, and so have the first claim on it.
    void Assign(const Rig &rig) {
        std::vector<const Piece *> renamed;
        for (const Piece &piece : rig.mPieces) {
            const std::size_t edited = piece.mMesh->mMaterialIndex;
            const std::int32_t old = OldMaterialOf(piece);
            if (edited >= mEdited.size() || mEdited[edited].mIsDefault) {
                mModel.mNodes[piece.mNode].mMaterial = ForBarePiece(piece);
            } else if (old != kNone && IsNamedAlike(mEdited[edited].mValues.mName, mOld.mMaterials[old].mName) &&
                       NamedExactly(edited).value_or(old) == old && Take(edited, old)) {
                mModel.mNodes[piece.mNode].mMaterial = old;
            } else {
                renamed.push_back(&piece);
            }
        }
        for (const Piece *piece : renamed) {
            mModel.mNodes[piece->mNode].mMaterial = Choose(piece->mMesh->mMaterialIndex, OldMaterialOf(*piece));
        }
    }

    void Finish(Report &report) && {
        for (const auto &[index, edited] : mSources) {
            for (const auto &[slot, reference] : mEdited[edited].mTextures) {
                if (KeepsName(edited, index)) {
                    mTextures.Claim(reference, TextureIn(mModel.mMaterials[index], slot));
                }
            }
        }
        for (const auto &[index, edited] : mSources) {
            Material &material = mModel.mMaterials[index];
            const bool isNew = static_cast<std::size_t>(index) >= mOld.mMaterials.size();
            const bool hasNewValues = !isNew && TakeValues(edited, index, material);
            const bool hasNewTextures = TakeTextures(mEdited[edited], KeepsName(edited, index), material);
            if (isNew || hasNewValues || hasNewTextures) {
                (isNew ? report.mNewMaterials : report.mChangedMaterials).push_back(material.mName);
            }
        }
        if (mPlain != kNone) {
            report.mNewMaterials.push_back(mModel.mMaterials[mPlain].mName);
        }
        mModel.mTextures = std::move(mTextures).Finish(report);
        report.mMaterials = mOld.mMaterials.size();
    }

private:
    std::int32_t OldMaterialOf(const Piece &piece) const {
        return static_cast<std::size_t>(piece.mNode) < mOld.mMeshNodeCount ? mOld.mNodes[piece.mNode].mMaterial : kNone;
    }

    /// A game may not expect a mesh without a material. One that has the old mesh's faces has lost it by accident.
    std::int32_t ForBarePiece(const Piece &piece) {
        constexpr float kEditorsGrey = 0.906F;
        if (static_cast<std::size_t>(piece.mNode) < mOld.mMeshNodeCount) {
            const Node &node = mOld.mNodes[piece.mNode];
            const bool hasOldFaces =
                    node.mIndex != kNone && mOld.mMeshes[node.mIndex].mFaceCount == piece.mMesh->mNumFaces;
            if (node.mMaterial == kNone || hasOldFaces) {
                return node.mMaterial;
            }
        }
        if (mPlain == kNone) {
            mPlain = static_cast<std::int32_t>(mModel.mMaterials.size());
            Material &plain = mModel.mMaterials.emplace_back();
            plain.mName = "plain";
            plain.mDiffuse = { kEditorsGrey, kEditorsGrey, kEditorsGrey };
        }
        return mPlain;
    }

    /// Whether the model's material `index` is one of the original's, and `edited` has its name.
    bool KeepsName(std::size_t edited, std::int32_t index) const {
        return static_cast<std::size_t>(index) < mOld.mMaterials.size() &&
               IsNamedAlike(mEdited[edited].mValues.mName, mOld.mMaterials[index].mName);
    }

    /// The original's one material that has the very name of `edited`.
    std::optional<std::int32_t> NamedExactly(std::size_t edited) const {
        const auto [first, last] = mByName.equal_range(mEdited[edited].mValues.mName);
        return first != last && std::next(first) == last ? std::optional(first->second) : std::nullopt;
    }

    /// Whether `edited` is what the original's `old` looks like in an editor.
    bool IsUnchanged(std::size_t edited, std::int32_t old) {
        if (old == kNone) {
            return false;
        }
        Material copy = mOld.mMaterials[old];
        const auto isOldTexture = [&](const auto &slot) {
            return mTextures.IsNamedLike(slot.second, TextureIn(mOld.mMaterials[old], slot.first));
        };
        const std::map<Tag, std::string> &textures = mEdited[edited].mTextures;
        return !TakeValues(edited, old, copy) && std::all_of(textures.begin(), textures.end(), isOldTexture);
    }

    /// Makes `edited` stand for `old`, unless another does that looks different. A mesh without UVs has a copy of its
    /// material without textures, which gives way.
    bool Take(std::size_t edited, std::int32_t old) {
        std::size_t &source = mSources.emplace(old, edited).first->second;
        const bool isCopy = source == edited || (IsUnchanged(edited, old) && IsUnchanged(source, old));
        if (isCopy) {
            source = mEdited[edited].mTextures.size() > mEdited[source].mTextures.size() ? edited : source;
            mPlaces.emplace(edited, old);
        }
        return isCopy;
    }

    std::int32_t Choose(std::size_t edited, std::int32_t old) {
        // The editor has merged or renamed it, and it looks as it did.
        if (IsUnchanged(edited, old) && !(NamedExactly(edited) && mSources.count(old) != 0)) {
            Take(edited, old);
            return old;
        }
        // The user has given the mesh another of the old materials, or has changed and renamed its own.
        const std::int32_t likely = NamedExactly(edited).value_or(old);
        if (mPlaces.count(edited) == 0 && !(likely != kNone && mSources.count(likely) == 0 && Take(edited, likely))) {
            const auto index = static_cast<std::int32_t>(mModel.mMaterials.size());
            mModel.mMaterials.push_back(mEdited[edited].mValues);
            mSources.emplace(index, edited);
            mPlaces.emplace(edited, index);
        }
        return mPlaces[edited];
    }

    /// `material` starts as the original's `old`. Returns whether any value differed.
    bool TakeValues(std::size_t edited, std::int32_t old, Material &material) {
        const Material &values = mEdited[edited].mValues;
        // Under a texture the colour goes to an editor as white, and comes back so if the picture was not found.
        const std::int32_t texture = TextureIn(material, Tag::DiffuseTexture);
        const bool hasPicture = mEdited[edited].mTextures.count(Tag::DiffuseTexture) != 0;
        const bool isPlainNow =
                texture != kNone && !hasPicture && !KeepsName(edited, old) && mTextures.WasShown(texture);
        const bool isStandIn = texture != kNone && IsSameColor(values.mDiffuse, { 1, 1, 1 });
        const bool newColor = isPlainNow || (!isStandIn && !IsSameColor(values.mDiffuse, material.mDiffuse));
        const bool newOpacity = !IsSameShade(values.mOpacity, material.mOpacity);
        // A material with a roughness of its own goes to an editor with that.
        const bool newShininess =
                material.mPbr.count(Tag::Roughness) == 0 && !IsSameShade(values.mShininess, material.mShininess);
        if (newColor && !hasPicture) {
            material.mTextures.erase(Tag::DiffuseTexture);
        }
        if (newOpacity && values.mOpacity < 1) {
            TakeBlending(values, material);
        }
        material.mDiffuse = newColor ? values.mDiffuse : material.mDiffuse;
        material.mOpacity = newOpacity ? values.mOpacity : material.mOpacity;
        material.mShininess = newShininess ? values.mShininess : material.mShininess;
        return newColor || newOpacity || newShininess;
    }

    /// A slot that the scene leaves empty stays as it is, since an editor has few. Returns whether any differed.
    bool TakeTextures(const EditedMaterial &edited, bool isOld, Material &material) {
        const std::map<Tag, std::int32_t> before = material.mTextures;
        for (const auto &[slot, reference] : edited.mTextures) {
            const std::int32_t index = mTextures.Place(reference, TextureIn(material, slot), isOld);
            if (slot == Tag::DiffuseTexture && static_cast<std::size_t>(index) >= mOld.mTextures.size()) {
                TakeBlending(edited.mValues, material);
            }
            material.mTextures[slot] = index;
        }
        return material.mTextures != before;
    }

    Document &mModel;
    const Document &mOld;
    std::vector<EditedMaterial> mEdited;
    TextureList mTextures;
    std::multimap<std::string, std::int32_t> mByName;
    std::map<std::int32_t, std::size_t> mSources; ///< For each of the model's materials, the scene's that it follows.
    std::map<std::size_t, std::int32_t> mPlaces; ///< For each of the scene's, the first that it stands for.
    std::int32_t mPlain = kNone; ///< The one that is added for meshes without any.
};

} // namespace

void RestoreMaterials(
        Document &model, const Original &original, const aiScene &scene, const Rig &rig, Job &job, Report &report) {
    MaterialRestorer restorer(model, original, scene, job);
    restorer.Assign(rig);
    std::move(restorer).Finish(report);
}

} // namespace Assimp::Legacy::POD::PutBack
