// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Built only for an Assimp whose shared library hides this constructor, as Debian's does.

#include <assimp/Exceptional.h>

DeadlyErrorBase::DeadlyErrorBase(Assimp::Formatter::format f) :
        // NOLINT(performance-unnecessary-value-param): Assimp declares it so
        std::runtime_error(std::string(f)) {}
