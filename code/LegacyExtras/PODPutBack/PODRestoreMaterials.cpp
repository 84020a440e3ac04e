// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRestore.h"

#include "AssetLib/POD/Export/PODExportMaterials.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"
#include "LegacyExtras/PODPutBack/PODGameTextures.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

// The scene's materials in POD's terms, before their textures have names.

struct EditedMaterial {
    Material mValues; ///< Without textures.
    std::map<Tag, std::string> mTextures; ///< By slot: the material's reference.
    bool mIsDefault = false; ///< It stands for none, and no one has given it a look.
};

std::map<Tag, std::string> TexturesOf(const aiMaterial &material) {
    std::map<Tag, std::string> textures;
    for (const auto &[slot, type] : kTextureSlots) {
        const MaterialKey key{ AI_MATKEY_TEXTURE(static_cast<unsigned>(type), 0) };
        const std::string reference = slot == Tag::DiffuseTexture ? DiffuseTextureOf(material) : GetText(material, key);
        if (!reference.empty() && type != aiTextureType_SPECULAR) {
            textures[slot] = reference;
        }
    }
    return textures;
}

/// Whether the two are the same but for an editor's rounding, and for what lies outside 0 to 1.
bool IsSameShade(float a, float b) {
    constexpr double kRounding = 2e-3;
    return std::abs(UnitInterval(a) - UnitInterval(b)) <= kRounding;
}

/// Likewise. Versions 0.1 and 0.2 wrote sRGB numbers where glTF has linear ones, and an editor's file no longer says
/// who wrote them. So a colour that is just as much lighter as that makes it is the same too.
bool IsSameColor(const Float3 &edited, const Float3 &old) {
    const auto wasTakenForLinear = [](float a, float b) { return IsSameShade(ToFloat(LinearFromSrgb(a)), b); };
    return std::equal(edited.begin(), edited.end(), old.begin(), IsSameShade) ||
           std::equal(edited.begin(), edited.end(), old.begin(), wasTakenForLinear);
}

/// One for each of the scene's.
std::vector<EditedMaterial> ReadEditedMaterials(const aiScene &scene) {
    const TextureNotes notes = TextureNotes::Of(scene);
    Warnings unheard;
    std::vector<EditedMaterial> materials;
    for (const aiMaterial *source : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        EditedMaterial &material = materials.emplace_back();
        material.mValues = ExportMaterial(*source, notes, false, unheard);
        material.mTextures = TexturesOf(*source);
        const std::string_view name = WithoutNumber(material.mValues.mName);
        const Float3 &color = material.mValues.mDiffuse;
        const bool isOurs = name == AI_DEFAULT_MATERIAL_NAME && IsSameColor(color, { 0.6F, 0.6F, 0.6F });
        const bool isAssimps = (name.empty() || name == AI_DEFAULT_MATERIAL_NAME) && IsSameColor(color, { 1, 1, 1 });
        material.mIsDefault = material.mTextures.empty() && (IsDefaultMaterial(*source) || isOurs || isAssimps);
    }
    return materials;
}

// The original's list of textures, with the pictures that the scene has for them.

/// "skin" for "maps/Skin.tga", for "skin.001" and for "skin.tga.001". Signs that a file's name may have lost are '_'.
std::string KeyOf(std::string_view name) {
    const std::string_view file = FileNameOf(name);
    std::string key = LowerCase(StemOf(file.substr(0, file.find('.', 1))));
    const auto isSign = [](char c) { return static_cast<unsigned char>(c) < 0x80 && !IsDigit(c) && UpperCase(c) == c; };
    std::replace_if(key.begin(), key.end(), isSign, '_');
    return key;
}

/// Tells a repaint from a new picture. A repaint is in one of the original's materials. It has the name of one of the
/// original's textures, but for what an editor does to names, or the slot of one that nothing else shows.
class TextureList {
public:
    /// All must outlive this.
    TextureList(const Original &original, const aiScene &scene, PublishJob &job) :
            mGame(original, scene, job), mNames(original.mModel.mTextures), mReferences(mNames.size()),
            mMayRepaint(!original.mNewName) {
        for (std::size_t i = 0; i < mNames.size(); ++i) {
            mByKey.emplace(KeyOf(mNames[i]), static_cast<std::int32_t>(i));
        }
    }

    /// Whether the picture that a material means by `reference` is named as the original's texture `index` is.
    bool IsNamedLike(const std::string &reference, std::int32_t index) const {
        return index != kNone && KeyOfPicture(reference) == KeyOf(mNames[index]);
    }

    /// Whether the game has a file for the original's texture `index`, so that the editor will have shown it.
    bool WasShown(std::int32_t index) { return mGame.Has(mNames[index]); }

    /// For a picture in one of the original's materials, whose slot had the texture `old`. It becomes the picture of
    /// the texture that it is named after, unless another has. Call this for all such pictures before any Place().
    void Claim(const std::string &reference, std::int32_t old) {
        if (!(IsNamedLike(reference, old) && Take(reference, old))) {
            Take(reference, NamesakeOf(reference));
        }
    }

    /// The picture's place in the list: the one that it has claimed, that of a texture with its pixels, `old` if
    /// it is a repaint of that, or else a new one.
    std::int32_t Place(const std::string &reference, std::int32_t old, bool isInOldMaterial) {
        if (old != kNone && mReferences[old] == reference) {
            return old;
        }
        if (mPlaces.count(reference) != 0 || TakeIfUnchanged(reference, old) ||
                TakeIfUnchanged(reference, NamesakeOf(reference))) {
            return mPlaces[reference];
        }
        const aiTexture *const picture = mGame.PictureOf(reference);
        const std::string oldName = old != kNone ? mNames[old] : "";
        if (picture == nullptr || !isInOldMaterial || !mGame.MayReplace(oldName) || !Take(reference, old)) {
            mPlaces.emplace(reference, static_cast<std::int32_t>(mNames.size()));
            mNames.push_back(picture != nullptr ? mGame.AddNew(*picture, oldName) : ToUtf8(FileNameOf(reference)));
        }
        return mPlaces[reference];
    }

    /// Adds the files of all the original's textures, and returns the whole list.
    std::vector<std::string> Finish(Report &report) && {
        std::map<std::string, const aiTexture *> pictures; // A list may have one name twice.
        for (std::size_t i = 0; i < mReferences.size(); ++i) {
            const aiTexture *&picture = pictures[mNames[i]];
            picture = picture == nullptr && !mReferences[i].empty() ? mGame.PictureOf(mReferences[i]) : picture;
        }
        // Two names may lead to one file, and then the repaint must come first.
        std::vector<std::string> unchanged;
        for (const auto &[name, picture] : pictures) {
            if (picture == nullptr || name.empty() || mGame.IsAsShipped(name, *picture)) {
                unchanged.push_back(name);
            } else if (!mMayRepaint) {
                std::replace(mNames.begin(), mNames.end(), name,
                        report.mNewTextures.emplace_back(mGame.AddNew(*picture, name)));
            } else if (mGame.Repaint(name, *picture)) {
                report.mRepaintedTextures.push_back(name);
            }
        }
        for (const std::string &name : mMayRepaint ? unchanged : Names()) {
            mGame.Copy(name);
        }
        report.mNewTextures.insert(report.mNewTextures.end(),
                mNames.begin() + static_cast<std::ptrdiff_t>(mReferences.size()), mNames.end());
        return std::move(mNames);
    }

private:
    std::string KeyOfPicture(const std::string &reference) const {
        const aiTexture *const picture = mGame.PictureOf(reference);
        return KeyOf(picture != nullptr && StartsWith(reference, "*") ? ViewOf(picture->mFilename) : reference);
    }

    /// The original's one texture that the picture is named after, or kNone.
    std::int32_t NamesakeOf(const std::string &reference) const {
        const auto [first, last] = mByKey.equal_range(KeyOfPicture(reference));
        return first != last && std::next(first) == last ? first->second : kNone;
    }

    bool Take(const std::string &reference, std::int32_t index) {
        if (index == kNone || !(mReferences[index].empty() || mReferences[index] == reference)) {
            return false;
        }
        mReferences[index] = reference;
        mPlaces.emplace(reference, index);
        return true;
    }

    /// Where there are no pixels to compare, the name must do. A picture that has the texture already may be a copy.
    bool TakeIfUnchanged(const std::string &reference, std::int32_t index) {
        const aiTexture *const picture = mGame.PictureOf(reference);
        if (index == kNone || picture == nullptr || !WasShown(index)) {
            return IsNamedLike(reference, index) && Take(reference, index);
        }
        const aiTexture *const taker = mReferences[index].empty() ? nullptr : mGame.PictureOf(mReferences[index]);
        if (!mGame.IsAsShipped(mNames[index], *picture) ||
                (taker != nullptr && !mGame.IsAsShipped(mNames[index], *taker))) {
            return false;
        }
        mPlaces.emplace(reference, index);
        Take(reference, index);
        return true;
    }

    GameTextures mGame;
    std::vector<std::string> mNames;
    std::vector<std::string> mReferences; ///< For each of the original's; empty if no picture has claimed it.
    bool mMayRepaint; ///< A model of another name leaves the game's files alone, and shares those that it still shows.
    std::multimap<std::string, std::int32_t> mByKey;
    std::map<std::string, std::int32_t> mPlaces; ///< By reference.
};

// The original's materials and textures, with the user's edits.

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
    MaterialRestorer(Document &model, const Original &original, const aiScene &scene, PublishJob &job) :
            mModel(model), mOld(original.mModel), mEdited(ReadEditedMaterials(scene)), mTextures(original, scene, job) {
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

void RestoreMaterials(Document &model, const Original &original, const aiScene &scene, const Rig &rig, PublishJob &job,
        Report &report) {
    MaterialRestorer restorer(model, original, scene, job);
    restorer.Assign(rig);
    std::move(restorer).Finish(report);
}

} // namespace Assimp::Legacy::POD::PutBack
