// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The one exception that readers and writers throw. FormatImporter and BaseExporter turn it into Assimp's.
#pragma once

#include "Legacy/Base/Strings.h"

#include <stdexcept>

namespace Assimp::Legacy {

class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Parts>
[[noreturn]] void Fail(const Parts &...parts) {
    throw Error(Concat(parts...));
}

template <class... Parts>
[[noreturn]] void FailAtByte(std::size_t offset, const Parts &...parts) {
    Fail("byte ", offset, ": ", parts...);
}

/// The message for anything that an import or an export may throw.
inline std::string CauseOf(const std::exception &error) {
    return dynamic_cast<const std::bad_alloc *>(&error) != nullptr ? "not enough memory" : error.what();
}

} // namespace Assimp::Legacy
