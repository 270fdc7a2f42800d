// What a user does in the editor, through the extension API.
const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const vscode = require('vscode');

const patience = 30_000;

/** Writes a file in the workspace and shows it. */
async function open(name, text) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return (await vscode.window.showTextDocument(uri)).document;
}

function rangeOf(document, text) {
  const offset = document.getText().indexOf(text);
  assert.notEqual(offset, -1, `the document has no "${text}"`);
  return new vscode.Range(document.positionAt(offset), document.positionAt(offset + text.length));
}

async function replace(document, text, replacement) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** Polls until `probe` gives something, since the server answers in its own time. */
async function eventually(what, probe) {
  const deadline = Date.now() + patience;
  while (Date.now() < deadline) {
    const value = await probe();
    if (value) return value;
    await sleep(50);
  }
  return assert.fail(`gave up waiting for ${what}`);
}

/** VS Code cancels the request if some other extension registers a provider meanwhile. */
const codeActions = (document, ...where) =>
  eventually('code actions', () =>
    vscode.commands
      .executeCommand('vscode.executeCodeActionProvider', document.uri, ...where)
      .then(undefined, (error) => assert.equal(error.name, 'Canceled', error)),
  );

function findDiagnostic(document, code) {
  // A code that links to its documentation is an object.
  return vscode.languages.getDiagnostics(document.uri).find((found) => (found.code?.value ?? found.code) === code);
}

const diagnostic = (document, code) => eventually(`a "${code}" diagnostic`, () => findDiagnostic(document, code));

const noDiagnostic = (document, code) => eventually(`"${code}" to go`, () => !findDiagnostic(document, code));

module.exports = { codeActions, diagnostic, eventually, findDiagnostic, noDiagnostic, open, rangeOf, replace };
