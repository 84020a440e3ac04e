/* SPDX-License-Identifier: BSD-3-Clause */

/* Uses Assimp's C API and knows nothing of this project:  c-api-program INPUT [FORMAT OUTPUT] */

#include <assimp/cexport.h>
#include <assimp/cimport.h>
#include <assimp/scene.h>

#include <stdio.h>

int main(int argc, char **argv) {
    /* With a store of properties, Assimp replaces all those that the Importer had. */
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    const struct aiScene *scene =
            argc == 4 ? aiImportFileExWithProperties(argv[1], 0, NULL, properties) : aiImportFile(argv[argc - 1], 0);
    const int failed = scene == NULL || (argc == 4 && aiExportScene(scene, argv[2], argv[3], 0) != aiReturn_SUCCESS);
    if (!failed) {
        printf("%u meshes, the first with %u faces\n", scene->mNumMeshes, scene->mMeshes[0]->mNumFaces);
    }
    aiReleaseImport(scene);
    aiReleasePropertyStore(properties);
    return failed;
}
