// Files that only an extension can read, as in a virtual workspace.
const assert = require('node:assert/strict');
const { describe, it } = require('mocha');
const vscode = require('vscode');
const { diagnostic, eventually, noDiagnostic } = require('./editing.cjs');

/** A file system of one file. */
function fileSystemWith(text) {
  const changes = new vscode.EventEmitter();
  const file = { bytes: Buffer.from(text), mtime: 1 };
  const refuse = (uri) => Promise.reject(vscode.FileSystemError.NoPermissions(uri));
  return {
    ...Object.fromEntries(['readDirectory', 'createDirectory', 'delete', 'rename'].map((name) => [name, refuse])),
    onDidChangeFile: changes.event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: file.mtime, size: file.bytes.length }),
    readFile: () => file.bytes,
    writeFile(uri, bytes) {
      Object.assign(file, { bytes, mtime: file.mtime + 1 });
      changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    },
  };
}

describe('a file of a virtual file system', () => {
  it('is analysed, again when it changes there, and merged', async () => {
    const uri = vscode.Uri.parse('memory:/virtual.poly');
    const files = fileSystemWith('powerset P(x): box = { x < 0, x > 0 }\n');
    const registration = vscode.workspace.registerFileSystemProvider(uri.scheme, files);
    try {
      const { document } = await vscode.window.showTextDocument(uri);
      await diagnostic(document, 'empty');
      files.writeFile(uri, Buffer.from('powerset P(x): box = { 0 <= x <= 2 } | { 2 <= x <= 3 }\n'));
      await diagnostic(document, 'mergeable');
      await vscode.commands.executeCommand('poly.mergeFile');
      await eventually('the merge', () => document.isDirty);
      await noDiagnostic(document, 'mergeable');
      assert.equal(document.getText(), 'powerset P(x): box = { 0 <= x <= 3 }\n');
    } finally {
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      registration.dispose();
    }
  });
});
