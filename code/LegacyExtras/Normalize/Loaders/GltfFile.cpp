// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Loaders/GltfFile.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/Normalize/Source.h"

#include <rapidjson/error/en.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace Assimp::Legacy::Gltf {
namespace {

constexpr std::size_t kGlbHeadSize = 20;
constexpr std::size_t kChunkHeadSize = 8;

/// The names under which Assimp's loader finds what is in memory.
constexpr std::string_view kRewrittenEnding = ".rewritten.gltf";
constexpr std::string_view kBufferStart = "assimp-legacy-buffer-";

/// A place in the JSON that holds an index, and the list that this is into.
struct Reference {
    std::string_view mPath;
    std::string_view mList;
    bool mIsOptional = true; ///< What is no index there, such as -1, counts as absent.
};

constexpr std::array kReferences{
    Reference{ "scene", "scenes" },
    Reference{ "scenes/*/nodes/*", "nodes", false },
    Reference{ "nodes/*/children/*", "nodes", false },
    Reference{ "nodes/*/mesh", "meshes" },
    Reference{ "nodes/*/skin", "skins" },
    Reference{ "nodes/*/camera", "cameras" },
    Reference{ "nodes/*/extensions/KHR_lights_punctual/light", "extensions/KHR_lights_punctual/lights" },
    Reference{ "nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*", "accessors", false },
    Reference{ "skins/*/joints/*", "nodes", false },
    Reference{ "skins/*/inverseBindMatrices", "accessors" },
    Reference{ "meshes/*/primitives/*/attributes/*", "accessors" },
    Reference{ "meshes/*/primitives/*/targets/*/*", "accessors" },
    Reference{ "meshes/*/primitives/*/indices", "accessors" },
    Reference{ "meshes/*/primitives/*/material", "materials" },
    Reference{ "meshes/*/primitives/*/extensions/KHR_draco_mesh_compression/bufferView", "bufferViews" },
    Reference{ "animations/*/channels/*/target/node", "nodes" },
    Reference{ "animations/*/samplers/*/input", "accessors" },
    Reference{ "animations/*/samplers/*/output", "accessors" },
    Reference{ "materials/*/*/index", "textures" },
    Reference{ "materials/*/pbrMetallicRoughness/*/index", "textures" },
    Reference{ "textures/*/source", "images" },
    Reference{ "textures/*/sampler", "samplers" },
    Reference{ "images/*/bufferView", "bufferViews" },
    Reference{ "accessors/*/bufferView", "bufferViews" },
    Reference{ "accessors/*/sparse/*/bufferView", "bufferViews" },
    Reference{ "bufferViews/*/buffer", "buffers" },
};

constexpr std::array<std::pair<std::string_view, unsigned>, 5> kWidths{ { { "SCALAR", 1 }, { "VEC2", 2 }, { "VEC3", 3 },
        { "VEC4", 4 }, { "MAT4", 16 } } };

/// 0 for a number that is no Component.
std::size_t SizeOf(Component component) {
    constexpr std::array<std::size_t, 7> kSizes{ 1, 1, 2, 2, 0, 4, 4 };
    const std::size_t place = static_cast<unsigned>(component) - static_cast<unsigned>(Component::Int8);
    return place < kSizes.size() ? kSizes[place] : 0;
}

template <class Integer>
double LoadInteger(const std::uint8_t *at, bool isNormalized) {
    const double number = Load<Integer>(at);
    return isNormalized ? std::max(number / std::numeric_limits<Integer>::max(), -1.0) : number;
}

double LoadComponent(const std::uint8_t *at, Component component, bool isNormalized) {
    switch (component) {
    case Component::Int8: return LoadInteger<std::int8_t>(at, isNormalized);
    case Component::UInt8: return LoadInteger<std::uint8_t>(at, isNormalized);
    case Component::Int16: return LoadInteger<std::int16_t>(at, isNormalized);
    case Component::UInt16: return LoadInteger<std::uint16_t>(at, isNormalized);
    case Component::UInt32: return LoadInteger<std::uint32_t>(at, isNormalized);
    default: return Load<float>(at);
    }
}

/// The parsers, ours and Assimp's, descend by recursion.
void CheckNesting(std::string_view json) {
    constexpr Limit kNestingLimit{ "nested JSON", 256 };
    std::uint64_t depth = 0;
    bool isInText = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (isInText) {
            isInText = json[i] != '"';
            i += json[i] == '\\' ? 1 : 0;
        } else if (json[i] == '[' || json[i] == '{') {
            kNestingLimit.Check(++depth);
        } else {
            isInText = json[i] == '"';
            depth -= depth > 0 && (json[i] == ']' || json[i] == '}') ? 1 : 0;
        }
    }
}

Buffer FromBase64(std::string_view text) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Buffer bytes;
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char c : text) {
        if (const std::size_t digit = kDigits.find(c); digit != std::string_view::npos) {
            bits = bits << 6 | static_cast<std::uint32_t>(digit);
            count += 6;
        }
        if (count >= 8) {
            bytes.Put(static_cast<std::uint8_t>(bits >> (count -= 8)));
        }
    }
    return bytes;
}

std::size_t OffsetIn(Value &object) {
    return IndexAt(object, "byteOffset").value_or(0);
}

/// `size` bytes of `whole`, from the byteOffset of `user`, which messages call `what`.
Bytes PartOf(Bytes whole, Value &user, std::uint64_t size, const std::string &what) {
    if (OffsetIn(user) + size > whole.size()) {
        Fail(what, " ends at byte ", OffsetIn(user) + size, " of data that has ", whole.size());
    }
    return whole.Slice(OffsetIn(user), static_cast<std::size_t>(size));
}

} // namespace

Value *Find(Value &object, std::string_view path) {
    const std::string_view key = path.substr(0, path.find('/'));
    if (!object.IsObject()) {
        return nullptr;
    }
    const auto member = object.FindMember(Value(rapidjson::StringRef(key.data(), key.size())));
    if (member == object.MemberEnd()) {
        return nullptr;
    }
    return key == path ? &member->value : Find(member->value, path.substr(key.size() + 1));
}

std::optional<unsigned> IndexAt(Value &object, std::string_view path) {
    const Value *const value = Find(object, path);
    return value != nullptr && value->IsUint() ? std::optional(value->GetUint()) : std::nullopt;
}

std::string_view TextAt(Value &object, std::string_view path) {
    const Value *const value = path.empty() ? &object : Find(object, path);
    return value != nullptr && value->IsString() ? value->GetString() : "";
}

Span<Value> ListAt(Value &object, std::string_view path) {
    Value *const value = Find(object, path);
    return value != nullptr && value->IsArray() ? Span<Value>(value->Begin(), value->Size()) : Span<Value>();
}

void ForEachAt(Value &object, std::string_view path, const std::function<void(Value &)> &visit) {
    const std::string_view key = path.substr(0, path.find('/'));
    const auto descend = [&](Value &inner) {
        key == path ? visit(inner) : ForEachAt(inner, path.substr(key.size() + 1), visit);
    };
    if (key == "*" && object.IsArray()) {
        std::for_each(object.Begin(), object.End(), descend);
    } else if (key == "*" && object.IsObject()) {
        for (auto member = object.MemberBegin(); member != object.MemberEnd(); ++member) {
            if (TextAt(member->name, "") != "extras") {
                descend(member->value);
            }
        }
    } else if (Value *const inner = Find(object, key)) {
        descend(*inner);
    }
}

File::File(Job &job) : mJob(job) {
    const Buffer head = ReadWholeFile(job.IO(), job.Path(), kGlbHeadSize);
    if (head.size() < kGlbHeadSize || !StartsWith(AsText(head), "glTF")) {
        Parse(AsText(UnpackModel(ReadWholeFile(job.IO(), job.Path()))));
        mIsChanged = mIsChanged || !EndsWithAnyCase(job.Path(), ".gltf") || IsGzip(head);
        return;
    }
    const std::size_t size = Load<std::uint32_t>(head.data() + kGlbHeadSize - kChunkHeadSize);
    const Buffer start = ReadWholeFile(job.IO(), job.Path(), std::max(size, kGlbHeadSize + size));
    Parse(AsText(start).substr(kGlbHeadSize));
    mBinaryChunk = (start.size() + 3) / 4 * 4 + kChunkHeadSize;
    mIsChanged = mIsChanged || !EndsWithAnyCase(job.Path(), ".glb");
}

void File::Parse(std::string_view json) {
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    mIsChanged = StartsWith(json, kByteOrderMark);
    json.remove_prefix(mIsChanged ? kByteOrderMark.size() : 0);
    CheckNesting(json);
    // Numbers stay as Assimp's own parser would have them.
    if (mJson.Parse<rapidjson::kParseStopWhenDoneFlag>(json.data(), json.size()).HasParseError()) {
        Fail("byte ", mJson.GetErrorOffset(), " of the JSON: ", rapidjson::GetParseError_En(mJson.GetParseError()));
    }
    if (const std::string_view version = TextAt(mJson, "asset/version"); !StartsWith(version, "2")) {
        Fail("expected version 2 of glTF, found ", version.empty() ? "no version" : Quote(version));
    }
}

void File::CheckIndices() {
    for (const Reference &reference : kReferences) {
        const std::size_t count = List(reference.mList).size();
        ForEachAt(mJson, reference.mPath, [&](const Value &index) {
            if (index.IsUint() ? index.GetUint() >= count : !reference.mIsOptional) {
                Fail(Quote(reference.mPath), ": expected the index of one of the file's ", count, ' ',
                        FileNameOf(reference.mList), ", found ", index.IsUint() ? Concat(index.GetUint()) : "no index");
            }
        });
    }
    const Span<Value> nodes = List("nodes");
    std::vector<std::size_t> parents(nodes.size(), SIZE_MAX);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        for (const Value &child : ListAt(nodes[node], "children")) {
            if (std::exchange(parents[child.GetUint()], node) != SIZE_MAX) {
                Fail("node ", child.GetUint(), " has two parents");
            }
        }
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        std::size_t depth = 0;
        for (std::size_t above = parents[node]; above != SIZE_MAX; above = parents[above]) {
            if (above == node) {
                Fail("the parents of node ", node, " form a cycle");
            }
            // Our own writer puts a root and some helpers above the deepest nodes that it takes.
            kNodeDepthLimit.Check(++depth / 2, "node ", node, " is ");
        }
    }
}

Accessor File::AccessorAt(unsigned index) {
    Value &json = List("accessors")[index];
    const auto isType = [&](const auto &type) { return type.first == TextAt(json, "type"); };
    const auto type = std::find_if(kWidths.begin(), kWidths.end(), isType);
    const auto component = static_cast<Component>(IndexAt(json, "componentType").value_or(0));
    const std::optional<unsigned> count = IndexAt(json, "count");
    if (type == kWidths.end() || SizeOf(component) == 0 || !count) {
        Fail("accessor ", index, " lacks a count, or a type that suits its use");
    }
    Accessor accessor{ index, component, type->second, *count, false };
    if (const std::optional<unsigned> viewIndex = IndexAt(json, "bufferView"); viewIndex && *count > 0) {
        Value &view = List("bufferViews")[*viewIndex];
        const std::uint64_t size = SizeOf(component) * accessor.mWidth;
        const std::uint64_t stride = IndexAt(view, "byteStride").value_or(0);
        const std::uint64_t room = IndexAt(view, "byteLength").value_or(0);
        const std::uint64_t end = OffsetIn(json) + std::max(stride, size) * (*count - 1) + size;
        if (end > room || (stride != 0 && stride < size)) {
            Fail("accessor ", index, " ends at byte ", end, " of a view that has ", room, ", or its elements overlap");
        }
        // Assimp wants the padding after the last element too.
        accessor.mIsStored = Find(json, "sparse") == nullptr && std::max(stride, size) * *count <= room;
    }
    return accessor;
}

Bytes File::BufferAt(unsigned index) {
    if (index == mAddedBuffer) {
        return mAdded;
    }
    Value &buffer = List("buffers")[index];
    const std::string_view uri = TextAt(buffer, "uri");
    const bool isChunk = index == 0 && mBinaryChunk && (uri.empty() || StartsWith(uri, kBufferStart));
    const auto [file, isNew] = mFiles.try_emplace(index);
    if (isNew && isChunk) {
        file->second = ReadWholeFile(mJob.IO(), mJob.Path());
    } else if (isNew && StartsWith(uri, "data:")) {
        file->second = FromBase64(uri.substr(uri.find(',') + 1));
    } else if (isNew) {
        // Assimp's own exporter escapes nothing, so the URI is tried as it stands too.
        std::optional<Buffer> content =
                TryToReadWholeFile(mJob.IO(), Concat(FolderOf(mJob.Path()), FileNameFromUri(uri)));
        file->second = content ? std::move(*content) : ReadWholeFile(mJob.IO(), Concat(FolderOf(mJob.Path()), uri));
    }
    return Bytes(file->second).From(std::min(isChunk ? *mBinaryChunk : 0, file->second.size()));
}

Bytes File::ViewAt(Value &user, std::string_view path) {
    const std::optional<unsigned> index = IndexAt(user, path);
    const std::optional<unsigned> buffer = index ? IndexAt(List("bufferViews")[*index], "buffer") : std::nullopt;
    if (!buffer) {
        Fail("an accessor lacks its view, or that its buffer");
    }
    Value &view = List("bufferViews")[*index];
    return PartOf(BufferAt(*buffer), view, IndexAt(view, "byteLength").value_or(0), Concat("view ", *index));
}

std::vector<double> File::Numbers(const Accessor &accessor) {
    Value &json = List("accessors")[accessor.mIndex];
    kInflatedSizeLimit.Check(sizeof(float) * (mNumbersRead += std::uint64_t{ accessor.mCount } * accessor.mWidth));
    std::vector<double> numbers(accessor.mCount * accessor.mWidth);
    if (const std::optional<unsigned> view = IndexAt(json, "bufferView"); view && !numbers.empty()) {
        const std::size_t size = SizeOf(accessor.mComponent);
        const std::size_t given = IndexAt(List("bufferViews")[*view], "byteStride").value_or(0);
        const std::size_t stride = std::max(given, size * accessor.mWidth);
        const std::uint8_t *const first = ViewAt(json, "bufferView").data() + OffsetIn(json);
        const bool isNormalized = Find(json, "normalized") != nullptr && json["normalized"].IsTrue();
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            const std::uint8_t *const at = first + i / accessor.mWidth * stride + i % accessor.mWidth * size;
            numbers[i] = LoadComponent(at, accessor.mComponent, isNormalized);
        }
    }
    if (Value *const sparse = Find(json, "sparse")) {
        Patch(numbers, accessor, *sparse);
    }
    return numbers;
}

void File::Patch(std::vector<double> &numbers, const Accessor &accessor, Value &sparse) {
    Value &json = List("accessors")[accessor.mIndex];
    const std::string name = Concat("the sparse part of accessor ", accessor.mIndex);
    const std::uint64_t count = IndexAt(sparse, "count").value_or(0);
    const auto indexType = static_cast<Component>(IndexAt(sparse, "indices/componentType").value_or(0));
    const std::size_t size = SizeOf(accessor.mComponent);
    const Bytes indexView = ViewAt(sparse, "indices/bufferView");
    const Bytes valueView = ViewAt(sparse, "values/bufferView");
    const Bytes indices = PartOf(indexView, sparse["indices"], count * SizeOf(indexType), name);
    const Bytes values = PartOf(valueView, sparse["values"], count * size * accessor.mWidth, name);
    const bool isNormalized = Find(json, "normalized") != nullptr && json["normalized"].IsTrue();
    for (std::size_t i = 0; i < count; ++i) {
        const double place = indices.empty() ? -1 : LoadComponent(&indices[i * SizeOf(indexType)], indexType, false);
        if (!(place >= 0 && place < static_cast<double>(accessor.mCount))) {
            Fail(name, " names element ", place, ", but that has ", accessor.mCount);
        }
        for (std::size_t part = 0; part < accessor.mWidth; ++part) {
            numbers[static_cast<std::size_t>(place) * accessor.mWidth + part] =
                    LoadComponent(&values[(i * accessor.mWidth + part) * size], accessor.mComponent, isNormalized);
        }
    }
}

unsigned File::AddAccessor(const std::vector<double> &numbers, unsigned width, Component component) {
    if (!mAddedBuffer) {
        mAddedBuffer = Add(mJson, "buffers", Value(rapidjson::kObjectType));
    }
    const std::uint64_t start = mAdded.size();
    for (const double number : numbers) {
        const auto whole = static_cast<std::uint32_t>(number > 0 ? std::min<double>(number, UINT32_MAX) : 0);
        if (component == Component::Float) {
            mAdded.Put(Narrow<float>(number));
        } else if (component == Component::UInt32) {
            mAdded.Put(whole);
        } else {
            mAdded.Put(static_cast<std::uint16_t>(whole));
        }
    }
    kInflatedSizeLimit.Check(mAdded.size());
    Value view(rapidjson::kObjectType);
    Set(view, "buffer", Value(*mAddedBuffer));
    Set(view, "byteOffset", Value(start));
    Set(view, "byteLength", Value(std::uint64_t{ mAdded.size() - start }));
    const auto isType = [&](const auto &type) { return type.second == width; };
    Value accessor(rapidjson::kObjectType);
    Set(accessor, "bufferView", Value(Add(mJson, "bufferViews", std::move(view))));
    Set(accessor, "componentType", Value(static_cast<unsigned>(component)));
    Set(accessor, "count", Value(std::uint64_t{ numbers.size() / width }));
    Set(accessor, "type", Text(std::find_if(kWidths.begin(), kWidths.end(), isType)->first));
    return Add(mJson, "accessors", std::move(accessor));
}

unsigned File::Add(Value &object, const char *list, Value item) {
    if (ListAt(object, list).empty()) {
        Set(object, list, Value(rapidjson::kArrayType));
    }
    mIsChanged = true;
    return object[list].PushBack(item, mJson.GetAllocator()).Size() - 1;
}

void File::Set(Value &object, std::string_view key, Value value) {
    if (!object.IsObject()) {
        Fail("expected an object to hold ", Quote(key), ", found another kind of value");
    }
    mIsChanged = true;
    if (Value *const old = Find(object, key)) {
        *old = value;
    } else {
        object.AddMember(Text(key), value, mJson.GetAllocator());
    }
}

void File::Remove(Value &object, const char *key) {
    mIsChanged = (object.IsObject() && object.EraseMember(key)) || mIsChanged;
}

void File::RemoveIf(Value &object, const char *list, const std::function<bool(Value &)> &isUnwanted) {
    const Span<Value> items = ListAt(object, list);
    if (Value *const end = std::remove_if(items.begin(), items.end(), isUnwanted); end != items.end()) {
        object[list].Erase(end, items.end());
        mIsChanged = true;
    }
}

Value File::Text(std::string_view text) {
    return { text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()), mJson.GetAllocator() };
}

Value File::ListOf(Span<const double> numbers) {
    Value list(rapidjson::kArrayType);
    for (const double number : numbers) {
        list.PushBack(double{ ToFloat(number) }, mJson.GetAllocator());
    }
    return list;
}

std::string File::Finish() {
    const Span<Value> buffers = List("buffers");
    const auto isEscaped = [](Value &buffer) { return TextAt(buffer, "uri").find('%') != std::string_view::npos; };
    if (!mIsChanged && std::none_of(buffers.begin(), buffers.end(), isEscaped)) {
        return mJob.Path();
    }
    // A buffer that no view uses, such as one that stands for compressed data, need not exist.
    std::vector<bool> isDone(buffers.size());
    for (Value &view : List("bufferViews")) {
        if (const std::optional<unsigned> index = IndexAt(view, "buffer"); index && !isDone[*index]) {
            const std::uint64_t size = BufferAt(*index).size();
            Set(buffers[*index], "uri", Text(Concat(kBufferStart, *index)));
            Set(buffers[*index], "byteLength", Value(size));
            isDone[*index] = true;
        }
    }
    rapidjson::StringBuffer text;
    rapidjson::Writer<rapidjson::StringBuffer> writer(text);
    mJson.Accept(writer);
    mText.assign(text.GetString(), text.GetSize());
    return Concat(mJob.Path(), kRewrittenEnding);
}

std::optional<Bytes> File::ContentAt(const std::string &path) {
    const std::string_view name = FileNameOf(path);
    if (!mText.empty() && StartsWith(name, kBufferStart)) {
        const std::optional<unsigned> index = ParseNumber<unsigned>(name.substr(kBufferStart.size()));
        return index && *index < List("buffers").size() ? std::optional(BufferAt(*index)) : std::nullopt;
    }
    return EndsWithAnyCase(path, kRewrittenEnding) && !mText.empty() ? std::optional(AsBytes(mText)) : std::nullopt;
}

} // namespace Assimp::Legacy::Gltf
