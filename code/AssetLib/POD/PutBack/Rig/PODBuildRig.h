// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Decides which nodes the model has, and which draws what.
#pragma once

#include "AssetLib/POD/PutBack/Rig/PODMatchNodes.h"
#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// All of the original's nodes, and those that the user has added, without what the importer and the editor have.
/// The original's are at their old rest, and RestoreAxes() places the others. Warns of bones that are gone.
Rig BuildRig(
        const Document &original, const EditedScene &scene, const Matches &matches, Report &report, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
