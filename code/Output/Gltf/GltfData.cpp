// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfData.h"

#include "Legacy/Base/Strings.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Gltf {

double JsonNumber(double value) {
    return ParseNumber<double>(Concat(ToFloat(value))).value_or(0);
}

int Data::AddView(Bytes bytes) {
    const int view = AddView(bytes.size(), Use::Other);
    std::copy(bytes.begin(), bytes.end(), mBytes.data() + mViews.back().mOffset);
    return view;
}

int Data::AddView(std::size_t size, Use use) {
    const View view{ mBytes.size(), size, use };
    const std::size_t padding = PaddingAfter(size);
    std::fill_n(mBytes.Extend(size + padding) + size, padding, 0);
    return Append(mViews, view);
}

int Data::AddAccessor(int view, std::size_t count, int componentType, std::size_t width) {
    return Append(mAccessors, { view, componentType, count, width });
}

tinygltf::Accessor Data::ToModel(const Accessor &source) const {
    constexpr std::array kTypes{ TINYGLTF_TYPE_SCALAR, TINYGLTF_TYPE_VEC2, TINYGLTF_TYPE_VEC3, TINYGLTF_TYPE_VEC4 };
    tinygltf::Accessor accessor;
    accessor.bufferView = source.mView;
    accessor.count = source.mCount;
    accessor.componentType = source.mComponentType;
    accessor.type = source.mWidth <= kTypes.size() ? kTypes[source.mWidth - 1] : TINYGLTF_TYPE_MAT4;
    for (std::size_t component = 0; source.mBounded && component < source.mWidth; ++component) {
        const std::uint8_t *at = mBytes.data() + mViews[source.mView].mOffset + component * sizeof(float);
        auto least = Load<float>(at);
        float most = least;
        for (std::size_t i = 1; i < source.mCount; ++i) {
            at += source.mWidth * sizeof(float);
            least = std::min(least, Load<float>(at));
            most = std::max(most, Load<float>(at));
        }
        accessor.minValues.push_back(JsonNumber(least));
        accessor.maxValues.push_back(JsonNumber(most));
    }
    return accessor;
}

Buffer Data::Finish(tinygltf::Model &model) && {
    model.bufferViews.reserve(mViews.size());
    for (const View &source : mViews) {
        tinygltf::BufferView &view = model.bufferViews.emplace_back();
        view.buffer = 0;
        view.byteOffset = source.mOffset;
        view.byteLength = source.mSize;
        view.target = static_cast<int>(source.mUse);
    }
    model.accessors.reserve(mAccessors.size());
    for (const Accessor &source : mAccessors) {
        model.accessors.push_back(ToModel(source));
    }
    return std::move(mBytes);
}

} // namespace Assimp::Legacy::Output::Gltf
