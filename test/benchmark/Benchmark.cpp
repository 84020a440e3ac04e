// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Times these formats beside Assimp's own, on one thread. docs/speed.md has the method and the figures.
///
///     benchmark [formats | quick | scaling | holes]...

#include "benchmark/Benchmark.h"

#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <iostream>

namespace Assimp::Legacy::Test {
namespace {

constexpr const char *kMemoryMode = "--memory";

double StatusBytes(std::string_view field) {
    std::ifstream status("/proc/self/status");
    std::string word;
    double kilobytes = 0;
    while (status >> word && word != field) {
    }
    status >> kilobytes;
    return 1024 * kilobytes;
}

} // namespace

Cost Measure(const std::function<std::shared_ptr<void>()> &work) {
    // Hands back what earlier work freed, so that each run pays for its own memory, as it would in a new process.
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    const double before = StatusBytes("VmRSS:");
    const auto start = std::chrono::steady_clock::now();
    const std::shared_ptr<void> result = work();
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    const double peak = StatusBytes("VmHWM:") - before;
    malloc_trim(0);
    return { time.count(), peak, StatusBytes("VmRSS:") - before };
}

Cost MeasureImport(const std::string &path) {
    return Measure([&] {
        auto importer = std::make_shared<Importer>();
        Register(*importer);
        if (importer->ReadFile(path, 0) == nullptr) {
            Fail(importer->GetErrorString());
        }
        return importer;
    });
}

Cost MeasureImportInNewProcess(const std::string &path) {
    const std::string report = path + ".memory";
    const pid_t child = fork();
    if (child == 0) {
        execl("/proc/self/exe", "benchmark", kMemoryMode, path.c_str(), report.c_str(), nullptr);
        _exit(1);
    }
    Cost cost;
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0 || !(std::ifstream(report) >> cost.mMilliseconds >> cost.mPeakBytes >> cost.mKeptBytes)) {
        Fail("cannot measure the memory for ", Quote(path));
    }
    return cost;
}

Cost MeasureExport(const aiScene &scene, const std::string &id, const std::string &path) {
    std::filesystem::remove(path);
    return Measure([&] {
        Exporter exporter;
        Register(exporter);
        if (exporter.Export(&scene, id, path) != aiReturn_SUCCESS) {
            Fail(exporter.GetErrorString());
        }
        return nullptr;
    });
}

void Cost::KeepBest(const Cost &other) {
    mMilliseconds = std::min(mMilliseconds, other.mMilliseconds);
    mPeakBytes = std::max(mPeakBytes, other.mPeakBytes);
    mKeptBytes = std::max(mKeptBytes, other.mKeptBytes);
}

std::string Fixed(double value, int decimals) {
    std::array<char, 32> text{};
    return { text.data(), std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed, decimals).ptr };
}

void PrintRow(const std::vector<std::string> &cells) {
    std::cout << "| " << Join(cells, " | ") << " |" << std::endl;
}

void PrintHeading(const std::string &title, const std::vector<std::string> &cells) {
    std::cout << '\n'
              << title << "\n\n";
    PrintRow(cells);
    PrintRow(std::vector<std::string>(cells.size(), "---"));
}

} // namespace Assimp::Legacy::Test

int main(int argc, char **argv) {
    namespace Test = Assimp::Legacy::Test;
    const std::vector<std::string> parts = argc > 1 ? std::vector<std::string>(argv + 1, argv + argc) : std::vector<std::string>{ "formats", "scaling", "holes" };
    if (parts.size() == 3 && parts[0] == Test::kMemoryMode) {
        const Test::Cost cost = Test::MeasureImport(parts[1]);
        return std::ofstream(parts[2]) << cost.mMilliseconds << ' ' << cost.mPeakBytes << ' ' << cost.mKeptBytes ? 0 : 1;
    }
    const std::filesystem::path folder = std::filesystem::temp_directory_path() / ("assimp-legacy-benchmark-" + std::to_string(getpid()));
    int status = 0;
    try {
        std::filesystem::create_directory(folder);
        for (const std::string &part : parts) {
            if (part == "formats" || part == "quick") {
                Test::CompareFormats(folder, part == "formats");
            } else if (part == "scaling") {
                Test::MeasureScaling(folder);
            } else if (part == "holes") {
                Test::MeasureHoles(folder);
            } else {
                Assimp::Legacy::Fail("usage: benchmark [formats | quick | scaling | holes]...");
            }
        }
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    std::error_code error;
    std::filesystem::remove_all(folder, error);
    return status;
}
