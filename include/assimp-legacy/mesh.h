/* SPDX-License-Identifier: BSD-3-Clause */

/** @file
 * The C library of the INESC MESH report (Olabariaga, 1989, chapter 3), under the report's own names.
 * Link to assimp-legacy-mesh. Coordinates are the file's own.
 *
 * Positions in a list count from 1. A node keeps its address until it is freed. A null MESH acts as an empty one
 * that cannot grow. Different meshes may be used on different threads.
 */
#ifndef ASSIMP_LEGACY_MESH_H
#define ASSIMP_LEGACY_MESH_H

#if defined(ASSIMP_LEGACY_STATIC)
#define ASSIMP_LEGACY_MESH_API
#elif defined(_WIN32) && defined(ASSIMP_LEGACY_BUILDING)
#define ASSIMP_LEGACY_MESH_API __declspec(dllexport)
#elif defined(_WIN32)
#define ASSIMP_LEGACY_MESH_API __declspec(dllimport)
#else
#define ASSIMP_LEGACY_MESH_API __attribute__((visibility("default")))
#endif

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this is C, and the names are the report's */
#ifdef __cplusplus
extern "C" {
#endif

/* What load_mesh() and save_mesh() return, besides 0 for success. The report names them but gives no values. */
#define E_OPEN 1 /* the file cannot be opened, read or written */
#define E_FMT 2 /* the file is not in the format */
#define E_FACE 3 /* a facet is at fault */
#define E_VERT 4 /* a vertex is at fault */
#define E_PROP 5 /* a property is at fault */

typedef struct VERTEXNODE {
    float x, y, z;
    float vx, vy, vz; /* room for a normal, which the library neither computes nor saves */
} VERTEXNODE, *VERTEX;

typedef struct FACENODE {
    int pro; /* the position of its property */
    int nedges;
    int *edges; /* the positions of its nedges vertices; the library owns the array */
    float vx, vy, vz;
} FACENODE, *FACE;

typedef struct PROPNODE {
    float r, g, b;
    float ref;
    float shine;
} PROPNODE, *PROP;

typedef struct INCIDENTNODE {
    int nincid;
    int *incid; /* the positions of the vertices that an edge joins to this one, in rising order */
} INCIDENTNODE, *INCIDENT;

typedef struct MESHNODE *MESH;

/* Any node, as in the report's callback: int func(NODE *p, NODE *n). A program that has a NODE of its own defines
 * ASSIMP_LEGACY_MESH_NO_NODE. */
#ifndef ASSIMP_LEGACY_MESH_NO_NODE
typedef void NODE;
#endif

/* A callback takes the caller's pointer and a node. Where C allows it, the first may be of any pointer type. */
#if defined(__cplusplus) || (defined(__STDC_VERSION__) && __STDC_VERSION__ > 201710L)
#define ASSIMP_LEGACY_MESH_CALLBACK(node) int (*func)(void *, node)
#else
#define ASSIMP_LEGACY_MESH_CALLBACK(node) int (*func)()
#endif

/** An empty mesh, or NULL if memory runs out. */
ASSIMP_LEGACY_MESH_API MESH make_mesh(void);
ASSIMP_LEGACY_MESH_API void free_mesh(MESH m);

/** Appends the file's records to the lists. Its facets are renumbered so that they keep their own vertices and
 *  properties. On failure the mesh is unchanged. */
ASSIMP_LEGACY_MESH_API int load_mesh(const char *file, MESH m);

/** Replaces the file. On failure it is unchanged. A facet that uses a position outside its list is E_FACE;
 *  a number that is not finite is E_VERT or E_PROP. */
ASSIMP_LEGACY_MESH_API int save_mesh(const char *file, MESH m);

/** A new node at the end of its list, filled with zeros. NULL if memory runs out, or if nedges is below 1. */
ASSIMP_LEGACY_MESH_API VERTEX make_vertex(MESH m);
ASSIMP_LEGACY_MESH_API FACE make_face(MESH m, int nedges);
ASSIMP_LEGACY_MESH_API PROP make_prop(MESH m);

/** Removes node i: the first if i is below 1, the last if i is past the end. Facets are not renumbered. */
ASSIMP_LEGACY_MESH_API void free_vertex(MESH m, int i);
ASSIMP_LEGACY_MESH_API void free_face(MESH m, int i);
ASSIMP_LEGACY_MESH_API void free_prop(MESH m, int i);

/** Node i, or NULL if there is none. */
ASSIMP_LEGACY_MESH_API VERTEX get_vertex(MESH m, int i);
ASSIMP_LEGACY_MESH_API FACE get_face(MESH m, int i);
ASSIMP_LEGACY_MESH_API PROP get_prop(MESH m, int i);
ASSIMP_LEGACY_MESH_API INCIDENT get_incid(MESH m, int i);

/** The node's position, or 0 if it is not in the list. */
ASSIMP_LEGACY_MESH_API int pos_vertex(MESH m, VERTEX v);
ASSIMP_LEGACY_MESH_API int pos_face(MESH m, FACE f);
ASSIMP_LEGACY_MESH_API int pos_prop(MESH m, PROP p);
ASSIMP_LEGACY_MESH_API int pos_incid(MESH m, INCIDENT i);

ASSIMP_LEGACY_MESH_API int length_vertex(MESH m);
ASSIMP_LEGACY_MESH_API int length_face(MESH m);
ASSIMP_LEGACY_MESH_API int length_prop(MESH m);

/** Calls func(p, node) for each node in order, and returns the sum of the results. */
ASSIMP_LEGACY_MESH_API int for_all_vertex(MESH m, void *p, ASSIMP_LEGACY_MESH_CALLBACK(VERTEX));
ASSIMP_LEGACY_MESH_API int for_all_face(MESH m, void *p, ASSIMP_LEGACY_MESH_CALLBACK(FACE));
ASSIMP_LEGACY_MESH_API int for_all_prop(MESH m, void *p, ASSIMP_LEGACY_MESH_CALLBACK(PROP));

/** Makes the list of incident edges anew, with a node for each vertex. Edges to positions outside the list of
 *  vertices are left out. Returns 0, or 1 if memory runs out. */
ASSIMP_LEGACY_MESH_API int make_incident_edges(MESH m);
ASSIMP_LEGACY_MESH_API void free_incidents(MESH m);

#ifdef __cplusplus
}

/* C++ converts no function pointers, so a callback that takes its node as a NODE * goes through these. */
extern "C++" {
template <class Any, class Node>
int assimp_legacy_for_all(
        int (*for_all)(MESH, void *, int (*)(void *, Node *)), MESH m, void *p, int (*func)(Any *, void *)) {
    struct Call {
        int (*func)(Any *, void *);
        Any *p;
        static int with(void *self, Node *n) {
            const Call *call = static_cast<Call *>(self);
            return call->func(call->p, n);
        }
    } call = { func, static_cast<Any *>(p) };
    return func ? for_all(m, &call, Call::with) : 0;
}

template <class Any>
int for_all_vertex(MESH m, void *p, int (*func)(Any *, void *)) {
    return assimp_legacy_for_all<Any, VERTEXNODE>(for_all_vertex, m, p, func);
}

template <class Any>
int for_all_face(MESH m, void *p, int (*func)(Any *, void *)) {
    return assimp_legacy_for_all<Any, FACENODE>(for_all_face, m, p, func);
}

template <class Any>
int for_all_prop(MESH m, void *p, int (*func)(Any *, void *)) {
    return assimp_legacy_for_all<Any, PROPNODE>(for_all_prop, m, p, func);
}
}
#endif
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
