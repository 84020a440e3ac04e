#!/usr/bin/env bash
# Builds a libassimp and an assimp command that have the five formats, in FOLDER/bin.
#     contrib/drop-in.sh FOLDER [TREE] [CMAKE FLAG...]
# TREE is Assimp's source, of the version that the program has; it is not changed. Without it, the source is that of
# this Debian's own library, and is built as Debian builds it.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
mkdir -p "${1:?usage: drop-in.sh FOLDER [TREE] [CMAKE FLAG...]}"
folder=$(cd "$1" && pwd)
tree=$folder/source
shift

flags=(-DCMAKE_BUILD_TYPE=Release -DASSIMP_BUILD_ASSIMP_TOOLS=ON -DASSIMP_BUILD_TESTS=OFF
    -DASSIMP_WARNINGS_AS_ERRORS=OFF -DCMAKE_BUILD_RPATH_USE_ORIGIN=ON)
install_missing g++ make cmake python3
if [[ ${1:--} != -* ]]; then
    mkdir -p "$tree"
    tar -C "$1" --exclude=./.git --exclude='./test/models*' -cf - . | tar -C "$tree" -xf -
    shift
else
    install_missing pkg-config zlib1g-dev libdraco-dev libminizip-dev libstb-dev libutfcpp-dev libpugixml-dev \
        rapidjson-dev
    [[ -d $tree ]] || "$root/contrib/assimp-source.sh" "$tree"
    flags+=(-DASSIMP_BUILD_ZLIB=OFF -DCMAKE_CXX_FLAGS=-DASSIMP_ENABLE_DRACO=1
        "-DCMAKE_SHARED_LINKER_FLAGS='-Wl,--version-script=$tree/debian/libassimp.ver'")
fi

python3 "$root/contrib/graft" "$tree" --drop-in
echo "Building Assimp; this takes some minutes." >&2
quietly cmake -S "$tree" -B "$folder" "${flags[@]}" "$@"
quietly cmake --build "$folder" --config Release --parallel "$(cores)"
echo "The library and the command are in $folder/bin."
