// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/ListFolder.h"

#if defined(__MINGW32__)
#include <io.h>
#endif

#include <algorithm>
#include <cerrno>

namespace Assimp::Legacy {

namespace fs = std::filesystem;

std::vector<fs::path> ListFolder(const fs::path &folder, std::error_code &error) {
    std::vector<fs::path> names;
#if defined(__MINGW32__)
    _wfinddata64_t entry{};
    const std::intptr_t search = _wfindfirst64((folder / "*").c_str(), &entry);
    if (search == -1) {
        error.assign(errno, std::generic_category());
        return names;
    }
    do {
        if (const fs::path name = entry.name; name != "." && name != "..") {
            names.push_back(name);
        }
    } while (_wfindnext64(search, &entry) == 0);
    _findclose(search);
    error.clear();
#else
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
            entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
#endif
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace Assimp::Legacy
