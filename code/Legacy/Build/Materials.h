// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes and reads material properties. A key is written as Assimp's macros give it: name, type, index.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/material.h>

#include <array>
#include <memory>
#include <optional>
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

void SetInteger(aiMaterial &material, const MaterialKey &key, int value);
void SetIntegers(aiMaterial &material, const MaterialKey &key, Span<const int> values);
void SetReal(aiMaterial &material, const MaterialKey &key, ai_real value);
void SetReals(aiMaterial &material, const MaterialKey &key, Span<const ai_real> values);
void SetText(aiMaterial &material, const MaterialKey &key, std::string_view text);

/// Sets nothing if `bytes` is empty, which Assimp does not allow.
void SetBytes(aiMaterial &material, const MaterialKey &key, Bytes bytes);

std::optional<int> GetInteger(const aiMaterial &material, const MaterialKey &key);
std::vector<int> GetIntegers(const aiMaterial &material, const MaterialKey &key);

/// These three treat a number that is not finite as absent.
std::optional<ai_real> GetReal(const aiMaterial &material, const MaterialKey &key);
std::vector<ai_real> GetReals(const aiMaterial &material, const MaterialKey &key);
std::optional<Color> GetColor(const aiMaterial &material, const MaterialKey &key);

/// These two are empty if the key is absent.
std::string GetText(const aiMaterial &material, const MaterialKey &key);
Bytes GetBytes(const aiMaterial &material, const MaterialKey &key);

std::unique_ptr<aiMaterial> MakeMaterial(std::string_view name);

/// The material for faces that the file gives none.
std::unique_ptr<aiMaterial> MakeDefaultMaterial();

/// Whether it is that material, and no one has given it a look since.
bool IsDefaultMaterial(const aiMaterial &material);

/// The diffuse colour, or else the PBR base colour.
std::optional<Color> DiffuseOf(const aiMaterial &material);

/// The name of the diffuse texture, or else of the PBR base colour texture; empty if there is neither.
std::string DiffuseTextureOf(const aiMaterial &material);

/// The opacity, or else the alpha of the diffuse colour, or else 1.
ai_real OpacityOf(const aiMaterial &material);

/// The strength of the highlight as one number, for formats whose highlights are white.
ai_real HighlightOf(const aiMaterial &material);

} // namespace Assimp::Legacy
