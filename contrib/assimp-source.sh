#!/usr/bin/env bash
# Unpacks Debian's source package of Assimp into a new folder.
#     contrib/assimp-source.sh FOLDER [RELEASE] [--whole]
# RELEASE is a name such as trixie, and by default this system's own. The system's package lists stay as they are.
#
# With Debian's patches, the tree builds against this system's libraries. --whole leaves the patches out, and puts back
# the libraries that Debian has taken from contrib/, so that the tree builds for any system. Their licences and
# Assimp's are then in FOLDER/licenses.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
folder=${1:?usage: assimp-source.sh FOLDER [RELEASE] [--whole]}
release=${2:-$(source /etc/os-release && echo "$VERSION_CODENAME")}
[[ ! -e $folder ]] || {
    echo "$folder exists already." >&2
    exit 1
}

install_missing dpkg-dev debian-archive-keyring
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/parts"
echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
    "${DEBIAN_MIRROR:-http://deb.debian.org/debian} $release main" >"$work/sources.list"
apt=(apt-get -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work" -o Dir::Etc::SourceList="$work/sources.list"
    -o Dir::Etc::SourceParts="$work/parts")
quietly "${apt[@]}" update --error-on=any

# Takes the name of a source package, and then flags for dpkg-source.
unpack() {
    (cd "$work" && quietly "${apt[@]}" source --download-only "$1")
    quietly dpkg-source --no-copy "${@:2}" -x "$work/$1"_*.dsc "$work/$1"
}

refill() {
    local contrib=$work/assimp/contrib licenses=$work/assimp/licenses name
    install_missing libstb-dev libutfcpp-dev rapidjson-dev
    mkdir -p "$contrib"/{pugixml,rapidjson/include,stb,unzip,utf8cpp,zlib} "$licenses"
    for name in pugixml zlib; do
        unpack "$name"
        cp "$work/$name/debian/copyright" "$licenses/$name.txt"
    done
    cp -r "$work/pugixml/src" "$contrib/pugixml"
    sed -i 's|^// *#define PUGIXML_HEADER_ONLY|#define PUGIXML_HEADER_ONLY|' "$contrib/pugixml/src/pugiconfig.hpp"
        cp -r /usr/include/rapidjson "$contrib/rapidjson/include"
    # Nothing calls this assignment to a constant, and new compilers refuse it.
    sed -i '/GenericStringRef& operator=(const GenericStringRef& rhs) {/d' \
        "$contrib/rapidjson/include/rapidjson/document.h"

    cp /usr/include/stb/stb_image.h "$contrib/stb"
    cp -r /usr/include/utf8cpp "$contrib/utf8cpp/source"
    cp "$work"/zlib/contrib/minizip/{crypt.h,ioapi.?,unzip.?} "$contrib/unzip"
    cp "$work"/zlib/*.[ch] "$contrib/zlib"
    cp "$root/contrib/packaging/Zlib.cmake" "$contrib/zlib/CMakeLists.txt"
    # Debian leaves out the resources for Windows, which hold only a version and an icon.
    mkdir -p "$work/assimp/code/res"
    echo "1 RCDATA { 0 }" | tee "$work"/assimp/{code/res/assimp,tools/assimp_cmd/assimp_cmd}.rc >/dev/null
    cp "$work/assimp/LICENSE" "$licenses/assimp.txt"
    cp "$work/assimp/debian/copyright" "$licenses/assimp-and-its-parts.txt"
        for name in libstb libutfcpp rapidjson; do
        cp "/usr/share/doc/$name-dev/copyright" "$licenses/$name.txt"
    done

}

if [[ ${3:-} == --whole ]]; then
    unpack assimp --skip-patches
    refill
else
    unpack assimp
fi
mkdir -p "$(dirname "$folder")"
mv "$work/assimp" "$folder"
