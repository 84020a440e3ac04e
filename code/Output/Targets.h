// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The table of what a scene can be written as, and of what each target needs.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output {

using Step = void (*)(Draft &, Context &);

enum class Up { Y, Z };

struct Target {
    const char *mName; ///< As messages give it.
    unsigned mHeld; ///< The kinds of Content that it keeps. Each other kind that a scene has gets a warning.
    std::vector<Step> mSteps; ///< In order.
    Buffer (*mWrite)(const Draft &, Context &);
    Up mUp = Up::Y; ///< The axis that its readers take to be up.
};

/// The row for one of Assimp's export ids; nothing for any other. `isOurs` says that the scene came from one of the
/// five formats, straight or through this project's glTF.
std::optional<Target> FindTarget(std::string_view id, bool isOurs);

/// The id and the extension of each target that needs no exporter of Assimp's.
std::vector<std::pair<std::string, std::string>> OwnWriters();

/// The row for an exporter that has none: it gets the scene as it is, and a warning that nothing has been checked.
Target UncheckedTarget();

} // namespace Assimp::Legacy::Output
