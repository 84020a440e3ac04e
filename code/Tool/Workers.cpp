// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Workers.h"

#include "Legacy/Base/Error.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>

namespace Assimp::Legacy::Tool {
namespace {

constexpr std::array kStopSignals{ SIGINT, SIGTERM, SIGHUP };
constexpr char kNoteMark = 'N';
constexpr char kWarningMark = 'W';
constexpr char kFailureMark = 'F';

volatile std::sig_atomic_t gStopSignal = 0;

/// A signal that is ignored, as under nohup, stays so.
void HandleStopSignals(void (*handler)(int)) {
    for (const int signal : kStopSignals) {
        if (std::signal(signal, handler) == SIG_IGN) {
            std::signal(signal, SIG_IGN);
        }
    }
}

struct Worker {
    std::size_t mTask;
    pid_t mProcess;
    int mPipe;
    std::string mReport; ///< Messages, each with a mark before it and a NUL after.
};

[[noreturn]] void BeWorker(int pipe, std::size_t task, const Work &work) {
    HandleStopSignals(SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    const auto send = [pipe](char mark, const std::string &text) { dprintf(pipe, "%c%s%c", mark, text.c_str(), '\0'); };
    try {
        const Tell warn = [&](const std::string &warning) { send(kWarningMark, warning); };
        const Tell note = [&](const std::string &line) { send(kNoteMark, line); };
        work(task, warn, note);
    } catch (const std::exception &error) {
        send(kFailureMark, CauseOf(error));
    }
    std::exit(0);
}

/// Nothing, with errno set, if the system has no process to spare.
std::optional<Worker> StartWorker(std::size_t task, const Work &work) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        return std::nullopt;
    }
    const pid_t process = fork();
    if (process == 0) {
        close(ends[0]);
        BeWorker(ends[1], task, work);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return std::nullopt;
    }
    return Worker{ task, process, ends[0], {} };
}

/// Reads what has arrived. False once the worker has no more to say.
bool Listen(Worker &worker) {
    std::array<char, 4096> piece{};
    const ssize_t size = read(worker.mPipe, piece.data(), piece.size());
    worker.mReport.append(piece.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    return size > 0 || (size < 0 && errno == EINTR);
}

/// Nothing if the worker was stopped with the whole run.
std::optional<Outcome> Reap(const Worker &worker) {
    close(worker.mPipe);
    int status = 0;
    while (waitpid(worker.mProcess, &status, 0) < 0 && errno == EINTR) {
    }
    Outcome outcome;
    for (const std::string_view message : Split(worker.mReport, '\0')) {
        if (message[0] == kFailureMark) {
            outcome.mFailure = message.substr(1);
        } else {
            (message[0] == kNoteMark ? outcome.mNotes : outcome.mWarnings).emplace_back(message.substr(1));
        }
    }
    if (WIFSIGNALED(status) && gStopSignal != 0) {
        return std::nullopt;
    }
    if (status != 0 && !outcome.mFailure) {
        outcome.mFailure = Concat("the conversion stopped: ",
                WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : Concat("status ", WEXITSTATUS(status)));
    }
    return outcome;
}

void AttendTo(std::vector<Worker> &workers, const std::function<void(std::size_t, const Outcome &)> &done) {
    constexpr int kMilliseconds = 200; // A signal may come just before poll(), which would not notice it.
    std::vector<pollfd> pipes(workers.size());
    std::transform(workers.begin(), workers.end(), pipes.begin(), [](const Worker &worker) {
        return pollfd{ worker.mPipe, POLLIN, 0 };
    });
    poll(pipes.data(), pipes.size(), kMilliseconds);
    for (std::size_t i = workers.size(); i-- > 0;) {
        if (pipes[i].revents != 0 && !Listen(workers[i])) {
            if (const std::optional<Outcome> outcome = Reap(workers[i])) {
                done(workers[i].mTask, *outcome);
            }
            workers.erase(workers.begin() + static_cast<std::ptrdiff_t>(i));
        } else if (gStopSignal != 0) {
            kill(workers[i].mProcess, gStopSignal);
        }
    }
}

} // namespace

int RunInWorkers(std::size_t count, unsigned jobs, const Work &work,
        const std::function<void(std::size_t, const Outcome &)> &done) {
    std::signal(SIGCHLD, SIG_DFL); // If it were ignored, no child's status could be had.
    HandleStopSignals([](int signal) { gStopSignal = signal; });
    std::vector<Worker> workers;
    for (std::size_t next = 0; (next < count && gStopSignal == 0) || !workers.empty();) {
        const bool canStart = next < count && gStopSignal == 0 && workers.size() < jobs;
        if (const std::optional<Worker> worker = canStart ? StartWorker(next, work) : std::nullopt) {
            workers.push_back(*worker);
            ++next;
        } else if (canStart && workers.empty()) {
            done(next++, { {}, {}, Concat("cannot start a process: ", std::strerror(errno)) });
        } else {
            AttendTo(workers, done);
        }
    }
    HandleStopSignals(SIG_DFL);
    return gStopSignal;
}

} // namespace Assimp::Legacy::Tool
