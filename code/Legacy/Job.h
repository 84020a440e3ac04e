// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What one import or export works with: its file, its options and its warnings.
#pragma once

#include "Legacy/Base/Warnings.h"
#include "Legacy/Option.h"

#include <climits>
#include <functional>
#include <map>

namespace Assimp {
class IOSystem;
}

namespace Assimp::Legacy {

/// What a program such as the assimp-legacy command adds to every job, beyond Assimp's properties and log.
struct Host {
    std::map<std::string, std::string> mSettings; ///< These win over properties.
    std::function<void(const std::string &)> mWarn;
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

    const std::string &Path() const { return mPath; }
    IOSystem &IO() const { return mIO; }
    Warnings &Log() { return mWarnings; }

    /// The option's value, or its default. Fails if the value is not valid.
    std::string Text(const Option &option) const;
    bool Flag(const Option &option) const;
    std::optional<int> Number(const Option &option) const { return ParseNumber<int>(Text(option)); }

    /// Runs `work`, then reports the warnings. Returns the message, which names the format, if it failed.
    std::optional<std::string> Run(const std::function<void()> &work);

private:
    const char *mFormat;
    std::string mPath;
    IOSystem &mIO;
    const Host &mHost;
    std::function<std::string(const char *)> mProperty;
    Warnings mWarnings;
};

} // namespace Assimp::Legacy
