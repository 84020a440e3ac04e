// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Measures the time and the memory that an import or an export takes.
#pragma once

#include <assimp/scene.h>

#include <filesystem>
#include <functional>
#include <memory>
#include <vector>

namespace Assimp::Legacy::Test {

/// Freeing the result is not measured.
using Work = std::function<std::shared_ptr<void>()>;

Work Importing(const std::string &path);

/// Removes what is at `path` at once, so that this is not measured either.
Work Exporting(const aiScene &scene, const std::string &id, const std::string &path);

struct MemoryUse {
    double mPeakBytes = 0; ///< The most resident memory that the work added.
    double mKeptBytes = 0; ///< What its result holds.
};

MemoryUse MemoryOf(const Work &work);

/// Runs this program again, with kMemoryFlag and `path`. A used heap holds on to what an import frees, and would count
/// it.
MemoryUse MemoryOfImport(const std::string &path);

inline constexpr const char *kMemoryFlag = "--memory";

/// What the program does with kMemoryFlag.
void ReportMemoryOfImport(const std::string &path);

enum class Heap {
    Reused, ///< Freed memory stays in the process, so a time is that of the code.
    Fresh, ///< Each run gets its memory from the system, so a time includes what that charges.
};

/// The choice of heap holds for the whole process.
class Stopwatch {
public:
    explicit Stopwatch(Heap heap);
    double Milliseconds(const Work &work) const;

private:
    Heap mHeap;
};

/// A time for each round.
using Samples = std::vector<double>;

/// The shortest, since noise only adds to a time.
double Best(const Samples &samples);

/// The median of the rounds' ratios, from the last round back. A machine's slow spells outlast a run, and so cancel.
double MedianRatio(const Samples &numerators, const Samples &denominators);

} // namespace Assimp::Legacy::Test
