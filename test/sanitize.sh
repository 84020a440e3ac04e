#!/usr/bin/env bash
# Builds and runs the unit tests under sanitizers:  test/sanitize.sh address,undefined|thread [GOOGLETEST FLAGS...]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"
sanitizers=${1:?usage: sanitize.sh address,undefined|thread [GOOGLETEST FLAGS...]}
shift
build=$root/build-${sanitizers%%,*}

install_missing "${build_packages[@]}" "${test_packages[@]}"
quietly cmake -S "$root" -B "$build" -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_CXX_FLAGS="-g1 -fsanitize=$sanitizers -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS" \
    -DCMAKE_C_FLAGS="-fsanitize=$sanitizers" \
    -DASSIMP_LEGACY_BUILD_TESTS=ON -DASSIMP_LEGACY_BUILD_TOOL=OFF -DASSIMP_LEGACY_INSTALL=OFF
quietly cmake --build "$build" --parallel "$(cores)" --target unit mesh-library-test
if (($#)); then
    "$build/bin/unit" "$@"
else
    ctest --test-dir "$build" --parallel "$(cores)" --output-on-failure
fi
