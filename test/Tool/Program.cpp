// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Program.h"

#include "Legacy/IO/Paths.h"

#include <fcntl.h>
#if defined(_WIN32)
#include <io.h>
#include <process.h>
#else
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <cstdio>

namespace Assimp::Legacy::Test {
namespace {

#if defined(_WIN32)
int RunInFolder(const Lines &arguments, const Folder &folder, const Folder &streams) {
    std::vector<std::wstring> quoted{ L"assimp-legacy" };
    for (const std::string &word : arguments) {
        quoted.push_back(L'"' + std::filesystem::u8path(word).wstring() + L'"');
    }
    std::vector<const wchar_t *> words;
    for (const std::wstring &word : quoted) {
        words.push_back(word.c_str());
    }
    words.push_back(nullptr);

    // A child gets this process's folder and streams, so those change for the while.
    const std::filesystem::path program = std::filesystem::absolute(BINARY_FOLDER "/assimp-legacy.exe");
    const std::filesystem::path home = std::filesystem::current_path();
    std::fflush(nullptr);
    const std::array<int, 2> own{ _dup(1), _dup(2) };
    for (const auto &[name, stream] : { std::pair("out", 1), std::pair("err", 2) }) {
        const int file = _wopen((streams / name).c_str(), O_WRONLY | O_CREAT, 0600);
        _dup2(file, stream);
        _close(file);
    }
    std::filesystem::current_path(folder.Path());
    const auto status = static_cast<int>(_wspawnv(_P_WAIT, program.c_str(), words.data()));
    std::filesystem::current_path(home);
    for (const int stream : { 1, 2 }) {
        _dup2(own[stream - 1], stream);
        _close(own[stream - 1]);
    }
    return status;
}
#else
int RunInFolder(Lines arguments, const Folder &folder, const Folder &streams) {
    arguments.insert(arguments.begin(), BINARY_FOLDER "/assimp-legacy");
    std::vector<char *> words;
    for (std::string &word : arguments) {
        words.push_back(word.data());
    }
    words.push_back(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        dup2(open((streams / "out").c_str(), O_WRONLY | O_CREAT, 0600), STDOUT_FILENO);
        dup2(open((streams / "err").c_str(), O_WRONLY | O_CREAT, 0600), STDERR_FILENO);
        _exit(chdir(folder.Path().c_str()) == 0 ? execv(words[0], words.data()) : -1);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
#endif

} // namespace

Program::Program() {
    for (const char *name : { "flag.pod", "flag.pvr", "house.plg", "marker.poly", "plate.pol", "pyramid.mesh" }) {
        WriteText(mFolder / "models" / name, Sample(name));
    }
}

Ran Program::RunWith(const Lines &arguments) const {
    const Folder streams;
    const int status = RunInFolder(arguments, mFolder, streams);
    const auto said = [&](const char *stream) {
        const std::string text = ReadText(streams / stream);
        return std::filesystem::path::preferred_separator == '/' ? text : WithSlashes(text);
    };
    return { status, said("out"), said("err") };
}

Ran Program::Convert(const std::string &line) const {
    const std::vector<std::string_view> words = Split(line);
    Lines arguments{ "convert" };
    arguments.insert(arguments.end(), words.begin(), words.end());
    return RunWith(arguments);
}

void Program::AddGame(const std::string &folder) const {
    for (const std::string name : { "hero.pod", "hero.pvr", "hero_jump.pod", "hero_run.pod" }) {
        WriteText(mFolder / folder / name, Sample("game/" + name));
    }
}

Files Program::ContentsOf(const std::string &folder) const {
    Files files;
    for (const std::string &name : mFolder.List(folder)) {
        files[name] = ReadText(mFolder / Concat(folder, '/', name));
    }
    return files;
}

} // namespace Assimp::Legacy::Test
