// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The gzip container.
#pragma once

#include "Legacy/Base/Buffer.h"

namespace Assimp::Legacy {

bool IsGzip(Bytes bytes);

/// All members of `packed`, inflated. Fails on damage and over kInflatedSizeLimit, before it allocates.
Buffer Gunzip(Bytes packed);

/// Up to `count` bytes from the start of `packed`, which may be cut short or damaged.
Buffer GunzipHead(Bytes packed, std::size_t count);

/// The same input always gives the same output: no name or time is stored.
Buffer Gzip(Bytes plain);

} // namespace Assimp::Legacy
