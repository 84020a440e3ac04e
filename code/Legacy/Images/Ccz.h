// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// cocos2d's .ccz wrapping.
#pragma once

#include "Legacy/Base/Buffer.h"

namespace Assimp::Legacy {

bool IsCcz(Bytes head);

/// The file inside. Fails on damage and over kInflatedSizeLimit.
Buffer UnpackCcz(Bytes file);

Buffer PackCcz(Bytes content);

} // namespace Assimp::Legacy
