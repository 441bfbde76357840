// The style sheets and scripts that are embedded in the HTML pages. They are all constants. Text
// from the user's program appears only in a page's body, where it is escaped.
#pragma once

namespace imp {

inline constexpr const char* pageStyle = R"css(
:root { color-scheme: light dark; --paper: #fff; --ink: #1d2330; --faint: #5d6779; --line: #d5dae3;
  --panel: #f3f5f9; --rule: #1a56b0; --redex: #cfe6ff; --changed: #ffe9a3; --error: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #15181e; --ink: #e3e7ee; --faint: #98a2b3; --line: #39404d; --panel: #212630;
    --rule: #8ab8ff; --redex: #1f4a7a; --changed: #62500f; --error: #ff9a90; }
}
body { margin: 0 auto; padding: 0 1.5rem 2rem; max-width: 75rem; background: var(--paper);
  color: var(--ink); font: 15px/1.6 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 1rem 0 .5rem; font-size: 1.25rem; }
h2 { margin: 1.5rem 0 .25rem; font-size: 1rem; }
code { font: 14px/1.7 ui-monospace, "DejaVu Sans Mono", monospace; }
button { padding: .15rem .8rem; font: inherit; }
a, .rule { color: var(--rule); }
.rule { font-size: 12px; font-weight: 600; }
.hint, .number { color: var(--faint); font-size: 13px; }
.fails, .ending { color: var(--error); }
mark { border-radius: 3px; background: none; color: inherit; }

)css";

inline constexpr const char* traceStyle = R"css(
header { position: sticky; top: 0; padding: .25rem 0 .75rem; background: var(--paper); }
#position { margin: 0 .75rem; }
#shown { margin-top: .6rem; padding: .6rem 1rem; height: 5.5rem; overflow: auto;
  border: 1px solid var(--line); border-radius: 6px; background: var(--panel); }
#shown code { display: block; font-size: 16px; }
.step { display: grid; grid-template-columns: 3rem 4rem 1fr 14rem; gap: .5rem; padding: .1rem .5rem;
  align-items: baseline; border-top: 1px solid var(--line); cursor: pointer; scroll-margin: 14rem 0 3rem; }
.step[aria-current] { background: var(--panel); box-shadow: inset 3px 0 var(--rule); }
:is(#shown, [aria-current]) .redex, .hint .redex { background: var(--redex); text-decoration: underline; }
:is(#shown, [aria-current]) .changed, .hint .changed { background: var(--changed); font-weight: 600; }

)css";

inline constexpr const char* treeStyle = R"css(
body { max-width: none; }
.part { display: flex; align-items: flex-end; gap: .6rem; width: max-content; margin: 0 auto 2rem; }
.part > code { white-space: pre; }
.node { display: grid; grid-template-columns: auto auto; justify-content: center; }
.premises { grid-area: 1 / 1; display: flex; justify-content: center; align-items: flex-end; gap: 1.5rem; }
.node > code { grid-area: 2 / 1; text-align: center; border-top: 1px solid var(--ink); }
.node > .rule { grid-area: 2 / 2; margin: -.8em 0 0 .3rem; }
.node code, .node .rule, .fact { white-space: pre; }
.node > [role=button] { cursor: pointer; }
.node > [role=button]:hover { background: var(--panel); }
.folded > .premises > * { display: none; }
.folded > .premises::before { content: "⋮"; color: var(--rule); }
.label { color: var(--rule); }
:target { background: var(--panel); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 .5rem; }
dd { margin: 0; }
)css";

inline constexpr const char* traceScript = R"js(
const steps = [...document.querySelectorAll('.step')];
let current = 0;
function show(index) {
  steps[current].removeAttribute('aria-current');
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  step.setAttribute('aria-current', 'step');
  step.scrollIntoView({block: 'nearest'});
  const rules = document.createElement('div');
  rules.className = 'rule';
  const next = steps[current + 1];
  rules.textContent = next ? 'Next: ' + next.querySelector('.rule').textContent : 'No further step';
  document.getElementById('shown').replaceChildren(step.querySelector('code').cloneNode(true), rules);
  document.getElementById('position').textContent = `Step ${current} of ${steps.length - 1}`;
}
steps.forEach((step, index) => step.addEventListener('click', () => show(index)));
document.getElementById('back').addEventListener('click', () => show(current - 1));
document.getElementById('forward').addEventListener('click', () => show(current + 1));
document.addEventListener('keydown', event => {
  const target = {ArrowLeft: current - 1, ArrowUp: current - 1, ArrowRight: current + 1,
                  ArrowDown: current + 1, Home: 0, End: steps.length - 1}[event.key];
  if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(target);
});
show(0);
)js";

inline constexpr const char* treeScript = R"js(
const conclusions = [...document.querySelectorAll('[role=button]')];
function fold(conclusion, folded) {
  conclusion.parentElement.classList.toggle('folded', folded);
  conclusion.setAttribute('aria-expanded', !folded);
}
for (const conclusion of conclusions) {
  const toggle = () => fold(conclusion, conclusion.getAttribute('aria-expanded') === 'true');
  conclusion.addEventListener('click', toggle);
  conclusion.addEventListener('keydown', event => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    toggle();
  });
}
for (const [id, folds] of [['unfold', () => false], ['fold', () => true],
                           ['minor', each => each.parentElement.classList.contains('minor')]]) {
  document.getElementById(id)?.addEventListener('click', () => {
    for (const conclusion of conclusions) fold(conclusion, folds(conclusion));
  });
}
)js";

}  // namespace imp
