// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportTextures.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/Png.h"
#include "Legacy/Images/Pvr.h"

#include <set>

namespace Assimp::Legacy::POD {
namespace {

/// A POD file names the artist's image, while the game ships a .pvr made from it.
std::optional<std::string> FindTextureFile(ModelFolder &folder, const std::string &name) {
    const std::string stem(WithoutExtension(name));
    for (const std::string &candidate : { name, stem + ".pvr", name + ".pvr", stem + "_4x.pvr", stem + "_2x.pvr",
                 stem + "@2x.pvr", stem + "_1x.pvr" }) {
        if (std::optional<std::string> path = folder.Find(candidate)) {
            return path;
        }
    }
    return std::nullopt;
}

class TextureLoader {
public:
    explicit TextureLoader(Job &job) : mJob(job), mFolder(job.IO(), job.Path()) {}

    /// Null if the texture is an ordinary image, or cannot be had.
    std::unique_ptr<aiTexture> Load(const std::string &name) {
        const std::optional<std::string> path = FindTextureFile(mFolder, name);
        if (!path) {
            mJob.Log().Add("texture ", Quote(name), " is not in the model's folder, under that name or as a .pvr");
            mMissing += Escape(name) + '\n';
            return nullptr;
        }
        const auto [entry, isNew] = mDecoded.try_emplace(*path);
        Decoded &decoded = entry->second;
        try {
            if (isNew) {
                Decode(*path, decoded);
            } else {
                Count(decoded.mPixels);
            }
        } catch (const Error &error) {
            mJob.Log().Add("texture ", Quote(FileNameOf(*path)), " is not embedded: ", error.what());
            mMissing += Escape(name) + '\n';
            return nullptr;
        }
        return decoded.mPng.empty() ? nullptr : MakeTexture(name, decoded.mPng);
    }

    /// The value for kSourceMissingTexturesKey.
    const std::string &Missing() const { return mMissing; }

private:
    struct Decoded {
        Buffer mPng;
        std::uint64_t mPixels = 0;
    };

    void Count(std::uint64_t pixels) {
        kAllImagesLimit.Check(mPixels + pixels);
        mPixels += pixels;
    }

    void Decode(const std::string &path, Decoded &decoded) {
        constexpr std::size_t kHeadSize = 64;
        const Buffer head = ReadWholeFile(mJob.IO(), path, kHeadSize);
        if (!IsPvr(head) && (!EndsWithAnyCase(path, ".pvr") || !ImageExtension(head).empty())) {
            return;
        }
        decoded.mPixels = PvrPixelCount(head);
        Count(decoded.mPixels);
        decoded.mPng = EncodePng(DecodePvr(ReadWholeFile(mJob.IO(), path)));
    }

    Job &mJob;
    ModelFolder mFolder;
    std::map<std::string, Decoded> mDecoded;
    std::uint64_t mPixels = 0;
    std::string mMissing;
};

} // namespace

void EmbedTextures(const Document &document, Job &job, SceneBuilder &scene) {
    TextureLoader loader(job);
    std::set<std::string> seen{ "" };
    for (const Material &material : document.mMaterials) {
        for (const auto &[slot, index] : material.mTextures) {
            const std::string name = ToAiString(document.mTextures[index]).C_Str();
            if (std::unique_ptr<aiTexture> texture = seen.insert(name).second ? loader.Load(name) : nullptr) {
                scene.AddTexture(std::move(texture));
            }
        }
    }
    scene.Metadata().AddTextIfAny(kSourceMissingTexturesKey, loader.Missing());
}

} // namespace Assimp::Legacy::POD
