/* SPDX-License-Identifier: BSD-3-Clause */

/* As much of an Assimp 4.1 as the preload library looks at. */

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the names are Assimp's */
unsigned aiGetVersionMajor(void) {
    return 4;
}

unsigned aiGetVersionMinor(void) {
    return 1;
}

unsigned aiGetCompileFlags(void) {
    return 0;
}

void _ZN6Assimp8ImporterC1Ev(int *importer) {
    ++*importer;
}

/* Returns how often the constructor ran. */
int MakeImporter(void) {
    int importer = 0;
    _ZN6Assimp8ImporterC1Ev(&importer);
    return importer;
}
/* NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming) */
