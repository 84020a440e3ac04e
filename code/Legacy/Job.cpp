// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Job.h"

#include <assimp/DefaultLogger.hpp>

namespace Assimp::Legacy {

std::string Job::GivenText(const Option &option) const {
    const auto setting = mHost.mSettings.find(option.mName);
    return setting != mHost.mSettings.end() ? setting->second : mProperty(option.mName);
}

std::string Job::Text(const Option &option) const {
    if (const std::string given = GivenText(option); !given.empty()) {
        return option.Accept(given);
    }
    const auto usual = mHost.mDefaults.find(option.mName);
    return usual != mHost.mDefaults.end() && mProperty(kKnowsOptionsProperty).empty() ? usual->second : option.mDefault;
}

bool Job::Flag(const Option &option) const {
    const std::string value = Text(option);
    return value == "true" || value == "1";
}

std::vector<std::string> Job::Lines(const Option &option) const {
    const std::string text = Text(option);
    const std::vector<std::string_view> lines = Split(text, '\n');
    return { lines.begin(), lines.end() };
}

std::optional<std::string> Job::Run(const std::function<void()> &work) {
    std::optional<std::string> failure;
    try {
        work();
    } catch (const std::exception &error) {
        failure = Concat(mFormat, ": ", CauseOf(error));
        mInfos.clear();
    }
    for (const std::string &line : mInfos) {
        DefaultLogger::get()->info(Concat(mFormat, ": ", line).c_str());
        if (mHost.mInfo) {
            mHost.mInfo(line);
        }
    }
    for (const std::string &line : mWarnings.Lines()) {
        const std::string warning = Concat(mFormat, ": ", line);
        DefaultLogger::get()->warn(warning.c_str());
        if (mHost.mWarn) {
            mHost.mWarn(warning);
        }
    }
    return failure;
}

} // namespace Assimp::Legacy
