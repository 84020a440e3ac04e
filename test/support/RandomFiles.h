// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Random documents of the five formats, for property tests.
#pragma once

#include "AssetLib/MESH/MESHDocument.h"
#include "AssetLib/PLG/PLGDocument.h"
#include "AssetLib/POLY/POLYDocument.h"
#include "support/Scenes.h"

namespace Assimp::Legacy::Test {

MESH::Document RandomMesh(Random &random, unsigned mostCorners);
PLG::Document RandomPlg(Random &random, unsigned mostCorners);
POLY::Document RandomPoly(Random &random);

/// The bytes of a file of the format `id`, with no face of more than three corners.
std::string RandomFile(std::string_view id, Random &random);

} // namespace Assimp::Legacy::Test
