#!/usr/bin/env bash
# Tests the TextMate grammar. Needs Node.js 18 or later, and npm.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

npm ls >/dev/null 2>&1 || npm install --no-package-lock --ignore-scripts --no-audit --no-fund
node --test grammar.test.js
