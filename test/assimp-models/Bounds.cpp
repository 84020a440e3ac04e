// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Prints the least and the greatest corner of what a model draws: a line for its pose at rest, and one for the start
/// of its first animation.

#include "Legacy/Base/Strings.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "support/Facts.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>

#include <iostream>

int main(int argc, char **argv) {
    using namespace Assimp::Legacy;
    for (const char *path : SpanOf(argv + 1, argc - 1)) {
        Assimp::Importer importer;
        Register(importer);
        const aiScene *const scene = importer.ReadFile(path, 0);
        if (scene == nullptr) {
            std::cerr << path << ": " << importer.GetErrorString() << '\n';
            return 1;
        }
        const Test::Facts facts = Test::FactsOf(NormalizedScene(*scene, NormalizedScene::Morphs::Applied).Scene());
        std::cout << Join(std::array{
                             facts.mMin.x, facts.mMin.y, facts.mMin.z, facts.mMax.x, facts.mMax.y, facts.mMax.z })
                  << '\n';
    }
}
