// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/FormatImporter.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/Files.h"

#include <assimp/Exceptional.h>
#include <assimp/Importer.hpp>

namespace Assimp::Legacy {

FormatImporter::FormatImporter(const FormatInfo &format) :
        mFormat(format), mDescription{ format.mDescription, "", "", "", aiImporterFlags_SupportCompressedFlavour, 0, 0,
            0, 0, format.mExtensions } {
    mDescription.mFlags |= format.mBinary ? aiImporterFlags_SupportBinaryFlavour : aiImporterFlags_SupportTextFlavour;
}

bool FormatImporter::CanRead(const std::string &path, IOSystem *io, bool /*checkSignature*/) const {
    const bool named = mFormat.Names(path);
    if (io == nullptr) {
        return named;
    }
    try {
        for (std::size_t size = 4096; size <= kInflatedSizeLimit.mMost; size *= 8) {
            Buffer head = ReadWholeFile(*io, path, size);
            bool whole = head.size() < size;
            if (IsGzip(head)) {
                head = GunzipHead(head, size);
                whole = whole && head.size() < size;
            }
            if (head.empty() && whole) {
                return named;
            }
            const Verdict verdict = Recognize({ head, whole, named });
            if (verdict != Verdict::ReadMore || whole) {
                return verdict == Verdict::Yes;
            }
        }
    } catch (const std::exception &) {
        return named;
    }
    return false;
}

void FormatImporter::InternReadFile(const std::string &path, aiScene *scene, IOSystem * /*filteredIO*/) {
    // The filtered IOSystem answers a missing file by trying other folders, so the Importer's own is used.
    Job job(mFormat.mName, path, *mImporter->GetIOHandler(), *mImporter, mHost);
    const std::optional<std::string> failure = job.Run([&] {
        SceneBuilder builder(mFormat);
        builder.Metadata().AddText(kSourcePathKey, Escape(path));
        Import(ReadModelFile(job.IO(), path), job, builder);
        builder.MoveInto(*scene);
    });
    if (failure) {
        throw DeadlyImportError(*failure);
    }
}

} // namespace Assimp::Legacy
