// Tests in Chromium that the user's work is never lost: in links, files and the browser's storage,
// and when something goes wrong.
import assert from 'node:assert/strict';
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
import { address, linkTo } from './site';

const mine = 'print 12345 // my own';

pageTest('a shared link holds the program, dialect, input and view', async (page) => {
  await open(page, { dialect: 'pl0', program: '', view: 'derivation' });
  await type(page, 'VAR x; BEGIN ? x; ! x * 2 END.');
  await page.locator('#input').fill('21');
  await press(page, 'Share');
  await keepPicture(page, 'share');
  const link = await copiedBy(page, 'Copy the link');
  await page.evaluate(() => {
    localStorage.clear();
  });
  const other = await page.context().newPage();
  await other.goto(link);
  await see(other, '.picture', '42!');
  assert.equal(await other.locator('#dialect').inputValue(), 'pl0');
});

// Links like these are in people's notes. Every later playground must open them.
pageTest('links of format 1 open', async (page) => {
  await page.goto(
    `${address}#format=1&sum=d4j2ux&program=input+a%3B+print+a+%2A+x&initial=x%3D6&input=7`,
  );
  await press(page, 'Run');
  await see(page, '.output', '42');
  await page.goto(`${address}#format=1&program=x%20:=%201&view=bytecode&unknown=1`);
  await see(page, '.listing', 'store x');
});

pageTest('work survives a reload, a link, an example and a second tab', async (page) => {
  await open(page);
  await type(page, mine);
  await page.reload();
  assert.equal(await programIn(page), mine);

  await page.goto('about:blank');
  await open(page, { program: 'print 1' });
  await type(page, 'print 2');
  await page.reload();
  assert.equal(await programIn(page), 'print 2');

  const second = await page.context().newPage();
  await open(second);
  await type(second, 'print 3');
  await type(page, 'print 4');
  await press(page, 'Examples');
  await press(page, 'PL/0');
  await press(page, 'Go back to it');
  assert.equal(await programIn(page), 'print 4');
  await press(page, 'Examples');
  assert.deepEqual(await page.locator('#drafts li > :first-child').allTextContents(), [
    'print 3',
    mine,
  ]);
  await keepPicture(page, 'drafts');
  await press(page, mine);
  assert.equal(await programIn(page), mine);
});

pageTest('a damaged or newer link is refused, and nothing is lost', async (page) => {
  await open(page);
  await type(page, mine);
  const link = linkTo({ program: 'print 1234' });
  for (const [bad, words] of [
    [link.slice(0, -2), 'damaged'],
    [`${address}#%%%`, 'damaged'],
    [link.replace('format=1', 'format=2'), 'newer'],
  ] as const) {
    await page.goto(bad);
    await see(page, '#notice', words);
    assert.equal(await programIn(page), mine);
    await press(page, 'Dismiss');
  }
});

pageTest('a file in UTF-16 is opened, and is saved again', async (page) => {
  await open(page);
  const buffer = Buffer.from('\uFEFFaño := 1;\r\nprint año', 'utf16le');
  await page.locator('#file').setInputFiles({ name: 'año.imp', mimeType: 'text/plain', buffer });
  await see(page, '#editor', 'año := 1');
  assert.equal(await savedBy(page, 'Save'), 'año := 1;\nprint año');
});

pageTest('markup in a program, its name or its input stays text in every view', async (page) => {
  const markup = '</text></pre><img src=x id=planted>&amp;';
  await open(page, {
    program: `print "${markup}"; input x`,
    name: markup,
    input: '<b>',
    rules: '',
  });
  await press(page, 'Run');
  await see(page, '.messages', '`<b>`');
  assert.equal(await textOf(page, '.output'), `${markup}\n`);
  for (const name of ['Step', 'Derivation', 'Denotation', 'Syntax', 'Bytecode', 'Analysis']) {
    await page.getByRole('tab', { name }).click();
    await see(page, '.results', '</text></pre>');
    assert.equal(await page.locator('#planted').count(), 0);
  }
});

pageTest("a program that is too deep for the browser's stack gets a message", async (page) => {
  const program =
    'proc down(n) { if n = 0 then return 0; return 1 + down(n - 1) }\nprint down(50000)';
  await open(page, { program, view: 'syntax' });
  await type(page, `x := ${'('.repeat(9000)}1${')'.repeat(9000)}`);
  await see(page, '.problem', "too deep for the browser's stack");
  await type(page, program);
  await page.getByRole('tab', { name: 'Run' }).click();
  await press(page, 'Run');
  await see(page, '.output', '50000');
});

pageTest('the page goes on after the engine fails to load, or fails in a run', async (page) => {
  await page.route('**/engine.wasm', (route) => route.fulfill({ status: 503 }));
  await page.goto(linkTo({ program: mine }));
  await see(page, '.problem', 'could not be loaded');
  await see(page, '#problems', 'could not be loaded');
  await page.unroute('**/engine.wasm');
  await press(page, 'Try again');
  await press(page, 'Run');
  await see(page, '.output', '12345');

  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      JSON.parse = () => {
        throw new Error('a planted fault');
      };
    });
  }
  await press(page, 'Run');
  await see(page, '.problem', 'The engine failed');
  assert.equal(await programIn(page), mine);
  await press(page, 'Run');
  await see(page, '.output', '12345');
});

pageTest('without storage, the page warns and works', async (page) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error('full');
    };
  });
  await open(page);
  await type(page, mine);
  await see(page, '#notice', 'will not survive a reload');
  await press(page, 'Run');
  await see(page, '.output', '12345');
});

pageTest('the compact page works in a frame, and leaves stored work alone', async (page) => {
  await open(page);
  await type(page, mine);
  const source = linkTo({ program: 'x := 1;\ny := x + 1', view: 'step' }, '?compact');
  await page.route('**/notes.html', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<iframe src="${source}" width="700" height="420"></iframe>`,
    }),
  );
  await page.goto(`${address}notes.html`);
  const frame = page.frameLocator('iframe');
  await frame.getByRole('button', { name: 'Forward' }).click();
  await frame.getByText('Step 1 of 3').waitFor();
  assert.ok(await frame.locator('header').isHidden());
  await keepPicture(page, 'compact');
  await open(page);
  assert.equal(await programIn(page), mine);
});

pageTest('input that was typed into an example is kept', async (page) => {
  await open(page);
  await page.locator('#input').fill('1 2 3');
  await open(page, { program: 'skip' });
  await press(page, 'Go back to it');
  assert.equal(await page.locator('#input').inputValue(), '1 2 3');
});

pageTest('a link may have CR LF, and is told of a choice that there is not', async (page) => {
  await page.goto(`${address}#format=1&program=x:=1;%0D%0Aprint+1/y&question=equivalence`);
  await see(page, '#notice', 'question=equivalence was ignored');
  await press(page, 'Run');
  await see(page, '.mark-refuted', 'print');
});
