#!/usr/bin/env bash
# Tests the TextMate grammar, and the extension as it is packed. Needs Node.js 18 or later, npm and
# unzip.
# Usage: test.sh IMP
set -euo pipefail
IMP=$(readlink -f "${1:?usage: test.sh IMP}")
UNPACKED=$(mktemp -d)
export IMP UNPACKED
trap 'rm -rf "$UNPACKED"' EXIT
cd "$(dirname "${BASH_SOURCE[0]}")"

npm ls >/dev/null 2>&1 || npm install --no-package-lock --ignore-scripts --no-audit --no-fund
./package.sh "$UNPACKED/imp.vsix"
unzip -q "$UNPACKED/imp.vsix" -d "$UNPACKED"
node --test grammar.test.js extension.test.js
