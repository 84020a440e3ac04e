// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Workers.h"

#include "Legacy/Base/Error.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

namespace Assimp::Legacy::Tool {
namespace {

constexpr std::array kStopSignals{ SIGINT, SIGTERM, SIGHUP };
constexpr char kNoteMark = 'N';
constexpr char kWarningMark = 'W';
constexpr char kFailureMark = 'F';
constexpr char kSuccessMark = 'S';

volatile std::sig_atomic_t gStopSignal = 0;

/// A signal that is ignored, as under nohup, stays so.
void HandleStopSignals(void (*handler)(int)) {
    for (const int signal : kStopSignals) {
        if (std::signal(signal, handler) == SIG_IGN) {
            std::signal(signal, SIG_IGN);
        }
    }
}

/// Whether the task succeeded. Each message has a mark before it and a NUL after; the last is a success or a failure.
bool DoTask(int socket, std::size_t task, const Work &work) {
    const auto send = [socket](char mark, const std::string &text) {
        dprintf(socket, "%c%s%c", mark, text.c_str(), '\0');
    };
    try {
        const Tell warn = [&](const std::string &warning) { send(kWarningMark, warning); };
        const Tell note = [&](const std::string &line) { send(kNoteMark, line); };
        work(task, warn, note);
    } catch (const std::exception &error) {
        send(kFailureMark, CauseOf(error));
        return false;
    }
    send(kSuccessMark, "");
    return true;
}

/// Starting a process costs more than converting a small file, so a worker takes one task after another. It ends at
/// its first failure, which may have left it damaged.
[[noreturn]] void BeWorker(int socket, const Work &work) {
    HandleStopSignals(SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    sigset_t usual;
    sigprocmask(SIG_BLOCK, nullptr, &usual);
    std::size_t task = 0;
    while (recv(socket, &task, sizeof task, MSG_WAITALL) == sizeof task && DoTask(socket, task, work)) {
        sigprocmask(SIG_SETMASK, &usual, nullptr);
    }
    std::_Exit(0);
}

struct Worker {
    pid_t mProcess;
    int mSocket;
    std::optional<std::size_t> mTask = std::nullopt; ///< Nothing once it has been told to end, or has failed.
    std::string mUnread = {};
    Outcome mOutcome = {};
};

class Crew {
public:
    Crew(std::size_t count, const Work &work, const Done &done) : mCount(count), mWork(work), mDone(done) {}

    void Run(unsigned jobs) {
        while (HasTasksLeft() || !mWorkers.empty()) {
            if (!HasTasksLeft() || mWorkers.size() >= jobs || !StartWorker()) {
                Attend();
            }
        }
    }

private:
    bool HasTasksLeft() const { return mNext < mCount && gStopSignal == 0; }

    /// False if the system has no process to spare. If no other will come free either, the next task fails.
    bool StartWorker() {
        std::array<int, 2> ends{ -1, -1 };
        const pid_t process = socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? fork() : -1;
        const int cause = errno;
        if (process == 0) {
            close(ends[0]);
            BeWorker(ends[1], mWork);
        }
        close(ends[1]);
        if (process > 0) {
            GiveTask(mWorkers.emplace_back(Worker{ process, ends[0] }));
            return true;
        }
        close(ends[0]);
        if (mWorkers.empty()) {
            mDone(mNext++, { {}, {}, Concat("cannot start a process: ", std::strerror(cause)) });
        }
        return mWorkers.empty();
    }

    void GiveTask(Worker &worker) {
        if (HasTasksLeft()) {
            worker.mTask = mNext++;
            send(worker.mSocket, &*worker.mTask, sizeof(std::size_t), MSG_NOSIGNAL);
        } else {
            shutdown(worker.mSocket, SHUT_WR);
        }
    }

    void FinishTask(Worker &worker) {
        mDone(*std::exchange(worker.mTask, std::nullopt), std::exchange(worker.mOutcome, {}));
    }

    void Take(Worker &worker, char mark, std::string text) {
        if (mark == kNoteMark || mark == kWarningMark) {
            (mark == kNoteMark ? worker.mOutcome.mNotes : worker.mOutcome.mWarnings).push_back(std::move(text));
        } else if (mark == kFailureMark) {
            worker.mOutcome.mFailure = std::move(text);
            FinishTask(worker);
        } else {
            FinishTask(worker);
            GiveTask(worker);
        }
    }

    /// Reads what has arrived. False once the worker has no more to say.
    bool Listen(Worker &worker) {
        std::array<char, 4096> piece{};
        const ssize_t size = read(worker.mSocket, piece.data(), piece.size());
        const bool goesOn = size > 0 || (size < 0 && errno == EINTR);
        std::string &unread = worker.mUnread;
        unread.append(piece.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
        for (std::size_t end = unread.find('\0'); end != std::string::npos; end = unread.find('\0')) {
            Take(worker, unread[0], unread.substr(1, end - 1));
            unread.erase(0, end + 1);
        }
        return goesOn;
    }

    /// A task that it had not finished fails, unless it was stopped with the whole run.
    void Reap(Worker &worker) {
        close(worker.mSocket);
        int status = 0;
        while (waitpid(worker.mProcess, &status, 0) < 0 && errno == EINTR) {
        }
        if (worker.mTask && !(WIFSIGNALED(status) && gStopSignal != 0)) {
            const std::string cause =
                    WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : Concat("status ", WEXITSTATUS(status));
            worker.mOutcome.mFailure = "the conversion stopped: " + cause;
            FinishTask(worker);
        }
    }

    void Attend() {
        constexpr int kMilliseconds = 200; // A signal may come just before poll(), which would not notice it.
        std::vector<pollfd> sockets(mWorkers.size());
        std::transform(mWorkers.begin(), mWorkers.end(), sockets.begin(), [](const Worker &worker) {
            return pollfd{ worker.mSocket, POLLIN, 0 };
        });
        poll(sockets.data(), sockets.size(), kMilliseconds);
        for (std::size_t i = mWorkers.size(); i-- > 0;) {
            if (sockets[i].revents != 0 && !Listen(mWorkers[i])) {
                Reap(mWorkers[i]);
                mWorkers.erase(mWorkers.begin() + static_cast<std::ptrdiff_t>(i));
            } else if (gStopSignal != 0) {
                kill(mWorkers[i].mProcess, gStopSignal);
            }
        }
    }

    std::size_t mCount;
    const Work &mWork;
    const Done &mDone;
    std::size_t mNext = 0;
    std::vector<Worker> mWorkers;
};

} // namespace

int RunInWorkers(std::size_t count, unsigned jobs, const Work &work, const Done &done) {
    std::signal(SIGCHLD, SIG_DFL); // If it were ignored, no child's status could be had.
    HandleStopSignals([](int signal) { gStopSignal = signal; });
    Crew(count, work, done).Run(jobs);
    HandleStopSignals(SIG_DFL);
    return gStopSignal;
}

} // namespace Assimp::Legacy::Tool
