// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for PowerVR POD.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/FormatImporter.h"

namespace Assimp {

class PODImporter : public Legacy::FormatImporter {
public:
    PODImporter();

protected:
    /// The other files that become animations of the model. Here there are none.
    virtual std::vector<Legacy::POD::ClipFile> JoinClips(const Legacy::POD::Document &model, Legacy::Job &job);

    /// Here the textures are those in the model's own folder.
    virtual void ImportTextures(const Legacy::POD::Document &model, Legacy::Job &job, Legacy::SceneBuilder &scene);

private:
    Legacy::Verdict Recognize(const Legacy::FileHead &head) const override;
    void Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) override;
};

} // namespace Assimp
