// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the command needs of Linux, macOS and Windows. Posix.cpp and Windows.cpp each define all of it; Linux.cpp has
/// what only Linux can do, and NotLinux.cpp stands in for that elsewhere. All text and all paths are UTF-8.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Tool::System {

/// Prepares the process, and returns its arguments without the program's name.
std::vector<std::string> Start(int argc, char **argv);

/// If a window was opened for this program alone, as when files are dropped on its icon, waits for Enter.
void WaitIfWindowWouldClose();

enum class Stream { Out, Error };

/// Writes at once. False if it fails.
bool Print(Stream stream, std::string_view text);
bool IsTerminal(Stream stream);

/// Whether `*.pod` has been expanded before the command gets it.
bool ShellExpandsWildcards();

/// A symbolic link or, on Windows, a junction too.
bool IsLink(const std::string &path);

/// The same for all spellings of a name that this system's disks take for one.
std::string FoldCase(const std::string &name);

/// Touching new pages takes longer than all else in a conversion, because Assimp allocates each face by itself. So this
/// gives the heap a first stretch of large pages, and has it keep what is freed. It changes no result.
void PrepareHeap();

bool CanPreload();

/// Replaces this process with `command`, which gets the formats preloaded and `variables` in its environment.
/// Returns only if the program cannot be started, with the status that a shell would give.
int RunPreloaded(std::vector<std::string> command, const std::map<std::string, std::string> &variables);

/// The assimp command that lies with the library which this process has loaded, or else the one on the PATH.
std::string AssimpCommand();

/// A child's line to its parent.
class Parent {
public:
    virtual ~Parent() = default;

    /// Waits for some bytes. Empty once the parent has no more to say.
    virtual std::string Receive() = 0;
    virtual void Send(std::string_view bytes) = 0;

    /// Between these two, the child is not stopped.
    virtual void HoldOffStop() = 0;
    virtual void AllowStop() = 0;
};

using ChildMain = void (*)(Parent &);

/// Where a child starts as a new program, this runs `main` in it and never returns. Call it before anything else.
void RunIfChild(ChildMain main);

struct Event {
    std::size_t mChild;
    std::string mBytes; ///< What it has sent.
    std::optional<std::string> mEnd; ///< How it has ended, if it has. This is its last event.
};

/// While one of these exists, Ctrl-C and its like stop the children, and not this process.
class Children {
public:
    /// `main` is the function that RunIfChild() gets.
    explicit Children(ChildMain main);
    Children(const Children &) = delete;
    Children &operator=(const Children &) = delete;
    ~Children();

    /// Returns a number for the new child. Throws Error if the system has no process to spare.
    std::size_t Start();

    /// It is no error if the child has ended.
    void Send(std::size_t child, std::string_view bytes);

    /// Tells the child that nothing more will come.
    void Dismiss(std::size_t child);

    /// Waits for the next event. There must be a child that has not ended.
    Event Wait();

private:
    struct State;
    std::unique_ptr<State> mState;
};

/// A child that ends with this status is said to have run out of memory.
inline constexpr int kNoMemoryStatus = 12;

bool WasAskedToStop();

/// Ends this process as the request to stop would have.
[[noreturn]] void StopAsAsked();

} // namespace Assimp::Legacy::Tool::System
