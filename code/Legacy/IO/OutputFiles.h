// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Where the files of an export go.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/IO/Files.h"

#include <functional>

namespace Assimp::Legacy {

/// Holds the files that go beside a model, such as its textures, until the whole export is ready.
class OutputFiles {
public:
    /// `path` is the model's.
    explicit OutputFiles(std::string path) : mPath(std::move(path)) {}
    OutputFiles(const OutputFiles &) = delete;
    OutputFiles &operator=(const OutputFiles &) = delete;
    virtual ~OutputFiles() = default;

    const std::string &Path() const { return mPath; }

    /// Whether the files go to Exporter::ExportToBlob(), where the model has no name.
    bool IsForBlob() const;

    /// What the export reads through.
    virtual IOSystem &IO() = 0;

    /// Judges whether the content of a file that is there will do in place of a new one.
    using Accepts = std::function<bool(Bytes)>;

    /// Adds a side file if its name is free; it never replaces one. Returns whether `name` holds `content`, or will,
    /// or holds something that `accepts` takes. That may be null.
    virtual bool AddIfFree(const std::string &name, Bytes content, const Accepts &accepts) = 0;

protected:
    /// The path under which a side file becomes a blob.
    static std::string BlobPathOf(const std::string &name);

private:
    std::string mPath;
};

/// `content`, as gzip if `path` ends in ".gz".
Buffer PackModel(const std::string &path, Buffer content);

/// Replaces the content of the file, in place. Returns the cause if that fails.
std::optional<std::string> TryToWrite(IOSystem &io, const std::string &path, Bytes content);

} // namespace Assimp::Legacy
