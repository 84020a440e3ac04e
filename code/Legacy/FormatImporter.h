// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the importers share: detection, reading the file, options, warnings and errors.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/FormatInfo.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Job.h"

#include <assimp/BaseImporter.h>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy {

class SceneBuilder;

class FormatImporter : public BaseImporter {
public:
    /// Always looks at the content, and never throws. An empty or unreadable file with one of the format's
    /// extensions is claimed, so that its error names the cause.
    bool CanRead(const std::string &path, IOSystem *io, bool checkSignature) const final;
    const aiImporterDesc *GetInfo() const final { return &mDescription; }
    void SetupProperties(const Importer *importer) final { mImporter = importer; }

    void SetHost(Host host) { mHost = std::move(host); }

protected:
    explicit FormatImporter(const FormatInfo &format);

    /// Whether the file is in this format. It is asked again with more of the file after ReadMore.
    virtual Verdict Recognize(const FileHead &head) const = 0;

    /// Fills `scene` from `content`, which is not empty. Throws Error.
    virtual void Import(Buffer content, Job &job, SceneBuilder &scene) = 0;

private:
    void InternReadFile(const std::string &path, aiScene *scene, IOSystem *filteredIO) final;

    const FormatInfo &mFormat;
    aiImporterDesc mDescription;
    const Importer *mImporter = nullptr;
    Host mHost;
};

} // namespace Assimp::Legacy
