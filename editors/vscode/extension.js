// Starts `imp lsp` for IMP documents. Highlighting is declared in the manifest and needs no code.
const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

function startServer() {
  const command = vscode.workspace.getConfiguration('imp').get('path');
  client = new LanguageClient('imp', 'IMP', {command, args: ['lsp']}, {
    documentSelector: [{language: 'imp'}],
  });
  return client.start();
}

// In Restricted Mode no program is started until the user trusts the workspace.
exports.activate = async context => {
  if (vscode.workspace.isTrusted === false) {
    context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(startServer));
  } else {
    await startServer();
  }
};

exports.deactivate = () => client?.stop();
