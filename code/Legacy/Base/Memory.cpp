// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Memory.h"

#include <cstdint>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace Assimp::Legacy {

void PreferLargePages([[maybe_unused]] void *block, [[maybe_unused]] std::size_t size) {
#if defined(MADV_HUGEPAGE)
    constexpr std::size_t kWorthwhile = std::size_t{ 1 } << 22;
    if (size >= kWorthwhile) {
        // From the start of the page: a hint on part of a mapping would split it, and realloc could then not move it.
        const std::size_t intoPage =
                reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
        madvise(static_cast<char *>(block) - intoPage, size + intoPage, MADV_HUGEPAGE);
    }
#endif
}

} // namespace Assimp::Legacy
