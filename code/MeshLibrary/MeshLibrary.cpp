// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The functions of mesh.h: lists in memory, and files through the importer's reader and the exporter's writer.

#include "AssetLib/MESH/MESHReader.h"
#include "AssetLib/MESH/MESHWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/OutputFiles.h"
#include "LegacyExtras/Publish/Publisher.h"

#include <assimp-legacy/mesh.h>
#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <memory>
#include <new>
#include <vector>

namespace Assimp::Legacy::MeshLibrary {

/// Nodes at fixed addresses, with positions from 1.
template <class Node>
class NodeList {
public:
    /// A node, and the array that it points to if it has one.
    struct Entry {
        Node mNode{};
        std::vector<int> mArray;
    };

    int Length() const { return static_cast<int>(mEntries.size()); }
    Entry *At(int position) const {
        return position >= 1 && position <= Length() ? mEntries[position - 1].get() : nullptr;
    }
    Node *Get(int position) const { return At(position) != nullptr ? &At(position)->mNode : nullptr; }

    Entry &Add(std::vector<int> array = {}) {
        return *mEntries.emplace_back(std::make_unique<Entry>(Entry{ {}, std::move(array) }));
    }

    void Remove(int position) {
        if (!mEntries.empty()) {
            mEntries.erase(mEntries.begin() + (std::clamp(position, 1, Length()) - 1));
        }
    }

    void Truncate(int length) { mEntries.resize(static_cast<std::size_t>(length)); }

    /// The search starts where the last one ended, so asking for each node in turn takes linear time in all.
    int PositionOf(const Node *node) {
        for (std::size_t step = 0; step < mEntries.size(); ++step) {
            if (const std::size_t index = (mLastFound + step) % mEntries.size(); &mEntries[index]->mNode == node) {
                mLastFound = index;
                return static_cast<int>(index) + 1;
            }
        }
        return 0;
    }

private:
    std::vector<std::unique_ptr<Entry>> mEntries;
    std::size_t mLastFound = 0;
};

} // namespace Assimp::Legacy::MeshLibrary

struct MESHNODE {
    Assimp::Legacy::MeshLibrary::NodeList<VERTEXNODE> mVertices;
    Assimp::Legacy::MeshLibrary::NodeList<FACENODE> mFaces;
    Assimp::Legacy::MeshLibrary::NodeList<PROPNODE> mProperties;
    Assimp::Legacy::MeshLibrary::NodeList<INCIDENTNODE> mIncidents;
};

namespace {

using Assimp::Legacy::MeshLibrary::NodeList;

template <class Node>
using ListOf = NodeList<Node> MESHNODE::*;

template <class Node>
Node *Make(MESH mesh, ListOf<Node> list, int arraySize = 0) {
    try {
        return mesh != nullptr ? &(mesh->*list).Add(std::vector<int>(static_cast<std::size_t>(arraySize))).mNode :
                                 nullptr;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

template <class Node>
void Free(MESH mesh, ListOf<Node> list, int position) {
    if (mesh != nullptr) {
        (mesh->*list).Remove(position);
    }
}

template <class Node>
Node *Get(MESH mesh, ListOf<Node> list, int position) {
    return mesh != nullptr ? (mesh->*list).Get(position) : nullptr;
}

template <class Node>
int Position(MESH mesh, ListOf<Node> list, const Node *node) {
    return mesh != nullptr ? (mesh->*list).PositionOf(node) : 0;
}

template <class Node>
int Length(MESH mesh, ListOf<Node> list) {
    return mesh != nullptr ? (mesh->*list).Length() : 0;
}

template <class Node>
int ForAll(MESH mesh, ListOf<Node> list, void *argument, int (*visit)(void *, Node *)) {
    unsigned sum = 0;
    // A callback may add nodes, which are not visited, or remove some.
    for (int position = 1, last = Length(mesh, list);
            visit != nullptr && position <= std::min(last, Length(mesh, list)); ++position) {
        sum += static_cast<unsigned>(visit(argument, Get(mesh, list, position)));
    }
    return static_cast<int>(sum);
}

NodeList<INCIDENTNODE> FindIncidents(const MESHNODE &mesh) {
    NodeList<INCIDENTNODE> incidents;
    for (int position = 1; position <= mesh.mVertices.Length(); ++position) {
        incidents.Add();
    }
    for (int position = 1; position <= mesh.mFaces.Length(); ++position) {
        const FACENODE &face = *mesh.mFaces.Get(position);
        for (int i = 0; i < face.nedges; ++i) {
            const int from = face.edges[i];
            const int to = face.edges[(i + 1) % face.nedges];
            if (from != to && incidents.At(from) != nullptr && incidents.At(to) != nullptr) {
                incidents.At(from)->mArray.push_back(to);
                incidents.At(to)->mArray.push_back(from);
            }
        }
    }
    for (int position = 1; position <= incidents.Length(); ++position) {
        auto &[node, others] = *incidents.At(position);
        std::sort(others.begin(), others.end());
        others.erase(std::unique(others.begin(), others.end()), others.end());
        node = { static_cast<int>(others.size()), others.data() };
    }
    return incidents;
}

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

MESH make_mesh() {
    return new (std::nothrow) MESHNODE();
}

void free_mesh(MESH m) {
    delete m;
}

VERTEX make_vertex(MESH m) {
    return Make(m, &MESHNODE::mVertices);
}

FACE make_face(MESH m, int nedges) {
    FACE face = nedges >= 1 ? Make(m, &MESHNODE::mFaces, nedges) : nullptr;
    if (face != nullptr) {
        face->nedges = nedges;
        face->edges = m->mFaces.At(m->mFaces.Length())->mArray.data();
    }
    return face;
}

PROP make_prop(MESH m) {
    return Make(m, &MESHNODE::mProperties);
}

// clang-format off
void free_vertex(MESH m, int i) { Free(m, &MESHNODE::mVertices, i); }
void free_face(MESH m, int i) { Free(m, &MESHNODE::mFaces, i); }
void free_prop(MESH m, int i) { Free(m, &MESHNODE::mProperties, i); }

VERTEX get_vertex(MESH m, int i) { return Get(m, &MESHNODE::mVertices, i); }
FACE get_face(MESH m, int i) { return Get(m, &MESHNODE::mFaces, i); }
PROP get_prop(MESH m, int i) { return Get(m, &MESHNODE::mProperties, i); }
INCIDENT get_incid(MESH m, int i) { return Get(m, &MESHNODE::mIncidents, i); }

int pos_vertex(MESH m, VERTEX v) { return Position(m, &MESHNODE::mVertices, v); }
int pos_face(MESH m, FACE f) { return Position(m, &MESHNODE::mFaces, f); }
int pos_prop(MESH m, PROP p) { return Position(m, &MESHNODE::mProperties, p); }
int pos_incid(MESH m, INCIDENT i) { return Position(m, &MESHNODE::mIncidents, i); }

int length_vertex(MESH m) { return Length(m, &MESHNODE::mVertices); }
int length_face(MESH m) { return Length(m, &MESHNODE::mFaces); }
int length_prop(MESH m) { return Length(m, &MESHNODE::mProperties); }

int for_all_vertex(MESH m, void *p, int (*func)(void *, VERTEX)) { return ForAll(m, &MESHNODE::mVertices, p, func); }
int for_all_face(MESH m, void *p, int (*func)(void *, FACE)) { return ForAll(m, &MESHNODE::mFaces, p, func); }
int for_all_prop(MESH m, void *p, int (*func)(void *, PROP)) { return ForAll(m, &MESHNODE::mProperties, p, func); }
// clang-format on

int make_incident_edges(MESH m) {
    try {
        if (m != nullptr) {
            m->mIncidents = FindIncidents(*m);
        }
        return 0;
    } catch (const std::bad_alloc &) {
        return 1;
    }
}

void free_incidents(MESH m) {
    if (m != nullptr) {
        m->mIncidents.Truncate(0);
    }
}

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
