// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A glTF 2 file that is being rewritten: its JSON, and the numbers behind its accessors.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Job.h"

#include <rapidjson/document.h>

namespace Assimp::Legacy::Gltf {

using Value = rapidjson::Value;

/// The member at `path`, such as "target/node"; null if there is none.
Value *Find(Value &object, std::string_view path);

/// These are empty where the member is absent or of another type.
std::optional<unsigned> IndexAt(Value &object, std::string_view path);
std::string_view TextAt(Value &object, std::string_view path);
Span<Value> ListAt(Value &object, std::string_view path);

/// Calls `visit` with each value at `path`, in which "*" is every item of a list or member of an object.
void ForEachAt(Value &object, std::string_view path, const std::function<void(Value &)> &visit);

enum class Component : unsigned { Int8 = 5120, UInt8, Int16, UInt16, UInt32 = 5125, Float };

struct Accessor {
    unsigned mIndex;
    Component mComponent;
    unsigned mWidth;
    std::size_t mCount;
    bool mIsStored; ///< It lies whole in one view, where every Assimp can read it.
};

class File {
public:
    /// Reads the job's file as far as its JSON. Fails if that is damaged.
    explicit File(Job &job);

    Value &Root() { return mJson; }
    Span<Value> List(std::string_view path) { return ListAt(mJson, path); }

    /// Fails if anything names an item that is not there, or if the nodes are no trees within kNodeDepthLimit.
    void CheckIndices();

    /// These two fail if the accessor is malformed, or reaches past its view or its buffer.
    Accessor AccessorAt(unsigned index);
    std::vector<double> Numbers(const Accessor &accessor);

    /// Each of these marks the file as changed. Those that add an item return its index, and may move the list's
    /// others.
    unsigned AddAccessor(const std::vector<double> &numbers, unsigned width, Component component = Component::Float);
    unsigned Add(Value &object, const char *list, Value item);
    void Set(Value &object, std::string_view key, Value value);
    void Remove(Value &object, const char *key);
    void RemoveIf(Value &object, const char *list, const std::function<bool(Value &)> &isUnwanted);

    Value Copy(const Value &value) { return { value, mJson.GetAllocator() }; }
    Value Text(std::string_view text);
    Value ListOf(Span<const double> numbers);

    /// The path that Assimp's loader is to be given: the file's own, unless it has changed or its name misleads.
    std::string Finish();

    /// After Finish(), what the loader is to find at `path` in place of a file.
    std::optional<Bytes> ContentAt(const std::string &path);

private:
    void Parse(std::string_view json);
    Bytes BufferAt(unsigned index);
    Bytes ViewAt(Value &user, std::string_view path);
    void Patch(std::vector<double> &numbers, const Accessor &accessor, Value &sparse);

    Job &mJob;
    rapidjson::Document mJson;
    std::optional<std::size_t> mBinaryChunk; ///< Where a GLB has its own buffer, if it is a GLB.
    std::map<unsigned, Buffer> mFiles; ///< For each buffer that has been read, the file that holds it.
    std::optional<unsigned> mAddedBuffer;
    Buffer mAdded;
    std::uint64_t mNumbersRead = 0;
    bool mIsChanged = false;
    std::string mText;
};

} // namespace Assimp::Legacy::Gltf
