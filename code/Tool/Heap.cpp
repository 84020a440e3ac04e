// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Heap.h"

#include "Legacy/Base/Memory.h"

#include <malloc.h>

#include <cstdlib>

namespace Assimp::Legacy::Tool {

void PrepareHeap() {
#if defined(__GLIBC__)
    constexpr int kStretch = 256 << 20; // Only what is touched takes memory.
    constexpr int kUsualMostMappings = 65536;
    mallopt(M_TRIM_THRESHOLD, 2 * kStretch);
    mallopt(M_MMAP_MAX, 0); // So that the block comes from the heap itself.
    if (void *const block = std::malloc(kStretch)) {
        PreferLargePages(block, kStretch);
        std::free(block);
    }
    mallopt(M_MMAP_MAX, kUsualMostMappings);
#endif
}

} // namespace Assimp::Legacy::Tool
