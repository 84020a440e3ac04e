#!/usr/bin/env bash
# Builds against one of conda-forge's Assimps, in build-assimp-VERSION, and runs the unit tests. It needs micromamba.
#     test/other-assimps.sh VERSION
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"
version=${1:?usage: other-assimps.sh VERSION}
build=$root/build-assimp-$version

install_missing "${build_packages[@]}" "${test_packages[@]}"
from_conda_forge "$build/assimp" "assimp=$version"
# Only Assimp is to come from there, and the newer C++ library that it needs.
quietly cmake -S "$root" -B "$build" -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON -DASSIMP_LEGACY_BUILD_TESTS=ON \
    -DASSIMP_LEGACY_WERROR=ON -DASSIMP_LEGACY_INSTALL=OFF -Dassimp_DIR="$(echo "$build"/assimp/lib/cmake/assimp-*)" \
    -DCMAKE_{EXE,SHARED,MODULE}_LINKER_FLAGS="-L$build/assimp/lib -Wl,-rpath,$build/assimp/lib"
quietly cmake --build "$build" --parallel "$(cores)" --target unit mesh-library-test
ctest --test-dir "$build" --parallel "$(cores)" --output-on-failure -L unit
