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
    Assimp::Importer importer;
    Register(importer);
    const aiScene *const scene = importer.ReadFile(argc == 2 ? argv[1] : "", 0);
    if (scene == nullptr) {
        std::cerr << importer.GetErrorString() << '\n';
        return 1;
    }
    const NormalizedScene normalized(*scene, NormalizedScene::Morphs::Applied);
    for (const std::optional<double> seconds : { std::optional<double>(), std::optional(0.0) }) {
        const Test::Facts facts = Test::FactsOf(normalized.Scene(), seconds);
        for (const Vector &corner : { facts.mMin, facts.mMax }) {
            std::cout << Concat(corner.x, ' ', corner.y, ' ', corner.z, ' ');
        }
        std::cout << '\n';
    }
}
