// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Builds scenes for tests, samples and benchmarks.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/SceneBuilder.h"

#include <random>

namespace Assimp::Legacy::Test {

/// What a scene built here claims to have come from.
inline constexpr FormatNames kHandMade{ "test", "scene", "Made by hand" };

using Faces = std::vector<std::vector<unsigned>>;
using Scene = std::unique_ptr<aiScene>;

/// Seeded, and the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : mEngine(seed) {}

    unsigned Below(std::size_t count) { return static_cast<unsigned>(mEngine() % count); }
    bool OneIn(unsigned count) { return Below(count) == 0; }
    float Between(double low, double high) {
        return static_cast<float>(low + (high - low) * static_cast<double>(mEngine()) / 4294967296.0);
    }
    aiVector3D Point(double reach) {
        return { Between(-reach, reach), Between(-reach, reach), Between(-reach, reach) };
    }
    Rotation Turn();

    template <class T>
    void Shuffle(std::vector<T> &items) {
        for (std::size_t i = items.size(); i > 1; --i) {
            std::swap(items[i - 1], items[Below(i)]);
        }
    }

private:
    std::mt19937 mEngine;
};

template <class T>
void SetArray(T *&array, const std::vector<T> &values) {
    std::copy(values.begin(), values.end(), array = new T[values.size()]);
}

std::unique_ptr<aiMesh> MeshOf(const std::vector<aiVector3D> &positions, const Faces &faces);

/// From (0, 0, 0) to (1, 2, 3), in quads that face out.
std::unique_ptr<aiMesh> Box();

/// A rippled square of 2 * side * side triangles, with coordinates of up to six digits.
std::unique_ptr<aiMesh> Grid(unsigned side);

void SetUvs(aiMesh &mesh, const std::vector<aiVector3D> &uvs, unsigned set = 0);
void AddBone(aiMesh &mesh, const std::string &node, const Matrix &offset, const std::vector<aiVertexWeight> &weights);
std::unique_ptr<aiMaterial> Paint(const Color &color, std::string_view name = "paint");

/// Gives `node` a key every `step` ticks.
void Animate(SceneBuilder &scene, const PendingNode &node, const std::vector<Pose> &poses, double step = 1);

Scene Finish(SceneBuilder &builder);

/// One node, "thing", that draws `mesh`.
Scene SceneOf(std::unique_ptr<aiMesh> mesh, std::unique_ptr<aiMaterial> material = Paint({ 1, 0, 0 }));

} // namespace Assimp::Legacy::Test
