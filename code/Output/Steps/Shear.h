// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Any transform as two that only scale, rotate and move.
#pragma once

#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::Output {

struct SplitMatrix {
    Matrix mOuter;
    Matrix mInner; ///< A rotation.
};

/// `matrix` is mOuter * mInner, and neither shears.
SplitMatrix SplitShear(const Matrix &matrix);

} // namespace Assimp::Legacy::Output
