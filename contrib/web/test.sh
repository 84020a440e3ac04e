#!/usr/bin/env bash
# Builds the page, lints it, and drives it in Chromium against the command in build/bin.
#     contrib/web/test.sh [benchmark]
set -euo pipefail
"$(dirname "${BASH_SOURCE[0]}")/build.sh"
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing chromium
[[ -x $root/build/bin/assimp-legacy ]] || "$root/contrib/run.sh" --version
npm run --silent "${1:-test}"
