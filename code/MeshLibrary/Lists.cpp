// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The functions of mesh.h that work on the lists in memory.

#include "MeshLibrary/NodeList.h"

#include <new>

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
