// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYDocument.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Strings.h"

#include <algorithm>

namespace Assimp::Legacy::POLY {
namespace {

constexpr std::array<std::string_view, 10> kTypeNames{ "EN", "CL", "PO", "LI", "ME", "TE", "ZC", "IC", "TA", "PT" };

/// Takes the text up to the next dot off `rest`.
std::string_view TakePart(std::string_view &rest) {
    const std::string_view part = rest.substr(0, rest.find('.'));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    return part;
}

} // namespace

Style StyleNamed(std::string_view name) {
    const auto isLetter = [](char c) { return LowerCase(c) != UpperCase(c); };
    if (name.size() != 2 || !isLetter(name[0]) || !isLetter(name[1])) {
        return kNoStyle;
    }
    const Style upper{ UpperCase(name[0]), UpperCase(name[1]) };
    return std::find(kStyles.begin(), kStyles.end(), upper) != kStyles.end() ?
                   upper :
                   Style{ LowerCase(name[0]), LowerCase(name[1]) };
}

std::optional<Code> Code::Parse(std::string_view text) {
    const auto type = std::find(kTypeNames.begin(), kTypeNames.end(), UpperCase(TakePart(text)));
    const Style style = StyleNamed(TakePart(text));
    if (type == kTypeNames.end() || text.find_first_not_of("wzWZ") != std::string_view::npos) {
        return std::nullopt;
    }
    const auto flag = [&](const char *letters, std::uint8_t bit) {
        return text.find_first_of(letters) != std::string_view::npos ? bit : 0;
    };
    return Code{ static_cast<Type>(type - kTypeNames.begin()), style,
        static_cast<std::uint8_t>(flag("wW", kNoDepthWrite) | flag("zZ", kNoDepthTest)) };
}

std::string Code::ToText() const {
    return Concat(kTypeNames[static_cast<std::size_t>(mType)], '.', mStyle[0], mStyle[1], '.',
            (mFlags & kNoDepthWrite) != 0 ? "w" : "", (mFlags & kNoDepthTest) != 0 ? "z" : "");
}

std::optional<Command> Command::Parse(std::string_view line) {
    const std::size_t space = std::min(line.find(' '), line.size());
    const std::optional<Code> code = Code::Parse(line.substr(0, space));
    const std::vector<std::int32_t> numbers = ParseNumbers<std::int32_t>(line.substr(space));
    if (!code || code->IsPrimitive() || code->mType == Type::End || numbers.size() != 7) {
        return std::nullopt;
    }
    return Command{ numbers[5], numbers[6], { *code, { numbers[0], numbers[1], numbers[2], numbers[3], numbers[4] } } };
}

std::string Command::ToText() const {
    return Concat(mObject.mCode.ToText(), ' ', Join(mObject.mFields), ' ', mNumber, ' ', mPrimitivesBefore);
}

aiVector3D UnitDirection(const aiVector3D &direction) {
    return Narrow(Unit(Widen(direction)).value_or(Vector(0, 0, -1)));
}

} // namespace Assimp::Legacy::POLY
