/* SPDX-License-Identifier: BSD-3-Clause */

/* Uses each type, field, function and constant of the report with the types that it prints, in C and in C++. */
#ifndef ASSIMP_LEGACY_REPORT_DECLARATIONS_H
#define ASSIMP_LEGACY_REPORT_DECLARATIONS_H

#include <assimp-legacy/mesh.h>

/* NOLINTBEGIN(modernize-*,readability-implicit-bool-conversion): this is also C */
static inline int CountNode(NODE *p, NODE *n) {
    ++*(int *)p;
    return n ? 2 : 0;
}

/* A callback may also name its node's own type. */
static inline int CountEdges(void *p, FACE f) {
    return p ? 0 : f->nedges;
}

/* Saves a triangle as `file`, and loads it. Returns how many results were not as the report says. */
static inline int UseTheReportsDeclarations(char *file) {
    const int errors[] = { E_OPEN, E_FMT, E_FACE, E_VERT, E_PROP };
    int wrong = 0;
    int visits = 0;
    MESH m = make_mesh();
    PROP p = make_prop(m);
    FACE f = make_face(m, 3);
    const PROPNODE *property = p;
    const FACENODE *facet = f;
    p->r = p->g = p->b = p->ref = p->shine = 1;
    f->pro = pos_prop(m, p);
    f->vx = f->vy = f->vz = 0;
    for (int k = 0; k < facet->nedges; ++k) {
        VERTEX v = make_vertex(m);
        const VERTEXNODE *vertex = v;
        v->x = v->y = v->z = v->vx = v->vy = v->vz = property->r;
        f->edges[k] = pos_vertex(m, v);
        wrong += get_vertex(m, k + 1) != vertex;
    }
    wrong += get_face(m, pos_face(m, f)) != f || get_prop(m, 1) != p;

    /* The report declares the caller's pointer as a node of the list, and allows any other. */
    wrong += for_all_vertex(m, (VERTEX)(NODE *)&visits, CountNode) != 6;
    wrong += for_all_face(m, &visits, CountNode) != 2;
    wrong += for_all_prop(m, (PROP)(NODE *)&visits, CountNode) != 2;
    wrong += visits != 5 || for_all_face(m, 0, CountEdges) != 3 || for_all_face(m, 0, 0) != 0;

    wrong += make_incident_edges(m);
    INCIDENT i = get_incid(m, 1);
    const INCIDENTNODE *incident = i;
    wrong += pos_incid(m, i) != 1 || incident->nincid != 2 || i->incid[0] != 2;
    free_incidents(m);

    wrong += save_mesh(file, m) != 0;
    wrong += load_mesh(file, m) != 0;
    free_vertex(m, 1);
    free_face(m, 1);
    free_prop(m, 1);
    wrong += length_vertex(m) != 5 || length_face(m) != 1 || length_prop(m) != 1;
    free_mesh(m);
    for (int k = 0; k < 5; ++k) {
        wrong += errors[k] == 0;
    }
    return wrong;
}
/* NOLINTEND(modernize-*,readability-implicit-bool-conversion) */

#endif
