// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What REND386 and AVRIL can take: the limits that an export keeps, and those that it can only warn of.
#pragma once

#include "AssetLib/PLG/PLGDocument.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::PLG {

/// The most corners that the line of a facet has room for, in an object of no more than `vertexCount` vertices.
std::size_t MostCorners(std::size_t vertexCount);

/// Shortens the names that could make a header too long. A level keeps its size, and levels stay levels of
/// the same base.
void ShortenNames(Document &document);

/// Warns of what the original programs would round away, crash on or not draw.
void WarnOfOriginalReaders(const Document &document, double scale, Warnings &warnings);

} // namespace Assimp::Legacy::PLG
