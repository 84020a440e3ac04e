// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The command on Windows.

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"
#include "Tool/System/System.h"
#include "Tool/System/WindowsLine.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <csignal>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

// These come last: their macros rename words such as CreateDirectory.
#if !defined(NOMINMAX)
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <winternl.h>

namespace Assimp::Legacy::Tool::System {

struct CloseWin32Handle {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, CloseWin32Handle>;

namespace {

std::wstring Widen(std::string_view text) {
    const auto size = static_cast<int>(text.size());
    std::wstring wide(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, nullptr, 0), L'\0');
    MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), static_cast<int>(wide.size()));
    return wide;
}

std::string Narrow(std::wstring_view text) {
    const auto convert = [&](char *out, std::size_t room) {
        return WideCharToMultiByte(
                CP_UTF8, 0, text.data(), static_cast<int>(text.size()), out, static_cast<int>(room), nullptr, nullptr);
    };
    std::string narrow(convert(nullptr, 0), '\0');
    convert(narrow.data(), narrow.size());
    return narrow;
}

/// The words of the command line, without the program's name.
std::vector<std::string> CommandLineWords() {
    std::vector<std::string> words = SplitWindowsLine(Narrow(GetCommandLineW()));
    words.erase(words.begin(), words.begin() + (words.empty() ? 0 : 1));
    return words;
}

/// False if not all could be written.
bool WriteAll(HANDLE file, std::string_view bytes) {
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
        if (WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

/// Lifts the limit of 260 characters in a path, for this process.
void AllowLongPaths() {
    // The manifest asks for long paths, but Windows grants them only where an administrator has allowed them. What it
    // then does is to set this bit, which Go's runtime also sets for every program. The function marks the versions
    // of Windows that have the bit.
    constexpr BYTE kIsLongPathAwareProcess = 0x80;
    const HMODULE ntdll = GetModuleHandleW(L"ntdll.dll");
    const FARPROC currentBlock = GetProcAddress(ntdll, "RtlGetCurrentPeb");
    if (currentBlock != nullptr && GetProcAddress(ntdll, "RtlAreLongPathsEnabled") != nullptr) {
        PEB *const block = reinterpret_cast<PEB *(NTAPI *)()>(reinterpret_cast<void (*)()>(currentBlock))();
        block->Reserved2[0] |= kIsLongPathAwareProcess;
    }
}

HANDLE HandleOf(Stream stream) {
    return GetStdHandle(stream == Stream::Out ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

bool IsConsole(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != 0;
}

/// Undoes the spellings of a path that only Windows knows.
std::string AsOrdinaryPath(std::string word) {
    constexpr std::string_view kLong = R"(\\?\)";
    constexpr std::string_view kLongShare = R"(\\?\UNC\)";
    if (StartsWith(word, kLongShare)) {
        word.replace(0, kLongShare.size(), R"(\\)");
    } else if (StartsWith(word, kLong)) {
        word.erase(0, kLong.size());
    }
    return word;
}

/// A child is this program again, with this flag and then the handles of Inherited.
constexpr std::string_view kChildFlag = "--child-process";
enum Inherited : std::size_t { kFromParent, kToParent, kStopEvent, kParentProcess, kInheritedCount };

constexpr UINT kAborted = 3;

std::atomic<bool> gWasAskedToStop = false;

/// All the children wait for it.
HANDLE StopEvent() {
    static const HANDLE kEvent = CreateEventW(nullptr, TRUE, FALSE, nullptr);
    return kEvent;
}

BOOL WINAPI OnStopRequest(DWORD request) {
    gWasAskedToStop = true;
    SetEvent(StopEvent());
    if (request != CTRL_C_EVENT && request != CTRL_BREAK_EVENT) {
        Sleep(INFINITE); // The window is closing: a return would end the process before the children have finished.
    }
    return TRUE;
}

BOOL WINAPI LeaveToParent(DWORD request) {
    if (request != CTRL_C_EVENT && request != CTRL_BREAK_EVENT) {
        Sleep(INFINITE);
    }
    return TRUE;
}

[[noreturn]] void EndAtOnce(UINT status) {
    TerminateProcess(GetCurrentProcess(), status);
    ExitProcess(status);
}

LONG WINAPI OnCrash(EXCEPTION_POINTERS *crash) {
    EndAtOnce(crash->ExceptionRecord->ExceptionCode);
}

void Require(BOOL succeeded) {
    if (succeeded == 0) {
        Fail(std::system_category().message(static_cast<int>(GetLastError())));
    }
}

/// Empty at the end.
std::string ReadSome(HANDLE pipe) {
    std::array<char, 4096> piece{};
    DWORD size = 0;
    return { piece.data(), ReadFile(pipe, piece.data(), piece.size(), &size, nullptr) != 0 ? size : 0 };
}

class ParentByPipes final : public Parent {
public:
    explicit ParentByPipes(const std::array<HANDLE, kInheritedCount> &handles) : mHandles(handles) {}

    std::string Receive() override { return ReadSome(mHandles[kFromParent]); }
    void Send(std::string_view bytes) override { WriteAll(mHandles[kToParent], bytes); }
    void HoldOffStop() override { mStop.lock(); }
    void AllowStop() override { mStop.unlock(); }

    /// Ends the process once the parent asks for that, or is gone. Wine answers a stack overflow by ending only the
    /// thread, so the one that works is watched too.
    [[noreturn]] void Watch(const Handle &working) {
        const std::array<HANDLE, 3> causes{ working.get(), mHandles[kStopEvent], mHandles[kParentProcess] };
        if (WaitForMultipleObjects(static_cast<DWORD>(causes.size()), causes.data(), FALSE, INFINITE) ==
                WAIT_OBJECT_0) {
            EndAtOnce(STATUS_STACK_OVERFLOW);
        }
        mStop.lock();
        EndAtOnce(STATUS_CONTROL_C_EXIT);
    }

private:
    std::array<HANDLE, kInheritedCount> mHandles;
    std::mutex mStop;
};

Handle InheritableCopy(HANDLE handle) {
    HANDLE copy = nullptr;
    Require(DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS));
    return Handle(copy);
}

struct Pipe {
    Pipe() {
        HANDLE read = nullptr;
        HANDLE write = nullptr;
        Require(CreatePipe(&read, &write, nullptr, 0));
        mRead.reset(read);
        mWrite.reset(write);
    }

    Handle mRead;
    Handle mWrite;
};

Handle StartThisProgram(const std::array<Handle, kInheritedCount> &inherited) {
    constexpr DWORD kLongestPath = 32768;
    std::wstring program(kLongestPath, L'\0');
    program.resize(GetModuleFileNameW(nullptr, program.data(), kLongestPath));
    std::string line = Concat("assimp-legacy ", kChildFlag);
    for (const Handle &handle : inherited) {
        line += Concat(' ', HandleToULong(handle.get()));
    }
    STARTUPINFOW startup{};
    startup.cb = sizeof startup;
    PROCESS_INFORMATION started{};
    Require(CreateProcessW(
            program.c_str(), Widen(line).data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup, &started));
    CloseHandle(started.hThread);
    return Handle(started.hProcess);
}

std::string WaitForEnd(HANDLE process) {
    DWORD status = 0;
    WaitForSingleObject(process, INFINITE);
    GetExitCodeProcess(process, &status);
    switch (status) {
    case STATUS_ACCESS_VIOLATION: return "Access violation";
    case STATUS_STACK_OVERFLOW: return "Stack overflow";
    case kNoMemoryStatus: return "not enough memory";
    case kAborted: return "Aborted";
    default: return Concat("status 0x", Hex(status, 8));
    }
}

} // namespace

std::vector<std::string> Start(int /*argc*/, char ** /*argv*/) {
    AllowLongPaths();
    std::vector<std::string> words = CommandLineWords(); // main()'s are in a code page, which may lack a letter.
    std::transform(words.begin(), words.end(), words.begin(), AsOrdinaryPath);
    return words;
}

void WaitIfWindowWouldClose() {
    const HANDLE keyboard = GetStdHandle(STD_INPUT_HANDLE);
    std::array<DWORD, 2> processes{};
    if (IsConsole(keyboard) && IsTerminal(Stream::Out) && GetConsoleProcessList(processes.data(), 2) == 1) {
        Print(Stream::Out, "\nPress Enter to close this window.");
        FlushConsoleInputBuffer(keyboard);
        wchar_t letter = 0;
        DWORD count = 0;
        ReadConsoleW(keyboard, &letter, 1, &count, nullptr);
    }
}

bool Print(Stream stream, std::string_view text) {
    if (!IsTerminal(stream)) {
        return WriteAll(HandleOf(stream), text);
    }
    const std::wstring wide = Widen(text);
    DWORD written = 0;
    return WriteConsoleW(HandleOf(stream), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr) != 0;
}

bool IsTerminal(Stream stream) {
    return IsConsole(HandleOf(stream));
}

bool ShellExpandsWildcards() {
    return false;
}

bool IsLink(const std::string &path) {
    // A folder that is kept in a cloud is a reparse point too, but it does not stand for another name.
    WIN32_FIND_DATAW found{};
    const HANDLE search = FindFirstFileW(Widen(path).c_str(), &found);
    if (search == INVALID_HANDLE_VALUE) {
        return false;
    }
    FindClose(search);
    return (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(found.dwReserved0);
}

std::string FoldCase(const std::string &name) {
    std::wstring wide = Widen(name);
    std::replace(wide.begin(), wide.end(), L'\\', L'/');
    const auto size = static_cast<int>(wide.size());
    LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
    return Narrow(wide);
}

void RunIfChild(ChildMain main) {
    const std::vector<std::string> words = CommandLineWords();
    if (words.size() != 1 + kInheritedCount || words[0] != kChildFlag) {
        return;
    }
    std::array<HANDLE, kInheritedCount> handles{};
    for (std::size_t i = 0; i < handles.size(); ++i) {
        handles[i] = ULongToHandle(ParseNumber<ULONG>(words[1 + i]).value_or(0));
    }
    AllowLongPaths();
    SetConsoleCtrlHandler(LeaveToParent, TRUE);
    // A crash must not open a dialog, which would hold up the rest.
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(OnCrash);
    ULONG stackForHandler = 64 << 10;
    SetThreadStackGuarantee(&stackForHandler);
    std::signal(SIGABRT, [](int) { EndAtOnce(kAborted); });

    ParentByPipes parent(handles);
    std::thread(&ParentByPipes::Watch, &parent, InheritableCopy(GetCurrentThread())).detach();
    main(parent);
    EndAtOnce(0);
}

/// Windows cannot wait for several pipes at once, so each child has a thread that turns its pipe into events.
struct Children::State {
    struct Child {
        Handle mToChild;
        std::thread mListener;
    };

    void Listen(std::size_t child, const Handle &fromChild, const Handle &process) {
        for (std::string bytes = ReadSome(fromChild.get()); !bytes.empty(); bytes = ReadSome(fromChild.get())) {
            Post({ child, std::move(bytes), std::nullopt });
        }
        Post({ child, "", WaitForEnd(process.get()) });
    }

    void Post(Event event) {
        const std::lock_guard lock(mMutex);
        mEvents.push_back(std::move(event));
        mPosted.notify_one();
    }

    std::map<std::size_t, Child> mChildren;
    std::size_t mStarted = 0;
    std::mutex mMutex; ///< For mEvents.
    std::condition_variable mPosted;
    std::deque<Event> mEvents;
};

Children::Children(ChildMain /*main*/) : mState(std::make_unique<State>()) {
    SetConsoleCtrlHandler(OnStopRequest, TRUE);
}

Children::~Children() {
    for (auto &[number, child] : mState->mChildren) {
        child.mToChild.reset();
        child.mListener.join();
    }
    SetConsoleCtrlHandler(OnStopRequest, FALSE);
}

std::size_t Children::Start() {
    Pipe down;
    Pipe up;
    Handle process = StartThisProgram({ InheritableCopy(down.mRead.get()), InheritableCopy(up.mWrite.get()),
            InheritableCopy(StopEvent()), InheritableCopy(GetCurrentProcess()) });
    const std::size_t number = mState->mStarted++;
    mState->mChildren[number] = { std::move(down.mWrite),
        std::thread(&State::Listen, mState.get(), number, std::move(up.mRead), std::move(process)) };
    return number;
}

void Children::Send(std::size_t child, std::string_view bytes) {
    WriteAll(mState->mChildren.at(child).mToChild.get(), bytes);
}

void Children::Dismiss(std::size_t child) {
    mState->mChildren.at(child).mToChild.reset();
}

Event Children::Wait() {
    std::unique_lock lock(mState->mMutex);
    mState->mPosted.wait(lock, [&] { return !mState->mEvents.empty(); });
    Event event = std::move(mState->mEvents.front());
    mState->mEvents.pop_front();
    lock.unlock();
    if (event.mEnd) {
        mState->mChildren.extract(event.mChild).mapped().mListener.join();
    }
    return event;
}

bool WasAskedToStop() {
    return gWasAskedToStop;
}

void StopAsAsked() {
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

} // namespace Assimp::Legacy::Tool::System
