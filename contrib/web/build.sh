#!/usr/bin/env bash
# Builds build/assimp-legacy.html. The work is kept in build-web.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing cmake ninja-build
[[ -d $work/assimp ]] || "$root/contrib/assimp-source.sh" "$work/assimp" trixie --whole
echo "Building the engine; the first time, this takes some minutes." >&2
quietly emcmake cmake -S "$web" -B "$work/engine" -G Ninja "-DASSIMP_TREE=$work/assimp"
quietly cmake --build "$work/engine" --parallel "$(cores)" --target engine
mkdir -p "$root/build"
npm run --silent bundle -- "$work" "$root/build/assimp-legacy.html"
