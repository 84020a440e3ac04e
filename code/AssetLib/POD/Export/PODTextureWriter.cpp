// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODTextureWriter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/Png.h"
#include "Legacy/Images/Pvr.h"

namespace Assimp::Legacy::POD {

TextureWriter::TextureWriter(const aiScene &scene, bool sameFormat, Job &job, std::vector<SideFile> &sideFiles) :
        mSameFormat(sameFormat), mFiles(scene, job.IO(), job.Path(), sideFiles) {}

const std::string &TextureWriter::NameFor(const std::string &reference) {
    std::string &name = mNames[reference];
    if (name.empty()) {
        name = ToUtf8(WriteAsPvr(reference) ? reference : mFiles.NameFor(reference));
    }
    return name;
}

bool TextureWriter::WriteAsPvr(const std::string &reference) {
    const aiTexture *const texture = mFiles.Find(reference);
    const std::string name =
            EndsWithAnyCase(reference, ".pvr") ? reference : Concat(WithoutExtension(reference), ".pvr");
    if (texture == nullptr || !mSameFormat || EndsWithAnyCase(reference, ".png") || !TextureFiles::IsSafe(name)) {
        return false;
    }
    const std::optional<Image> image = DecodeOwnPng(TextureAsFile(*texture));
    const Buffer *const existing = image ? mFiles.Existing(name) : nullptr;
    if (image && existing == nullptr) {
        mFiles.Add(name, EncodePvr(*image));
        return true;
    }
    try {
        return image && AsText(EncodePvr(DecodePvr(*existing))) == AsText(EncodePvr(*image));
    } catch (const Error &) {
        return false;
    }
}

} // namespace Assimp::Legacy::POD
