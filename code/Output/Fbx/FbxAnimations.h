// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's animations, as FBX's takes.
#pragma once

#include "Output/Fbx/FbxModels.h"

namespace Assimp::Legacy::Output::Fbx {

struct Take {
    std::string mName;
    Ticks mStart = 0;
    Ticks mStop = 0;
};

/// Adds a stack for each that moves a node or a morph target, under its name and with its length.
std::vector<Take> AddAnimations(
        const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects);

} // namespace Assimp::Legacy::Output::Fbx
