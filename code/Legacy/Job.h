// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What one import or export works with: its file, its options and its warnings.
#pragma once

#include "Legacy/Base/Error.h"
#include "Legacy/FormatInfo.h"

#include <assimp/IOSystem.hpp>

#include <climits>
#include <functional>
#include <map>
#include <memory>
#include <typeindex>

namespace Assimp::Legacy {

/// What has been found out about the files on disk: one object of each type, made when it is first needed.
class Cache {
public:
    template <class T>
    T &Get() {
        std::shared_ptr<void> &object = mObjects[typeid(T)];
        if (!object) {
            object = std::make_shared<T>();
        }
        return *static_cast<T *>(object.get());
    }

private:
    std::map<std::type_index, std::shared_ptr<void>> mObjects;
};

/// What a program may add to every job, beyond Assimp's properties and log.
struct Host {
    std::map<std::string, std::string> mSettings; ///< These win over properties.
    std::function<void(const std::string &)> mWarn = nullptr;
    std::function<void(const std::string &)> mInfo = nullptr; ///< Gets what Job::Info() is given.
    Cache *mCache = nullptr; ///< Shared by jobs that run one after another. Without it, each has its own.
    /// In the place of the options' own defaults, unless the program has kKnowsOptionsProperty.
    std::map<std::string, std::string> mDefaults = {};
    std::function<void(const std::string &)> mJoined = nullptr; ///< Gets what Job::Joined() is given.
};

/// A property that Register() sets.
inline constexpr const char *kKnowsOptionsProperty = "ASSIMP_LEGACY_REGISTERED";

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

    template <class T>
    T &Cached() {
        return (mHost.mCache != nullptr ? *mHost.mCache : mOwnCache).Get<T>();
    }

    /// Says what was done that the user did not ask for by name, such as where a file was found. It is no warning.
    void Info(std::string line) { mInfos.push_back(std::move(line)); }

    /// Tells the host that another model file has become a part of this one.
    void Joined(const std::string &path) const {
        if (mHost.mJoined) {
            mHost.mJoined(path);
        }
    }

    /// Whether the user or the program has given the option a value.
    bool IsSet(const Option &option) const { return !GivenText(option).empty(); }

    /// The option's value, or its default. Fails if the value is not valid.
    std::string Text(const Option &option) const;
    bool Flag(const Option &option) const;
    std::optional<int> Number(const Option &option) const { return ParseNumber<int>(Text(option)); }

    /// The items of an option that holds a list, one on each line.
    std::vector<std::string> Lines(const Option &option) const;

    /// Runs `work`, then reports the warnings and, if it succeeded, the lines of Info(). Returns the message, which
    /// names the format, if it failed.
    std::optional<std::string> Run(const std::function<void()> &work);

private:
    std::string GivenText(const Option &option) const;

    const char *mFormat;
    std::string mPath;
    IOSystem &mIO;
    const Host &mHost;

    std::function<std::string(const char *)> mProperty;
    Warnings mWarnings;
    std::vector<std::string> mInfos;
    Cache mOwnCache;
};

} // namespace Assimp::Legacy
