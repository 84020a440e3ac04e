// SPDX-License-Identifier: BSD-3-Clause

#include "fuzz/Targets.h"

#include <cstdlib>
#include <iostream>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    if (const std::string fault = Assimp::Legacy::Test::Fuzz(FUZZ_TARGET, { data, size }); !fault.empty()) {
        std::cerr << "fault: " << fault << '\n';
        std::abort();
    }
    return 0;
}
