// SPDX-License-Identifier: BSD-3-Clause

#include "benchmark/Process.h"

#include "Legacy/Base/Error.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>

namespace Assimp::Legacy::Test {
namespace {

void RunAndWait(std::vector<std::string> command) {
    std::vector<char *> words(command.size() + 1);
    std::transform(command.begin(), command.end(), words.begin(), [](std::string &word) { return word.data(); });
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execvp(words[0], words.data());
        _exit(1);
    }
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0) {
        Fail("this failed: ", Join(command));
    }
}

void StayOnThisCore() {
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET(sched_getcpu(), &cores);
    sched_setaffinity(0, sizeof cores, &cores);
}

} // namespace

ProcessUse MeasureProcess(const std::vector<std::string> &command, const std::filesystem::path &folder) {
    const std::string report = folder / "process";
    std::vector<std::string> measuring{ "/proc/self/exe", kProcessFlag, report };
    measuring.insert(measuring.end(), command.begin(), command.end());
    RunAndWait(measuring);
    ProcessUse use;
    std::ifstream(report) >> use.mMilliseconds >> use.mPeakBytes;
    return use;
}

void ReportProcess(const std::string &reportPath, const std::vector<std::string> &command) {
    StayOnThisCore();
    const auto start = std::chrono::steady_clock::now();
    RunAndWait(command);
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    std::ofstream(reportPath) << time.count() << ' ' << 1024 * usage.ru_maxrss;
}

} // namespace Assimp::Legacy::Test
