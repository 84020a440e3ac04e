// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Cameras and lights as their files meant them.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Legacy/Foreign/Source.h"

namespace Assimp::Legacy {

/// Gives each camera its whole angle of view, and its place within its node.
void MendCameras(Draft &draft, SourceFormat format);

/// Where a format has one colour for a light, Assimp's importers copy it to the ambient part too. This takes it out.
void DropCopiedAmbient(Draft &draft);

/// Makes whole angles of the cones, which Assimp 5.2 to 6.0 passes on as angles from the axis. A light that
/// this project wrote gets back its own colour.
void MendGltfLights(Draft &draft);

} // namespace Assimp::Legacy
