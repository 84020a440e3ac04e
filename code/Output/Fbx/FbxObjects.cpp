// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxObjects.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy::Output::Fbx {

Ticks TicksOf(double seconds) {
    constexpr double kTicksPerSecond = 46186158000;
    constexpr double kMostSeconds = 1e8; // Near the end of what 64 bits hold.
    return std::isnan(seconds) ? 0 : std::llround(std::clamp(seconds, -kMostSeconds, kMostSeconds) * kTicksPerSecond);
}

void Properties::Add(std::string_view name, std::string_view type, std::string_view label, std::string_view flags,
        const Values &values) const {
    Values all{ name, type, label, flags };
    all.insert(all.end(), values.begin(), values.end());
    mRecords.Leaf("P", all);
}

Id Objects::Add(
        const Kind &kind, std::string_view name, std::string_view subclass, const Records::AddChildren &addChildren) {
    ++mCounts[kind.mRecord];
    mRecords.Block(kind.mRecord, { ++mLastId, ObjectName{ kind.mClass, name }, subclass }, addChildren);
    return mLastId;
}

void Objects::AddProperties(const std::function<void(const Properties &)> &add) const {
    mRecords.Block("Properties70", {}, [&] { add(Properties(mRecords)); });
}

void Objects::AddMatrix(std::string_view name, const Matrix &matrix) const {
    std::array<double, 16> numbers = ByColumns(matrix);
    std::transform(numbers.begin(), numbers.end(), numbers.begin(), Finite);
    mRecords.Array(name, numbers);
}

void Objects::WriteDefinitions() const {
    std::int32_t total = 0;
    for (const auto &[kind, count] : mCounts) {
        total += count;
    }
    mRecords.Block("Definitions", {}, [&] {
        Version(100);
        mRecords.Leaf("Count", { total });
        for (const auto &kind : mCounts) {
            mRecords.Block("ObjectType", { kind.first }, [&] { mRecords.Leaf("Count", { kind.second }); });
        }
    });
}

void Objects::WriteConnections() const {
    using namespace std::string_view_literals;
    mRecords.Block("Connections", {}, [&] {
        for (const Connection &link : mConnections) {
            if (link.mProperty != nullptr) {
                mRecords.Leaf("C", { "OP"sv, link.mChild, link.mParent, std::string_view(link.mProperty) });
            } else {
                mRecords.Leaf("C", { "OO"sv, link.mChild, link.mParent });
            }
        }
    });
}

} // namespace Assimp::Legacy::Output::Fbx
