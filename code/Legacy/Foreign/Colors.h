// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The colours of glTF, which are linear where a scene's are sRGB.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy {

/// Takes the colours of materials, vertices and lights through `curve`, one of those in ColorSpace.h.
void ConvertColors(Draft &draft, double (*curve)(double));

/// Makes a set of vertex colours opaque if its alpha is 0 throughout, which is what Assimp 5.2 to 6.0 gives for glTF
/// colours that have no alpha.
void RestoreMissingAlpha(Draft &draft);

} // namespace Assimp::Legacy
