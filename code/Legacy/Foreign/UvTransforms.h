// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A texture's aiUVTransform, which each of Assimp's importers fills in in its own way.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Legacy/Foreign/Source.h"

namespace Assimp::Legacy {

/// Puts what each transform means beside it, for DiffuseUvs. The transform itself stays, for Assimp's exporters.
void NoteUvMatrices(Draft &draft, SourceFormat format);

} // namespace Assimp::Legacy
