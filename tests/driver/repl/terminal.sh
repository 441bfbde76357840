#!/usr/bin/env bash
# Types at `imp repl` in tmux, and waits for what the screen must then show. Run in an empty folder.
# Usage: terminal.sh SCENARIO
set -euo pipefail
# tmux runs commands with $SHELL, and dash would not outlive a Ctrl-C.
export HOME=$PWD LC_ALL=C.UTF-8 SHELL=$BASH
screen() { tmux -u -f /dev/null -S "$PWD/socket" "$@"; }
trap 'screen kill-server' EXIT
session=one

shown() { screen capture-pane -t "$session" -p | expand | sed 's/ *$//'; }

# Waits until the command succeeds. Only a failure meets the time limit.
await() {
  local deadline=$((SECONDS + ${PATIENCE:-240}))
  until "$@"; do
    if ((SECONDS > deadline)); then
      printf 'waited in vain for:\n%s\nthe screen has:\n%s\n' "$(printf '%s\n' "$@")" "$(shown)"
      return 1
    fi
    sleep 0.05
  done
}

ends_with() { [[ $(tail -n $# <<<"$(shown)") == "$(printf '%s\n' "$@")" ]]; }
has() { grep -qF -- "$1" <<<"$(shown)"; }
# see LINE...: the last lines of the screen.
see() { await ends_with "$@"; }

press() { screen send-keys -t "$session" "$@"; }
enter() { press -l -- "$1" && press Enter; }
# As a terminal does it: in brackets, if the program has asked for them.
paste_text() { printf '%b' "$1" | screen load-buffer - && screen paste-buffer -t "$session" -p; }

start() {
  screen new-session -d -s "$session" -x 100 -y 80 "$1"
  see 'imp>'
}

start_shell() {
  screen new-session -d -s "$session" -x 100 -y 80 "PS1='sh> ' exec bash --norc"
  see 'sh>'
}

basics() {
  echo 'loaded := 1' >library.imp
  start 'imp repl; echo "status $?"; imp repl --dialect pascal'
  enter 'año_total := 6 × 7'
  see 'año_total = 42' 'imp>'

  # Completion, editing and history.
  press -l 'añ' && press Tab
  see 'imp> año_total'
  press C-a 1 + Enter
  see 'imp> 1+año_total' 43 'imp>'
  press Up Home DC 2 Enter
  see 'imp> 2+año_total' 44 'imp>'
  press : l Tab Space l i Tab Enter
  see 'imp> :load library.imp' 'loaded = 1' 'imp>'

  enter 'input n'
  see 'n?'
  enter 5
  see 'n = 5' 'imp>'

  # Ctrl-C in an unfinished entry, in a run, and at a prompt for input.
  enter 'while true do'
  see '...>'
  press C-c
  see 'imp>'
  enter 'print 0; while true do n := n + 1'
  see 0
  press C-c
  see 'interrupted; the state is as it was' 'imp>'
  enter 'input n'
  see 'n?'
  press C-c
  see 'interrupted; the state is as it was' 'imp>'
  enter 'n * 100'
  see 500 'imp>'

  press C-d
  see 'status 0' "$(imp --version | head -1). :help lists what you can do." 'imp>'
  press Up
  see 'imp> n * 100'

  # The keywords are the dialect's.
  press C-u w r i t e l Tab
  see 'imp> writeln'
}

keys() {
  start 'imp repl'
  press -l '10 + 200 + 3000' && press C-Left 1 M-Left M-Left 4 Enter
  see 'imp> 10 + 4200 + 13000' 17210 'imp>'
  press -l '1 + 2 + 3' && press Home C-Right 0 M-Right 0 End 0 Enter
  see 'imp> 10 + 20 + 30' 60 'imp>'
  press -l 'wrong 12' && press Home C-DC DC End DC S-Left 0 Enter
  see 'imp> 102' 102 'imp>'
  press -l 'wrong 7' && press Left C-u End Space b a d M-BSpace Enter
  see 'imp> 7' 7 'imp>'

  # Keys with no use, Home and Ctrl-Left of other terminals, and a terminal's reports.
  press 2 F1 F5 S-F12 PPage IC BTab
  press -l $'\e[7~1\e[8~ + 4\eOd3\e[I\e[24;80R\e[<0;1;1M\e[[A\e[?1;2c' && press Enter
  see 'imp> 12 + 34' 46 'imp>'

  press -l 'größe𝑥 := 名前 ÷ 2' && press Home Right Right DC o Enter
  see 'imp> große𝑥 := 名前 ÷ 2' 'große𝑥 = 0' 'imp>'
  press C-r 4 2 0 C-e Enter
  see 'imp> 10 + 4200 + 13000' 17210 'imp>'

  enter 'total := 1; torque := 2'
  see 'torque = 2' 'total = 1' 'imp>'
  press -l 'tor + to' && press Left Left Left Left Left Tab End t Tab Enter
  see 'imp> torque + total' 3 'imp>'
  enter 'zeta := 1; zebra := 2'
  see 'zeta = 1' 'imp>'
  press z Tab Tab
  see 'imp> ze' 'zebra  zeta' 'imp> ze'

  # Ctrl-D ends an unfinished entry, and not the session.
  press C-u
  enter 'while total < 5 do'
  see '...>'
  press Tab
  enter 'total := total + 1'
  see '...>    total := total + 1' '...>'
  press C-d
  see 'total = 5' 'imp>'
}

pasting() {
  start 'imp repl'
  enter 'xylophone := 1'
  see 'xylophone = 1' 'imp>'
  paste_text 'x\t:=\t2' && press Enter
  see 'imp> x  :=      2' 'x = 2' 'imp>'
  paste_text 'print "xy\tz"' && press Enter
  see 'xy      z' 'imp>'

  # Nothing runs before Enter, so the lines can be edited.
  paste_text 'a := 1\nb := 2'
  see 'imp> a := 1' 'b := 2'
  press Up 3 Enter
  see 'a = 13' 'b = 2' 'imp>'

  paste_text 'while x < 5 do {\n\tx := x + 1\n}\nif x = 4 then y := 1\nelse y := 2\n'
  paste_text 'input n\n6\nn * y\n' && press Enter
  see 'x = 5' 'y = 2' 'n = 6' 12 'imp>'
  paste_text 'while x < 7 do\nx := x + 1\nod\nunset\n:state' && press Enter
  see 'x = 7' 0 'a = 13' 'b = 2' 'n = 6' 'x = 7' 'xylophone = 1' 'y = 2' 'imp>'

  # More lines than the screen has.
  paste_text "$(seq -f 'sum += %g' 200)" && press Enter
  see 'sum = 20100' 'imp>'

  # Ctrl-C ends the rest of a paste too.
  paste_text 'print 77; while true do skip\nx := 0' && press Enter
  see 77
  press C-c
  see 'interrupted; the state is as it was' 'imp>'
  enter x
  see 7 'imp>'

  # A program that reads gets no brackets.
  enter 'input n'
  see 'n?'
  paste_text '8\n'
  see 'n = 8' 'imp>'
}

suspending() {
  start_shell
  # shellcheck disable=SC2016
  enter 'sh -c "echo \$\$ >pid; exec imp repl"'
  see 'imp>'
  press -l '1 + 3'
  see 'imp> 1 + 3'
  press C-z
  see 'sh>'
  enter fg
  see 'imp> 1 + 3'
  press Left 2 Enter
  see 'imp> 1 + 23' 24 'imp>'

  press 5
  see 'imp> 5'
  kill -STOP "$(<pid)"
  see 'sh>'
  enter fg
  see 'imp> 5'
  press Home 4 && paste_text '\t' && press BSpace Enter
  see 'imp> 45' 45 'imp>'

  # While an entry runs.
  enter 'input n'
  see 'n?'
  press C-z
  see 'sh>'
  enter fg
  see 'sh> fg' 'sh -c "echo \$\$ >pid; exec imp repl"'
  enter 6
  see 'n = 6' 'imp>'
  press C-d
  see 'sh>'

  # A signal that ends the REPL leaves the terminal as it was. dash does not restore it, as bash would.
  # shellcheck disable=SC2016
  echo 'a=$(stty -g); sh -c "echo \$\$ >pid; exec imp repl"; [ "$a" = "$(stty -g)" ] && echo restored' >script
  enter 'sh script'
  see 'imp>'
  kill -TERM "$(<pid)"
  see restored 'sh>'
}

has_width() { [[ $(stty -F "$(screen display -t "$session" -p '#{pane_tty}')" size) == *" $1" ]]; }
resize() { screen resize-window -t "$session" -x "$1" && await has_width "$1"; }

resizing() {
  local long='1000000 + 2000000 + 3000000 + 4000000 + 5000000'
  start 'imp repl'
  enter 'x := 1'
  see 'x = 1' 'imp>'
  press -l "$long"
  see "imp> $long"
  resize 30
  press Home 9
  see 'x = 1' 'imp> 91000000 + 2000000 + 3000' '000 + 4000000 + 5000000'
  press End 0
  see '000 + 4000000 + 50000000'
  resize 100
  press Home DC Enter
  see 'x = 1' "imp> ${long}0" 60000000 'imp>'
}

history_file() {
  # As version 1.1 wrote it.
  printf '%s\n' _HiStOrY_V2_ 'old\040:=\0401\012' >.imp-history
  start 'imp repl'
  session=two
  start 'imp repl'
  enter 'β := 2'
  see 'β = 2' 'imp>'
  session=one
  paste_text 'p := 3\n\tq := 4'
  press Enter
  see 'p = 3' 'q = 4' 'imp>'
  session=two
  enter 'r := 5'
  see 'r = 5' 'imp>'
  session=three
  start 'imp repl'
  press Up
  see 'imp> r := 5'
  press Up
  see 'imp> p := 3' '        q := 4'
  press C-p
  see 'imp> β := 2'
  press Up
  see 'imp> old := 1'

  # A long file is cut to its last lines.
  seq 5000 >>.imp-history
  session=four
  start 'imp repl'
  press Up
  see 'imp> 5000'
  (($(wc -l <.imp-history) == 1001))
}

redirected() {
  start_shell
  # shellcheck disable=SC2016
  enter 'imp repl >log; imp repl >/dev/full; echo "status $?"'
  see 'imp>'
  enter '6 * 7'
  see 'imp> 6 * 7' 'imp>'
  press C-d
  see "$(imp --version | head -1). :help lists what you can do." 'imp>'
  enter 1
  see 'status 6' 'sh>'
  [[ $(<log) == 42 ]]
}

stepping() {
  echo 'proc twice(n) { return 2 * n } print 0' >library.imp
  start 'imp repl'
  press : i Tab Space l i Tab Enter
  see 'imp> :import library.imp' 'proc twice(n)' 'imp>'

  enter ':step input x; y := twice(x)'
  see '<entry 2>:1:1: input x' 'step>'
  # Ctrl-C at the prompt discards the line. At a prompt for input, it pauses before the read.
  press q
  see 'step> q'
  press C-c
  see 'step> q' 'step>'
  enter s
  see 'x?'
  press C-c
  see interrupted '<entry 2>:1:1: input x' 'step>'
  press Enter
  see 'x?'
  enter 4
  see 'x = 4 (was 0)' '<entry 2>:1:10: y := twice(x)' 'step>'
  press c o Tab Enter
  see 'step> continue' 'x = 4' 'y = 8' 'imp>'

  # Ctrl-C pauses an endless run, and Ctrl-D abandons only the entry.
  for command in continue 'step 1000000000000'; do
    enter ':step x := 0; print 77; while true do skip'
    see 'step>'
    enter "$command"
    see 77
    press C-c
    see 'step>'
    has 'x = 0 (was 4)'
    enter 'print x + 1'
    see 1 'step>'
    press C-d
    see 'abandoned; the state is as it was' 'imp>'
    enter x
    see 4 'imp>'
  done

  # A paste at the prompt may hold commands, the program's input and later entries.
  enter ':step input z; z++'
  see 'step>'
  paste_text 'step\n5\ncontinue\nz * 2' && press Enter
  see 'z = 5 (was 0)' '<entry 7>:1:10: z := z + 1' 'z = 6' 12 'imp>'
}

"$1"
