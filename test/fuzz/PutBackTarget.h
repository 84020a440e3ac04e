// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The fuzz target for the original of a POD export, and for its clip.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <string>

namespace Assimp::Legacy::Test {

/// The input is a model and, after "<file>", a clip. It is the original for its own scene, and for that of
/// PutBackSeed(). Returns what went wrong, or nothing: a refusal is no fault, but a file that does not import is.
std::string FuzzPutBack(Bytes input);

/// An input with a skin and a clip that moves it.
std::string PutBackSeed();

} // namespace Assimp::Legacy::Test
