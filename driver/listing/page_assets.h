// The style sheet and the script that are embedded in the page of `imp build --emit=html`. Both are
// constants. Text from the user's program appears only in the page's body, where it is escaped.
#pragma once

namespace imp {

inline constexpr const char* listingStyle = R"css(
body { max-width: none; height: 100vh; box-sizing: border-box; padding-bottom: 1rem; display: flex;
  flex-direction: column; overflow-wrap: normal; }
.hint { margin: 0; }
main { flex: 1; min-height: 0; display: grid; gap: 0 1rem; grid-template: 2fr 3fr / 5fr 6fr 4fr; }
main > * { min-width: 0; min-height: 0; display: flex; flex-direction: column; }
main h2 { margin-top: .5rem; }
.ir, .assembly { grid-row: 1 / 3; }
.ir { grid-column: 2; }
.assembly { grid-column: 3; }
.pane { flex: 1; position: relative; overflow: auto; border: 1px solid var(--line); }
.line { min-width: 100%; width: max-content; box-sizing: border-box; padding: 0 .5rem;
  min-height: 1.5em; white-space: pre; tab-size: 8;
  font: 12.5px/1.5 ui-monospace, "DejaVu Sans Mono", monospace; }
[data-line] { cursor: pointer; }
.source .line::before { content: attr(data-line); display: inline-block; width: 3ch;
  margin-right: 1.5ch; text-align: right; color: var(--faint); }
.caption { color: var(--rule); }
.pointed { background: var(--panel); }
.chosen { background: var(--redex); }
.loops .pane { padding: 0 .5rem; }
.loops h3 { margin: .5rem 0 .25rem; font-size: 14px; }
.loops code, table { font-size: 12.5px; }
table { border-collapse: collapse; width: 100%; margin-bottom: .5rem; }
th, td { border-top: 1px solid var(--line); padding: .1rem .4rem; text-align: left;
  vertical-align: top; }
td code { white-space: nowrap; }
.kept { color: var(--error); }
)css";

inline constexpr const char* listingScript = R"js(
const lines = number => [...document.querySelectorAll(`[data-line="${number}"]`)];
function mark(kind, number) {
  for (const old of document.querySelectorAll('.' + kind)) old.classList.remove(kind);
  for (const line of lines(number)) line.classList.add(kind);
}
function show(pane, line) {
  pane.scrollTop += line.getBoundingClientRect().top - pane.getBoundingClientRect().top -
    pane.clientHeight / 4;
}
let chosen = 0, turn = 0;
// The same line again goes on to the next stretch of code for it.
function choose(number, from) {
  turn = number === chosen ? turn + 1 : 0;
  mark('chosen', chosen = number);
  for (const pane of document.querySelectorAll('.pane')) {
    const starts = [...pane.querySelectorAll('.chosen')]
      .filter(line => !line.previousElementSibling?.classList.contains('chosen'));
    if (pane !== from && starts.length) show(pane, starts[turn % starts.length]);
  }
}
document.addEventListener('mouseover', event =>
  mark('pointed', event.target.closest?.('[data-line]')?.dataset.line));
document.addEventListener('click', event => {
  const name = event.target.closest('[data-function]')?.dataset.function;
  const line = event.target.closest('[data-line]');
  if (line) choose(Number(line.dataset.line), line.closest('.pane'));
  if (!name) return;
  for (const start of document.querySelectorAll('.ir .line, .assembly .line')) {
    const text = start.textContent;
    if (text.startsWith(name + ':') || (text.startsWith('define') && text.includes(`@${name}(`)))
      show(start.closest('.pane'), start);
  }
});
document.addEventListener('keydown', event => {
  const next = chosen + ({ArrowDown: 1, ArrowUp: -1}[event.key] ?? NaN);
  if (!lines(next).length) return;
  event.preventDefault();
  choose(next);
});
)js";

}  // namespace imp
