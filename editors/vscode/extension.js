// Starts `imp lsp` for IMP documents.
const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

exports.activate = context => {
  const dialectFiles = vscode.workspace.createFileSystemWatcher('**/*.toml');
  context.subscriptions.push(dialectFiles);
  const command = vscode.workspace.getConfiguration('imp').get('path');
  client = new LanguageClient('imp', 'IMP', {command, args: ['lsp']}, {
    documentSelector: [{language: 'imp'}],
    synchronize: {fileEvents: dialectFiles},
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
