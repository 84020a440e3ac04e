// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Adds POD, POL, PLG, POLY and MESH to an Importer or an Exporter.
#pragma once

#if defined(ASSIMP_LEGACY_STATIC)
#define ASSIMP_LEGACY_API
#elif defined(_WIN32) && defined(ASSIMP_LEGACY_BUILDING)
#define ASSIMP_LEGACY_API __declspec(dllexport)
#elif defined(_WIN32)
#define ASSIMP_LEGACY_API __declspec(dllimport)
#else
#define ASSIMP_LEGACY_API __attribute__((visibility("default")))
#endif

namespace Assimp {

class Exporter;
class Importer;

namespace Legacy {

/// Lets `importer` read the five formats. A format that it already has is left alone, so a second call does nothing.
/// Ogre's loader moves to the end of the list, because it claims every `*.mesh` without looking inside.
/// The loaders of glTF 2, OBJ, PLY and STL are wrapped, under their own names, so that they misread less.
ASSIMP_LEGACY_API void Register(Importer &importer);

/// Lets `exporter` write the formats `pod`, `pol`, `plg`, `poly` and `mesh`. A second call does nothing.
ASSIMP_LEGACY_API void Register(Exporter &exporter);

} // namespace Legacy
} // namespace Assimp
