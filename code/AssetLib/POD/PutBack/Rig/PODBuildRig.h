// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Decides which nodes the model has, and which draws what.
#pragma once

#include "AssetLib/POD/PutBack/Rig/PODReadEdit.h"
#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// All of the original's nodes, and those that the user has added, without what the importer and the editor have.
/// The original's are at their old rest, and RestoreAxes() places the others. Warns of bones that are gone.
///
/// A new node would change the numbers of the others, so a mesh goes to a node that has lost its own wherever that
/// changes nothing else: a skin always does, and so does each mesh of a model that replaces a prop.
Rig BuildRig(const Edit &edit, Report &report, Job &job);

} // namespace Assimp::Legacy::POD::PutBack
