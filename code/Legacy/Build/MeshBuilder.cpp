// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/MeshBuilder.h"

#include "Legacy/Base/Limits.h"

#include <algorithm>
#include <unordered_map>

namespace Assimp::Legacy {

std::vector<std::uint32_t> VertexUse::Unused() const {
    std::vector<std::uint32_t> unused;
    for (std::uint32_t vertex = 0; vertex < mLatest.size(); ++vertex) {
        if (mLatest[vertex] == kNoIndex) {
            unused.push_back(vertex);
        }
    }
    return unused;
}

MeshBuilder::MeshBuilder(std::size_t faceCount) : mMesh(std::make_unique<aiMesh>()), mNextFace(new aiFace[faceCount]) {
    mMesh->mFaces = mNextFace;
    mMesh->mNumFaces = static_cast<unsigned>(faceCount);
}

void MeshBuilder::KeepVertices(std::size_t vertexCount) {
    mMesh->mNumVertices = static_cast<unsigned>(vertexCount);
}

void MeshBuilder::ShareVertices(VertexUse &use) {
    std::vector<std::uint32_t> sources;
    for (const aiFace &face : FacesOf(*mMesh)) {
        for (unsigned &corner : CornersOf(face)) {
            // A number left by an earlier mesh does not lead back to the vertex, so the table needs no clearing.
            std::uint32_t &latest = use.mLatest[corner];
            if (latest >= sources.size() || sources[latest] != corner) {
                latest = static_cast<std::uint32_t>(sources.size());
                sources.push_back(corner);
            }
            corner = latest;
        }
    }
    ChooseVertices(std::move(sources));
}

void MeshBuilder::UnshareVertices(VertexUse &use) {
    std::vector<std::uint32_t> sources = LargeVector<std::uint32_t>(mCornerCount);
    unsigned next = 0;
    for (const aiFace &face : FacesOf(*mMesh)) {
        for (unsigned &corner : CornersOf(face)) {
            use.Mark(corner);
            sources[next] = corner;
            corner = next++;
        }
    }
    ChooseVertices(std::move(sources));
}

void MeshBuilder::ChooseVertices(std::vector<std::uint32_t> sources) {
    mSources = std::move(sources);
    mMesh->mNumVertices = static_cast<unsigned>(mSources.size());
}

std::unique_ptr<aiMesh> MeshBuilder::Finish() {
    mMesh->mPrimitiveTypes = mPrimitiveTypes;
    return std::move(mMesh);
}

std::vector<FaceGroup> GroupFaces(const std::vector<Run> &runs, MetadataBuilder &metadata) {
    std::vector<FaceGroup> groups;
    std::unordered_map<std::uint32_t, std::size_t> places;
    for (const Run &run : runs) {
        const auto [place, isNew] = places.try_emplace(run.mKey, groups.size());
        if (isNew) {
            kItemLimit.Check(groups.size() + 1);
            groups.push_back({ run.mKey });
        }
        groups[place->second].mFaceCount += run.mCount;
        groups[place->second].mRuns.push_back(run);
    }
    if (runs.size() > groups.size() && groups.size() > 1) {
        std::string order;
        for (const Run &run : runs) {
            order += Concat(order.empty() ? "" : " ", run.mKey, ' ', run.mCount);
        }
        metadata.AddText(kFaceOrderKey, order);
    }
    return groups;
}

MeshBuilder BuildFaces(const FaceList &faces, const FaceGroup &group) {
    MeshBuilder builder(group.mFaceCount);
    for (const Run &run : group.mRuns) {
        for (std::uint32_t face = run.mFirst; face < run.mFirst + run.mCount; ++face) {
            const Span<const std::uint32_t> corners = faces[face];
            builder.AddFace(corners.size(), [&](unsigned corner) { return corners[corner]; });
        }
    }
    return builder;
}

} // namespace Assimp::Legacy
