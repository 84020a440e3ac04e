// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What glTF has no place for, as an object's `extras`.
#pragma once

#include "Output/Gltf/GltfJson.h"

#include <assimp/material.h>
#include <assimp/metadata.h>

#include <map>
#include <variant>

namespace Assimp::Legacy::Output::Gltf {

/// Of two values under one key, the first stays.
class Extras {
public:
    void Add(const char *key, float value) { mValues.emplace(key, value); }

    /// The entries of `metadata`, which may be null, but for those about the source file.
    /// A vector becomes text: Assimp would read an array as nested metadata, which 5.2 cannot copy.
    void Add(const aiMetadata *metadata);

    /// The keys that the five formats have of their own.
    void Add(const aiMaterial &material);

    /// Gives `object` its `extras`, if there are any.
    void WriteTo(Json &object) const;

private:
    void Add(const std::string &key, const aiMetadataEntry &entry);

    std::map<std::string, std::variant<bool, int, float, double, std::string>> mValues;
};

} // namespace Assimp::Legacy::Output::Gltf
