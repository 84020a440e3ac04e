// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Stands between a file and those of Assimp's loaders that misread it. What a loader loses cannot be mended in its
/// scene alone, so each of these sees the file too.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Job.h"

#include <assimp/BaseImporter.h>
#include <assimp/scene.h>

namespace Assimp::Legacy {

/// `loader` itself if it needs no mending, or has had it. Otherwise a new loader that owns it, under the same name.
BaseImporter *Mended(BaseImporter *loader, const Host &host);

/// Runs Assimp's loader on a path, which fills the scene.
using RunLoader = std::function<void(const std::string &path, IOSystem &io)>;

/// Each of these reads the job's file into `scene`, by way of `run`.
void LoadGltf(Job &job, aiScene &scene, const RunLoader &run);
void LoadObj(Job &job, aiScene &scene, const RunLoader &run);
void LoadPly(Job &job, aiScene &scene, const RunLoader &run);
void LoadStl(Job &job, aiScene &scene, const RunLoader &run);

/// Gives a loader other content for some files.
class ChangedIO final : public ForwardingIO {
public:
    /// Nothing for a file that stays as it is. The bytes must outlive the stream.
    using ContentOf = std::function<std::optional<Bytes>(const std::string &path)>;

    ChangedIO(IOSystem &io, ContentOf contentOf) : ForwardingIO(io), mContentOf(std::move(contentOf)) {}

    IOStream *Open(const char *path, const char *mode) override;
    void Close(IOStream *stream) override;

private:
    ContentOf mContentOf;
};

} // namespace Assimp::Legacy
