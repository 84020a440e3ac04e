#!/usr/bin/env bash
# Runs fuzz targets under ASan and UBSan:  test/fuzz/run.sh SECONDS [TARGET...]
# What they find lands in build-fuzz/found/. Once it is fixed, keep the input in test/fuzz/saved/TARGET/.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../../contrib/common.sh"
seconds=${1:?usage: run.sh SECONDS [TARGET...]}
shift
(($#)) || set -- pod pol plg poly mesh gltf pvr clip put-back triangulator

install_missing "${build_packages[@]}" clang libclang-rt-dev
cd "$root"
flags="-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
quietly cmake -B build-fuzz -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_FLAGS="$flags" \
    -DASSIMP_LEGACY_BUILD_TESTS=ON -DASSIMP_LEGACY_BUILD_TOOL=OFF -DASSIMP_LEGACY_INSTALL=OFF
quietly cmake --build build-fuzz --parallel "$(cores)" --target "${@/#/fuzz-}"

fuzz() {
    local corpus=build-fuzz/corpus/$1 log=build-fuzz/$1.log status=0
    mkdir -p "$corpus" build-fuzz/found
    find models test/released test/fuzz/saved -type f \( -name "*.$1" -o -path "*/saved/$1/*" \) \
        -exec cp --backup=numbered -t "$corpus" {} +
    "build-fuzz/bin/fuzz-$1" "$corpus" -max_total_time="$seconds" -max_len=8192 -timeout=25 -rss_limit_mb=4096 \
        -artifact_prefix="build-fuzz/found/$1-" >"$log" 2>&1 || status=1
    echo "$1: $(grep -a -E '^Done|^fault|^SUMMARY|runtime error' "$log" | head -n 1)"
    return $status
}
export -f fuzz
export seconds
printf '%s\n' "$@" | xargs -P "$(cores)" -I{} bash -c 'fuzz "$1"' _ {}
