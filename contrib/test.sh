#!/usr/bin/env bash
# Installs what is missing, builds in build/, and runs the tests. Arguments go to ctest.
# `-L rebuilds` runs the slow ones, which are left out otherwise.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing "${build_packages[@]}" "${test_packages[@]}"
echo "Building assimp-legacy and its tests; this takes a few minutes." >&2
quietly cmake -S "$root" -B "$root/build" -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON \
    -DASSIMP_LEGACY_BUILD_TESTS=ON
quietly cmake --build "$root/build" --parallel "$(cores)"
(($#)) || set -- -LE rebuilds
ctest --test-dir "$root/build" --parallel "$(cores)" --output-on-failure "$@"
