// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/FbxAxes.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Foreign/AssimpVersion.h"

namespace Assimp::Legacy {
namespace {

/// Zero if the file names no such axis.
Vector DeclaredAxis(const aiMetadata *settings, const char *key) {
    Vector axis;
    if (const std::int32_t index = FindInteger(settings, key).value_or(-1); index >= 0 && index < 3) {
        axis[static_cast<unsigned>(index)] =
                FindInteger(settings, Concat(key, "Sign").c_str()).value_or(1) < 0 ? -1 : 1;
    }
    return axis;
}

} // namespace

void TurnFbxUpright(Draft &draft) {
    if (!AssimpIsBefore(5, 4) && !draft.mMeshes.empty()) {
        return;
    }
    const aiMetadata *const settings = draft.mMetadata.get();
    const Matrix intoFile = FromColumns(
            DeclaredAxis(settings, "CoordAxis"), DeclaredAxis(settings, "UpAxis"), DeclaredAxis(settings, "FrontAxis"));
    if (const std::optional<Matrix> upright = Inverse(intoFile)) {
        draft.mNodes.front().mLocal *= *upright;
    }
}

} // namespace Assimp::Legacy
