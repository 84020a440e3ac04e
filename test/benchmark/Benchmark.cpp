// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Times these formats beside Assimp's own, on one thread. docs/speed.md has the current figures.
///
///     benchmark [--fresh] [--beside=COMMAND] [PART]...
///
///     quick    a million triangles in each format; about a minute
///     convert  whole conversions, as processes, beside another build's command and gltfpack; about two minutes
///     large    ten million
///     scaling  what ten times as many triangles, nodes, names, materials, bones and frames cost
///     holes    the same for the holes in one polygon
///
/// Without a part it runs them all, in about 20 minutes.
///
/// Noise. A virtual machine has spells in which everything takes up to twice as long. So the things compared take
/// turns, and a ratio is the median of each round's own: it is not quite the quotient of the best times beside it.
/// A growth figure still moves by 1, and at times by 2, from run to run. Profile before believing one over 12: the
/// large POLY export gets there through the kernel's copy of the file into the page cache.
///
/// Memory. Times are taken on a heap that keeps what is freed; with --fresh it goes back to the system before each
/// run. That cost is unsteady on a virtual machine: a megabyte of huge pages, which these formats ask for and the
/// floor does not, takes 0.1 ms to touch if it was just freed, and 1.5 ms if it has lain free for some seconds.

#include "benchmark/Benchmark.h"

#include "benchmark/Process.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace Assimp::Legacy::Test {
namespace {

void RunParts(const std::filesystem::path &folder, const std::vector<std::string> &arguments) {
    using RunPart = void (*)(const Bench &);
    constexpr std::string_view kBeside = "--beside=";
    const std::vector<std::pair<std::string, RunPart>> parts{
        { "quick", CompareOnAMillion },
        { "convert", MeasureConversions },
        { "large", CompareOnTenMillion },
        { "scaling", MeasureScaling },
        { "holes", MeasureHoles },
    };
    Heap heap = Heap::Reused;
    std::string otherCommand;
    std::vector<std::pair<std::string, RunPart>> chosen;
    for (const std::string &word : arguments) {
        const auto part = std::find_if(parts.begin(), parts.end(), [&](const auto &row) { return row.first == word; });
        if (part != parts.end()) {
            chosen.push_back(*part);
        } else if (word == "--fresh") {
            heap = Heap::Fresh;
        } else if (StartsWith(word, kBeside)) {
            otherCommand = word.substr(kBeside.size());
        } else {
            Fail("usage: benchmark [--fresh] [--beside=COMMAND] [quick | convert | large | scaling | holes]...");
        }
    }
    std::filesystem::create_directory(folder);
    const Bench bench{ folder, Stopwatch(heap), otherCommand };
    for (const auto &[name, run] : chosen.empty() ? parts : chosen) {
        run(bench);
    }
}

} // namespace

Scene ManyTriangles(unsigned count) {
    return SceneOf(Grid(static_cast<unsigned>(std::sqrt(count / 2))));
}

std::string Fixed(double value, int decimals) {
    std::array<char, 32> text{};
    return { text.data(),
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed, decimals).ptr };
}

void PrintRow(const std::vector<std::string> &cells) {
    std::cout << "| " << Join(cells, " | ") << " |" << std::endl;
}

void PrintHeading(const std::string &title, const std::vector<std::string> &cells) {
    std::cout << '\n' << title << "\n\n";
    PrintRow(cells);
    PrintRow(std::vector<std::string>(cells.size(), "---"));
}

} // namespace Assimp::Legacy::Test

int main(int argc, char **argv) {
    namespace Test = Assimp::Legacy::Test;
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const std::filesystem::path folder =
            std::filesystem::temp_directory_path() / ("assimp-legacy-benchmark-" + std::to_string(getpid()));
    int status = 0;
    try {
        if (arguments.size() == 2 && arguments[0] == Test::kMemoryFlag) {
            Test::ReportMemoryOfImport(arguments[1]);
        } else if (arguments.size() > 2 && arguments[0] == Test::kProcessFlag) {
            Test::ReportProcess(arguments[1], { arguments.begin() + 2, arguments.end() });
        } else {
            Test::RunParts(folder, arguments);
        }
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    std::error_code error;
    std::filesystem::remove_all(folder, error);
    return status;
}
