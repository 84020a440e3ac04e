// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Makes materials. A key is written as Assimp's macros give it: name, type, index.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/material.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy {

using Color = std::array<ai_real, 3>;

inline constexpr Color kWhite{ 1, 1, 1 };
inline constexpr Color kDefaultDiffuse{ ai_real(0.6), ai_real(0.6), ai_real(0.6) };

struct MaterialKey {
    const char *mName;
    unsigned mType;
    unsigned mIndex;
};

/// Marks the material for faces that the file gives none.
inline constexpr MaterialKey kStandInKey{ "$legacy.default", 0, 0 };

inline constexpr MaterialKey kAlphaModeKey{ "$mat.gltf.alphaMode", 0, 0 };

void SetInteger(aiMaterial &material, const MaterialKey &key, int value);
void SetIntegers(aiMaterial &material, const MaterialKey &key, Span<const int> values);
void SetReal(aiMaterial &material, const MaterialKey &key, ai_real value);
void SetReals(aiMaterial &material, const MaterialKey &key, Span<const ai_real> values);
void SetText(aiMaterial &material, const MaterialKey &key, std::string_view text);

/// Sets nothing if `bytes` is empty, which Assimp does not allow.
void SetBytes(aiMaterial &material, const MaterialKey &key, Bytes bytes);

std::unique_ptr<aiMaterial> MakeMaterial(std::string_view name);

/// The material for faces that the file gives none.
std::unique_ptr<aiMaterial> MakeDefaultMaterial();

} // namespace Assimp::Legacy
