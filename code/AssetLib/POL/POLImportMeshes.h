// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's polygons as meshes.
#pragma once

#include "AssetLib/POL/POLDocument.h"
#include "Legacy/Base/Buffer.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POL {

struct ImportedMesh {
    std::unique_ptr<aiMesh> mMesh; ///< Null if none of the polygons has any area to triangulate.
    Buffer mContourNotes;
};

class MeshMaker {
public:
    MeshMaker(const Document &document, Warnings &warnings);

    ImportedMesh FromPolygons(Span<const Range> ranges, bool textured);
    ImportedMesh PointCloud() const;
    void NoteUnusedVertices(MetadataBuilder &metadata) const;

private:
    void FillVertices(MeshBuilder &builder) const;

    const Document &mDocument;
    Warnings &mWarnings;
    bool mKeepTable; ///< The file makes one mesh, which takes its vertices as they are.
    VertexUse mUse;
    std::vector<std::uint32_t> mFirstCopy; ///< For UvSplitter.
};

} // namespace Assimp::Legacy::POL
