// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Times these formats beside Assimp's own, on one thread. docs/speed.md has the method and the figures.
///
///     benchmark [--fresh] [quick | large | scaling | holes]...

#include "benchmark/Benchmark.h"

#include <unistd.h>

#include <iostream>
#include <map>

namespace Assimp::Legacy::Test {
namespace {

void RunParts(const std::filesystem::path &folder, std::vector<std::string> names) {
    const bool fresh = !names.empty() && names[0] == "--fresh";
    names.erase(names.begin(), names.begin() + (fresh ? 1 : 0));
    if (names.empty()) {
        names = { "quick", "large", "scaling", "holes" };
    }
    const std::map<std::string, void (*)(const Bench &)> parts{ { "quick", CompareOnAMillion },
        { "large", CompareOnTenMillion }, { "scaling", MeasureScaling }, { "holes", MeasureHoles } };
    if (!std::all_of(names.begin(), names.end(), [&](const std::string &name) { return parts.count(name) != 0; })) {
        Fail("usage: benchmark [--fresh] [quick | large | scaling | holes]...");
    }
    std::filesystem::create_directory(folder);
    const Bench bench{ folder, Stopwatch(fresh ? Heap::Fresh : Heap::Reused) };
    for (const std::string &name : names) {
        parts.at(name)(bench);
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
