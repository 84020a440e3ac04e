// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Arguments.h"

#include "Plugin/Formats.h"

namespace Assimp::Legacy::Tool {
namespace {

void AddSetting(Settings &settings, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        Fail("--set needs NAME=VALUE, found ", Quote(assignment));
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

} // namespace

Settings TakeSettings(Arguments &arguments) {
    constexpr std::string_view kJoined = "--set=";
    Settings settings;
    Arguments rest;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--" || (rest.size() > 1 && rest[0] == "run")) {
            rest.insert(rest.end(), word, arguments.end());
            break;
        }
        if (*word == "--set") {
            AddSetting(settings, word + 1 != arguments.end() ? *++word : "");
        } else if (StartsWith(*word, kJoined)) {
            AddSetting(settings, word->substr(kJoined.size()));
        } else {
            rest.push_back(*word);
        }
    }
    arguments = std::move(rest);
    return settings;
}

} // namespace Assimp::Legacy::Tool
