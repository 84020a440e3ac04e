// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Environment.h"

#include "Plugin/Formats.h"

#include <cstdio>
#include <cstdlib>

namespace Assimp::Legacy {

std::string VariableFor(std::string_view option) {
    return Concat("ASSIMP_LEGACY_", option);
}

Host HostFromEnvironment() {
    Host host;
    for (const Option &option : AllOptions()) {
        if (const char *const value = std::getenv(VariableFor(option.mName).c_str())) {
            host.mSettings[option.mName] = value;
        }
    }
    host.mWarn = [](const std::string &warning) {
        std::fputs(Concat("assimp-legacy: warning: ", warning, '\n').c_str(), stderr);
    };
    host.mInfo = [](const std::string &line) {
        std::fputs(Concat("assimp-legacy: note: ", line, '\n').c_str(), stderr);
    };
    return host;
}

} // namespace Assimp::Legacy
