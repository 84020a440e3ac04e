// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODFitColumns.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PutBack/Geometry/PODEncodeValues.h"

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// The share of a mesh's size, or of a texture's, by which rounding may move a vertex.
constexpr double kCoarsest = 0.01;

Element FirstOf(const Column &column, const Mesh &old) {
    Element element{};
    if (old.mVertexCount > 0) {
        column.mOld.Decode(0, element);
    }
    std::transform(element.begin(), element.end(), element.begin(), ToFloat);
    return element;
}

/// A component that is added has its value from `blank`. Returns false, and does nothing, if one that matters would go.
bool SetWidth(Column &column, std::size_t width, const Element &blank) {
    constexpr double kUnnoticed = 1e-4;
    std::vector<double> values;
    for (std::size_t first = 0; first < column.mValues.size(); first += column.mWidth) {
        for (std::size_t i = 0; i < std::max(width, column.mWidth); ++i) {
            const double value = i < column.mWidth ? column.mValues[first + i] : blank[i];
            if (i < width) {
                values.push_back(value);
            } else if (std::abs(value - blank[i]) > kUnnoticed) {
                return false;
            }
        }
    }
    column.mValues = std::move(values);
    column.mWidth = width;
    return true;
}

Element BlankOf(const Column &column, const Mesh &old) {
    if (column.mAttribute == Attribute::Color) {
        return { 0, 0, 0, 1 };
    }
    return column.mAttribute <= Attribute::Binormal ? FirstOf(column, old) : Element{};
}

struct Box {
    Vector mLow;
    Vector mHigh;
};

Box BoxOf(const Column &positions, std::size_t vertexCount) {
    Box box = vertexCount > 0 ? Box{ positions.At(0), positions.At(0) } : Box{};
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
        for (unsigned axis = 0; axis < 3; ++axis) {
            box.mLow[axis] = std::min(box.mLow[axis], positions.At(vertex)[axis]);
            box.mHigh[axis] = std::max(box.mHigh[axis], positions.At(vertex)[axis]);
        }
    }
    return box;
}

/// `slack` is how far rounding may move a number.
bool Fits(const Column &column, DataType type, double slack) {
    const TypeRange range = RangeOf(type);
    return std::all_of(column.mValues.begin(), column.mValues.end(), [&](double value) {
        const double rounding = range.mStep > 0 ? std::abs(std::remainder(value, range.mStep)) : 0;
        return value >= range.mLeast - range.mStep && value <= range.mMost + range.mStep && rounding <= slack;
    });
}

Column Packed(Column positions, std::size_t vertexCount, const Matrix &pack) {
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
        positions.Set(vertex, pack * positions.At(vertex));
    }
    return positions;
}

/// The matrix that stretches the type's range over the box.
Float16 UnpackInto(const Box &box, const TypeRange &range) {
    Float16 unpack = kIdentityValues;
    for (unsigned axis = 0; axis < 3 && range.mStep > 0; ++axis) {
        const float scale = ToFloat((box.mHigh[axis] - box.mLow[axis]) / (range.mMost - range.mLeast));
        const std::size_t diagonal = std::size_t{ 5 } * axis;
        unpack[diagonal] = scale > 0 ? scale : 1;
        unpack[12 + axis] = ToFloat(box.mLow[axis] - range.mLeast * scale);
    }
    return unpack;
}

/// Packs the positions, if the old matrix or a new one can.
std::optional<Float16> Pack(Column &positions, std::size_t vertexCount, const Float16 &old) {
    const DataType type = positions.mOld.mType;
    for (const Float16 &unpack : { old, UnpackInto(BoxOf(positions, vertexCount), RangeOf(type)) }) {
        const std::optional<Matrix> pack = Inverse(ToMatrix(unpack.data()));
        if (Column packed = Packed(positions, vertexCount, pack.value_or(Matrix())); pack && Fits(packed, type, 1)) {
            positions = std::move(packed);
            return unpack;
        }
    }
    return std::nullopt;
}

/// Plain integers hold directions and weights at some scale of the game's choosing.
double ScaleOf(const Column &column, const Mesh &old) {
    const TypeRange range = RangeOf(column.mOld.mType);
    const Element first = FirstOf(column, old);
    const double size = column.mAttribute == Attribute::BoneWeight ? std::accumulate(first.begin(), first.end(), 0.0) :
                                                                     Vector(first[0], first[1], first[2]).Length();
    const bool isFull = size < 1 || size > 0.95 * range.mMost;
    return range.mStep < 1 ? 1 : (isFull ? range.mMost : std::round(size));
}

/// Rounds each vertex's weights so that they keep their sum.
void RoundWeights(Column &weights, double step) {
    for (std::size_t first = 0; step > 0 && first < weights.mValues.size(); first += weights.mWidth) {
        const Span<double> values(&weights.mValues[first], weights.mWidth);
        double &heaviest = *std::max_element(values.begin(), values.end());
        double lost = 0;
        for (double &value : values) {
            lost += std::remainder(value, step);
            value -= std::remainder(value, step);
        }
        heaviest += lost;
    }
}

bool FitValues(Column &column, std::size_t vertexCount, const Mesh &old) {
    const DataType type = column.mOld.mType;
    if (column.mAttribute == Attribute::Position) {
        const Box box = BoxOf(column, vertexCount);
        return Fits(column, type, kCoarsest * (box.mHigh - box.mLow).Length());
    }
    if (column.mAttribute > Attribute::Binormal && column.mAttribute != Attribute::BoneWeight) {
        return Fits(column, type, kCoarsest);
    }
    Column scaled = column;
    const double scale = ScaleOf(column, old);
    for (std::size_t i = 0; i < scaled.mValues.size(); ++i) {
        scaled.mValues[i] *= column.mAttribute == Attribute::BoneWeight || i % column.mWidth < 3 ? scale : 1;
    }
    if (!Fits(scaled, type, kCoarsest * scale)) {
        return false;
    }
    column = std::move(scaled);
    if (column.mAttribute == Attribute::BoneWeight) {
        RoundWeights(column, RangeOf(type).mStep);
    }
    return true;
}

} // namespace

std::optional<Float16> FitColumns(VertexColumns &vertices, const Mesh &old, std::string_view name, Warnings &warnings) {
    std::optional<Float16> unpack;
    for (Column &column : vertices.mColumns) {
        if (!column.mOld.Exists()) {
            continue;
        }
        const bool isPackedType = column.mOld.Width() != column.mOld.mComponents;
        const bool sameWidth = SetWidth(column, column.mOld.Width(), BlankOf(column, old));
        if (!sameWidth && column.mAttribute < Attribute::BoneIndex) {
            warnings.Add("the ", NameOf(column.mAttribute), " of mesh ", Quote(name), " need ", column.mWidth,
                    " numbers for a vertex, where the original has ", column.mOld.Width());
        }
        if (!sameWidth && isPackedType) {
            continue;
        }
        const bool isPacked = column.mAttribute == Attribute::Position && old.mUnpackMatrix;
        unpack = isPacked ? Pack(column, vertices.mVertexCount, *old.mUnpackMatrix) : unpack;
        if (isPacked ? unpack.has_value() : FitValues(column, vertices.mVertexCount, old)) {
            column.mType = column.mOld.mType;
        } else {
            column.mType = DataType::Float;
            warnings.Add("the ", NameOf(column.mAttribute), " of mesh ", Quote(name),
                    " do not fit the original's type, and are written as floats");
        }
    }
    return unpack;
}

} // namespace Assimp::Legacy::POD::PutBack
