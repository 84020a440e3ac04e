#!/usr/bin/env bash
# Tries what contrib/packaging/release.sh has built, as a user would. With the path of on-debian, also in Debian 13.
#     test/packages.sh [ON-DEBIAN]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../contrib/common.sh"
release=$root/build/release
on_debian=${1:-}
samples=(pyramid.mesh house.plg flag.pod plate.pol marker.poly)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$root/models" .

install_missing wine wine64 unzip
export WINEPREFIX=$work/wine WINEDEBUG=-all
(cd "$release" && sha256sum --quiet --check SHA256SUMS)
mkdir linux
tar -xf "$release"/*-linux.tar.gz -C linux --strip-components=1
unzip -q "$release"/assimp-legacy-*[0-9]-windows.zip
mv assimp-legacy-*-windows windows

echo "The Linux archive converts the samples, and so does the ZIP under Wine, to the same bytes."
linux/bin/assimp-legacy convert models -o here --quiet
linux/bin/assimp-legacy export models/game/hero.pod exported.glb >/dev/null 2>&1
cmp exported.glb here/game/hero.glb
wine windows/assimp-legacy.exe convert models -o "from wine\\" --quiet </dev/null
diff -r here "from wine"

echo "A network path is a place like any other."
mkdir -p "$WINEPREFIX/dosdevices/unc/server"
ln -s "$work" "$WINEPREFIX/dosdevices/unc/server/share"
put_back=(wine windows/assimp-legacy.exe convert exported.glb --like '\\server\share\models\game\hero.pod' --quiet -o)
"${put_back[@]}" '\\server\share\mod\hero.pod' </dev/null
diff -r mod models/game
("${put_back[@]}" '\\server\share\mod\..\models\game\other.pod' </dev/null 2>&1 || true) | grep -q "original's folder"

# Takes the command that starts the C program.
load_and_write_samples() {
    local sample
    for sample in "${samples[@]}"; do
        rm -f "again-$sample"
        "$@" "models/$sample" "${sample#*.}" "again-$sample" </dev/null >first
        "$@" "again-$sample" </dev/null | diff first -
    done
}

echo "A C program that was built against stock Assimp gets the formats from a drop-in."
install_missing "${build_packages[@]}"
gcc -o program "$root/test/Tool/Linux/CApiProgram.c" -lassimp
if ./program models/flag.pod; then exit 1; fi
debian=$root/build-release/debian
"$root/contrib/drop-in.sh" "$debian" -DCMAKE_BUILD_TYPE=None
load_and_write_samples env LD_LIBRARY_PATH="$debian/bin" ./program
stock=$(ldd program | awk '/libassimp.so/ { print $3 }')
functions_of() { nm -DC --defined-only "$1" | awk '$2 == "T"' | cut -d ' ' -f 3- | sort -u; }
diff <(functions_of "$stock") <(functions_of "$debian/bin/${stock##*/}")

echo "So does one for Windows."
unzip -q "$release"/*-drop-in-windows.zip -d dll
mkdir include
ln -s /usr/include/assimp include
x86_64-w64-mingw32-gcc-posix -o dll/program.exe "$root/test/Tool/Linux/CApiProgram.c" -Iinclude dll/*.dll
load_and_write_samples wine dll/program.exe
wineserver -k

if [[ -n $on_debian ]]; then
    echo "In Debian 13, which has no Assimp, the archive converts, and the add-on needs no other command."
    "$on_debian" trixie linux/bin/assimp-legacy convert models -o there --quiet
    diff -r here there
    "$on_debian" trixie apt-get install -y -qq --no-install-recommends blender python3-numpy >/dev/null
    cp "$release"/*-blender-linux.zip add-on.zip
    quietly "$on_debian" trixie env BLENDER_USER_RESOURCES="$work/blender" blender -b --python-exit-code 1 \
        --python-expr "import bpy
bpy.ops.extensions.package_install_files(filepath='$work/add-on.zip', repo='user_default', enable_on_install=True)
bpy.ops.import_scene.assimp_legacy(filepath='$work/models/game/hero.pod')
assert sorted(bpy.data.actions.keys()) == ['jump', 'run']"
fi
