// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/Collada.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Output/Steps/Names.h"
#include "Output/Writers/AssimpWriter.h"

namespace Assimp::Legacy::Output {
namespace {

bool IsAllowedInId(char c) {
    return IsDigit(c) || LowerCase(c) != UpperCase(c) || c == '_' || c == '-';
}

std::string AsAttribute(std::string_view name) {
    std::string text;
    for (const char c : ToUtf8(name)) {
        if (std::string_view("\"&<>\t\n\r").find(c) != std::string_view::npos) {
            text += Concat("&#", int{ c }, ';');
        } else {
            text += IsControl(c) ? '_' : c; // XML has no way to write the others.
        }
    }
    return text;
}

} // namespace

Buffer WriteCollada(const Draft &draft, Context &context) {
    constexpr std::string_view kAttribute = " name=\"";
    Draft renamed = draft;
    const OldNames oldNames = RestrictNames(renamed, IsAllowedInId);
    const Buffer file = WriteWithAssimp(renamed, context);
    Buffer restored;
    std::string_view rest = AsText(file);
    for (std::size_t at = 0; (at = rest.find(kAttribute)) != std::string_view::npos;) {
        restored.Append(AsBytes(rest.substr(0, at + kAttribute.size())));
        rest.remove_prefix(at + kAttribute.size());
        if (const auto old = oldNames.find(rest.substr(0, rest.find('"'))); old != oldNames.end()) {
            restored.Append(AsBytes(AsAttribute(old->second)));
            rest.remove_prefix(old->first.size());
        }
    }
    restored.Append(AsBytes(rest));
    return restored;
}

} // namespace Assimp::Legacy::Output
