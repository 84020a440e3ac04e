// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Built only for an Assimp whose shared library hides this constructor, as 5.2.5 in Debian 12 does.

#include <assimp/Exceptional.h>

#include <string>

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is Assimp's
DeadlyErrorBase::DeadlyErrorBase(Assimp::Formatter::format f) : std::runtime_error(std::string(f)) {}
