// Drives each view of the page in Chromium, as a user would, and checks what the view shows.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { gallery } from '../src/gallery';
import {
  copiedBy,
  keepPicture,
  open,
  pageTest,
  press,
  programIn,
  savedBy,
  see,
  textOf,
  type,
} from './chromium';
import { address, folder } from './site';

const swap = { program: 'z := x;\nx := y;\ny := z', initial: 'x=5 y=7' };

pageTest('the first screen has a program that runs, and loads at most 2 MB', async (page) => {
  const files = new Set<string>();
  page
    .context()
    .on('request', (request) => files.add(request.url().slice(address.length) || 'index.html'));
  await open(page);
  await see(page, '.token-keyword', 'while');
  await see(page, '.token-comment', 'Welcome!');
  await keepPicture(page, 'first');
  await press(page, 'Run');
  await see(page, '.output', /^15511210043330985984000000\n$/);
  await see(page, '.state', 'n = 0');
  await keepPicture(page, 'run');
  assert.ok(files.has('engine.wasm') && ![...files].some((file) => file.includes('prover')));
  const bytes = [...files].reduce(
    (sum, file) => sum + gzipSync(readFileSync(`${folder}/${file}`)).length,
    0,
  );
  console.log(`The first load is ${String(bytes)} bytes gzipped.`);
  assert.ok(bytes <= 2_000_000);
});

pageTest('a run takes input, and marks where it fails', async (page) => {
  await open(page, { program: '// 𝑥 😀\ninput a;\nprint a;\nprint 1 / b' });
  await page.locator('#input').fill('12');
  await page.keyboard.press('Control+Enter');
  await see(page, '.messages', 'program.imp:4:9: error: division by zero');
  assert.equal(await textOf(page, '.output'), '12\n');
  assert.equal(await textOf(page, '.mark-refuted'), 'print 1 / b');
});

pageTest('an endless loop can be stopped, and a flood stops itself', async (page) => {
  await open(page, { program: 'print 7; while true do skip' });
  await press(page, 'Run');
  await see(page, '.output', '7');
  await type(page, 'while true do print 123456789');
  await see(page, '.token-number', '123456789');
  await press(page, 'Stop');
  await see(page, '.problem', 'Stopped');
  await press(page, 'Run');
  await see(page, '.problem', 'cut off after 1,000,000 bytes');
  assert.equal((await textOf(page, '.output')).length, 1_000_000);
});

pageTest('a problem is shown while typing, with its quick fix', async (page) => {
  await open(page);
  await type(page, 'x := 3;\nwhle x > 0 do x := x - 1');
  await see(page, '#problems', 'Error, line 2');
  await page.locator('.cm-lintRange-error').waitFor();
  await keepPicture(page, 'problem');
  await press(page, 'Replace `whle` with `while`');
  assert.equal(await programIn(page), 'x := 3;\nwhile x > 0 do x := x - 1');
  await page.locator('#problems li').waitFor({ state: 'detached' });
});

pageTest('symbols are typed by name, and Format lays a program out', async (page) => {
  await open(page, { program: '' });
  await page.locator('#editor .cm-content').click();
  await page.keyboard.type('if \\neg(x \\le 1) then y:=2');
  assert.equal(await programIn(page), 'if ¬(x ≤ 1) then y:=2');
  await press(page, 'Format');
  await see(page, '#editor', 'y := 2');
});

pageTest('a dialect is inferred, picked or pasted', async (page) => {
  await open(page, { program: 'x := 2 - 5' });
  await see(page, '#dialect', 'Inferred: plain');
  await page.locator('#dialect').selectOption('sf');
  await press(page, 'Run');
  await see(page, '.state', 'x = 0');
  await page.locator('#dialect').selectOption('imp.toml');
  await page.locator('#toml').fill('format = 1\n[[');
  await see(page, '#problems', 'imp.toml:2');
  await page
    .locator('#toml')
    .fill('format = 1\nextends = "core"\n[commands]\n"say <e>" = "print <e>"');
  await type(page, 'say 6 * 7');
  await see(page, '.token-keyword', 'say');
  await press(page, 'Run');
  await see(page, '.output', '42');
  await keepPicture(page, 'dialect');
});

pageTest('Step goes forwards and backwards in the small-step semantics', async (page) => {
  await open(page, { ...swap, view: 'step' });
  await see(page, '.counter', 'Step 0 of 5');
  assert.equal(await textOf(page, '.mark-current'), 'z := x');
  await press(page, 'Forward ▶');
  assert.deepEqual(await page.locator('.rule').allTextContents(), ['SEQ1', 'ASS']);
  assert.equal(await textOf(page, '.state .changed'), 'z = 5');
  await page.keyboard.press('ArrowRight');
  assert.equal(await textOf(page, '.mark-current'), 'x := y');
  await page.keyboard.press('ArrowRight');
  await keepPicture(page, 'step');
  await press(page, 'Last');
  assert.equal(await textOf(page, '.configuration'), '⟨skip, {x = 7, y = 5, z = 5}⟩');
  await press(page, '◀ Back');
  assert.equal(await textOf(page, '.mark-current'), 'y := z');
  assert.match(await copiedBy(page, 'Copy LaTeX'), /\\documentclass/);
});

pageTest('Step runs the machine, across batches of steps', async (page) => {
  await open(page, { program: 'while x < 100 do x := x + 1', view: 'step', semantics: 'machine' });
  await see(page, '.counter', 'Step 0');
  await press(page, 'Forward ▶');
  await press(page, 'Forward ▶');
  await see(page, '.counter', 'Step 2');
  await keepPicture(page, 'machine');
  await press(page, 'Last');
  await see(page, '.counter', /Step (\d{3}) of \1/);
  assert.equal(await textOf(page, '.state'), 'x = 100');
  await press(page, 'First');
  await see(page, '.state', 'x = 0');
});

pageTest("the derivation is drawn in a course's notation, and can be exported", async (page) => {
  await open(page, { ...swap, view: 'derivation' });
  await see(page, '.picture text.rule', /^ASS$/);
  await keepPicture(page, 'derivation');
  await page.getByLabel('Notation').selectOption('nielson-book');
  await see(page, '.picture text.rule', /^comp/);
  await keepPicture(page, 'derivation-nielson');
  assert.match(await copiedBy(page, 'Copy LaTeX'), /\\documentclass[^]*comp/);
  assert.match(await savedBy(page, 'Save picture'), /^<svg xmlns[^]*comp/);
});

pageTest('the denotation, the syntax tree and the bytecode are shown', async (page) => {
  await open(page, { program: 'while x > 0 do x := x - 1', initial: 'x=2', view: 'denotation' });
  const showAndCopy = async (name: string, selector: string, text: string | RegExp) => {
    await see(page, selector, text);
    await keepPicture(page, name);
    assert.match(await copiedBy(page, 'Copy LaTeX'), /\\documentclass/);
  };
  await showAndCopy('denotation', '.listing', 'The chain is constant from Γ³(⊥)');
  await page.getByLabel('Show').selectOption('equations');
  await page.getByLabel('Initial state').fill('');
  await showAndCopy('equations', '.listing', /fix\(Γ\)σ/);
  await page.getByRole('tab', { name: 'Syntax' }).click();
  await showAndCopy('syntax', '.picture text', /^while$/);
  assert.match(await savedBy(page, 'Save picture'), /^<svg xmlns/);
  await page.getByRole('tab', { name: 'Bytecode' }).click();
  await showAndCopy('bytecode', '.listing', 'store x');
});

pageTest(
  'each analysis is shown beside the flow graph, which is linked to the source',
  async (page) => {
    await open(page, {
      program: 'i := a + b;\nwhile i < 10 do\n  i := i + 1;\nprint a + b',
      view: 'analysis',
    });
    const expected = {
      flow: 'init = 1',
      reaching: '(i, 3)',
      available: '{a + b}',
      constants: '⊤',
      'very-busy': 'a + b',
      signs: '+',
      parity: '⊤',
      intervals: '[10, ',
      live: '{a, b, i}',
    };
    assert.equal(
      await page.locator('[data-field=analysis] option').count(),
      Object.keys(expected).length,
    );
    for (const [analysis, text] of Object.entries(expected)) {
      const old = await page.locator('.analysis').elementHandle();
      await page.locator('[data-field=analysis]').selectOption(analysis);
      await old.waitForElementState('hidden');
      await see(page, '.tables', text);
    }
    await page.locator('svg [data-label="3"]').hover();
    assert.equal(await textOf(page, '.mark-current'), 'i := i + 1');
    await see(page, 'tr.chosen', 'i := i + 1');
    await keepPicture(page, 'analysis');
    await page.getByLabel('Show').selectOption('rounds');
    await see(page, '.tables h2', 'Round 2');
    assert.match(await savedBy(page, 'Save picture'), /^<svg xmlns/);
    assert.match(await copiedBy(page, 'Copy LaTeX'), /Round 2/);
  },
);

pageTest('every example of the gallery opens and works', async (page) => {
  await open(page);
  for (const { title, work } of Object.values(gallery).flat()) {
    await press(page, 'Examples');
    if (title === 'Factorial') await keepPicture(page, 'gallery');
    await press(page, title);
    await page.getByRole('tab', { name: 'Run' }).click();
    await press(page, 'Run');
    await page.locator('.ended, .problem').waitFor();
    assert.equal(await textOf(page, '.messages, .problem, #problems .error'), '', title);
    assert.equal(await programIn(page), work.program);
  }
});

pageTest(
  'the tabs work from the keyboard, and the help says what needs the installed imp',
  async (page) => {
    await open(page);
    await page.getByRole('tab', { name: 'Run' }).focus();
    await page.keyboard.press('ArrowRight');
    await see(page, '.counter', 'Step 0');
    await page.keyboard.press('End');
    await see(page, '[aria-selected=true]:focus', 'Prove');
    await press(page, 'Help');
    await see(page, 'dialog[open]', /native code[^]*fuzz/);
    await keepPicture(page, 'help');
    for (const link of await page.locator('dialog[open] a').all())
      assert.ok(readFileSync(`${folder}/${String(await link.getAttribute('href'))}`).length > 1000);
  },
);

pageTest(
  'every view fits a phone, in the dark theme',
  async (page) => {
    await open(page, {
      program: 'y := 1;\nwhile x > 1 do {\n  y := y * x;\n  x := x - 1\n}',
      initial: 'x=2',
    });
    await press(page, 'Run');
    await see(page, '.state', 'y = 2');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await page.locator('#panel:not([aria-busy=true])').waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
      await keepPicture(page, `phone-${await tab.innerText()}`);
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await background(), 'rgb(23, 26, 33)');
    await page.locator('#theme').click();
    await page.reload();
    await page.getByRole('tab', { selected: true }).waitFor();
    assert.equal(await background(), 'rgb(255, 255, 255)');
  },
  { viewport: { width: 375, height: 720 }, colorScheme: 'dark', hasTouch: true },
);

pageTest(
  'a result about an earlier program is dimmed, and a run that is cut short says so',
  async (page) => {
    await open(page, { program: 'print 1; while true do skip' });
    await press(page, 'Run');
    await see(page, '.output', '1');
    await press(page, 'Share');
    await page.keyboard.press('Escape');
    await type(page, 'x := 2; while true do x := x * x');
    await see(page, '.stale', '1');
    assert.equal(await page.locator('.problem').count(), 0);
    await page.getByRole('tab', { name: 'Step' }).click();
    await see(page, '.counter', 'Step 0');
    await page.getByRole('tab', { name: 'Run' }).click();
    await see(page, '.problem', 'Stopped');
  },
);

pageTest('Step goes both ways through states that are too large to show whole', async (page) => {
  await open(page, { program: 'array a[100000]; a[0] := 1; a[1] := 2; a[2] := 3', view: 'step' });
  await press(page, 'Last');
  await see(page, '.state', '[1, 2, 3, 0');
  assert.ok((await textOf(page, '.configuration')).length < 2000);
  await press(page, '◀ Back');
  await see(page, '.state', '[1, 2, 0, 0');
});
