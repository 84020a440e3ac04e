// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs tasks in child processes, so that not even a crash in one of Assimp's formats stops the others.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Tool/System/System.h"

#include <functional>

namespace Assimp::Legacy::Tool {

class Message {
public:
    Message() = default;
    explicit Message(std::string bytes) : mBytes(std::move(bytes)) {}

    const std::string &Bytes() const { return mBytes; }

    Message &Put(std::string_view text) {
        mBytes += Concat(text.size(), ':', text);
        return *this;
    }

    template <class Texts>
    Message &PutAll(const Texts &texts) {
        Message list;
        for (const std::string &text : texts) {
            list.Put(text);
        }
        return Put(list.mBytes);
    }

    /// Adds bytes that have arrived. They need not end where a text does.
    void Append(std::string_view bytes) {
        mBytes.erase(0, mTaken);
        mBytes += bytes;
        mTaken = 0;
    }

    /// Nothing if no whole text is left.
    std::optional<std::string> TryToTake() {
        const std::string_view rest = std::string_view(mBytes).substr(mTaken);
        const std::size_t colon = rest.find(':');
        const std::optional<std::size_t> size = ParseNumber<std::size_t>(rest.substr(0, colon));
        if (colon == std::string_view::npos || !size || *size > rest.size() - colon - 1) {
            return std::nullopt;
        }
        mTaken += colon + 1 + *size;
        return std::string(rest.substr(colon + 1, *size));
    }

    std::string Take() { return TryToTake().value_or(""); }

    std::vector<std::string> TakeAll() {
        Message list(Take());
        std::vector<std::string> texts;
        while (std::optional<std::string> text = list.TryToTake()) {
            texts.push_back(std::move(*text));
        }
        return texts;
    }

private:
    std::string mBytes;
    std::size_t mTaken = 0;
};

/// The child's side. Starting a process costs more than converting a small file, so it takes one task after another.
class Worker {
public:
    explicit Worker(System::Parent &parent);

    /// First the setup, then each task, and at the end nothing.
    std::optional<Message> Next();

    /// Waits until all earlier tasks have ended.
    void AwaitTurn();

    /// From now until the report, the task is not interrupted.
    void HoldOffStop();

    void Report(const Message &report);

private:
    System::Parent &mParent;
    Message mUnread;
    bool mHoldsOffStop = false;
};

struct Batch {
    System::ChildMain mMain; ///< It makes a Worker, and reports on each task that this gives it.
    Message mSetup;
    std::vector<Message> mTasks;
    std::function<void(std::size_t task, Message report)> mReported;
    std::function<void(std::size_t task, const std::string &cause)> mCrashed;
};

/// Runs at most `jobs` tasks at once, and returns when all children have ended. If the user asks to stop, some tasks
/// neither report nor crash.
void RunInWorkers(const Batch &batch, unsigned jobs);

} // namespace Assimp::Legacy::Tool
