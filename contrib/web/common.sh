# Shared by build.sh and test.sh. It puts Emscripten, and the Node.js that comes with it, first on the PATH.
# shellcheck shell=bash
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
web=$root/contrib/web
work=$root/build-web

command -v micromamba >/dev/null || {
    echo "The page is built with conda-forge's Emscripten, which needs micromamba." >&2
    exit 1
}
from_conda_forge "$work/emscripten" emscripten=4.0.9 'nodejs>=24'
PATH=$work/emscripten/bin:$PATH
cd "$web"
[[ node_modules -nt package-lock.json ]] || quietly npm ci --no-audit --no-fund
