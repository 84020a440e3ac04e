// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// An IOSystem over files in memory, which can be made to fail.
#pragma once

#include <assimp/IOSystem.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

using Files = std::map<std::string, std::string>;

struct Disk {
    Files mFiles;
    std::size_t mReadsFailAt = SIZE_MAX; ///< The offset in any file.
    std::size_t mWritesFailAt = SIZE_MAX;
    std::vector<std::string> mAskedFor = {}; ///< Every path given to Open() or Exists().
    int mOpenStreams = 0;
};

/// `disk` must outlive it.
IOSystem *NewMemoryIO(Disk &disk);

} // namespace Assimp::Legacy::Test
