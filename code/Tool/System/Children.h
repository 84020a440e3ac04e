// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Child processes that run this program's own code, and the user's request to stop.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace Assimp::Legacy::Tool::System {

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
