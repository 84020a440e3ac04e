// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/AssimpWriters.h"

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"
#include "Output/Steps/Steps.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <filesystem>
#include <random>

namespace Assimp::Legacy::Output {
namespace {

// Mends a text file.

/// `file` with `right` for each `wrong`, which is not empty.
Buffer ReplaceAll(Bytes file, std::string_view wrong, std::string_view right) {
    Buffer mended;
    std::string_view rest = AsText(file);
    for (std::size_t at = rest.find(wrong); at != std::string_view::npos; at = rest.find(wrong)) {
        mended.Append(AsBytes(rest.substr(0, at)));
        mended.Append(AsBytes(right));
        rest.remove_prefix(at + wrong.size());
    }
    mended.Append(AsBytes(rest));
    return mended;
}

/// A private temporary folder, which goes when this does.
class ScratchFolder {
public:
    ScratchFolder() {
        std::random_device random;
        mPath = std::filesystem::temp_directory_path() / Concat("assimp-legacy-", Hex(random(), 8), Hex(random(), 8));
        if (std::error_code error; !std::filesystem::create_directory(mPath, error)) {
            Fail("cannot make the temporary folder ", Quote(mPath.u8string()));
        }
        std::filesystem::permissions(mPath, std::filesystem::perms::owner_all);
    }

    ScratchFolder(const ScratchFolder &) = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;

    ~ScratchFolder() {
        std::error_code error;
        std::filesystem::remove_all(mPath, error);
    }

    std::string PathOf(const char *name) const { return (mPath / name).u8string(); }

private:
    std::filesystem::path mPath;
};

void RunExporter(StagedFiles &files, const std::string &path, const Draft &draft, const Context &context) {
    Exporter exporter;
    exporter.SetIOHandler(MakeStagingIO(files).release());
    const SceneView view(draft);
    if (exporter.Export(&view.Scene(), context.mId.c_str(), path.c_str(), 0, &context.mProperties) !=
            aiReturn_SUCCESS) {
        // Assimp's writers of text say this when their stream has run out of memory.
        const std::string_view error = exporter.GetErrorString();
        if (error.find("output data creation failed") != std::string_view::npos) {
            throw std::bad_alloc();
        }
        Fail(error.empty() ? Concat("Assimp's exporter ", Quote(context.mId),
                                     " refuses this scene, in words that it does not pass on") :
                             std::string(error));
    }
}

// Collada, by Assimp's exporter.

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

Buffer WriteWithAssimp(const Draft &draft, Context &context) {
    // The exporter gets the name alone, because PBRT's fails on a path with a folder.
    const std::string modelName(FileNameOf(context.mJob.Path()));
    StagedFiles files;
    RunExporter(files, modelName, draft, context);
    auto model = files.extract(modelName);
    if (model.empty()) {
        // The PBRT exporter of Assimp 5.4 takes a bare name for a folder, and adds the name to it.
        model = files.extract(Concat(modelName, WithoutExtension(modelName), ".pbrt"));
    }
    if (model.empty()) {
        Fail("the exporter wrote nothing");
    }
    for (const auto &[name, content] : files) {
        context.mFiles.push_back({ Concat(FolderOf(context.mJob.Path()), name), Buffer(AsBytes(content)) });
    }
    return Buffer(AsBytes(model.mapped()));
}

Buffer WriteThroughDisk(const Draft &draft, Context &context) {
    const ScratchFolder scratch;
    const std::string path = scratch.PathOf("model");
    // The exporter asks its IOSystem only whether the file exists, and Assimp 5.4's own answers that at random.
    StagedFiles none;
    RunExporter(none, path, draft, context);
    DefaultIOSystem disk;
    return ReadWholeFile(disk, path);
}

Buffer WriteCollada(const Draft &draft, Context &context) {
    Draft renamed = draft;
    const OldNames oldNames = RestrictNames(renamed, IsAllowedInId);
    return RestoreNames(AddOffsets(WriteWithAssimp(renamed, context)), oldNames);
}

Buffer WriteBinaryGltf1(const Draft &draft, Context &context) {
    constexpr std::size_t kLengthOffset = 8;
    constexpr std::size_t kJsonLengthOffset = 12;
    constexpr std::size_t kHeaderSize = 20;
    Buffer file = WriteWithAssimp(draft, context);
    const std::size_t json = file.size() >= kHeaderSize ? Load<std::uint32_t>(file.data() + kJsonLengthOffset) : 0;
    const std::size_t padded = (json + 3) / 4 * 4;
    if (file.size() < kHeaderSize + padded) {
        Fail("the file that Assimp's exporter made is cut short");
    }
    std::fill_n(file.data() + kHeaderSize + json, padded - json, ' ');
    Store(file.data() + kJsonLengthOffset, static_cast<std::uint32_t>(padded));
    Store(file.data() + kLengthOffset, static_cast<std::uint32_t>(file.size()));
    return file;
}

} // namespace Assimp::Legacy::Output
