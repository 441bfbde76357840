#!/usr/bin/env bash
# Packs the extension, with the libraries that it needs, as a .vsix. Needs Node.js 18 or later, and
# npm. It works on a copy, so this folder may be read-only.
# Usage: package.sh OUTPUT.vsix
set -euo pipefail
output=$(realpath -m -- "${1:?usage: package.sh OUTPUT.vsix}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$(dirname "${BASH_SOURCE[0]}")"
cp -r README.md extension.js language-configuration.json package.json syntaxes "$scratch"
cd "$scratch"

# The manifest pins cheerio, which vsce uses, because later versions of it need Node.js 20.
npm install --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel=error
mkdir -p "$(dirname "$output")"
node_modules/.bin/vsce package --allow-missing-repository --skip-license --out "$output"
