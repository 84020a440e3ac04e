// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Pictures.h"

#include "AssetLib/POD/Export/PODExportTextures.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"

namespace Assimp::Legacy::Tool {

bool IsPicture(std::string_view path) {
    return POD::HasPictureExtension(path);
}

std::string PictureNameOf(std::string_view name) {
    const POD::NameParts parts = POD::PartsOf(name);
    return Concat(parts.mStem, parts.mResolution);
}

bool IsInFormat(const std::string &path, const std::string &extension, IOSystem &io) {
    return LowerCase(POD::PartsOf(path).mExtension) == '.' + extension &&
           POD::ShippedFile::At(path, io).mForm.mContainer != Container::IosPng;
}

void ConvertPicture(const std::string &input, PublishJob &job) {
    const Buffer picture = ReadWholeFile(job.IO(), input);
    ImageFile(picture).Size(); // What is wrong with the input is said first.
    const std::string like = job.Text(POD::kLikeOption);
    const std::string name(FileNameOf(job.Path()));
    POD::ShippedFile form = POD::FileByName(name);
    POD::TextureEncoder encoder(job);
    if (!like.empty()) {
        job.Files().SpareFolderOf(like);
        Buffer shipped = ReadWholeFile(job.IO(), like);
        form = POD::ShippedFile::At(like, job.IO());
        if (form.mForm.mContainer == Container::Unknown) {
            Fail("the original ", Quote(like), " is no picture of a known kind");
        }
        if (encoder.IsAsShipped({ &form, 1 }, picture)) {
            job.Info("the picture is as in the game");
            job.Files().SetModel(std::move(shipped));
            return;
        }
    }
    form.mName = Concat("picture", POD::PartsOf(form.mName).mExtension); // Any name will do for an output.
    job.Files().SetModel(std::move(encoder.Encode(name, { form }, picture).front().mContent));
}

} // namespace Assimp::Legacy::Tool
