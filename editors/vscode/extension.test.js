// Activates the extension, as unpacked from its .vsix, with a stand-in for VS Code. The server and the
// protocol library are real.
const assert = require('node:assert/strict');
const {spawn} = require('node:child_process');
const {once} = require('node:events');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const test = require('node:test');

const folder = path.join(process.env.UNPACKED, 'extension');
const requirePacked = Module.createRequire(path.join(folder, 'package.json'));
const manifest = requirePacked('./package.json');
const protocol = requirePacked('vscode-languageserver-protocol/node');

let started;

class LanguageClient {
  constructor(id, name, server, options) {
    Object.assign(this, {server, options});
  }

  async start() {
    this.child = spawn(this.server.command, this.server.args);
    this.connection = protocol.createProtocolConnection(this.child.stdout, this.child.stdin);
    this.connection.listen();
    await this.connection.sendRequest('initialize', {capabilities: {}});
    started = this;
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
  }
}

// Loads the extension afresh, in a workspace with these further properties.
function loadExtension(workspace) {
  const getConfiguration = section => ({get: key => ({'imp.path': process.env.IMP})[`${section}.${key}`]});
  const standIns = {
    'vscode': {workspace: {getConfiguration, ...workspace}},
    'vscode-languageclient/node': {LanguageClient},
  };
  const load = Module._load;
  Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
  started = undefined;
  delete require.cache[requirePacked.resolve(manifest.main)];
  try {
    return requirePacked(manifest.main);
  } finally {
    Module._load = load;
  }
}

test('the package holds all that the manifest names', () => {
  const {languages, grammars} = manifest.contributes;
  for (const file of ['../extension.vsixmanifest', languages[0].configuration, grammars[0].path])
    assert.ok(fs.existsSync(path.join(folder, file)), file);
  assert.ok(requirePacked.resolve('vscode-languageclient/node').startsWith(fs.realpathSync(folder)));
});

test('in Restricted Mode the extension is enabled, and the server waits for trust', async () => {
  assert.equal(manifest.capabilities.untrustedWorkspaces.supported, 'limited');
  let grantTrust;
  const extension = loadExtension({isTrusted: false, onDidGrantWorkspaceTrust: listener => grantTrust = listener});
  await extension.activate({subscriptions: []});
  assert.equal(started, undefined);
  await grantTrust();
  const [[status]] = await Promise.all([once(started.child, 'exit'), extension.deactivate()]);
  assert.equal(status, 0);
});

test('the extension starts the server for the language that it contributes', async () => {
  const extension = loadExtension({isTrusted: true});
  await extension.activate({subscriptions: []});
  const {connection, child, options} = started;
  assert.deepEqual(options.documentSelector, [{language: manifest.contributes.languages[0].id}]);

  const published = new Promise(resolve => connection.onNotification('textDocument/publishDiagnostics', resolve));
  await connection.sendNotification('textDocument/didOpen', {textDocument: {uri: 'untitled:a', text: 'print x'}});
  assert.deepEqual((await published).diagnostics.map(each => each.code), ['never-set']);
  const [[status]] = await Promise.all([once(child, 'exit'), extension.deactivate()]);
  assert.equal(status, 0);
});
