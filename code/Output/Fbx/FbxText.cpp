// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Text/NumberText.h"
#include "Output/Fbx/FbxRecords.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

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

std::unique_ptr<Records> MakeTextRecords(Warnings &warnings) {
    return std::make_unique<TextRecords>(warnings);
}

bool BreaksTextName(char c) {
    return IsControl(c) || std::string_view("\",{}").find(c) != std::string_view::npos;
}

} // namespace Assimp::Legacy::Output::Fbx
