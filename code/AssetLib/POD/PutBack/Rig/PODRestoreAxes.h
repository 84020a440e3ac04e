// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// An editor turns each bone's axes to suit itself, and its children and its skin the other way. Nothing looks
/// different, but a clip made for the old axes no longer fits. Turning a bone at rest moves no vertex, so it never
/// counts as an edit.
#pragma once

#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// The same rig, with each node's axes and its place at rest. A node that is where it was keeps its exact transform.
Rig RestoreAxes(Rig rig, const Document &original, const EditedScene &scene, Report &report);

/// Each node's place in the world at rest.
std::vector<Matrix> WorldAtRest(const Rig &rig);

} // namespace Assimp::Legacy::POD::PutBack
