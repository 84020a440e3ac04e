// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What glTF has no place for, as an object's `extras`.
#pragma once

#include <assimp/material.h>
#include <assimp/metadata.h>
#include <tiny_gltf.h>

#include <initializer_list>

namespace Assimp::Legacy::Output::Gltf {

/// The entries of all of `sources`, any of which may be null, but for those about the source file.
/// A vector becomes text: Assimp would read an array as nested metadata, which it then cannot copy.
tinygltf::Value ExtrasOf(std::initializer_list<const aiMetadata *> sources);

/// The keys that the five formats have of their own.
tinygltf::Value ExtrasOf(const aiMaterial &material);

} // namespace Assimp::Legacy::Output::Gltf
