// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The command on Linux and macOS.

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"
#include "Tool/System/System.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

namespace Assimp::Legacy::Tool::System {
namespace {

constexpr std::array kStopSignals{ SIGINT, SIGTERM, SIGHUP };

volatile std::sig_atomic_t gStopSignal = 0;

/// A signal that is ignored, as under nohup, stays so.
void HandleStopSignals(void (*handler)(int)) {
    for (const int signal : kStopSignals) {
        if (std::signal(signal, handler) == SIG_IGN) {
            std::signal(signal, SIG_IGN);
        }
    }
}

/// Empty at the end.
std::string ReadSome(int socket) {
    std::array<char, 4096> piece{};
    ssize_t size = 0;
    do {
        size = read(socket, piece.data(), piece.size());
    } while (size < 0 && errno == EINTR);
    return { piece.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)) };
}

void WriteAll(int socket, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t size = write(socket, bytes.data(), bytes.size());
        if (size < 0 && errno != EINTR) {
            return;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    }
}

class ParentBySocket final : public Parent {
public:
    explicit ParentBySocket(int socket) : mSocket(socket) { sigprocmask(SIG_BLOCK, nullptr, &mUsual); }

    std::string Receive() override { return ReadSome(mSocket); }
    void Send(std::string_view bytes) override { WriteAll(mSocket, bytes); }

    void HoldOffStop() override {
        sigset_t all;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, nullptr);
    }

    void AllowStop() override { sigprocmask(SIG_SETMASK, &mUsual, nullptr); }

private:
    int mSocket;
    sigset_t mUsual{};
};

[[noreturn]] void BeChild(int socket, ChildMain main) noexcept {
    HandleStopSignals(SIG_DFL);
#if defined(__linux__)
    prctl(PR_SET_PDEATHSIG, SIGTERM); // Elsewhere an orphan ends when it has finished its file.
#endif
    ParentBySocket parent(socket);
    main(parent);
    std::_Exit(0);
}

std::string WaitForEnd(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == kNoMemoryStatus) {
        return "not enough memory";
    }
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : Concat("status ", WEXITSTATUS(status));
}

} // namespace

std::vector<std::string> Start(int argc, char **argv) {
    return { argv + 1, argv + argc };
}

void WaitIfWindowWouldClose() {
    // No window opens for a program here.
}

bool Print(Stream stream, std::string_view text) {
    std::FILE *const file = stream == Stream::Out ? stdout : stderr;
    return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

bool IsTerminal(Stream stream) {
    return isatty(stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO) != 0;
}

bool ShellExpandsWildcards() {
    return true;
}

bool IsLink(const std::string &path) {
    std::error_code error;
    return std::filesystem::is_symlink(path, error);
}

std::string FoldCase(const std::string &name) {
#if defined(__APPLE__)
    return LowerCase(name);
#else
    return name;
#endif
}

void RunIfChild(ChildMain /*main*/) {
    // A child is a fork, and never starts as a new program.
}

/// A child's number is its socket's.
struct Children::State {
    ChildMain mMain;
    void (*mOldPipeHandler)(int);
    std::vector<pollfd> mSockets = {};
    std::vector<pid_t> mProcesses = {}; ///< In the same order.
};

Children::Children(ChildMain main) : mState(std::make_unique<State>(State{ main, std::signal(SIGPIPE, SIG_IGN) })) {
    std::signal(SIGCHLD, SIG_DFL); // If it were ignored, no child's status could be had.
    HandleStopSignals([](int signal) { gStopSignal = signal; });
}

Children::~Children() {
    HandleStopSignals(SIG_DFL);
    std::signal(SIGPIPE, mState->mOldPipeHandler);
}

std::size_t Children::Start() {
    std::array<int, 2> ends{ -1, -1 };
    const pid_t process = socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? fork() : -1;
    const int cause = errno;
    if (process == 0) {
        close(ends[0]);
        for (const pollfd &sibling : mState->mSockets) {
            close(sibling.fd);
        }
        BeChild(ends[1], mState->mMain);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        Fail(std::strerror(cause));
    }
    mState->mSockets.push_back({ ends[0], POLLIN, 0 });
    mState->mProcesses.push_back(process);
    return static_cast<std::size_t>(ends[0]);
}

// NOLINTBEGIN(readability-convert-member-functions-to-static): other systems need the state.
void Children::Send(std::size_t child, std::string_view bytes) {
    WriteAll(static_cast<int>(child), bytes);
}

void Children::Dismiss(std::size_t child) {
    shutdown(static_cast<int>(child), SHUT_WR);
}
// NOLINTEND(readability-convert-member-functions-to-static)

Event Children::Wait() {
    constexpr int kMilliseconds = 200; // A signal may come just before poll(), which would not notice it.
    std::vector<pollfd> &sockets = mState->mSockets;
    std::vector<pid_t> &processes = mState->mProcesses;
    const auto isReady = [](const pollfd &socket) { return socket.revents != 0; };
    // All that one poll() has found are served before the next, so that no child starves the others.
    while (std::none_of(sockets.begin(), sockets.end(), isReady)) {
        if (gStopSignal != 0) {
            std::for_each(processes.begin(), processes.end(), [](pid_t process) { kill(process, gStopSignal); });
        }
        poll(sockets.data(), static_cast<nfds_t>(sockets.size()), kMilliseconds);
    }
    const auto ready = std::find_if(sockets.begin(), sockets.end(), isReady);
    ready->revents = 0;
    Event event{ static_cast<std::size_t>(ready->fd), ReadSome(ready->fd), std::nullopt };
    if (event.mBytes.empty()) {
        const auto process = processes.begin() + (ready - sockets.begin());
        close(ready->fd);
        event.mEnd = WaitForEnd(*process);
        sockets.erase(ready);
        processes.erase(process);
    }
    return event;
}

bool WasAskedToStop() {
    return gStopSignal != 0;
}

void StopAsAsked() {
    std::raise(gStopSignal);
    std::_Exit(EXIT_FAILURE);
}

} // namespace Assimp::Legacy::Tool::System
