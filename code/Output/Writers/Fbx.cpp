// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/Fbx.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/Sampling.h"
#include "Output/Writers/AssimpWriter.h"
#include "Output/Writers/Replace.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

constexpr std::string_view kWrongScaleProperty = "Lcl Scale";
constexpr std::string_view kScaleProperty = "Lcl Scaling";

/// Three 64-bit numbers: where the record ends, how many properties it has and their size. Then the name's length.
constexpr std::size_t kRecordHeadSize = 25;
constexpr std::size_t kPropertySizeOffset = 16;
constexpr std::array<std::uint8_t, kRecordHeadSize> kNullRecord{};

std::string StringProperty(std::string_view text) {
    Buffer property(AsBytes("S"));
    property.Put(static_cast<std::uint32_t>(text.size()));
    property.Append(AsBytes(text));
    return std::string(AsText(property));
}

class FbxMender {
public:
    explicit FbxMender(Bytes file) : mFile(file) {}

    Buffer Mend() {
        constexpr std::size_t kFileHeadSize = 27;
        mOut.Append(Piece(0, kFileHeadSize));
        std::size_t at = kFileHeadSize;
        while (!IsNullRecord(at)) {
            at = CopyRecord(at);
        }
        CopyFooter(at);
        return std::move(mOut);
    }

private:
    Bytes Piece(std::size_t at, std::size_t size) const {
        if (at > mFile.size() || size > mFile.size() - at) {
            FailAtByte(at, "the file that Assimp's exporter made is cut short");
        }
        return mFile.Slice(at, size);
    }

    bool IsNullRecord(std::size_t at) const { return AsText(Piece(at, kRecordHeadSize)) == AsText(kNullRecord); }

    /// A connection's last property names what it is tied to.
    void CopyProperties(std::string_view record, Bytes properties) {
        if (record == "C") {
            mOut.Append(ReplaceAll(properties, StringProperty(kWrongScaleProperty), StringProperty(kScaleProperty)));
        } else {
            mOut.Append(properties);
        }
    }

    /// Returns the end of the record in the file.
    std::size_t CopyRecord(std::size_t at) {
        const Bytes head = Piece(at, kRecordHeadSize);
        const auto end = static_cast<std::size_t>(Load<std::uint64_t>(head.data()));
        const auto propertySize = static_cast<std::size_t>(Load<std::uint64_t>(head.data() + kPropertySizeOffset));
        const Bytes name = Piece(at + kRecordHeadSize, head[kRecordHeadSize - 1]);
        const std::size_t properties = at + kRecordHeadSize + name.size();
        const std::size_t start = mOut.size();
        mOut.Append(head);
        mOut.Append(name);
        CopyProperties(AsText(name), Piece(properties, propertySize));
        Patch(start + kPropertySizeOffset, mOut.size() - start - kRecordHeadSize - name.size());
        const std::size_t children = properties + propertySize;
        if (end < children) {
            FailAtByte(at, "a record in the file that Assimp's exporter made ends too early");
        }
        for (std::size_t child = children; child < end && !IsNullRecord(child);) {
            child = CopyRecord(child);
        }
        // Readers want a list of children, even an empty one, in a layer and in a record without properties.
        if (children < end || propertySize == 0 || AsText(name) == "AnimationLayer") {
            mOut.Append(kNullRecord);
        }
        Patch(start, mOut.size());
        return end;
    }

    /// A null record, an id, zeros up to a multiple of 16, and a tail of fixed size.
    void CopyFooter(std::size_t at) {
        constexpr std::size_t kIdSize = 16;
        constexpr std::size_t kAlignment = 16;
        constexpr std::size_t kTailSize = 144;
        mOut.Append(Piece(at, kRecordHeadSize + kIdSize));
        mOut.Append(Bytes(kNullRecord).Slice(0, kAlignment - mOut.size() % kAlignment));
        mOut.Append(Piece(mFile.size() - kTailSize, kTailSize));
    }

    void Patch(std::size_t at, std::uint64_t value) { Store(mOut.data() + at, value); }

    Bytes mFile;
    Buffer mOut;
};

} // namespace

void StateFbxUnits(Draft &draft, Context & /*context*/) {
    constexpr double kCentimetresPerMetre = 100;
    constexpr std::int32_t kCustomTimeMode = 14;
    constexpr double kHighestFrameRate = 240;
    const std::shared_ptr<aiMetadata> metadata = CopyOf(draft.mMetadata.get());
    if (!metadata->HasKey("UnitScaleFactor")) {
        metadata->Add("UnitScaleFactor", kCentimetresPerMetre);
    }
    const double rate = draft.mAnimations.empty() ? 0 : TickRateOf(*draft.mAnimations.front());
    if (rate > 1 && rate <= kHighestFrameRate && !metadata->HasKey("CustomFrameRate")) {
        metadata->Add("TimeMode", kCustomTimeMode);
        metadata->Add("CustomFrameRate", rate);
    }
    draft.mMetadata = metadata;
}

void RoundDurationsUp(Draft &draft, Context & /*context*/) {
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const std::shared_ptr<aiAnimation> rounded = CopyOf(*animation);
        rounded->mDuration = std::ceil(animation->mDuration);
        animation = rounded;
    }
}

Buffer WriteBinaryFbx(const Draft &draft, Context &context) {
    return MendBinaryFbx(WriteWithAssimp(draft, context));
}

Buffer WriteTextFbx(const Draft &draft, Context &context) {
    const auto asLastProperty = [](std::string_view name) { return Concat(", \"", name, "\"\n"); };
    return ReplaceAll(
            WriteWithAssimp(draft, context), asLastProperty(kWrongScaleProperty), asLastProperty(kScaleProperty));
}

Buffer MendBinaryFbx(Bytes file) {
    return FbxMender(file).Mend();
}

} // namespace Assimp::Legacy::Output
