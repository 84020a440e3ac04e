// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The figure in models/game, as a game would ship it: a still model, its picture and its clips.
#pragma once

#include "Legacy/Images/Image.h"
#include "support/Scenes.h"

namespace Assimp::Legacy::Test {

/// One skin on eleven bones, facing +Z, with an empty node in its right hand. Its texture is "hero.pvr".
Scene Hero();

/// These two have only the nodes, and their keys.
Scene HeroRunning();
Scene HeroJumping();

/// The head fills the upper half. The lower has a stripe for each of the other colours.
Image HeroPicture();

} // namespace Assimp::Legacy::Test
