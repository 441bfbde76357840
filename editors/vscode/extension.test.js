// Activates the extension with a stand-in for VS Code. The server and the protocol library are real.
const assert = require('node:assert/strict');
const {spawn} = require('node:child_process');
const {once} = require('node:events');
const Module = require('node:module');
const test = require('node:test');
const protocol = require('vscode-languageserver-protocol/node');

const manifest = require('./package.json');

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

const standIns = {
  'vscode': {
    workspace: {
      createFileSystemWatcher: () => ({}),
      getConfiguration: section => ({get: key => ({'imp.path': process.env.IMP})[`${section}.${key}`]}),
    },
  },
  'vscode-languageclient/node': {LanguageClient},
};

test('the extension starts the server for the language that it contributes', async () => {
  require.resolve('vscode-languageclient/node');
  const load = Module._load;
  Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
  const extension = require(manifest.main);
  await extension.activate({subscriptions: []});
  const {connection, child, options} = started;
  assert.deepEqual(options.documentSelector, [{language: manifest.contributes.languages[0].id}]);

  const published = new Promise(resolve => connection.onNotification('textDocument/publishDiagnostics', resolve));
  await connection.sendNotification('textDocument/didOpen', {textDocument: {uri: 'untitled:a', text: 'print x'}});
  assert.deepEqual((await published).diagnostics.map(each => each.code), ['never-set']);
  const [[status]] = await Promise.all([once(child, 'exit'), extension.deactivate()]);
  assert.equal(status, 0);
});
