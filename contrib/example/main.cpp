// SPDX-License-Identifier: BSD-3-Clause

#include <assimp-legacy/export.h>
#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <iostream>

int main(int argc, char **argv) {
    if (argc != 3) {
        std::cerr << "usage: legacy-to-glb INPUT OUTPUT.glb\n";
        return 2;
    }
    Assimp::Importer importer;
    Assimp::Legacy::Register(importer);
    const aiScene *const scene = importer.ReadFile(argv[1], aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        std::cerr << importer.GetErrorString() << '\n';
        return 1;
    }
    Assimp::Exporter exporter;
    if (Assimp::Legacy::Export(exporter, scene, "glb2", argv[2]) != aiReturn_SUCCESS) {
        std::cerr << exporter.GetErrorString() << '\n';
        return 1;
    }
    std::cout << scene->mNumMeshes << " meshes\n";
}
