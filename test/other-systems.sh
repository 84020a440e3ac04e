#!/usr/bin/env bash
# Compiles every source as Windows or macOS would, with warnings as errors. It links nothing, so it needs only the
# headers of this system's Assimp, and none built for the other.
#     test/other-systems.sh [mingw|libc++]...
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"
cd "$root"

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Writes a unit that includes each of the sources, as a unity build does. Each shared header is then read once.
add_unit() {
    printf '#include "%s"\n' "${@/#/$root/}" >"$(mktemp --suffix=.cpp -p "$work/units")"
}

# The sources in these folders, without those that only Linux builds.
sources_in() {
    find "$@" -name '*.cpp' -not -path '*/Linux/*' -not -path 'code/Tool/System/*' \
        -not -name NoRapidJson.cpp -not -path test/fuzz/Main.cpp | sort
}

# Takes the name of a source in code/Tool/System, and then the compiler with its flags.
compile_all() {
    local system=$1 folders
    shift
    mkdir "$work/units"
    for folders in code/Legacy code/AssetLib/* code/LegacyExtras "code/Plugin code/MeshLibrary code/Tool" code/Output \
        "test/Legacy test/Output" "test/AssetLib/POD test/LegacyExtras" "$(echo test/AssetLib/{POL,PLG,POLY,MESH})" \
        "test/AllFormats test/MeshLibrary test/Plugin test/Tool" "test/support test/fuzz" \
        "test/samples" contrib/example; do
        # shellcheck disable=SC2046,SC2086
        add_unit $(sources_in $folders)
    done
    add_unit "code/Tool/System/$system.cpp"
    add_unit code/Tool/System/NotLinux.cpp
    printf '%s\n' "$work"/units/* | xargs -d '\n' -n 1 -P "$(cores)" "$@" -std=c++17 -fsyntax-only \
        -Icode -Iinclude -Itest -isystem "$work/include" \
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Werror -DASSIMP_LEGACY_STATIC \
        -D{ASSIMP_LEGACY_VERSION,PROJECT_FOLDER,BINARY_FOLDER,ASSIMP_MODELS}='"x"'
    rm -r "$work/units"
}

install_missing "${build_packages[@]}" libgtest-dev libgmock-dev
# These headers serve any system, but the rest of /usr/include is Linux's own.
mkdir "$work/include"
ln -s /usr/include/{assimp,stb,rapidjson,gtest,gmock} "$work/include"

(($#)) || set -- mingw libc++
for system; do
    case $system in
    mingw)
        install_missing g++-mingw-w64-x86-64-posix libz-mingw-w64-dev
        compile_all Windows x86_64-w64-mingw32-g++-posix
        ;;
    libc++)
        install_missing clang libc++-dev libc++abi-dev
        compile_all Posix clang++ -stdlib=libc++
        ;;
    *)
        echo "There is no system \"$system\"; the systems are mingw and libc++." >&2
        exit 2
        ;;
    esac
done
