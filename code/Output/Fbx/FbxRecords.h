// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// An FBX file is a tree of records, each with a name and some values. The writer describes that tree once, and one of
/// two encoders turns it into bytes as it comes.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

#include <functional>
#include <variant>

namespace Assimp::Legacy::Output::Fbx {

inline constexpr std::int32_t kFileVersion = 7400;

/// The two encodings join these in different ways.
struct ObjectName {
    std::string_view mClass;
    std::string_view mName;
};

using Value = std::variant<std::int32_t, std::int64_t, double, std::string_view, ObjectName, Bytes>;
using Values = std::vector<Value>;
using Numbers = std::variant<Span<const std::int32_t>, Span<const std::int64_t>, Span<const float>, Span<const double>>;

class Records {
public:
    using AddChildren = std::function<void()>;

    Records() = default;
    Records(const Records &) = delete;
    Records &operator=(const Records &) = delete;
    virtual ~Records() = default;

    /// A record without children. Every real must be finite.
    virtual void Leaf(std::string_view name, const Values &values) = 0;

    /// A record whose children are what `addChildren` adds, even if that is nothing.
    virtual void Block(std::string_view name, const Values &values, const AddChildren &addChildren) = 0;

    /// A record that holds one array.
    template <class Container>
    void Array(std::string_view name, const Container &numbers) {
        AddArray(name, Span<const typename Container::value_type>(numbers));
    }

    virtual bool IsBinary() const = 0;

    /// The whole file. What `addHead` adds comes before all that has been added, so it may count that.
    virtual Buffer Finish(const AddChildren &addHead) = 0;

protected:
    virtual void AddArray(std::string_view name, const Numbers &numbers) = 0;

    Buffer mOut;
};

std::unique_ptr<Records> MakeBinaryRecords();

/// Warns if a name has to change.
std::unique_ptr<Records> MakeTextRecords(Warnings &warnings);

/// Whether a text file cannot have `c` in an object's name, and has '_' instead.
bool BreaksTextName(char c);

} // namespace Assimp::Legacy::Output::Fbx
