// SPDX-License-Identifier: BSD-3-Clause

#include "benchmark/Meter.h"

#include "Legacy/Base/Error.h"

#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>

namespace Assimp::Legacy::Test {
namespace {

double StatusBytes(std::string_view field) {
    std::ifstream status("/proc/self/status");
    std::string word;
    double kilobytes = 0;
    while (status >> word && word != field) {
    }
    status >> kilobytes;
    return 1024 * kilobytes;
}

std::string ReportFor(const std::string &path) {
    return path + ".memory";
}

/// The C library puts off merging small freed blocks until a large one is wanted. That is the last run's cost.
void MergeFreedBlocks() {
    void *volatile const large = std::malloc(1 << 16);
    std::free(large);
}

} // namespace

Work Importing(const std::string &path) {
    return [path] {
        auto importer = std::make_shared<Importer>();
        Register(*importer);
        if (importer->ReadFile(path, 0) == nullptr) {
            Fail(importer->GetErrorString());
        }
        return importer;
    };
}

Work Exporting(const aiScene &scene, const std::string &id, const std::string &path) {
    std::filesystem::remove(path);
    return [&scene, id, path] {
        Exporter exporter;
        Register(exporter);
        if (exporter.Export(&scene, id, path) != aiReturn_SUCCESS) {
            Fail(exporter.GetErrorString());
        }
        return nullptr;
    };
}

MemoryUse MemoryOf(const Work &work) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5"; // Resets the peak.
    // Code that is paged in on first use is not the work's memory.
    const auto resident = [](std::string_view field) { return StatusBytes(field) - StatusBytes("RssFile:"); };
    const double before = resident("VmRSS:");
    const std::shared_ptr<void> result = work();
    const double peak = resident("VmHWM:") - before;
    malloc_trim(0);
    return { peak, resident("VmRSS:") - before };
}

MemoryUse MemoryOfImport(const std::string &path) {
    const pid_t child = fork();
    if (child == 0) {
        execl("/proc/self/exe", "benchmark", kMemoryFlag, path.c_str(), nullptr);
        _exit(1);
    }
    MemoryUse use;
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0 ||
            !(std::ifstream(ReportFor(path)) >> use.mPeakBytes >> use.mKeptBytes)) {
        Fail("cannot measure the memory for ", Quote(path));
    }
    return use;
}

void ReportMemoryOfImport(const std::string &path) {
    const MemoryUse use = MemoryOf(Importing(path));
    std::ofstream(ReportFor(path)) << use.mPeakBytes << ' ' << use.mKeptBytes;
}

Stopwatch::Stopwatch(Heap heap) : mHeap(heap) {
    if (heap == Heap::Reused) {
        mallopt(M_MMAP_MAX, 0);
        mallopt(M_TRIM_THRESHOLD, -1);
    }
}

double Stopwatch::Milliseconds(const Work &work) const {
    if (mHeap == Heap::Fresh) {
        malloc_trim(0);
    } else {
        MergeFreedBlocks();
    }
    const auto start = std::chrono::steady_clock::now();
    const std::shared_ptr<void> result = work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

double Best(const Samples &samples) {
    return *std::min_element(samples.begin(), samples.end());
}

double MedianRatio(const Samples &numerators, const Samples &denominators) {
    Samples ratios(std::min(numerators.size(), denominators.size()));
    std::transform(numerators.rbegin(), numerators.rbegin() + static_cast<std::ptrdiff_t>(ratios.size()),
            denominators.rbegin(), ratios.begin(), std::divides<>());
    std::sort(ratios.begin(), ratios.end());
    return (ratios[(ratios.size() - 1) / 2] + ratios[ratios.size() / 2]) / 2;
}

} // namespace Assimp::Legacy::Test
