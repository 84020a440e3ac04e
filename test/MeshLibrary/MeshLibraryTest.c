/* SPDX-License-Identifier: BSD-3-Clause */

/* Does what the report's example program does, short of drawing, and then tries the library's edge cases. */

#include "ReportDeclarations.h"

#include <assimp-legacy/mesh.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#define CHECK(condition) Check((condition), #condition, __LINE__)

static const char *const kFile = "mesh-library-test.mesh";
static int gPassed;
static int gFailed;

static void Check(int holds, const char *condition, int line) {
    ++*(holds ? &gPassed : &gFailed);
    if (!holds) {
        printf("line %d: %s\n", line, condition);
    }
}

static MESH MakeCube(void) {
    static const int kFaces[6][4] = { { 1, 2, 4, 3 }, { 5, 7, 8, 6 }, { 1, 5, 6, 2 }, { 3, 4, 8, 7 }, { 1, 3, 7, 5 },
        { 2, 6, 8, 4 } };
    MESH cube = make_mesh();
    PROP white = make_prop(cube);
    white->r = white->g = white->b = 1;
    white->ref = 0.5F;
    white->shine = 0.25F;
    for (int i = 0; i < 8; ++i) {
        VERTEX vertex = make_vertex(cube);
        vertex->x = i & 1 ? 10 : -10;
        vertex->y = i & 2 ? 10 : -10;
        vertex->z = i & 4 ? 10 : -10;
    }
    for (int i = 0; i < 6; ++i) {
        FACE face = make_face(cube, 4);
        face->pro = pos_prop(cube, white);
        memcpy(face->edges, kFaces[i], sizeof kFaces[i]);
    }
    return cube;
}

static int ListVertex(char *listing, VERTEX vertex) {
    return snprintf(listing + strlen(listing), 16, "%g%+g%+g ", vertex->x, vertex->y, vertex->z) > 0;
}

/* Where the example would draw each edge, this adds up their lengths. */
static int MeasureEdges(MESH mesh, FACE face) {
    float length = 0;
    for (int i = 0; i < face->nedges; ++i) {
        VERTEX from = get_vertex(mesh, face->edges[i]);
        VERTEX to = get_vertex(mesh, face->edges[(i + 1) % face->nedges]);
        length += fabsf(from->x - to->x) + fabsf(from->y - to->y) + fabsf(from->z - to->z);
    }
    return (int)length;
}

static int HasShine(const float *shine, PROP prop) {
    return prop->shine == *shine;
}

static void TestTheExample(void) {
    char listing[256] = "";
    float shine = 0.25F;
    MESH cube = MakeCube();
    MESH copy = make_mesh();
    CHECK(save_mesh(kFile, cube) == 0);
    CHECK(load_mesh(kFile, copy) == 0);
    CHECK(for_all_vertex(copy, listing, ListVertex) == 8);
    CHECK(strcmp(listing, "-10-10-10 10-10-10 -10+10-10 10+10-10 -10-10+10 10-10+10 -10+10+10 10+10+10 ") == 0);
    CHECK(for_all_face(copy, copy, MeasureEdges) == 6 * 4 * 20);
    CHECK(for_all_prop(copy, &shine, HasShine) == 1);
    free_mesh(cube);
    free_mesh(copy);
}

static void TestPositions(void) {
    MESH cube = MakeCube();
    MESH other = MakeCube();
    VERTEX second = get_vertex(cube, 2);
    VERTEX seventh = get_vertex(cube, 7);
    CHECK(get_vertex(cube, 0) == NULL && get_vertex(cube, 9) == NULL && get_face(cube, -1) == NULL &&
            get_prop(cube, 2) == NULL);
    CHECK(pos_vertex(cube, seventh) == 7 && pos_vertex(cube, second) == 2 && pos_face(cube, get_face(cube, 6)) == 6);
    CHECK(pos_vertex(other, second) == 0 && pos_face(cube, NULL) == 0);
    free_vertex(cube, -5);
    free_vertex(cube, 100);
    CHECK(length_vertex(cube) == 6 && get_vertex(cube, 1) == second && get_vertex(cube, 6) == seventh);
    free_face(cube, 2);
    CHECK(length_face(cube) == 5 && get_face(cube, 2)->edges[1] == 5);
    free_prop(cube, 1);
    free_prop(cube, 1);
    CHECK(length_prop(cube) == 0);
    CHECK(make_face(cube, 0) == NULL && make_vertex(NULL) == NULL && length_face(NULL) == 0);
    free_mesh(cube);
    free_mesh(other);
    free_mesh(NULL);
}

static void TestIncidentEdges(void) {
    MESH cube = MakeCube();
    INCIDENT last = NULL;
    CHECK(get_incid(cube, 1) == NULL);
    CHECK(make_incident_edges(cube) == 0);
    last = get_incid(cube, 8);
    CHECK(last->nincid == 3 && last->incid[0] == 4 && last->incid[1] == 6 && last->incid[2] == 7 &&
            pos_incid(cube, last) == 8);
    free_vertex(cube, 8);
    CHECK(make_incident_edges(cube) == 0 && get_incid(cube, 8) == NULL && get_incid(cube, 7)->nincid == 2);
    free_incidents(cube);
    CHECK(get_incid(cube, 1) == NULL);
    free_mesh(cube);
}

static int LoadText(MESH mesh, const char *text) {
    FILE *file = fopen(kFile, "w");
    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
    return load_mesh(kFile, mesh);
}

static void TestLoading(void) {
    MESH cube = MakeCube();
    CHECK(load_mesh("no such file", cube) == E_OPEN);
    CHECK(LoadText(cube, "") == E_FMT);
    CHECK(LoadText(cube, "@\n1 2 3\nwhat\n") == E_FMT);
    CHECK(LoadText(cube, "@\n1 2\n") == E_VERT);
    CHECK(LoadText(cube, "!\n1 1 1\n") == E_PROP);
    CHECK(LoadText(cube, "#\n1 2 1\n") == E_FACE);
    CHECK(LoadText(cube, "#\n1 1 1\n") == E_FACE);
    CHECK(length_vertex(cube) == 8 && length_face(cube) == 6 && length_prop(cube) == 1);

    CHECK(LoadText(cube, "#\n1 1 1\n@\n1 2 3\n!\n0 1 0 0 0\n") == 0);
    CHECK(get_face(cube, 7)->edges[0] == 9 && get_face(cube, 7)->pro == 2);
    CHECK(get_vertex(cube, 9)->z == 3 && get_prop(cube, 2)->g == 1 && get_incid(cube, 1) == NULL);
    free_mesh(cube);
}

static void TestSaving(void) {
    MESH cube = MakeCube();
    MESH copy = make_mesh();
    CHECK(save_mesh(kFile, copy) == 0 && load_mesh(kFile, copy) == 0 && length_vertex(copy) == 0);
    CHECK(save_mesh("no such folder/a.mesh", cube) == E_OPEN);
    CHECK(save_mesh(kFile, cube) == 0);
    get_prop(cube, 1)->ref = NAN;
    CHECK(save_mesh(kFile, cube) == E_PROP);
    get_vertex(cube, 1)->x = INFINITY;
    CHECK(save_mesh(kFile, cube) == E_VERT);
    free_vertex(cube, 8);
    CHECK(save_mesh(kFile, cube) == E_FACE);
    CHECK(load_mesh(kFile, copy) == 0 && length_vertex(copy) == 8);
    free_mesh(cube);
    free_mesh(copy);
}

int main(void) {
    char file[] = "mesh-library-test.mesh";
    CHECK(UseTheReportsDeclarations(file) == 0);
    TestTheExample();
    TestPositions();
    TestIncidentEdges();
    TestLoading();
    TestSaving();
    remove(kFile);
    printf("%d passed, %d failed\n", gPassed, gFailed);
    return gFailed != 0;
}
