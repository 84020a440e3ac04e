// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Cameras and lights, as the attributes of FBX's models.
#pragma once

#include "Output/Fbx/FbxObjects.h"

#include <assimp/camera.h>
#include <assimp/light.h>

namespace Assimp::Legacy::Output::Fbx {

inline constexpr Kind kAttribute{ "NodeAttribute", "NodeAttribute" };

/// It must already look along +X.
Id AddCamera(const aiCamera &camera, Objects &objects);

/// It must already shine along -Y, and not be ambient.
Id AddLight(const aiLight &light, Objects &objects);

} // namespace Assimp::Legacy::Output::Fbx
