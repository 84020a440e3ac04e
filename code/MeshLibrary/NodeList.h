// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The lists behind a MESH handle.
#pragma once

#include <assimp-legacy/mesh.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace Assimp::Legacy::MeshLibrary {

/// Nodes at fixed addresses, with positions from 1.
template <class Node>
class NodeList {
public:
    /// A node, and the array that it points to if it has one.
    struct Entry {
        Node mNode{};
        std::vector<int> mArray;
    };

    int Length() const { return static_cast<int>(mEntries.size()); }
    Entry *At(int position) const {
        return position >= 1 && position <= Length() ? mEntries[position - 1].get() : nullptr;
    }
    Node *Get(int position) const { return At(position) != nullptr ? &At(position)->mNode : nullptr; }

    Entry &Add(std::vector<int> array = {}) {
        return *mEntries.emplace_back(std::make_unique<Entry>(Entry{ {}, std::move(array) }));
    }

    void Remove(int position) {
        if (!mEntries.empty()) {
            mEntries.erase(mEntries.begin() + (std::clamp(position, 1, Length()) - 1));
        }
    }

    void Truncate(int length) { mEntries.resize(static_cast<std::size_t>(length)); }

    /// The search starts where the last one ended, so asking for each node in turn takes linear time in all.
    int PositionOf(const Node *node) {
        for (std::size_t step = 0; step < mEntries.size(); ++step) {
            if (const std::size_t index = (mLastFound + step) % mEntries.size(); &mEntries[index]->mNode == node) {
                mLastFound = index;
                return static_cast<int>(index) + 1;
            }
        }
        return 0;
    }

private:
    std::vector<std::unique_ptr<Entry>> mEntries;
    std::size_t mLastFound = 0;
};

} // namespace Assimp::Legacy::MeshLibrary

struct MESHNODE {
    Assimp::Legacy::MeshLibrary::NodeList<VERTEXNODE> mVertices;
    Assimp::Legacy::MeshLibrary::NodeList<FACENODE> mFaces;
    Assimp::Legacy::MeshLibrary::NodeList<PROPNODE> mProperties;
    Assimp::Legacy::MeshLibrary::NodeList<INCIDENTNODE> mIncidents;
};
