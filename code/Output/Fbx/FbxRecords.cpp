// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxRecords.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Text/TextWriter.h"

#include <algorithm>
#include <utility>

namespace Assimp::Legacy::Output::Fbx {
namespace {

using namespace std::string_view_literals;

/// Three 32-bit numbers: where the record ends, how many values it has, and their size. Then the name's length.
constexpr std::size_t kRecordHeadSize = 13;
constexpr std::size_t kValueSizeOffset = 8;

/// Autodesk's reader holds this against the FileId and the CreationTime in the head.
constexpr std::string_view kFootId = "\xFA\xBC\xAB\x09\xD0\xC8\xD4\x66\xB1\x76\xFB\x83\x1C\xF7\x26\x7E";
constexpr std::string_view kEndMark = "\xF8\x5A\x8C\x6A\xDE\xF5\xD9\x7E\xEC\xE9\x0C\xE3\x75\x8F\x29\x0B";

class BinaryRecords final : public Records {
public:
    void Leaf(std::string_view name, const Values &values) override { End(Start(name, values)); }

    void Block(std::string_view name, const Values &values, const AddChildren &addChildren) override {
        const std::size_t start = Start(name, values);
        addChildren();
        PutZeros(kRecordHeadSize);
        End(start);
    }

    bool IsBinary() const override { return true; }

    Buffer Finish(const AddChildren &addHead) override {
        Buffer body = std::exchange(mOut, Buffer(AsBytes("Kaydara FBX Binary  \0\x1A\0"sv)));
        mOut.Put(kFileVersion);
        addHead();
        const Buffer head = std::exchange(mOut, std::move(body));
        if (head.size() + mOut.size() > UINT32_MAX) {
            Fail("the file would take ", head.size() + mOut.size(), " bytes, and the format holds 4 GiB");
        }
        MoveEnds(0, mOut.size(), head.size());
        mOut.Prepend(head);
        PutFoot();
        return std::move(mOut);
    }

private:
    void AddArray(std::string_view name, const Numbers &numbers) override {
        constexpr std::string_view kTypeCodes = "ilfd";
        constexpr std::uint32_t kNotCompressed = 0;
        const std::size_t start = PutRecord(name, 1, [&] {
            mOut.Put(kTypeCodes[numbers.index()]);
            const auto putAll = [&](const auto &all) {
                const std::size_t size = all.size() * sizeof all[0];
                PutSize(all.size());
                mOut.Put(kNotCompressed);
                PutSize(size);
                std::uint8_t *out = mOut.Extend(size);
                for (const auto number : all) {
                    out = Store(out, number);
                }
            };
            std::visit(putAll, numbers);
        });
        End(start);
    }

    /// These two return where the record starts.
    std::size_t Start(std::string_view name, const Values &values) {
        return PutRecord(name, values.size(), [&] {
            for (const Value &value : values) {
                constexpr std::string_view kTypeCodes = "ILDSSR";
                mOut.Put(kTypeCodes[value.index()]);
                std::visit([this](const auto &content) { this->PutValue(content); }, value);
            }
        });
    }

    template <class PutValues>
    std::size_t PutRecord(std::string_view name, std::size_t valueCount, PutValues putValues) {
        const std::size_t start = mOut.size();
        PutSize(0);
        PutSize(valueCount);
        PutSize(0);
        mOut.Put(static_cast<std::uint8_t>(name.size()));
        mOut.Append(AsBytes(name));
        const std::size_t valuesStart = mOut.size();
        putValues();
        Patch(start + kValueSizeOffset, mOut.size() - valuesStart);
        return start;
    }

    void End(std::size_t start) { Patch(start, mOut.size()); }

    template <class Number>
    void PutValue(Number number) {
        mOut.Put(number);
    }

    void PutValue(std::string_view text) { PutValue(AsBytes(text)); }
    void PutValue(const ObjectName &name) { PutValue(AsBytes(Concat(name.mName, "\0\x01"sv, name.mClass))); }

    void PutValue(Bytes bytes) {
        PutSize(bytes.size());
        mOut.Append(bytes);
    }

    /// A record's end counts from the start of the file, so it moves when the head is put in front.
    void MoveEnds(std::size_t at, std::size_t end, std::size_t distance) {
        while (at < end && SizeAt(at) != 0) {
            const std::size_t recordEnd = SizeAt(at);
            const std::size_t nameSize = mOut.data()[at + kRecordHeadSize - 1];
            MoveEnds(at + kRecordHeadSize + nameSize + SizeAt(at + kValueSizeOffset), recordEnd, distance);
            Patch(at, recordEnd + distance);
            at = recordEnd;
        }
    }

    void PutFoot() {
        constexpr std::size_t kAlignment = 16;
        constexpr std::size_t kReservedSize = 120;
        PutZeros(kRecordHeadSize);
        mOut.Append(AsBytes(kFootId));
        PutSize(0);
        PutZeros(kAlignment - mOut.size() % kAlignment);
        mOut.Put(kFileVersion);
        PutZeros(kReservedSize);
        mOut.Append(AsBytes(kEndMark));
    }

    void PutZeros(std::size_t count) { std::memset(mOut.Extend(count), 0, count); }
    void PutSize(std::size_t size) { mOut.Put(static_cast<std::uint32_t>(size)); }
    void Patch(std::size_t at, std::size_t size) { Store(mOut.data() + at, static_cast<std::uint32_t>(size)); }
    std::size_t SizeAt(std::size_t at) const { return Load<std::uint32_t>(mOut.data() + at); }
};

/// three.js reads this text by its layout: a tab for each level, and no space before a number that follows a comma.
class TextRecords final : public Records {
public:
    explicit TextRecords(Warnings &warnings) : mWarnings(warnings) {}

    void Leaf(std::string_view name, const Values &values) override {
        StartLine(name, values);
        Put("\n");
    }

    void Block(std::string_view name, const Values &values, const AddChildren &addChildren) override {
        StartLine(name, values);
        PutChildren(addChildren);
    }

    bool IsBinary() const override { return false; }

    Buffer Finish(const AddChildren &addHead) override {
        // three.js takes the file for binary if certain letters stand anywhere in its first 200 bytes.
        const std::string rule = Concat("; ", std::string(100, '-'), '\n');
        Buffer body = std::exchange(mOut, Buffer(AsBytes(Concat("; FBX 7.4.0 project file\n", rule, rule))));
        addHead();
        body.Prepend(mOut);
        if (mChangedAName) {
            mWarnings.Add("characters that would break the file become '_' in names");
        }
        return body;
    }

private:
    void AddArray(std::string_view name, const Numbers &numbers) override {
        constexpr std::size_t kNumbersInALine = 60;
        const auto putAll = [&](const auto &all) {
            StartLine(name, {});
            Put(Concat('*', all.size()));
            PutChildren([&] {
                StartLine("a", {});
                for (std::size_t i = 0; i < all.size(); ++i) {
                    Put(i == 0 ? "" : (i % kNumbersInALine == 0 ? ",\n" : ","));
                    PutValue(all[i]);
                }
                Put("\n");
            });
        };
        std::visit(putAll, numbers);
    }

    void StartLine(std::string_view name, const Values &values) {
        Put(Concat(std::string(mDepth, '\t'), name, ": "));
        for (const Value &value : values) {
            const bool isText =
                    std::holds_alternative<std::string_view>(value) || std::holds_alternative<ObjectName>(value);
            Put(&value == values.data() ? "" : (isText ? ", " : ","));
            std::visit([this](const auto &content) { this->PutValue(content); }, value);
        }
    }

    void PutChildren(const AddChildren &addChildren) {
        Put(" {\n");
        ++mDepth;
        addChildren();
        Put(Concat(std::string(--mDepth, '\t'), "}\n"));
    }

    template <class Number>
    void PutValue(Number number) {
        mOut.Commit(WriteNumber(mOut.Reserve(kNumberRoom), number));
    }

    /// Most of these were floats, whose own digits are far fewer.
    void PutValue(double number) {
        if (const float narrow = ToFloat(number); narrow == number) {
            PutValue(narrow);
        } else {
            PutValue<double>(number);
        }
    }

    void PutValue(std::string_view text) {
        Put("\"");
        for (const char c : text) {
            Put(c == '"' ? "&quot;" : std::string(1, IsControl(c) ? '_' : c));
        }
        Put("\"");
    }

    void PutValue(const ObjectName &name) {
        std::string plain(name.mName);
        std::replace_if(plain.begin(), plain.end(), BreaksTextName, '_');
        mChangedAName = mChangedAName || plain != name.mName;
        PutValue(std::string_view(Concat(name.mClass, "::", plain)));
    }

    [[noreturn]] static void PutValue(Bytes /*bytes*/) { Fail("a text file holds no embedded pictures"); }

    void Put(std::string_view text) { mOut.Append(AsBytes(text)); }

    Warnings &mWarnings;
    std::size_t mDepth = 0;
    bool mChangedAName = false;
};

} // namespace

std::unique_ptr<Records> MakeBinaryRecords() {
    return std::make_unique<BinaryRecords>();
}

std::unique_ptr<Records> MakeTextRecords(Warnings &warnings) {
    return std::make_unique<TextRecords>(warnings);
}

bool BreaksTextName(char c) {
    return IsControl(c) || std::string_view("\",{}").find(c) != std::string_view::npos;
}

} // namespace Assimp::Legacy::Output::Fbx
