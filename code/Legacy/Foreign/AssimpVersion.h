// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The test that a way round one of Assimp's faults makes, to stay out of the versions that are mended.
#pragma once

#include <assimp/version.h>

#include <utility>

namespace Assimp::Legacy {

/// Whether the Assimp that is running is older than `major`.`minor`.
inline bool AssimpIsBefore(unsigned major, unsigned minor) {
    return std::pair(aiGetVersionMajor(), aiGetVersionMinor()) < std::pair(major, minor);
}

} // namespace Assimp::Legacy
