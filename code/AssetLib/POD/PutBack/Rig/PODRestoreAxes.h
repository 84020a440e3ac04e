// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Where each node is at rest. Whatever differs from the original and is no edit, such as a bone's turn, an applied
/// transform or a mirror, goes into the node's axes, from where it reaches the vertices and the keys.
#pragma once

#include "AssetLib/POD/PutBack/Rig/PODReadEdit.h"
#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// The same rig, with each node's axes and its place at rest. A node that is where it was keeps its exact transform,
/// and none gains or loses a mirror, which would turn its faces inside out in most games.
Rig RestoreAxes(Rig rig, const Edit &edit, Report &report, Job &job);

/// Each node's place in the world at rest.
std::vector<Matrix> WorldAtRest(const Rig &rig);

} // namespace Assimp::Legacy::POD::PutBack
