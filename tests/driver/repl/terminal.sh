#!/usr/bin/env bash
# Types at `imp repl` in tmux, and waits for what the screen must then show. Run in an empty folder.
set -euo pipefail
export HOME=$PWD LC_ALL=C.UTF-8
screen() { tmux -u -S "$PWD/socket" "$@"; }
trap 'screen kill-server' EXIT

# see LINE...: the last lines of the screen.
see() {
  local expected shown
  expected=$(printf '%s\n' "$@")
  for _ in {1..1200}; do
    shown=$(screen capture-pane -p | sed 's/ *$//')
    [[ $(tail -n $# <<<"$shown") != "$expected" ]] || return 0
    sleep 0.05
  done
  printf 'expected:\n%s\nbut the screen has:\n%s\n' "$expected" "$shown"
  return 1
}

enter() { screen send-keys -l -- "$1" && screen send-keys Enter; }

echo 'loaded := 1' >library.imp
screen new-session -d -x 100 -y 80 'imp repl; echo "status $?"; imp repl --dialect pascal; sleep 600'
see 'imp>'
enter 'año_total := 6 × 7'
see 'año_total = 42' 'imp>'

# Completion, editing and history.
screen send-keys -l 'añ' && screen send-keys Tab
see 'imp> año_total'
screen send-keys C-a 1 + Enter
see 'imp> 1+año_total' 43 'imp>'
screen send-keys Up Home DC 2 Enter
see 'imp> 2+año_total' 44 'imp>'
screen send-keys : l Tab Space l i Tab Enter
see 'imp> :load library.imp' 'loaded = 1' 'imp>'

enter 'input n'
see 'n?'
enter 5
see 'n = 5' 'imp>'

# Ctrl-C in an unfinished entry, in a run, and at a prompt for input.
enter 'while true do'
see '...>'
screen send-keys C-c
see 'imp>'
enter 'print 0; while true do n := n + 1'
see 0
screen send-keys C-c
see 'interrupted; the state is as it was' 'imp>'
enter 'input n'
see 'n?'
screen send-keys C-c
see 'interrupted; the state is as it was' 'imp>'
enter 'n * 100'
see 500 'imp>'

screen send-keys C-d
see 'status 0' "$(imp --version | head -1). :help lists what you can do." 'imp>'
screen send-keys Up
see 'imp> n * 100'

# The keywords are the dialect's.
screen send-keys C-u w r i t e l Tab
see 'imp> writeln'
