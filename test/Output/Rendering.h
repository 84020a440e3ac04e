// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Takes scenes through Output, and makes small ones that each show one thing.
#pragma once

#include "Legacy/Images/Image.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {

struct Rendered {
    std::string mPath;
    Files mFiles;
    std::string mError;
    Lines mWarnings;

    /// Throws if the export failed.
    const std::string &Content() const { return mError.empty() ? mFiles.at(mPath) : throw Error(mError); }

    /// As Assimp's importer of that format reads it, from disk.
    Loaded Reload() const;
};

/// By the public Export(), to "out/a.EXTENSION" in memory, where `existing` are too.
Rendered Render(const aiScene &scene, const std::string &id, const Files &existing = {}, unsigned preprocessing = 0,
        const Settings &settings = {});

/// Every export id that this Assimp has of its own.
Lines AssimpsIds();

/// A builder for a scene that counts as one from the five formats, with one red material.
std::unique_ptr<SceneBuilder> StartOurScene();

/// One node, "thing", that draws `mesh`.
Scene OurSceneOf(std::unique_ptr<aiMesh> mesh, std::unique_ptr<aiMaterial> material = Paint({ 1, 0, 0 }));

/// (0, 0, 0), (1, 0, 0), (0, 1, 0), with the same UVs.
std::unique_ptr<aiMesh> MappedTriangle();

/// A dark red material with this diffuse texture.
std::unique_ptr<aiMaterial> TexturedPaint(const std::string &texture);

/// Two pixels side by side, red and blue, and the same as files.
Image RedAndBlue();
std::string RedAndBluePng();
std::string RedAndBlueTga();

/// A triangle whose texture `name` is `picture` as a PNG, embedded.
Scene TexturedScene(const std::string &name, const Image &picture = RedAndBlue());

/// A triangle on the node "skin", bound to the bones "left" and "right". "right" hangs from "arm", which moves by 2
/// along X in a second.
Scene TwoBonedTriangle();

} // namespace Assimp::Legacy::Test
