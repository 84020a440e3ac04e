#!/usr/bin/env bash
# Prints the unit tests' line coverage of code/AssetLib, code/Legacy and code/LegacyExtras, and fails under 95%.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"

install_missing "${build_packages[@]}" "${test_packages[@]}" gcovr
cd "$root"
quietly cmake -B build-coverage -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_FLAGS=--coverage \
    -DASSIMP_LEGACY_BUILD_TESTS=ON -DASSIMP_LEGACY_BUILD_TOOL=OFF -DASSIMP_LEGACY_INSTALL=OFF
quietly cmake --build build-coverage --parallel "$(cores)" --target unit mesh-library-test
find build-coverage -name '*.gcda' -delete
# Threads would race on the counters.
GTEST_FILTER="-Threads.*" quietly ctest --test-dir build-coverage --parallel "$(cores)" -L unit --output-on-failure
gcovr --filter code/AssetLib --filter code/Legacy --fail-under-line 95 build-coverage/code
