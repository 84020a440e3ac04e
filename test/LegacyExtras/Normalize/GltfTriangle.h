// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A glTF file of one triangle, whose parts a test fills in.
#pragma once

#include "support/Harness.h"

namespace Assimp::Legacy::Test {

struct GltfTriangle {
    std::string mGenerator = "an editor";
    std::string mScenes = R"("scene": 0, "scenes": [{"nodes": [0]}], )";
    std::string mNode = R"("name": "thing")";
    std::string mMoreNodes;
    std::size_t mPositions = 0;
    std::string mAttributes;
    std::string mPrimitive;
    std::string mMesh;
    std::string mMaterial;
    std::string mOthers;
    std::string mBufferUri = "a.bin";
    std::string mBufferFile = "a.bin";
    Lines mAccessors;
    Buffer mNumbers;

    GltfTriangle() { Add("VEC3", 3, { 0, 0, 0, 1, 0, 0, 0, 1, 0 }); }

    /// Returns the accessor's index.
    template <class T = float>
    std::size_t Add(const char *type, unsigned count, const std::vector<T> &numbers, const char *more = "") {
        const int component = std::is_same_v<T, float> ?
                                      5126 :
                                      5118 + 2 * static_cast<int>(sizeof(T)) + (std::is_unsigned_v<T> ? 1 : 0);
        mAccessors.push_back(Concat(R"({"bufferView": 0, "componentType": )", component, R"(, "type": ")", type,
                R"(", "count": )", count, R"(, "byteOffset": )", mNumbers.size(), more, '}'));
        for (const T number : numbers) {
            mNumbers.Put(number);
        }
        mNumbers.Append(AsBytes(std::string((4 - mNumbers.size() % 4) % 4, '\0')));
        return mAccessors.size() - 1;
    }

    /// Keys at 0 and 2 seconds.
    void Animate(const char *path, const char *kind, std::size_t values) {
        mOthers += Concat(R"(, "animations": [{"channels": [{"sampler": 0, "target": {"node": 0, "path": ")", path,
                R"("}}], "samplers": [{"interpolation": ")", kind, R"(", "input": )", Add("SCALAR", 2, { 0, 2 }),
                R"(, "output": )", values, "}]}]");
    }

    std::string Text() const {
        return Concat(R"({"asset": {"version": "2.0", "generator": ")", mGenerator, R"("}, )", mScenes,
                R"("nodes": [{"mesh": 0, )", mNode, '}', mMoreNodes,
                R"(], "meshes": [{"primitives": [{"material": 0, "attributes": {"POSITION": )", mPositions, mAttributes,
                '}', mPrimitive, "}]", mMesh, R"(}], "materials": [{)", mMaterial, R"(}], "buffers": [{"uri": ")",
                mBufferUri, R"(", "byteLength": )", mNumbers.size(),
                R"(}], "bufferViews": [{"buffer": 0, "byteLength": )", mNumbers.size(), R"(}], "accessors": [)",
                Join(mAccessors, ","), ']', mOthers, '}');
    }

    /// In a folder whose own name looks escaped. `load` is LoadFile(), or stands in for it.
    Loaded Load(Loaded (*load)(const std::filesystem::path &, const Settings &) = LoadFile) const {
        const Folder folder;
        WriteText(folder / "x%41/a%42.gltf", Text());
        WriteText(folder / ("x%41/" + mBufferFile), std::string(AsText(mNumbers)));
        return load(folder / "x%41/a%42.gltf", {});
    }
};

} // namespace Assimp::Legacy::Test
