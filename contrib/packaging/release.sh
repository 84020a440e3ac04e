#!/usr/bin/env bash
# Builds the packages into build/release, on Debian 12:  contrib/packaging/release.sh [linux|windows|web]...
# Each holds the drop-in Assimp that is made of Debian 13's source package. The work is kept in build-release.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
work=$root/build-release
out=$root/build/release
tree=$work/assimp
version=$(sed -n 's/^project(assimp-legacy VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")

# Builds the drop-in and then the command, in $work/SYSTEM. The rest of the arguments go to CMake for both.
build_for() {
    local home=$work/$1
    local flags=(-G Ninja "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG -ffile-prefix-map=$root=."
        "-DCMAKE_INSTALL_PREFIX=$home/prefix" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}")
    "$root/contrib/drop-in.sh" "$home/drop-in" "$tree" -DASSIMP_BUILD_ZLIB=ON -DASSIMP_INSTALL_PDB=OFF "${flags[@]}"
    quietly cmake --install "$home/drop-in" --strip
    mkdir -p "$home/prefix/share/licenses/assimp"
    cp "$tree"/licenses/* "$home/prefix/share/licenses/assimp"
    quietly cmake -S "$root" -B "$home/command" "${flags[@]}" -DCMAKE_UNITY_BUILD=ON \
        "-DCMAKE_PREFIX_PATH=$home/prefix" "-DASSIMP_LEGACY_STB_INCLUDE_DIR=$tree/contrib" \
        "-DASSIMP_LEGACY_RAPIDJSON_INCLUDE_DIR=$tree/contrib/rapidjson/include" \
        "-DZLIB_LIBRARY=$home/prefix/lib/libzlibstatic.a"
    quietly cmake --build "$home/command" --target assimp-legacy-product
}

# Packs the folders or files that follow, from the current folder, into a new ZIP.
pack() {
    rm -f "$out/$1"
    zip -qrX "$out/$1" "${@:2}"
}

# Takes the system, Blender's name for it, and then what the command needs, by its paths from the current folder.
pack_add_on() {
    local add_on=$work/$1/add-on
    rm -rf "$add_on"
    cp -r "$work/$1/command/blender" "$add_on"
    mkdir "$add_on/command"
    cp -rL --parents "${@:3}" "$add_on/command"
    sed -i "/^type = /a platforms = [\"$2\"]" "$add_on/blender_manifest.toml"
    (cd "$add_on" && pack "assimp-legacy-$version-blender-$1.zip" .)
}

release_linux() {
    local home=$work/linux name=assimp-legacy-$version-linux
    # shellcheck disable=SC2016
    build_for linux '-DCMAKE_INSTALL_RPATH=$ORIGIN/../lib;$ORIGIN/..' -DCMAKE_BUILD_WITH_INSTALL_RPATH=ON \
        -DASSIMP_LEGACY_INSTALL=OFF
    rm -rf "${home:?}/$name"
    mkdir -p "$home/$name"/{bin,lib}
    cd "$home/$name"
    cp "$home"/{command/bin/assimp-legacy,prefix/bin/assimp} bin
    cp -rL "$home"/{command/lib/assimp-legacy,prefix/lib/libassimp.so.?} lib
    strip bin/* lib/*.so.? lib/assimp-legacy/*
    cp -r "$root"/{README.md,LICENSE,docs,models} "$tree/licenses" .
    pack_add_on linux linux-x64 bin/assimp-legacy lib/libassimp.so.? licenses
    tar -C "$home" --owner=0 --group=0 -czf "$out/$name.tar.gz" "$name"
}

release_windows() {
    local home=$work/windows name=assimp-legacy-$version-windows
    install_missing g++-mingw-w64-x86-64-posix
    build_for windows "-DCMAKE_TOOLCHAIN_FILE=$root/contrib/packaging/MinGW.cmake" -DCMAKE_SHARED_LINKER_FLAGS=
    quietly cpack --config "$home/command/CPackConfig.cmake" -G ZIP -B "$home"
    rm -rf "${home:?}/$name" "$home/alone"
    unzip -q "$home/$name.zip" -d "$home"
    cd "$home/$name"
    x86_64-w64-mingw32-strip ./*.exe ./*.dll
    pack_add_on windows windows-x64 assimp-legacy.exe ./*.dll licenses
    cp "$out/assimp-legacy-$version-blender-windows.zip" assimp-legacy-blender.zip
    (cd .. && pack "$name.zip" "$name")

    # Another program gets one file, so the same objects are linked again with the C++ library inside.
    quietly cmake "$home/drop-in" -DCMAKE_SHARED_LINKER_FLAGS=-static
    quietly cmake --build "$home/drop-in" --target assimp
    mkdir "$home/alone"
    cp -r "$home"/drop-in/bin/libassimp-*.dll licenses LICENSE "$root/docs/drop-in.md" "$home/alone"
    x86_64-w64-mingw32-strip "$home"/alone/*.dll
    (cd "$home/alone" && pack "assimp-legacy-$version-drop-in-windows.zip" .)
}

release_web() {
    "$root/contrib/web/build.sh"
    cp "$root/build/assimp-legacy.html" "$out/assimp-legacy-$version.html"
}

install_missing g++ cmake ninja-build zip unzip
[[ -d $tree ]] || "$root/contrib/assimp-source.sh" "$tree" trixie --whole
mkdir -p "$out"
find "$out" -name "assimp-legacy-*" -not -name "assimp-legacy-${version}[-.]*" -delete
(($#)) || set -- linux windows web
for package; do
    ("release_$package")
done
(cd "$out" && sha256sum assimp-legacy-* | tee SHA256SUMS)
