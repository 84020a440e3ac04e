// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/Collada.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Output/Steps/Names.h"
#include "Output/Writers/AssimpWriter.h"
#include "Output/Writers/Replace.h"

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

Buffer RestoreNames(Bytes file, const OldNames &oldNames) {
    constexpr std::string_view kAttribute = " name=\"";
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

/// The inputs of lines lack an attribute that the schema requires, and Blender then refuses the whole file.
Buffer AddOffsets(Buffer file) {
    for (const char *semantic : { "NORMAL", "TEXCOORD", "COLOR" }) {
        const std::string attribute = Concat(" semantic=\"", semantic, '"');
        file = ReplaceAll(file, Concat("<input", attribute), Concat(R"(<input offset="0")", attribute));
    }
    return file;
}

} // namespace

Buffer WriteCollada(const Draft &draft, Context &context) {
    Draft renamed = draft;
    const OldNames oldNames = RestrictNames(renamed, IsAllowedInId);
    return RestoreNames(AddOffsets(WriteWithAssimp(renamed, context)), oldNames);
}

} // namespace Assimp::Legacy::Output
