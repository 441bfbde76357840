#!/usr/bin/env bash
# Reports the lines of the compiler and of the runtime's arithmetic that a campaign alone runs.
set -euo pipefail
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$root/build-coverage
cd "$root"

cmake --preset default -B "$work" -DIMP_TESTS=OFF -DIMP_COVERAGE=ON >&2
cmake --build "$work" --target imp >&2
rm -f "$work"/*.profraw
# Children end without exit handlers, so the counters live in the file (%c), which they all share.
LLVM_PROFILE_FILE="$work/%c%m.profraw" "$work/bin/imp" fuzz --count "${1:-300}" --jobs 1 --engines jit >&2
llvm-profdata-19 merge "$work"/*.profraw -o "$work/profdata"

# The stages up to the IR, and the choice of LLVM's passes. Debug information is not fuzzed.
lowering=()
for file in codegen/*/*.cpp; do
  [[ $file =~ (backend|debug_info|linker)\.cpp ]] || lowering+=("$file")
done
report() {
  llvm-cov-19 report "$work/bin/imp" -instr-profile="$work/profdata" "$@" |
    awk '/\.cpp|^TOTAL/ { printf "%-32s %5d lines %8s\n", $1, $8, $10 }'
}
report "${lowering[@]}"
report runtime/arithmetic.cpp runtime/value.cpp
