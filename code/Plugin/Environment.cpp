// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Environment.h"

#include "Plugin/Formats.h"

#include <assimp-legacy/config.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace Assimp::Legacy {
namespace {

std::string VariableText() {
#if defined(_WIN32)
    // The narrow environment is in a code page, which may lack a letter of a path.
    const wchar_t *const text = _wgetenv(std::filesystem::path(kOptionsVariable).c_str());
    return text != nullptr ? std::filesystem::path(text).u8string() : "";
#else
    const char *const text = std::getenv(kOptionsVariable);
    return text != nullptr ? text : "";
#endif
}

} // namespace

void AddSetting(Settings &settings, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        Fail("an option needs NAME=VALUE, found ", Quote(assignment));
    }
    const std::string_view name = assignment.substr(0, equals);
    std::vector<const char *> names;
    for (const Option &option : AllOptions()) {
        if (name == option.mName) {
            settings[option.mName] = option.Accept(assignment.substr(equals + 1));
            return;
        }
        names.push_back(option.mName);
    }
    Fail("there is no option ", Quote(name), "; the options are ", Join(names, ", "));
}

Settings SettingsFromEnvironment() {
    const std::string text = VariableText();
    Settings settings;
    try {
        for (const std::string_view assignment : Split(text, ';')) {
            AddSetting(settings, Unescape(assignment));
        }
    } catch (const Error &error) {
        Fail(kOptionsVariable, ": ", error.what());
    }
    return settings;
}

std::string AsVariable(const Settings &settings) {
    std::string text;
    for (const auto &[name, value] : settings) {
        for (const char c : Escape(Concat(name, '=', value))) {
            text += c == ';' ? "%3B" : std::string(1, c);
        }
        text += ';';
    }
    return text;
}

Host OrdinaryHost() {
    Host host;
    host.mDefaults = { { AI_CONFIG_IMPORT_POD_NUMBER_TEXTURES, "true" }, { AI_CONFIG_IMPORT_POD_FIND_CLIPS, "true" },
        { AI_CONFIG_IMPORT_POD_ANIMATE_POSES, "true" } };
    try {
        host.mSettings = SettingsFromEnvironment();
    } catch (const Error &error) {
        std::fputs(Concat("assimp-legacy: ", error.what(), '\n').c_str(), stderr);
    }
    return host;
}

} // namespace Assimp::Legacy
