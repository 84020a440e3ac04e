// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorVertices.h"

#include "Legacy/Base/ColorSpace.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

constexpr std::size_t kAlpha = 3;

/// Whether most faces point away from their normals.
bool IsInsideOut(const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    const Column *const normals = vertices.Find(Attribute::Normal);
    std::size_t reversed = 0;
    for (std::size_t first = 0; normals != nullptr && first < vertices.mCorners.size(); first += 3) {
        const std::uint32_t *const corners = &vertices.mCorners[first];
        const Vector front = (at.At(corners[1]) - at.At(corners[0])) ^ (at.At(corners[2]) - at.At(corners[0]));
        reversed += front * (normals->At(corners[0]) + normals->At(corners[1]) + normals->At(corners[2])) < 0 ? 1 : 0;
    }
    return 2 * reversed > vertices.mCorners.size() / 3;
}

Column WithLinearColors(Column colors) {
    for (std::size_t i = 0; i < colors.mValues.size(); ++i) {
        colors.mValues[i] = i % colors.mWidth < kAlpha ? LinearFromSrgb(colors.mValues[i]) : colors.mValues[i];
    }
    return colors;
}

/// For each shade, the share of the channels of all corners that have it.
using Shades = std::array<double, 64>;

Shades ShadesOf(const VertexColumns &vertices, const Column &colors) {
    Shades shades{};
    for (const std::uint32_t vertex : vertices.mCorners) {
        for (unsigned channel = 0; channel < 3; ++channel) {
            shades[ToByte(colors.At(vertex)[channel]) * shades.size() / 256] +=
                    1.0 / 3 / static_cast<double>(vertices.mCorners.size());
        }
    }
    return shades;
}

double ShareInCommon(const Shades &a, const Shades &b) {
    double share = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        share += std::min(a[i], b[i]);
    }
    return share;
}

void UndoBrightening(Column &colors, const VertexColumns &vertices, const Column &oldColors, const VertexColumns &old) {
    constexpr double kLeastGain = 0.02;
    const Shades wanted = ShadesOf(old, oldColors);
    Column darker = WithLinearColors(colors);
    const double fit = ShareInCommon(wanted, ShadesOf(vertices, darker));
    if (fit > 0.5 && fit > ShareInCommon(wanted, ShadesOf(vertices, colors)) + kLeastGain) {
        colors = std::move(darker);
    }
}

bool IsOpaque(const Column &colors) {
    for (std::size_t i = kAlpha; colors.mWidth > kAlpha && i < colors.mValues.size(); i += colors.mWidth) {
        if (ToByte(colors.mValues[i]) != UINT8_MAX) {
            return false;
        }
    }
    return true;
}

/// Finds a mesh's vertices by their place, but for rounding.
class VertexGrid {
public:
    explicit VertexGrid(const VertexColumns &vertices) {
        constexpr double kShareOfReach = 1e-4;
        const Column &at = vertices.mColumns.front();
        for (const double value : at.mValues) {
            mCellSize = std::max(mCellSize, kShareOfReach * std::abs(value));
        }
        for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
            mVertices.emplace(CellOf(at.At(vertex)), vertex);
        }
    }

    std::optional<std::size_t> Find(const Vector &place) const {
        for (unsigned corner = 0; corner < 8; ++corner) {
            const auto side = [&](unsigned bit) { return (corner & bit) != 0 ? mCellSize / 4 : -mCellSize / 4; };
            if (const auto found = mVertices.find(CellOf(place + Vector(side(1), side(2), side(4))));
                    found != mVertices.end()) {
                return found->second;
            }
        }
        return std::nullopt;
    }

private:
    using Cell = std::array<double, 3>;

    Cell CellOf(const Vector &place) const {
        return { std::floor(place.x / mCellSize), std::floor(place.y / mCellSize), std::floor(place.z / mCellSize) };
    }

    double mCellSize = std::numeric_limits<float>::min();
    std::map<Cell, std::size_t> mVertices;
};

/// Returns how many vertices are in no old one's place.
std::size_t RestoreAlpha(
        Column &colors, const VertexColumns &vertices, const Column &oldColors, const VertexColumns &old) {
    const VertexGrid grid(old);
    std::size_t moved = 0;
    for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
        if (const std::optional<std::size_t> was = grid.Find(vertices.mColumns.front().At(vertex))) {
            colors.mValues[vertex * colors.mWidth + kAlpha] = oldColors.mValues[*was * oldColors.mWidth + kAlpha];
        } else {
            ++moved;
        }
    }
    return moved;
}

} // namespace

void MendVertices(const Editor &editor, VertexColumns &vertices, const Mesh &old, bool isSameMesh,
        std::string_view name, Warnings &warnings) {
    const bool mayBeMirrored = vertices.Find(Attribute::BoneIndex) != nullptr && IsInsideOut(vertices);
    const auto colors = std::find_if(vertices.mColumns.begin(), vertices.mColumns.end(),
            [](const Column &column) { return column.mAttribute == Attribute::Color; });
    const bool hasColors = isSameMesh && colors != vertices.mColumns.end();
    if (!editor.mBlender || !(mayBeMirrored || hasColors)) {
        return;
    }
    const VertexColumns before = ColumnsOf(old, Matrix());
    if (mayBeMirrored && !IsInsideOut(before)) {
        for (std::size_t first = 0; first < vertices.mCorners.size(); first += 3) {
            std::swap(vertices.mCorners[first + 1], vertices.mCorners[first + 2]);
        }
    }
    const Column *const oldColors = before.Find(Attribute::Color);
    if (!hasColors || oldColors == nullptr) {
        return;
    }
    UndoBrightening(*colors, vertices, *oldColors, before);
    const bool hasLostAlpha = editor.mBlender >= 4 && IsOpaque(*colors) && !IsOpaque(*oldColors);
    if (hasLostAlpha && RestoreAlpha(*colors, vertices, *oldColors, before) > 0) {
        warnings.Add("the vertex colours of mesh ", Quote(name),
                " have lost their alpha in Blender; vertices that were moved or added are opaque");
    }
}

} // namespace Assimp::Legacy::POD::PutBack
