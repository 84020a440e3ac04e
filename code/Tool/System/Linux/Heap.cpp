// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Memory.h"
#include "Tool/System/System.h"

#include <malloc.h>

#include <cstdlib>

namespace Assimp::Legacy::Tool::System {

void PrepareHeap() {
#if defined(__GLIBC__)
    constexpr std::size_t kStretch = std::size_t{ 1 } << 30; // Only what is touched takes memory.
    // A large block that is mapped by itself goes back when it is freed, and the next one touches new pages again.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    if (void *const block = std::malloc(kStretch)) {
        PreferLargePages(block, kStretch);
        std::free(block);
    }
#endif
}

} // namespace Assimp::Legacy::Tool::System
