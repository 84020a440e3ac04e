// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Arguments.h"

#include "Legacy/IO/Paths.h"
#include "Output/Render.h"
#include "Output/Targets.h"
#include "Plugin/Formats.h"
#include "Tool/Pictures.h"
#include "Tool/System/System.h"
#include "Tool/Walk.h"

#include <assimp-legacy/config.h>
#include <assimp-legacy/registry.h>

#include <algorithm>
#include <thread>

namespace Assimp::Legacy::Tool {
namespace {

constexpr unsigned kMostJobs = 256;

/// Extensions come first: "glb" is also the id of glTF 1, which no one means by it.
std::optional<ExportFormat> FindExportFormat(const std::string &word) {
    if (const Format *const ours = FormatNaming('.' + word)) {
        return ExportFormat{ ours->mInfo.mId, word };
    }
    const std::vector<ExportFormat> formats = ExportFormats();
    auto found = std::find_if(
            formats.begin(), formats.end(), [&](const ExportFormat &format) { return format.mExtension == word; });
    if (found == formats.end()) {
        found = std::find_if(
                formats.begin(), formats.end(), [&](const ExportFormat &format) { return format.mId == word; });
    }
    return found != formats.end() ? std::optional(*found) : std::nullopt;
}

std::optional<ExportFormat> FormatOfPath(const fs::path &path) {
    if (const Format *const ours = FormatNaming(path.u8string())) {
        return ExportFormat{ ours->mInfo.mId, ours->mInfo.mId };
    }
    return path.has_extension() ? FindExportFormat(LowerCase(path.extension().u8string().substr(1))) : std::nullopt;
}

/// Such a name is meant as a file, and must not become a folder. Any other extension may be a folder's, as in "out.v2".
bool NamesAnother3dFormat(const fs::path &path) {
    const std::vector<std::string_view> extensions = Split(
            ".3dm .abc .ac .amf .ase .b3d .blend .bvh .c4d .dwg .dxf .ifc .iges .igs .iqm .lwo .lws .m3d .ma .max .mb "
            ".md2 .md3 .md5mesh .mdl .ms3d .off .ogex .pmx .skp .smd .step .u3d .usd .usda .usdc .usdz .vox .vrm .vrml "
            ".wrl .x3db .zae");
    return std::find(extensions.begin(), extensions.end(), LowerCase(path.extension().u8string())) != extensions.end();
}

std::string FormatIdsText() {
    std::vector<std::string> ids;
    for (const ExportFormat &known : ExportFormats()) {
        ids.push_back(known.mId);
    }
    return Join(ids, ", ");
}

/// A folder that has no edited models is one of repainted pictures. Beside a model, a picture is a part of that.
bool AreAllPictures(const ConvertOptions &options, bool looksIntoFolders) {
    bool hasPicture = false;
    for (const fs::path &input : options.mInputs) {
        std::error_code error;
        const bool isFolder = looksIntoFolders && fs::is_directory(input, error);
        for (const FoundFile &file :
                isFolder ? WalkFolder(input, options.mOutput).mFiles : std::vector<FoundFile>{ { input, {} } }) {
            const bool isPicture = IsPicture(file.mPath.u8string());
            if (isFolder ? IsEditedModel(file.mPath) : !isPicture) {
                return false;
            }
            hasPicture = hasPicture || isPicture;
        }
    }
    return hasPicture;
}

/// Returns false, and does nothing, unless it is pictures that are to be converted.
bool ChoosePictureFormat(ConvertOptions &options, const std::optional<std::string> &wanted) {
    const std::vector<std::string_view> known = Split(kPictureExtensions);
    const auto isKnown = [&](const std::string &word) { return std::count(known.begin(), known.end(), word) != 0; };
    const auto like = options.mSettings.find(AI_CONFIG_EXPORT_POD_LIKE);
    const bool hasOriginal = like != options.mSettings.end();
    if (wanted ? !isKnown(LowerCase(*wanted)) : !AreAllPictures(options, hasOriginal)) {
        return false;
    }
    const auto extensionOf = [](const std::string &path) {
        return LowerCase(FileNameOf(path).substr(PictureNameOf(path).size() + 1));
    };
    std::error_code error;
    const std::string output = options.mOutput.u8string();
    const bool namesFile =
            !fs::is_directory(options.mOutput, error) && (IsPicture(output) || FormatOfPath(options.mOutput));
    options.mOutputIsFile = namesFile && options.HasOneInputFile();
    options.mFormatId = kPictureFormat;
    options.mExtension =
            hasOriginal && IsPicture(like->second) ? extensionOf(like->second) : LowerCase(wanted.value_or("png"));
    if (namesFile && !(options.mOutputIsFile && (hasOriginal ? IsPicture(output) : isKnown(extensionOf(output))))) {
        Fail("the output ", Quote(output),
                " must be a folder or, for one picture, a file of one of these kinds: ", Join(known, ", "));
    }
    return true;
}

void ChooseFormat(ConvertOptions &options, const std::optional<std::string> &wanted) {
    if (ChoosePictureFormat(options, wanted)) {
        return;
    }
    std::error_code error;
    const bool isFolder = fs::is_directory(options.mOutput, error);
    const std::optional<ExportFormat> implied = isFolder ? std::nullopt : FormatOfPath(options.mOutput);
    if (!isFolder && !implied && NamesAnother3dFormat(options.mOutput)) {
        Fail("the format of ", Quote(options.mOutput.u8string()), " cannot be written; the formats are ",
                FormatIdsText());
    }
    const bool oneFile = options.HasOneInputFile();
    options.mOutputIsFile = implied && oneFile;
    if (implied && !oneFile) {
        Fail("the output ", Quote(options.mOutput.u8string()),
                " names one file, but the input is not one; end it with / to mean a folder");
    }
    const char *const usual = options.mSettings.count(AI_CONFIG_EXPORT_POD_LIKE) != 0 ? "pod" : "glb";
    const std::optional<ExportFormat> format =
            wanted || !implied ? FindExportFormat(LowerCase(wanted.value_or(usual))) : implied;
    if (!format) {
        Fail("there is no format ", Quote(wanted.value_or(usual)), "; the formats are ", FormatIdsText());
    }
    options.mFormatId = format->mId;
    options.mExtension = format->mExtension;
}

/// The value of the flag at `word`, which follows it or is joined to it. Nothing if `word` is something else.
std::optional<std::string> TakeValue(
        Arguments::const_iterator &word, Arguments::const_iterator end, const std::string &flag) {
    const std::string joined = StartsWith(flag, "--") ? flag + '=' : flag;
    if (*word != flag) {
        return StartsWith(*word, joined) ? std::optional(word->substr(joined.size())) : std::nullopt;
    }
    if (++word == end) {
        Fail(flag, " needs a value");
    }
    return *word;
}

unsigned ParseJobs(const std::string &text) {
    const unsigned jobs = ParseNumber<unsigned>(text).value_or(0);
    if (jobs < 1 || jobs > kMostJobs) {
        Fail("-j needs a number from 1 to ", kMostJobs, ", found ", Quote(text));
    }
    return jobs;
}

/// On Windows, "D:hero.pod" lies in that drive's current folder, though it has no separator to show it.
fs::path PathOfArgument(const std::string &word) {
    const fs::path path = fs::u8path(word);
    return path.has_root_name() && !path.has_root_directory() ? fs::absolute(path) : path;
}

std::vector<fs::path> PathsOfArgument(const std::string &word) {
    const fs::path path = PathOfArgument(word);
    return System::ShellExpandsWildcards() ? std::vector{ path } : ExpandWildcards(path);
}

void AddInput(ConvertOptions &options, const std::string &word) {
    const std::vector<fs::path> paths = PathsOfArgument(word);
    options.mInputs.insert(options.mInputs.end(), paths.begin(), paths.end());
}

void AddLine(std::string &list, const std::string &line) {
    list += Concat(list.empty() ? "" : "\n", line);
}

void AddClip(Settings &settings, const std::string &path) {
    if (path.empty() || path.find('\n') != std::string::npos) {
        Fail("--clip needs a path on one line, found ", Quote(path));
    }
    for (const fs::path &clip : PathsOfArgument(path)) {
        AddLine(settings[AI_CONFIG_IMPORT_POD_CLIP_FILES], clip.u8string());
    }
}

void AddTexture(Settings &settings, const std::string &pair) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos || equals == 0 || equals + 1 == pair.size() ||
            pair.find('\n') != std::string::npos) {
        Fail("--texture needs NAME=FILE on one line, found ", Quote(pair));
    }
    AddLine(settings[AI_CONFIG_IMPORT_POD_TEXTURE_FILES], pair);
}

/// Clips are looked for, and a pose is an animation, if the target can hold them.
void AddDefaultsFor(const std::string &formatId, Settings &settings) {
    const char *const holdsClips = Output::HoldsSeveralAnimations(formatId) ? "true" : "false";
    settings.emplace(AI_CONFIG_IMPORT_POD_FIND_CLIPS, holdsClips);
    settings.emplace(AI_CONFIG_IMPORT_POD_ANIMATE_POSES, holdsClips);
    settings.emplace(AI_CONFIG_IMPORT_POD_NUMBER_TEXTURES, "false");
}

/// Checks the settings that concern one model.
void SettleSettings(ConvertOptions &options) {
    Settings &settings = options.mSettings;
    if (const auto like = settings.find(AI_CONFIG_EXPORT_POD_LIKE); like != settings.end()) {
        if (like->second.empty()) {
            Fail("--like needs the path of the original POD file, or of the game's folder");
        }
        if (options.mFormatId != "pod" && !options.IsForPictures()) {
            Fail("--like puts a model back as POD, but the format of the output is ", options.mFormatId);
        }
        const bool isEdit = settings.count(AI_CONFIG_EXPORT_POD_AS) == 0 || settings[AI_CONFIG_EXPORT_POD_AS] == "edit";
        if (std::error_code error; fs::is_directory(fs::u8path(like->second), error)) {
            options.mGame = fs::u8path(like->second);
        } else if (!options.HasOneInputFile() && isEdit) {
            Fail("for several inputs or a folder, --like needs the game's folder, and ", Quote(like->second),
                    " is no folder");
        }
        if (!isEdit && !options.mGame.empty()) {
            Fail("for a new model or a variant, --like needs one of the game's models, not a folder");
        }
    } else if (settings.count(AI_CONFIG_EXPORT_POD_AS) != 0) {
        Fail("--new and --variant need --like, with one of the game's models");
    }
    if (settings.count(AI_CONFIG_IMPORT_POD_CLIP_FILES) != 0 && !options.HasOneInputFile()) {
        Fail("--clip is for one input file, not for several or for a folder");
    }
    AddDefaultsFor(options.mFormatId, settings);
}

} // namespace

std::vector<ExportFormat> ExportFormats() {
    std::vector<ExportFormat> formats;
    for (const auto &[id, extension] : Output::OwnWriters()) {
        formats.push_back({ id, extension });
    }
    Exporter exporter;
    Register(exporter);
    for (std::size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        const aiExportFormatDesc &format = *exporter.GetExportFormatDescription(i);
        if (std::none_of(
                    formats.begin(), formats.end(), [&](const ExportFormat &own) { return own.mId == format.id; })) {
            formats.push_back({ format.id, format.fileExtension });
        }
    }
    return formats;
}

Settings TakeSettings(Arguments &arguments) {
    constexpr std::string_view kJoined = "--set=";
    Settings settings = SettingsFromEnvironment();
    Arguments rest;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--" || (rest.size() > 1 && rest[0] == "run")) {
            rest.insert(rest.end(), word, arguments.end());
            break;
        }
        if (*word == "--set") {
            AddSetting(settings, word + 1 != arguments.end() ? *++word : "");
        } else if (StartsWith(*word, kJoined)) {
            AddSetting(settings, word->substr(kJoined.size()));
        } else {
            rest.push_back(*word);
        }
    }
    arguments = std::move(rest);
    return settings;
}

bool ConvertOptions::HasOneInputFile() const {
    std::error_code error;
    return mInputs.size() == 1 && !fs::is_directory(mInputs[0], error);
}

bool ConvertOptions::IsForPictures() const {
    return mFormatId == kPictureFormat;
}

bool IsEditedModel(const fs::path &file) {
    constexpr std::array kExtensions{ ".glb", ".gltf", ".fbx", ".obj", ".dae" };
    return std::any_of(kExtensions.begin(), kExtensions.end(),
            [&](const char *extension) { return EndsWithAnyCase(file.u8string(), extension); });
}

ConvertOptions ParseConvertOptions(const Arguments &arguments, const Settings &settings) {
    ConvertOptions options;
    options.mJobs = std::clamp(std::thread::hardware_concurrency(), 1U, kMostJobs);
    options.mSettings = settings;
    std::optional<std::string> format;
    const std::map<std::string, bool *> switches{ { "--force", &options.mForce }, { "--update", &options.mUpdates },
        { "--quiet", &options.mIsQuiet }, { "--skip-joined-clips", &options.mSkipsJoinedClips } };
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--") {
            std::for_each(word + 1, arguments.end(), [&](const std::string &input) { AddInput(options, input); });
            break;
        }
        if (const auto found = switches.find(*word); found != switches.end()) {
            *found->second = true;
        } else if (*word == "--new" || *word == "--variant") {
            options.mSettings[AI_CONFIG_EXPORT_POD_AS] = word->substr(2);
        } else if (const std::optional<std::string> scale = TakeValue(word, arguments.end(), "--scale")) {
            kScale.AsFactor(*scale);
            options.mSettings[kScale.mName] = *scale;
        } else if (const std::optional<std::string> report = TakeValue(word, arguments.end(), "--report")) {
            options.mReport = PathOfArgument(*report);
        } else if (const std::optional<std::string> output = TakeValue(word, arguments.end(), "-o")) {
            if (output->empty()) {
                Fail("-o needs a value");
            }
            options.mOutput = PathOfArgument(*output);
        } else if (const std::optional<std::string> to = TakeValue(word, arguments.end(), "--to")) {
            format = to;
        } else if (const std::optional<std::string> jobs = TakeValue(word, arguments.end(), "-j")) {
            options.mJobs = ParseJobs(*jobs);
        } else if (*word == "--no-clips") {
            options.mSettings[AI_CONFIG_IMPORT_POD_FIND_CLIPS] = "false";
        } else if (const std::optional<std::string> clip = TakeValue(word, arguments.end(), "--clip")) {
            AddClip(options.mSettings, *clip);
        } else if (const std::optional<std::string> original = TakeValue(word, arguments.end(), "--like")) {
            options.mSettings[AI_CONFIG_EXPORT_POD_LIKE] = PathOfArgument(*original).u8string();
        } else if (*word == "--all-clips") {
            options.mSettings[AI_CONFIG_IMPORT_POD_ALL_CLIPS] = "true";
        } else if (const std::optional<std::string> texture = TakeValue(word, arguments.end(), "--texture")) {
            AddTexture(options.mSettings, *texture);
        } else if (const std::optional<std::string> axis = TakeValue(word, arguments.end(), "--up")) {
            options.mSettings[kUpAxis.mName] = kUpAxis.Accept(*axis);
        } else if (StartsWith(*word, "-")) {
            Fail("convert has no flag ", Quote(*word), "; --help lists its flags");
        } else {
            AddInput(options, *word);
        }
    }
    if (options.mInputs.empty()) {
        Fail("convert needs at least one input");
    }
    ChooseFormat(options, format);
    SettleSettings(options);
    return options;
}

void PrepareExport(Arguments &arguments, Settings &settings) {
    std::optional<std::string> id;
    for (const std::string &word : Span<const std::string>(arguments).From(3)) {
        if (StartsWith(word, "--format=") || (StartsWith(word, "-f") && !StartsWith(word, "-fi"))) {
            id = word.substr(StartsWith(word, "--") ? word.find('=') + 1 : 2);
        }
    }
    if (const std::optional<ExportFormat> implied = id ? std::nullopt : FormatOfPath(fs::u8path(arguments[2]))) {
        id = implied->mId;
        arguments.push_back("--format=" + implied->mId);
    }
    if (id && Output::IsKnownTarget(*id)) {
        AddDefaultsFor(*id, settings);
    }
}

} // namespace Assimp::Legacy::Tool
