#!/usr/bin/env bash
# Unpacks Debian's source package of Assimp into a new folder, with Debian's patches applied.
#     contrib/assimp-source.sh FOLDER [RELEASE]
# RELEASE is a name such as trixie, and by default this system's own. The system's package lists stay as they are.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
folder=${1:?usage: assimp-source.sh FOLDER [RELEASE]}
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
(cd "$work" && quietly "${apt[@]}" source --download-only assimp)
mkdir -p "$(dirname "$folder")"
quietly dpkg-source --no-copy -x "$work"/assimp_*.dsc "$folder"
