#!/usr/bin/env bash
# Puts the Python package beside the extension that cargo has built, and prints the folder to import it from.
# maturin would compile everything again, with other features than the tests have.
# Usage: stage-python.sh debug|release
set -euo pipefail
cd "$(dirname "$0")/.."

built=$(cd "${CARGO_TARGET_DIR:-target}/$1" && pwd)
library=$built/libtakeon_py.so
[[ -e $library ]] || library=$built/libtakeon_py.dylib

rm -rf "$built/python"
cp -R crates/takeon-py/python "$built/python"
cp "$library" "$built/python/takeon/_native.abi3.so"
echo "$built/python"
