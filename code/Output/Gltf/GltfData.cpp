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
    std::copy(bytes.begin(), bytes.end(), mBytes.data() + mModel.bufferViews.back().byteOffset);
    return view;
}

int Data::AddView(std::size_t size, Use use) {
    tinygltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = mBytes.size();
    view.byteLength = size;
    view.target = static_cast<int>(use);
    const std::size_t padding = (4 - size % 4) % 4;
    std::fill_n(mBytes.Extend(size + padding) + size, padding, 0);
    return Append(mModel.bufferViews, std::move(view));
}

int Data::AddAccessor(int view, std::size_t count, int componentType, std::size_t width) {
    constexpr std::array kTypes{ TINYGLTF_TYPE_SCALAR, TINYGLTF_TYPE_VEC2, TINYGLTF_TYPE_VEC3, TINYGLTF_TYPE_VEC4 };
    tinygltf::Accessor accessor;
    accessor.bufferView = view;
    accessor.count = count;
    accessor.componentType = componentType;
    accessor.type = width <= kTypes.size() ? kTypes[width - 1] : TINYGLTF_TYPE_MAT4;
    return Append(mModel.accessors, std::move(accessor));
}

void Data::Bound(int accessor) {
    tinygltf::Accessor &bounded = mModel.accessors[accessor];
    const tinygltf::BufferView &view = mModel.bufferViews[bounded.bufferView];
    const std::size_t stride = view.byteLength / bounded.count;
    for (std::size_t offset = 0; offset < stride; offset += sizeof(float)) {
        const std::uint8_t *const first = mBytes.data() + view.byteOffset + offset;
        auto least = Load<float>(first);
        float most = least;
        for (std::size_t i = 0; i < bounded.count; ++i) {
            least = std::min(least, Load<float>(first + i * stride));
            most = std::max(most, Load<float>(first + i * stride));
        }
        bounded.minValues.push_back(JsonNumber(least));
        bounded.maxValues.push_back(JsonNumber(most));
    }
}

} // namespace Assimp::Legacy::Output::Gltf
