// Tokenises with the engine that VS Code uses, finding the grammar as VS Code does.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const test = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const [contribution] = require('./package.json').contributes.grammars;

async function loadGrammar() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => require(contribution.path),
  });
  return registry.loadGrammar(contribution.scopeName);
}
const loading = loadGrammar();

// Every token that is not blank, with its innermost scope.
async function tokenise(source) {
  const grammar = await loading;
  const tokens = [];
  let stack = textmate.INITIAL;
  for (const line of source.split(/\r?\n/)) {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const text = line.slice(startIndex, endIndex).trim();
      if (text) tokens.push({ text, scope: scopes.at(-1) });
    }
  }
  return { tokens, endsInComment: stack.depth > 1 };
}

// A source, the start of a scope's name, and all the tokens that have it.
const snippets = [
  ['WHILE x DO If y Then skip fi OD', 'keyword.control', 'WHILE DO If Then skip fi OD'],
  ["iffy := año + x' + do2 + if' + 合計", 'variable', "iffy año x' do2 if' 合計"],
  ['done := 1; if end = 2 then mod ← 3 fi', 'variable', 'done end mod'],
  ['print "a // b", x // "c"', 'string', '" a // b "'],
  ['for i := 1 to n do try break catch halt', 'keyword.control', 'for to do try break catch halt'],
  ['x1 := 010 - 2', 'constant.numeric', '010 2'],
  ['requires true ==> False', 'constant.language', 'true False'],
  ['a := 1; b ::= 2; c ← 3', 'keyword.operator.assignment', ':= ::= ←'],
  ['a <= b <> c /= d != e == f ≥ g', 'keyword.operator.comparison', '<= <> /= != == ≥'],
  ['!a && b /\\ c \\/ ¬d ==> e', 'keyword.operator.logical', '! && /\\ \\/ ¬ ==>'],
  ['a--b × c / d', 'keyword.operator.arithmetic', '- - × /'],
  ['a mod b and not c', 'keyword.operator.word', 'mod and not'],
  ['let x := 1 in int y', 'storage.type', 'let in int'],
  ['read(x); ?y; print x', 'support.function', 'read ? print'],
  ['ensures ∀ y . old(x) < old', 'keyword.other.specification', 'ensures ∀ old'],
  ['while x # 0 do skip # why', 'comment', '# why'],
  ['# nothing to do\nx -- y\nz // w', 'comment', '# nothing to do -- y // w'],
  ['a /* b /* c */\nd */ e (* f (* g *) h *) i', 'variable', 'a e i'],
];

for (const [source, scope, expected] of snippets) {
  test(`${scope} in ${JSON.stringify(source)}`, async () => {
    const { tokens } = await tokenise(source);
    const found = tokens.filter((token) => token.scope.startsWith(scope));
    assert.equal(found.map((token) => token.text).join(' '), expected);
  });
}

test('every character of every example has a scope', async () => {
  const folder = path.join(__dirname, '../../examples');
  const programsIn = (parent) =>
    fs.readdirSync(parent, { withFileTypes: true }).flatMap((entry) => {
      const child = path.join(parent, entry.name);
      if (entry.isDirectory()) return programsIn(child);
      return child.endsWith('.imp') ? [child] : [];
    });
  const files = programsIn(folder);
  assert.notEqual(files.length, 0);
  for (const file of files) {
    const { tokens, endsInComment } = await tokenise(fs.readFileSync(file, 'utf8'));
    assert.deepEqual(tokens.filter((token) => token.scope === contribution.scopeName), [], file);
    assert.ok(!endsInComment, file);
  }
});
