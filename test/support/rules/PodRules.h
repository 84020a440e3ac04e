// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The rules for a valid POD file, from its specification and from what the vendor's readers need. It shares no code
/// with the product's reader.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Test {

/// One line for each rule that `file` breaks.
std::vector<std::string> BrokenPodRules(std::string_view file);

} // namespace Assimp::Legacy::Test
