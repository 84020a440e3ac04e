// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The rules for a valid PLG, POL, POLY or MESH file, from the specs and from what the original readers take.
/// Nothing here uses the product's readers or its geometry.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

using BrokenRules = std::set<std::string>;

/// Each gives the rules that `file` breaks. The text formats are expected with LF for their line ends.
BrokenRules BrokenPlgRules(const std::string &file);
BrokenRules BrokenPolRules(const std::string &file);
BrokenRules BrokenPolyRules(const std::string &file);
BrokenRules BrokenMeshRules(const std::string &file);

/// The one of those for the export id `id`. Another format has no rules here.
BrokenRules BrokenFlatRules(const std::string &id, const std::string &file);

/// `broken`, less the rules that cannot be kept without loss and of which one of `warnings` speaks.
BrokenRules Unwarned(BrokenRules broken, const std::vector<std::string> &warnings);

} // namespace Assimp::Legacy::Test
