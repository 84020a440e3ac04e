// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRestoreLayout.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

template <class Integer>
constexpr TypeRange Whole(double divisor = 1) {
    return { std::numeric_limits<Integer>::min() / divisor, std::numeric_limits<Integer>::max() / divisor,
        1 / divisor };
}

std::uint16_t ToHalf(double value) {
    constexpr int kLeastExponent = -14;
    constexpr int kFractionBits = 10;
    const int exponent = value == 0 ? kLeastExponent : std::max(std::ilogb(value), kLeastExponent);
    // The leading bit adds one to the exponent's field, and so does a fraction that rounds up.
    const long digits = std::lround(std::ldexp(std::abs(value), kFractionBits - exponent));
    return static_cast<std::uint16_t>(
            (value < 0 ? 0x8000 : 0) + ((exponent - kLeastExponent) << kFractionBits) + digits);
}

/// Where a component of a packed type is in its word.
unsigned ShiftOf(DataType type, unsigned component) {
    constexpr std::array<unsigned, 4> kPlaceInBgra{ 2, 1, 0, 3 };
    switch (type) {
    case DataType::Rgba: return 8 * (3 - component);
    case DataType::Argb:
    case DataType::D3dColor: return 8 * kPlaceInBgra[component];
    case DataType::Dec3n: return 10 * component;
    default: return 8 * component;
    }
}

// Gives a mesh the attributes that its game expects.

/// For each vertex, the sum over its faces of what `ofFace` gives for their three vertices.
template <class OfFace>
std::vector<Vector> SumOverFaces(const VertexColumns &vertices, OfFace ofFace) {
    std::vector<Vector> sums(vertices.mVertexCount);
    for (std::size_t first = 0; first < vertices.mCorners.size(); first += 3) {
        const std::uint32_t *const corners = &vertices.mCorners[first];
        const Vector value = ofFace(corners[0], corners[1], corners[2]);
        std::for_each(corners, corners + 3, [&](std::uint32_t vertex) { sums[vertex] += value; });
    }
    return sums;
}

std::vector<Vector> NormalsOf(const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    std::vector<Vector> normals = SumOverFaces(
            vertices, [&](auto a, auto b, auto c) { return (at.At(b) - at.At(a)) ^ (at.At(c) - at.At(a)); });
    const Column *const given = vertices.Find(Attribute::Normal);
    for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
        normals[vertex] = Unit(given != nullptr ? given->At(vertex) : normals[vertex]).value_or(kAnyNormal);
    }
    return normals;
}

/// A normal; or the direction in the surface in which u grows, for a tangent, or v, for a binormal.
Column Derive(Attribute attribute, const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    const Column *const uvs = vertices.Find(Attribute::Uv);
    const std::vector<Vector> along = SumOverFaces(vertices, [&](auto a, auto b, auto c) {
        const Vector toB = uvs != nullptr ? uvs->At(b) - uvs->At(a) : Vector(1, 0, 0);
        const Vector toC = uvs != nullptr ? uvs->At(c) - uvs->At(a) : Vector(0, 1, 0);
        const Vector shares = attribute == Attribute::Tangent ? Vector(toC.y, -toB.y, 0) : Vector(-toC.x, toB.x, 0);
        const Vector direction = (at.At(b) - at.At(a)) * shares.x + (at.At(c) - at.At(a)) * shares.y;
        return Unit((toB ^ toC).z < 0 ? -direction : direction).value_or(Vector());
    });
    const std::vector<Vector> normals = NormalsOf(vertices);
    Column column{ attribute, DataType::Float, 3, std::vector<double>(3 * vertices.mVertexCount) };
    for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
        const Vector hint = Unit(along[vertex]).value_or(Vector(1, 0, 0));
        column.Set(vertex, attribute == Attribute::Normal ? normals[vertex] : Perpendicular(normals[vertex], hint));
    }
    return column;
}

bool HasThirdComponent(const Array &uvs, std::size_t vertexCount) {
    Element element{};
    for (std::size_t vertex = 0; vertex < vertexCount && element[2] == 0; ++vertex) {
        uvs.Decode(vertex, element);
    }
    return element[2] != 0;
}

/// The importer makes a further set of each third component, and an editor drops the name that says so.
void FoldThirdComponents(
        std::vector<Column> &sets, const std::vector<Array> &oldSets, const Mesh &old, std::size_t vertexCount) {
    for (std::size_t set = 0; set < oldSets.size() && sets.size() > oldSets.size(); ++set) {
        if (sets[set].mWidth > 2 || !HasThirdComponent(oldSets[set], old.mVertexCount)) {
            continue;
        }
        Column deep{ Attribute::Uv, DataType::Float, 3, std::vector<double>(3 * vertexCount) };
        for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
            deep.Set(vertex, sets[set].At(vertex) + Vector(0, 0, sets[oldSets.size()].At(vertex).x));
        }
        sets[set] = std::move(deep);
        sets.erase(sets.begin() + static_cast<std::ptrdiff_t>(oldSets.size()));
    }
}

/// A game reads as many sets as the original has. One without any may still take a picture.
void DropExtraUvs(std::vector<Column> &sets, std::size_t oldCount, std::string_view name, Warnings &warnings) {
    if (oldCount > 0 && sets.size() > oldCount) {
        warnings.Add(
                "mesh ", Quote(name), " has more UV maps than the original; those that no picture needs are left out");
        sets.resize(oldCount, { Attribute::Uv });
    }
}

/// The same vertices, with a column for each of `old`'s arrays and Column::mOld set. Normals and tangents follow from
/// the faces where the editor has dropped them, and are left out where it has added them. UVs, colours and weights that
/// the user has added stay. `name` is for the warnings.
VertexColumns MatchColumns(VertexColumns vertices, const Mesh &old, std::string_view name, Warnings &warnings) {
    std::map<Attribute, std::vector<Array>> wanted;
    ForEachArray(old, [&](Attribute attribute, const Array &array) { wanted[attribute].push_back(array); });
    std::map<Attribute, std::vector<Column>> columns;
    for (const Attribute attribute : { Attribute::Normal, Attribute::Tangent, Attribute::Binormal }) {
        if (wanted.count(attribute) != 0 && vertices.Find(attribute) == nullptr) {
            columns[attribute].push_back(Derive(attribute, vertices));
        }
    }
    const bool needsNoWeights = old.IsSkinned() && !old.mBoneWeights.Exists();
    for (Column &column : vertices.mColumns) {
        const bool isDirection = column.mAttribute >= Attribute::Normal && column.mAttribute <= Attribute::Binormal;
        const bool isOnlyWeight = column.mAttribute == Attribute::BoneWeight && column.mWidth == 1 && needsNoWeights;
        if (wanted.count(column.mAttribute) != 0 || !(isDirection || isOnlyWeight)) {
            columns[column.mAttribute].push_back(std::move(column));
        }
    }
    FoldThirdComponents(columns[Attribute::Uv], wanted[Attribute::Uv], old, vertices.mVertexCount);
    DropExtraUvs(columns[Attribute::Uv], wanted[Attribute::Uv].size(), name, warnings);
    for (const auto &[attribute, arrays] : wanted) {
        std::vector<Column> &had = columns[attribute];
        if (had.size() < arrays.size()) {
            warnings.Add("mesh ", Quote(name), " lacks ", NameOf(attribute), " that the original has");
        }
        const double blank = attribute == Attribute::Color ? 1 : 0;
        while (had.size() < arrays.size() && attribute <= Attribute::Color) {
            const std::size_t width = arrays[had.size()].Width();
            had.push_back({ attribute, DataType::Float, width, std::vector(width * vertices.mVertexCount, blank) });
        }
        for (std::size_t i = 0; i < std::min(had.size(), arrays.size()); ++i) {
            had[i].mOld = arrays[i];
        }
    }
    vertices.mColumns.clear();
    for (auto &[attribute, some] : columns) {
        if (some.size() > wanted[attribute].size()) {
            warnings.Add("mesh ", Quote(name), " has ", NameOf(attribute),
                    " that the original lacks; a game may not expect them");
        }
        std::move(some.begin(), some.end(), std::back_inserter(vertices.mColumns));
    }
    return vertices;
}

// Fits a mesh's numbers to the types that the original has.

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

/// Gives each column the type and the width of its Column::mOld, and scales its numbers as that has them. One that does
/// not fit keeps its numbers and gets a type that holds them, with a warning that names the mesh.
/// Returns the unpack matrix: `old`'s if the positions still fit it, or else a new one if `old` has one.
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

// Stores a mesh as the original stored its own.

/// No vertex needs more padding than this, whatever a file says.
constexpr std::size_t kLongestStride = 256;

Array Describe(const Column &column) {
    Array array{ column.mType, 1, 0, {} };
    array.mComponents = array.Width() > 1 ? 1 : static_cast<std::uint32_t>(column.mWidth);
    const bool keepsStride = column.mOld.mStride >= array.ElementSize() && column.mOld.mStride <= kLongestStride;
    array.mStride = keepsStride ? column.mOld.mStride : static_cast<std::uint32_t>(array.ElementSize());
    return array;
}

/// Puts each array where the original has it in a vertex. Returns false if they do not all fit there.
bool PlaceAsBefore(std::vector<Array> &arrays, const VertexColumns &vertices, const Mesh &old) {
    const std::size_t stride = old.mPositions.mStride;
    std::vector<bool> taken(std::min(stride, kLongestStride));
    for (std::size_t i = 0; i < arrays.size(); ++i) {
        const Array &before = vertices.mColumns[i].mOld;
        if (!before.Exists() || before.mData.empty() || arrays[i].mStride != stride) {
            return false;
        }
        arrays[i].mOffset = static_cast<std::size_t>(before.mData.data() - old.mInterleaved.data());
        for (std::size_t byte = arrays[i].mOffset; byte < arrays[i].mOffset + arrays[i].ElementSize(); ++byte) {
            if (byte >= taken.size() || taken[byte]) {
                return false;
            }
            taken[byte] = true;
        }
    }
    return true;
}

void PlaceInOrder(std::vector<Array> &arrays) {
    std::size_t stride = 0;
    for (Array &array : arrays) {
        array.mOffset = stride;
        stride += (array.ElementSize() + 3) / 4 * 4;
    }
    for (Array &array : arrays) {
        array.mStride = static_cast<std::uint32_t>(stride);
    }
}

Span<std::uint8_t> Zeros(std::size_t size, std::vector<Buffer> &storage) {
    std::uint8_t *const first = storage.emplace_back().Extend(size);
    std::fill_n(first, size, 0);
    return { first, size };
}

void StoreVertices(const VertexColumns &vertices, const Mesh &old, Mesh &mesh, std::vector<Buffer> &storage) {
    std::vector<Array> arrays(vertices.mColumns.size());
    std::transform(vertices.mColumns.begin(), vertices.mColumns.end(), arrays.begin(), Describe);
    Span<std::uint8_t> shared;
    if (!old.mInterleaved.empty() && !arrays.empty()) {
        if (!PlaceAsBefore(arrays, vertices, old)) {
            PlaceInOrder(arrays);
        }
        mesh.mInterleaved = shared = Zeros(vertices.mVertexCount * arrays[0].mStride, storage);
    }
    for (std::size_t i = 0; i < arrays.size(); ++i) {
        const Column &column = vertices.mColumns[i];
        Array &array = arrays[i];
        const Span<std::uint8_t> data =
                shared.empty() ? Zeros(vertices.mVertexCount * array.mStride, storage) : shared.From(array.mOffset);
        for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
            EncodeElement(array, &column.mValues[vertex * column.mWidth], &data[vertex * array.mStride]);
        }
        array.mData = data;
        AddArray(mesh, column.mAttribute) = array;
    }
}

Array StoreIndices(const VertexColumns &vertices, bool wide, std::vector<Buffer> &storage) {
    Array array{ wide ? DataType::UInt32 : DataType::UInt16, 1, wide ? 4U : 2U, {} };
    const Span<std::uint8_t> data = Zeros(vertices.mCorners.size() * array.mStride, storage);
    for (std::size_t i = 0; i < vertices.mCorners.size(); ++i) {
        const double vertex = vertices.mCorners[i];
        EncodeElement(array, &vertex, &data[i * array.mStride]);
    }
    array.mData = data;
    return array;
}

/// The rows of bones are as long as the original's, for which the game's shader is sized.
void CopyBatches(const Mesh &from, const Mesh &old, Mesh &mesh) {
    const bool isSkinned = mesh.mBoneIndices.Exists() && !from.mBatchOffsets.empty();
    mesh.mMaxBonesPerBatch = isSkinned == old.IsSkinned() ? old.mMaxBonesPerBatch : 0;
    if (!isSkinned) {
        return;
    }
    mesh.mMaxBonesPerBatch = std::max(mesh.mMaxBonesPerBatch, from.mMaxBonesPerBatch);
    kInstancingLimit.Check(std::uint64_t{ mesh.mMaxBonesPerBatch } * from.mBatchOffsets.size());
    mesh.mBatchOffsets = from.mBatchOffsets;
    mesh.mBatchBoneCounts = from.mBatchBoneCounts;
    for (std::size_t batch = 0; batch < from.mBatchOffsets.size(); ++batch) {
        const std::uint32_t *const row = from.mBatchBones.data() + batch * from.mMaxBonesPerBatch;
        mesh.mBatchBones.insert(mesh.mBatchBones.end(), row, row + from.mBatchBoneCounts[batch]);
        mesh.mBatchBones.resize((batch + 1) * mesh.mMaxBonesPerBatch);
    }
}

void WarnOfDifferences(const Mesh &mesh, const Mesh &old, std::string_view name, Warnings &warnings) {
    if (old.IsSkinned() && mesh.mMaxBonesPerBatch > old.mMaxBonesPerBatch) {
        warnings.Add("mesh ", Quote(name), " has ", mesh.mMaxBonesPerBatch,
                " bones in a batch, where the original has ", old.mMaxBonesPerBatch);
    }
    if (old.IsSkinned() && mesh.IsSkinned() && mesh.mBoneIndices.Width() > old.mBoneIndices.Width()) {
        warnings.Add("mesh ", Quote(name), " has up to ", mesh.mBoneIndices.Width(),
                " weights on a vertex, where the original has ", old.mBoneIndices.Width(),
                "; if the game takes no more, set ", kMaxWeightsOption.mName, " to ", old.mBoneIndices.Width());
    }
    if (old.mIndices.Exists() && old.mIndices.ElementSize() < 4 && mesh.mIndices.ElementSize() == 4) {
        warnings.Add("mesh ", Quote(name), " has ", mesh.mVertexCount,
                " vertices, which need wider indices than the original's");
    }
}

} // namespace

TypeRange RangeOf(DataType type) {
    switch (type) {
    case DataType::None:
    case DataType::Float: return { std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max(), 0 };
    case DataType::Half: return { -65504, 65504, 0 };
    case DataType::Int32: return Whole<std::int32_t>();
    case DataType::UInt32: return Whole<std::uint32_t>();
    case DataType::Fixed: return Whole<std::int32_t>(65536);
    case DataType::Int16: return Whole<std::int16_t>();
    case DataType::UInt16: return Whole<std::uint16_t>();
    case DataType::Int16Normalized: return Whole<std::int16_t>(32767);
    case DataType::UInt16Normalized: return Whole<std::uint16_t>(65535);
    case DataType::Int8: return Whole<std::int8_t>();
    case DataType::Int8Normalized: return Whole<std::int8_t>(127);
    case DataType::UInt8:
    case DataType::UByte4: return Whole<std::uint8_t>();
    case DataType::Dec3n: return { -512 / 511.0, 1, 1 / 511.0 };
    default: return Whole<std::uint8_t>(255);
    }
}

void EncodeElement(const Array &array, const double *values, std::uint8_t *out) {
    const TypeRange range = RangeOf(array.mType);
    const bool isPacked = Array{ array.mType, 1, 0, {} }.Width() > 1;
    const std::size_t size = array.ElementSize() / array.Width();
    std::uint32_t word = 0;
    for (unsigned i = 0; i < array.Width(); ++i) {
        const double value = std::isnan(values[i]) ? 0 : std::clamp(values[i], range.mLeast, range.mMost);
        const auto steps = static_cast<std::uint32_t>(range.mStep > 0 ? std::llround(value / range.mStep) : 0);
        if (isPacked) {
            word |= BitField(steps, 0, array.mType == DataType::Dec3n ? 10 : 8) << ShiftOf(array.mType, i);
            Store(out, word);
        } else if (array.mType == DataType::Float) {
            out = Store(out, static_cast<float>(value) + 0);
        } else if (size == 2) {
            out = Store(out, array.mType == DataType::Half ? ToHalf(value) : static_cast<std::uint16_t>(steps));
        } else {
            out = size == 1 ? Store(out, static_cast<std::uint8_t>(steps)) : Store(out, steps);
        }
    }
}

Mesh RestoreLayout(const Mesh &mesh, VertexColumns columns, const Mesh &old, std::string_view name,
        std::vector<Buffer> &storage, Warnings &warnings) {
    VertexColumns vertices = MatchColumns(std::move(columns), old, name, warnings);
    Mesh result;
    result.mPrimitive = mesh.mFaceCount > 0 ? mesh.mPrimitive : Primitive::Triangles;
    result.mPadded = result.mPrimitive != Primitive::Triangles;
    result.mVertexCount = mesh.mVertexCount;
    result.mFaceCount = mesh.mFaceCount;
    result.mUnpackMatrix = FitColumns(vertices, old, name, warnings);
    StoreVertices(vertices, old, result, storage);
    const bool wasWide = old.mIndices.Exists() && old.mIndices.ElementSize() == 4;
    result.mIndices = StoreIndices(vertices, wasWide || mesh.mVertexCount > UINT16_MAX, storage);
    CopyBatches(mesh, old, result);
    WarnOfDifferences(result, old, name, warnings);
    return result;
}

} // namespace Assimp::Legacy::POD::PutBack
