// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODImportable.h"

#include "AssetLib/POD/File/PODMeshVariants.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {

void CheckImportable(const Document &document) {
    for (const Matrix &world : BindMatrices(document)) {
        if (!IsFinite(Narrow(world))) {
            Fail("the transform of a node overflows");
        }
    }
    CheckCopies(document);
}

} // namespace Assimp::Legacy::POD
