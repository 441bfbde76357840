#!/usr/bin/env bash
# Plants each fault of mutants.txt in a copy of the tree, and reports how many programs the fuzzer
# needs to catch it. With names, only those faults. With --check, only whether each still applies.
set -euo pipefail
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$root/build-mutants
most=1000

mutants() {
  grep -v '^#' "$root/tests/fuzz/mutants.txt" | sed 's/ ¦ /\t/g'
}

# mutated FILE FROM TO
mutated() {
  local text
  text=$(<"$root/$1")
  if [[ $text != *"$2"* || ${text#*"$2"} == *"$2"* ]]; then
    echo "mutants: '$2' does not stand exactly once in $1" >&2
    return 1
  fi
  printf '%s\n' "${text%%"$2"*}$3${text#*"$2"}"
}

# field NAME, of the summary on standard input
field() {
  grep -o "\"$1\":[0-9]*" | head -n 1 | cut -d: -f2
}

while IFS=$'\t' read -r _ file from to; do mutated "$file" "$from" "$to" >/dev/null; done < <(mutants)
[[ ${1:-} != --check ]] || exit 0

mkdir -p "$work"
git -C "$root" ls-files --cached --others --exclude-standard | tar -C "$root" -cf - -T - | tar -C "$work" -xmf -
cmake -S "$work" --preset default -DIMP_TESTS=OFF >&2

missed=0
sizes=()
printf '%-34s %8s %8s\n' mutant programs commands
while IFS=$'\t' read -r name file from to; do
  (($# == 0)) || [[ " $* " == *" $name "* ]] || continue
  mutated "$file" "$from" "$to" >"$work/$file"
  cmake --build "$work/build" --target imp >"$work/log" || { cat "$work/log" >&2 && exit 2; }
  status=0
  summary=$("$work/build/bin/imp" fuzz --count $most --jobs 1 --engines jit -O2 --max-findings 1 \
    --timeout 5 --out "$work/findings/$name" --format json 2>"$work/log" </dev/null) || status=$?
  cp "$root/$file" "$work/$file"
  if ((status == 1)); then
    sizes+=("$(field commands <<<"$summary")")
    printf '%-34s %8s %8s\n' "$name" "$(field programs <<<"$summary")" "${sizes[-1]}"
  else
    printf '%-34s %8s\n' "$name" MISSED
    missed=$((missed + 1))
  fi
done < <(mutants)

median=$(printf '%s\n' "${sizes[@]}" | sort -n | sed -n "$((${#sizes[@]} / 2 + 1))p")
echo "${#sizes[@]} caught, $missed missed in $most programs; the median reduced case has $median commands"
((missed == 0))
