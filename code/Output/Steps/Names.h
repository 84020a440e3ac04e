// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change the names in a draft.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

#include <functional>

namespace Assimp::Legacy::Output {

/// The name that each name of a node, a mesh, a material or an animation had, where it has been changed.
using OldNames = std::map<std::string, std::string, std::less<>>;

/// Puts '_' for each character that is not `allowed`. Names that differed still do, and what referred to a node by
/// name still does. Each material gets a name of its own.
OldNames RestrictNames(Draft &draft, const std::function<bool(char)> &allowed);

/// For an exporter that writes names into text as they are: they lose what could end a line, a string or a tag, or
/// start a comment, and so do the paths of missing pictures. Warns if that changes any.
void PlainNames(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
