#!/usr/bin/env bash
# Tests the TextMate grammar and the extension. Needs Node.js 18 or later, and npm.
# Usage: test.sh IMP
set -euo pipefail
IMP=$(readlink -f "${1:?usage: test.sh IMP}")
export IMP
cd "$(dirname "${BASH_SOURCE[0]}")"

npm ls >/dev/null 2>&1 || npm install --no-package-lock --ignore-scripts --no-audit --no-fund
node --test grammar.test.js extension.test.js
