// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The functions of mesh.h that use files, on the same reader and writer as the importer and the exporter.

#include "AssetLib/MESH/MESHReader.h"
#include "AssetLib/MESH/MESHWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/IO/Files.h"
#include "MeshLibrary/NodeList.h"

#include <assimp/DefaultIOSystem.h>

namespace {

namespace Legacy = Assimp::Legacy;
using Legacy::MESH::Document;
using Legacy::MESH::Record;

template <class Node>
Node &Made(Node *node) {
    if (node == nullptr) {
        throw std::bad_alloc();
    }
    return *node;
}

/// `code` follows the list being added to.
void Append(const Document &document, MESH mesh, int &code) {
    const auto narrow = Legacy::Narrow<float>;
    const int firstVertex = length_vertex(mesh) + 1;
    const int firstProperty = length_prop(mesh) + 1;
    code = E_VERT;
    for (const aiVector3D &v : document.mVertices) {
        Made(make_vertex(mesh)) = { narrow(v.x), narrow(v.y), narrow(v.z), 0, 0, 0 };
    }
    code = E_PROP;
    for (const auto &[color, reflectance, shine] : document.mProperties) {
        Made(make_prop(mesh)) = { narrow(color[0]), narrow(color[1]), narrow(color[2]), narrow(reflectance),
            narrow(shine) };
    }
    code = E_FACE;
    document.mFacets.ForEach([&](std::uint32_t property, Legacy::Span<const std::uint32_t> corners) {
        FACENODE &face = Made(make_face(mesh, static_cast<int>(corners.size())));
        face.pro = firstProperty + static_cast<int>(property);
        std::transform(corners.begin(), corners.end(), face.edges,
                [&](std::uint32_t vertex) { return firstVertex + static_cast<int>(vertex); });
    });
}

/// Returns 0, or the code for what cannot be saved.
int Collect(MESH mesh, Document &document) {
    for (int position = 1; position <= length_face(mesh); ++position) {
        const FACENODE &face = *get_face(mesh, position);
        if (get_prop(mesh, face.pro) == nullptr || face.nedges < 1 ||
                static_cast<unsigned>(face.nedges) > Legacy::kFaceCornerLimit.mMost) {
            return E_FACE;
        }
        for (const int vertex : Legacy::SpanOf(face.edges, static_cast<std::size_t>(face.nedges))) {
            if (get_vertex(mesh, vertex) == nullptr) {
                return E_FACE;
            }
            document.mFacets.AddCorner(static_cast<std::uint32_t>(vertex - 1));
        }
        document.mFacets.EndFace(static_cast<std::uint32_t>(face.pro - 1));
    }
    for (int position = 1; position <= length_vertex(mesh); ++position) {
        const VERTEXNODE &v = *get_vertex(mesh, position);
        if (!Legacy::IsFinite(document.mVertices.emplace_back(v.x, v.y, v.z))) {
            return E_VERT;
        }
    }
    for (int position = 1; position <= length_prop(mesh); ++position) {
        const PROPNODE &p = *get_prop(mesh, position);
        if (!std::isfinite(double{ p.r } + p.g + p.b + p.ref + p.shine)) {
            return E_PROP;
        }
        document.mProperties.push_back({ { p.r, p.g, p.b }, p.ref, p.shine });
    }
    return 0;
}

int CodeFor(Record record) {
    switch (record) {
    case Record::Facet: return E_FACE;
    case Record::Vertex: return E_VERT;
    case Record::Property: return E_PROP;
    default: return E_FMT;
    }
}

} // namespace

int load_mesh(const char *file, MESH m) {
    if (file == nullptr || m == nullptr) {
        return E_OPEN;
    }
    const std::array lengths{ length_vertex(m), length_face(m), length_prop(m) };
    int code = E_OPEN;
    Record record = Record::None;
    try {
        Assimp::DefaultIOSystem io;
        Legacy::Buffer content = Legacy::ReadWholeFile(io, file);
        code = E_FMT;
        Legacy::Warnings unheard;
        const Document document = Legacy::MESH::Read(Legacy::UnpackModel(std::move(content)), unheard, record);
        record = Record::None;
        Append(document, m, code);
        return 0;
    } catch (const std::exception &) {
        m->mVertices.Truncate(lengths[0]);
        m->mFaces.Truncate(lengths[1]);
        m->mProperties.Truncate(lengths[2]);
        return record == Record::None ? code : CodeFor(record);
    }
}

int save_mesh(const char *file, MESH m) {
    try {
        Document document;
        const int code = file == nullptr ? E_OPEN : Collect(m, document);
        if (code == 0) {
            Assimp::DefaultIOSystem io;
            Legacy::WriteWholeFile(io, file, Legacy::PackModel(file, Legacy::MESH::Write(document)));
        }
        return code;
    } catch (const std::exception &) {
        return E_OPEN;
    }
}
