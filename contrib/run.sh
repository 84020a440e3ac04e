#!/usr/bin/env bash
# Installs what is missing, builds in build/, and runs `assimp-legacy ARGS...` in the current folder.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing "${build_packages[@]}"
if [[ ! -x $root/build/bin/assimp-legacy ]]; then
    echo "Building assimp-legacy; this takes a minute or two." >&2
    quietly cmake -S "$root" -B "$root/build" -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON
fi
quietly cmake --build "$root/build" --parallel "$(cores)" --target assimp-legacy-product
exec "$root/build/bin/assimp-legacy" "$@"
