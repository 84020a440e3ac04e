// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"
#include "Tool/System/System.h"

namespace Assimp::Legacy::Tool::System {

void PrepareHeap() {
    // Only glibc's heap can be told.
}

bool CanPreload() {
    return false;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): Linux changes it.
int RunPreloaded(std::vector<std::string> command, const std::map<std::string, std::string> & /*variables*/) {
    Fail("cannot preload a library into ", Quote(command[0]), " on this system");
}

std::string AssimpCommand() {
    return "assimp";
}

} // namespace Assimp::Legacy::Tool::System
