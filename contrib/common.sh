# Shared by run.sh, test.sh and .ci/run. All that it prints goes to standard error.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_packages=(g++ make cmake libassimp-dev assimp-utils zlib1g-dev libstb-dev rapidjson-dev)
test_packages=(libgtest-dev libgmock-dev assimp-testmodels locales pkg-config git python3 dpkg-dev file)

# Says how a system without apt gets what the build needs.
name_build_packages() {
    if [[ -n ${MINGW_PACKAGE_PREFIX:-} ]]; then
        echo "pacman -S --needed $MINGW_PACKAGE_PREFIX-{cc,cmake,ninja,assimp,zlib,stb,rapidjson}"
    elif command -v pacman >/dev/null; then
        echo "sudo pacman -S --needed gcc make cmake assimp zlib stb rapidjson"
    elif command -v dnf >/dev/null; then
        echo "sudo dnf install gcc-c++ make cmake assimp assimp-devel zlib-devel stb_image-devel rapidjson-devel"
    elif command -v brew >/dev/null; then
        echo "brew install cmake assimp rapidjson"
        printf 'git clone --depth 1 https://github.com/nothings/stb %q\n' "$root/build/stb"
    else
        echo "this system's equivalents of Debian's ${build_packages[*]}"
    fi
}

# Installs whichever of these Debian packages are missing. On other systems it names them, and carries on.
install_missing() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        if [[ ! -x $root/build/bin/assimp-legacy ]]; then
            printf 'If the build finds something missing, install:\n%s\n' "$(name_build_packages)" >&2
        fi
        for package; do
            [[ " ${build_packages[*]} " == *" $package "* ]] || missing+=("$package")
        done
        ((${#missing[@]} == 0)) || echo "This also needs the equivalents of Debian's ${missing[*]}." >&2
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -cx installed) != 0 ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing missing packages: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 || echo "Some package lists could not be updated; trying with the rest." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        return 1
    }
}

# Installs packages into a folder of their own, unless that is there:  from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
    [[ -d $1/conda-meta ]] || quietly micromamba create -y -q --override-channels -c conda-forge -p "$@"
}

cores() {
    getconf _NPROCESSORS_ONLN 2>/dev/null || nproc
}
