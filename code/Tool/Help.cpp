// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Help.h"

#include "Plugin/Formats.h"

#include <assimp/version.h>

namespace Assimp::Legacy::Tool {
namespace {

std::string OptionsText(Span<const Option> options) {
    std::string text;
    for (const Option &option : options) {
        const std::string fallback = *option.mDefault != '\0' ? Concat("; default ", option.mDefault) : "";
        text += Concat("  ", option.mName, ": ", option.mHelp, "\n      ", option.Values(), fallback, '\n');
    }
    return text;
}

} // namespace

std::string HelpText() {
    std::vector<const char *> names;
    for (const Format &format : Formats()) {
        names.push_back(format.mInfo.mDescription);
    }
    return Concat("Assimp, with these formats in and out: ", Join(names, ", "), R"(.

Usage: assimp-legacy [--set NAME=VALUE]... COMMAND [ARGUMENT...]
       assimp-legacy INPUT...  the same as convert INPUT...; or drop files on the program's icon

  convert INPUT...             convert files, or folders of them
      -o OUTPUT                a folder, or a file for one input (default: beside each input)
      --to FORMAT              an export id or extension (default: OUTPUT's extension, or glb)
      -j N                     convert N files at once (default: one for each core)
      --force                  replace outputs that exist
      --up y|z                 the axis that points up in the output (default: y); slicers want z
      --texture NAME=FILE      give a POD model's texture NAME the picture in FILE
      --clip FILE              join this POD clip to the model, as an animation
      --all-clips              join every clip beside a POD model that fits it, whatever its name
      --no-clips               do not look for clips beside a POD model
      --like ORIGINAL          put an edited model back as POD, with what the editor lost of ORIGINAL;
                               for a folder of edits, ORIGINAL is the game's folder
  export IN OUT, info FILE, dump, listext, ...
                               on Linux: the assimp command; "assimp-legacy help" lists its flags
  run PROGRAM [ARGUMENT...]    on Linux: run any program that is linked to the shared Assimp
  formats                      list the formats and their options

  --set NAME=VALUE             set one of those options
  --help, --version
)");
}

std::string VersionText() {
    return Concat(
            "assimp-legacy " ASSIMP_LEGACY_VERSION " (Assimp ", aiGetVersionMajor(), '.', aiGetVersionMinor(), ")\n");
}

std::string FormatsText() {
    std::string text;
    for (const Format &format : Formats()) {
        const FormatInfo &info = format.mInfo;
        text += Concat(info.mId, ": ", info.mDescription, " (.", Join(Split(info.mExtensions), " ."), ")\n",
                OptionsText(info.mOptions), '\n');
    }
    return text + "For every output format:\n" + OptionsText(kCommonOptions);
}

} // namespace Assimp::Legacy::Tool
