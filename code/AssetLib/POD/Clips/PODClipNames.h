// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The names of clip files. A game ships `hero.POD` with its moves in `hero_run.POD` and `hero-jump.POD`.
#pragma once

#include <string>
#include <string_view>

namespace Assimp::Legacy::POD {

/// What may stand between a model's name and a clip's.
inline constexpr std::string_view kClipSeparators = "_-";

/// The name of the animation that a model has in its own file. No clip gets it.
inline constexpr std::string_view kOwnAnimationName = "animation";

/// ".pod" or ".pod.gz", as `path` spells it at its end; empty if it has neither.
std::string_view PodExtensionOf(std::string_view path);

/// The file's name without its folder and its PodExtensionOf().
std::string_view PodStemOf(std::string_view path);

/// "run" for `hero.POD` and `Hero_run.pod.gz`. A clip whose name does not start with the model's keeps its whole stem.
std::string ClipNameOf(std::string_view modelPath, std::string_view clipPath);

} // namespace Assimp::Legacy::POD
