// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/System/Children.h"

#include "Legacy/Base/Error.h"
#include "Tool/System/Windows/Win32.h"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <deque>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

namespace Assimp::Legacy::Tool::System {
namespace {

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
