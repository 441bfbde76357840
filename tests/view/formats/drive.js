// The script that check.sh runs in each HTML page. It operates the page as a user would, and checks
// what the page then shows.

function expect(actual, expected) {
  if (actual !== expected) throw new Error(`got ${actual} in place of ${expected}`);
}

function report(test) {
  try {
    test();
    expect(performance.getEntriesByType('resource').length, 0);
    document.body.dataset.verdict = 'passed';
  } catch (error) {
    document.body.dataset.verdict = error.message;
  }
}

const all = selector => [...document.querySelectorAll(selector)];
const textOf = selector => document.querySelector(selector)?.textContent;
const visibleRules = () => all('.rule').filter(rule => rule.checkVisibility()).length;

function press(...keys) {
  for (const key of keys) {
    document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  }
}

function stepping() {
  press('ArrowLeft');
  expect(textOf('#shown .redex'), 'input n');
  press('End', 'ArrowRight');
  expect(textOf('#shown code'), '{f = 6, n = 1}');
  press('Home', 'ArrowRight');
  expect(textOf('#shown .changed'), 'n = 3');
  press('ArrowDown', 'ArrowRight', 'ArrowRight');
  expect(textOf('#shown .redex'), '3 > 1');
  expect(textOf('#shown .changed'), undefined);
  document.getElementById('back').click();
  expect(textOf('#shown .redex'), 'n');
  all('.step')[2].click();
  expect(textOf('#shown .changed'), 'f = 1');
  expect(textOf('[aria-current] .number'), '2');
  for (const mark of all('#shown mark')) {
    expect(getComputedStyle(mark).backgroundColor === 'rgba(0, 0, 0, 0)', false);
  }
}

const conclusionOf = node => node.querySelector(':scope > code');
const premisesOf = node => [...node.querySelector('.premises').children];

// Each conclusion is under a line, and that is under all its premises.
function expectShapeOfTree() {
  for (const node of all('.node')) {
    const conclusion = conclusionOf(node);
    expect(getComputedStyle(conclusion).borderTopStyle, 'solid');
    for (const premise of premisesOf(node)) {
      expect(premise.getBoundingClientRect().bottom <= conclusion.getBoundingClientRect().top + 1, true);
    }
  }
}

function folding() {
  const parts = all('.part').length;
  document.getElementById('fold').click();
  expect(visibleRules(), parts);
  const root = conclusionOf(document.querySelector('.node'));
  root.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter'}));
  expect(root.getAttribute('aria-expanded'), 'true');
  expect(visibleRules() > parts, true);
  root.click();
  expect(visibleRules(), parts);
  document.getElementById('minor').click();
  expect(all('.minor .minor > .rule').some(rule => rule.checkVisibility()), false);
  document.getElementById('unfold').click();
  expect(visibleRules(), all('.rule').length);
  expectShapeOfTree();
}

function hoare() {
  expectShapeOfTree();
  expect(all('.rule').some(rule => rule.textContent === 'WHILE'), true);
  expect(textOf('.fact').includes('⇒'), true);
}

function outline() {
  expect(textOf('pre').startsWith('{ a >= 0 and b > 0 }'), true);
}

function course() {
  expectShapeOfTree();
  expect(all('.node sub').some(script => script.textContent === 'b'), true);
}

function escaping() {
  expect(document.getElementById('injected'), null);
  expect(textOf('h1').includes('<img id=injected> a_b & 50%'), true);
  expect(textOf('.ending').startsWith('Division by zero'), true);
}

// A browser flattens elements that nest too deeply, which would take premises from their rule.
function nesting() {
  const loops = all('.node').filter(node => node.lastElementChild.textContent === 'WHILE-T');
  expect(loops.length, 600);
  for (const loop of loops) expect(premisesOf(loop).length, 3);
  for (const link of all('a')) expect(textOf(link.getAttribute('href') + ' > code'), link.textContent + ' =');
}

function isInView(line) {
  const [own, pane] = [line, line.closest('.pane')].map(each => each.getBoundingClientRect());
  return own.top >= pane.top && own.bottom <= pane.bottom;
}

function listing() {
  const lefts = ['.source', '.ir', '.assembly'].map(name => all(name)[0].getBoundingClientRect().left);
  expect(lefts[0] < lefts[1] && lefts[1] < lefts[2], true);
  const link = all('[data-function]').at(-1);
  link.click();
  expect(all('.assembly .line').filter(isInView).some(line => line.textContent === link.textContent + ':'), true);
  const line = all('.source .line').find(each => each.textContent.includes('while'));
  line.click();
  for (const name of ['.ir', '.assembly', '.loops']) expect(all(name + ' .chosen').some(isInView), true);
  expect(all('.chosen').every(each => each.dataset.line === line.dataset.line), true);
  expect(textOf('.ir .chosen.caption').includes('while'), true);
  press('ArrowDown');
  expect(all('.source .chosen')[0], line.nextElementSibling);
  all('.assembly [data-line]').at(-1).click();
  expect(all('.source .chosen').filter(isInView).length, 1);
  line.click();
}

function listingEscaping() {
  expect(document.getElementById('injected'), null);
  expect(textOf('.caption'), '  ; 1: print "</div><img id=injected>"');
}

function analysis() {
  all('svg [data-label="3"]')[0].dispatchEvent(new MouseEvent('click', {bubbles: true}));
  expect(all('tr.chosen').map(row => row.cells[1].textContent).join(), 'n > 1,n > 1');
  all('tr[data-label="4"]')[1].click();
  expect(textOf('svg .chosen text'), '4: f := f * n');
}
