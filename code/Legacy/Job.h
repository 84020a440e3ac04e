// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What one import or export works with: its file, its options and its warnings.
#pragma once

#include "Legacy/Base/Error.h"
#include "Legacy/FormatInfo.h"
#include "Legacy/IO/ModelFolder.h"
#include "LegacyExtras/Publish/Publisher.h"

#include <climits>
#include <functional>
#include <map>

namespace Assimp::Legacy {

/// What a program such as the assimp-legacy command adds to every job, beyond Assimp's properties and log.
struct Host {
    std::map<std::string, std::string> mSettings; ///< These win over properties.
    std::function<void(const std::string &)> mWarn = nullptr;
    std::function<void(const std::string &)> mTell = nullptr; ///< Gets what Job::Tell() is given.
    FolderListings *mListings = nullptr; ///< Shared by jobs that run one after another. Without it, each has its own.
    const FileSet *mInputs = nullptr; ///< The files that the scene was read from, which no export replaces.
};

class Job {
public:
    /// `properties` is an Importer or an ExportProperties. All references must outlive the job.
    template <class Properties>
    Job(const char *format, std::string path, IOSystem &io, const Properties &properties, const Host &host) :
            mFormat(format), mPath(std::move(path)), mIO(io), mHost(host) {
        mProperty = [&properties](const char *name) {
            const int number = properties.GetPropertyInteger(name, INT_MIN);
            return number != INT_MIN ? Concat(number) : properties.GetPropertyString(name, "");
        };
    }

    /// An export, whose files go to `files`.
    template <class Properties>
    Job(const char *format, Publisher &files, const Properties &properties, const Host &host) :
            Job(format, files.Path(), files.IO(), properties, host) {
        mFiles = &files;
    }

    /// Where an export's files go. An import has none, and fails.
    Publisher &Files() const;

    const std::string &Path() const { return mPath; }
    IOSystem &IO() const { return mIO; }
    Warnings &Log() { return mWarnings; }
    FolderListings &Listings() { return mHost.mListings != nullptr ? *mHost.mListings : mListings; }

    /// Says what was done that the user did not ask for by name, such as where a file was found. It is no warning.
    void Tell(std::string line) { mTold.push_back(std::move(line)); }

    /// The option's value, or its default. Fails if the value is not valid.
    std::string Text(const Option &option) const;
    bool Flag(const Option &option) const;
    std::optional<int> Number(const Option &option) const { return ParseNumber<int>(Text(option)); }

    /// The items of an option that holds a list, one on each line.
    std::vector<std::string> Lines(const Option &option) const;

    /// Runs `work`, then reports the warnings and, if it succeeded, what was told. Returns the message, which names
    /// the format, if it failed.
    std::optional<std::string> Run(const std::function<void()> &work);

private:
    const char *mFormat;
    std::string mPath;
    IOSystem &mIO;
    const Host &mHost;
    Publisher *mFiles = nullptr;
    std::function<std::string(const char *)> mProperty;
    Warnings mWarnings;
    std::vector<std::string> mTold;
    FolderListings mListings;
};

} // namespace Assimp::Legacy
