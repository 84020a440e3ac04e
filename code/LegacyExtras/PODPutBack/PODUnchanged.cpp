// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODUnchanged.h"

#include "AssetLib/POD/File/PODReader.h"
#include "Legacy/IO/Files.h"
#include "LegacyExtras/PODPutBack/PODVertexColumns.h"

#include <set>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// Whether the nodes of `old` are the first of `now`, with the same keys.
bool HasMotionOf(const Document &now, const Document &old) {
    const auto isSameChannel = [](const Channel &a, const Channel &b) { return a.mValues == b.mValues; };
    const auto isSameNode = [&](const Node &a, const Node &b) {
        return a.mName == b.mName &&
               std::equal(a.mChannels.begin(), a.mChannels.end(), b.mChannels.begin(), isSameChannel);
    };
    return now.mFrameCount == old.mFrameCount && now.mNodes.size() >= old.mNodes.size() &&
           std::equal(old.mNodes.begin(), old.mNodes.end(), now.mNodes.begin(), isSameNode);
}

/// A mesh's faces, without those that draw nothing, which an editor may drop.
class Surface {
public:
    explicit Surface(const Mesh &mesh) : mMesh(mesh), mVertices(ColumnsOf(mesh)) {
        const Column *const positions = mVertices.Find(Attribute::Position);
        ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
            const Face face{ { corners[0], corners[corners.size() / 2], corners[corners.size() - 1] }, batch };
            const Vector a = positions->At(face.mCorners[0]);
            const Vector b = positions->At(face.mCorners[1]);
            const Vector c = positions->At(face.mCorners[2]);
            const double key = (a + b + c) * Vector(0.17, 0.22, 0.15); // No grid lines up with this direction.
            if (std::isfinite(key) && (corners.size() < 3 || (a != b && b != c && c != a))) {
                mReach = std::max(mReach, a.Length());
                mFaces.emplace(key, face);
            }
        });
    }

    /// Whether `other` has the like of each face.
    bool IsWithin(const Surface &other) const {
        constexpr int kMostTried = 256;
        const std::vector<Column> &columns = mVertices.mColumns;
        const auto isAlike = [](const Column &a, const Column &b) {
            return a.mAttribute == b.mAttribute && a.mWidth == b.mWidth;
        };
        if (!std::equal(columns.begin(), columns.end(), other.mVertices.mColumns.begin(),
                    other.mVertices.mColumns.end(), isAlike)) {
            return false;
        }
        const double window = 2 * SlackOf(columns.front());
        return std::all_of(mFaces.begin(), mFaces.end(), [&](const auto &face) {
            auto near = other.mFaces.lower_bound(face.first - window);
            for (int tried = 0; tried < kMostTried && near != other.mFaces.end() && near->first <= face.first + window;
                    ++tried, ++near) {
                if (IsSameFace(face.second, other, near->second)) {
                    return true;
                }
            }
            return false;
        });
    }

private:
    struct Face {
        Corners mCorners;
        std::uint32_t mBatch;
    };

    double SlackOf(const Column &column) const {
        const double shareOfReach = mMesh.IsSkinned() ? 2e-4 : 2e-5; // A skin has the rounding of its bones too.
        constexpr double kOfUvs = 2e-5;
        constexpr double kOfDirections = 0.03;
        constexpr double kOfShares = 0.005;
        switch (column.mAttribute) {
        case Attribute::Position: return shareOfReach * mReach;
        case Attribute::Uv: return kOfUvs;
        case Attribute::Normal: return kOfDirections;
        default: return kOfShares;
        }
    }

    /// The share of each bone's node.
    std::map<std::uint32_t, double> WeightsOf(std::uint32_t vertex, std::uint32_t batch) const {
        std::map<std::uint32_t, double> weights;
        double sum = 0;
        ForEachInfluence(mMesh, vertex, [&](double /*slot*/, double weight) { sum += weight; });
        ForEachInfluence(mMesh, vertex, [&](double slot, double weight) {
            weights[mMesh.mBatchBones[std::size_t{ batch } * mMesh.mMaxBonesPerBatch +
                                      static_cast<std::size_t>(slot)]] += weight / sum;
        });
        return weights;
    }

    bool IsSameCorner(
            const Face &face, std::size_t corner, const Surface &other, const Face &like, std::size_t its) const {
        const std::uint32_t mine = face.mCorners[corner];
        const std::uint32_t theirs = like.mCorners[its];
        for (std::size_t i = 0; i < mVertices.mColumns.size(); ++i) {
            const Column &a = mVertices.mColumns[i];
            const Column &b = other.mVertices.mColumns[i];
            const auto isNear = [slack = SlackOf(a)](double x, double y) { return std::abs(x - y) <= slack; };
            bool isSame = true; // Tangents follow from the rest.
            if (a.mAttribute == Attribute::Normal) {
                const std::optional<Vector> one = Unit(a.At(mine));
                const std::optional<Vector> two = Unit(b.At(theirs));
                isSame = !one || !two || isNear((*one - *two).Length(), 0);
            } else if (a.mAttribute == Attribute::BoneIndex) {
                std::map<std::uint32_t, double> shifts = WeightsOf(mine, face.mBatch);
                for (const auto &[bone, weight] : other.WeightsOf(theirs, like.mBatch)) {
                    shifts[bone] -= weight;
                }
                isSame = std::all_of(
                        shifts.begin(), shifts.end(), [&](const auto &shift) { return isNear(shift.second, 0); });
            } else if (a.mAttribute == Attribute::Position || a.mAttribute == Attribute::Uv ||
                       a.mAttribute == Attribute::Color) {
                const double *const values = &a.mValues[mine * a.mWidth];
                isSame = std::equal(values, values + a.mWidth, &b.mValues[theirs * b.mWidth], isNear);
            }
            if (!isSame) {
                return false;
            }
        }
        return true;
    }

    bool IsSameFace(const Face &face, const Surface &other, const Face &like) const {
        for (std::size_t first = 0; first < 3; ++first) {
            const auto isSame = [&](std::size_t corner) {
                return IsSameCorner(face, corner, other, like, (first + corner) % 3);
            };
            if (isSame(0) && isSame(1) && isSame(2)) {
                return true;
            }
        }
        return false;
    }

    const Mesh &mMesh;
    VertexColumns mVertices;
    double mReach = 0;
    std::multimap<double, Face> mFaces; ///< By how far their middles lie along one direction.
};

bool IsSameMesh(const Mesh &now, const Mesh &old) {
    if (now.mFaceCount == 0 || old.mFaceCount == 0) {
        return now.mFaceCount == old.mFaceCount;
    }
    if (now.mPrimitive != old.mPrimitive || now.mFaceCount > old.mFaceCount) {
        return false;
    }
    const Surface edited(now);
    const Surface shipped(old);
    return edited.IsWithin(shipped) && shipped.IsWithin(edited);
}

} // namespace

bool IsUnchanged(const Document &model, const Document &original) {
    if (model.mNodes.size() != original.mNodes.size() || model.mTextures != original.mTextures ||
            !HasMotionOf(model, original)) {
        return false;
    }
    std::set<std::pair<std::int32_t, std::int32_t>> compared;
    for (std::size_t node = 0; node < original.mMeshNodeCount; ++node) {
        const Node &now = model.mNodes[node];
        const Node &old = original.mNodes[node];
        const bool isNewPair = compared.emplace(now.mIndex, old.mIndex).second;
        if (now.mMaterial != old.mMaterial ||
                (isNewPair && !IsSameMesh(model.mMeshes[now.mIndex], original.mMeshes[old.mIndex]))) {
            return false;
        }
    }
    return true;
}

std::optional<Buffer> KeepEarlierEdit(
        const std::string &name, const Document &shipped, Compared part, PublishJob &job) {
    std::optional<Buffer> earlier = job.Files().Earlier(name);
    if (!earlier) {
        return std::nullopt;
    }
    try {
        earlier = UnpackModel(std::move(*earlier));
        Warnings unheard;
        const Document document = Read(*earlier, unheard);
        if (part == Compared::Motion ? HasMotionOf(document, shipped) :
                                       AsText(*earlier) == AsText(shipped.mStorage.back())) {
            return std::nullopt;
        }
    } catch (const Error &) {
        return std::nullopt; // What is no POD file is no edit.
    }
    job.Log().Add(Quote(name),
            " is as in the game, so the edited one in the output's folder stays; delete that to undo the edit");
    return earlier;
}

} // namespace Assimp::Legacy::POD::PutBack
