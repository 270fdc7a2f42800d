const assert = require('node:assert/strict');
const { afterEach, describe, it } = require('mocha');
const vscode = require('vscode');
const {
  codeActions,
  diagnostic,
  eventually,
  findDiagnostic,
  noDiagnostic,
  open,
  rangeOf,
  replace,
} = require('./editing.cjs');

const touching = `powerset Safe(level, flow): octagon =
  | low:  { 0 <= level <= 3, 0 <= flow <= 2 } // first
  | high: { 3 <= level <= 6, 0 <= flow <= 2 } // second
`;
const merged = `powerset Safe(level, flow): octagon =
  | low:  { 0 <= level <= 6, 0 <= flow <= 2 } // first
  // second
`;
const apart = touching.replace('3 <= level', '4 <= level');
// Its finding shows that the server has analysed a file in which nothing merges.
const sentinel = 'powerset Sentinel(x): box = { x <= 0 } | { 2 <= x <= 1 }\n';

const setRun = (value) => vscode.workspace.getConfiguration('poly').update('run', value, true);

describe('a .poly file in VS Code', () => {
  afterEach(() => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('shows a mergeable pair on save, and merges it with a quick-fix', async () => {
    const document = await open('save.poly', apart + sentinel);
    assert.equal(document.languageId, 'poly');
    await diagnostic(document, 'empty');
    assert.equal(findDiagnostic(document, 'mergeable'), undefined);

    await replace(document, '4 <= level', '3 <= level');
    await replace(document, sentinel, '');
    await noDiagnostic(document, 'empty');
    assert.equal(findDiagnostic(document, 'mergeable'), undefined, 'reported before the save');

    assert.ok(await document.save());
    const { source, severity, message, range, relatedInformation } = await diagnostic(document, 'mergeable');
    assert.equal(source, 'polyjoin');
    assert.equal(severity, vscode.DiagnosticSeverity.Warning);
    assert.match(message, /0 <= level <= 6/);
    assert.equal(range.start.line, 1);
    assert.equal(relatedInformation[0].location.range.start.line, 2);

    const actions = await codeActions(document, range);
    const fix = actions.find(({ title }) => title.startsWith('Merge'));
    assert.equal(fix?.kind.value, 'quickfix');
    assert.ok(fix.isPreferred);
    assert.ok(await vscode.workspace.applyEdit(fix.edit));
    assert.equal(document.getText(), merged);
    await noDiagnostic(document, 'mergeable');
  });

  it('shows the closed graph of a disjunct on hover', async () => {
    const document = await open('hover.poly', touching);
    const { start } = rangeOf(document, '{');
    const hover = await eventually('a hover', async () => {
      const hovers = await vscode.commands.executeCommand('vscode.executeHoverProvider', document.uri, start);
      return hovers[0];
    });
    const markdown = hover.contents.map(({ value }) => value).join('\n');
    assert.match(markdown, /strong closure/);
    assert.ok(markdown.length < 100_000, 'VS Code would cut this hover');
  });

  it('fixes all on save, as one undo step', async () => {
    const text = `${touching}powerset Line(t) = { t <= 0 } | { t >= 0 }\n`;
    const document = await open('fix-all.poly', `${text}// unsaved`);
    await diagnostic(document, 'mergeable');
    const editorSettings = vscode.workspace.getConfiguration('editor');
    await editorSettings.update('codeActionsOnSave', { 'source.fixAll.poly': 'explicit' }, true);
    try {
      // Starts the worker, which a save will not wait long for.
      await replace(document, '// unsaved', '');
      await codeActions(document, rangeOf(document, 'Safe'), 'source.fixAll');
      await vscode.commands.executeCommand('workbench.action.files.save');
      assert.equal(document.getText(), `${merged}powerset Line(t) = { }\n`);
      await vscode.commands.executeCommand('undo');
      await eventually('the undo', () => document.getText() === text);
    } finally {
      await editorSettings.update('codeActionsOnSave', undefined, true);
    }
  });

  it('merges the powerset under the cursor from the palette', async () => {
    const document = await open('palette.poly', touching + sentinel);
    await diagnostic(document, 'mergeable');
    await vscode.commands.executeCommand('poly.mergePowerset');
    assert.equal(document.getText(), merged + sentinel);
  });

  it('imports a file, copies it in another notation, and pastes that back', async () => {
    const { uri } = await open('zones.txt', '(x<=15 && y-x<-3) || (x==2)');
    await vscode.commands.executeCommand('poly.importFile', uri);
    const { document } = vscode.window.activeTextEditor;
    assert.match(document.getText(), /^\/\/ .*clocks[^]*^powerset zones\(x, y\): bds =/m);
    await vscode.commands.executeCommand('poly.copyAs', 'ppl');
    await vscode.commands.executeCommand('poly.pasteAsPowerset');
    assert.match(
      document.getText(),
      /^powerset Imported\(x, y\): bds =\r?\n {2}\| { 0 <= x <= 15, y >= 0, x - y > 3 }/m,
    );
  });

  it('shows a syntax error while typing', async () => {
    const document = await open('typing.poly', apart);
    await replace(document, 'level <= 3', 'level <= <= 3');
    const { severity, range } = await diagnostic(document, 'syntax');
    assert.equal(severity, vscode.DiagnosticSeverity.Error);
    assert.equal(range.start.line, 1);
  });

  it('needs no save once poly.run is onType', async () => {
    const document = await open('on-type.poly', apart + sentinel);
    await diagnostic(document, 'empty');
    await setRun('onType');
    try {
      await replace(document, '4 <= level', '3 <= level');
      await diagnostic(document, 'mergeable');
      assert.ok(document.isDirty);
    } finally {
      await setRun(undefined);
    }
  });

  it('is analysed when untitled', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'poly', content: touching });
    await vscode.window.showTextDocument(document);
    assert.equal((await diagnostic(document, 'mergeable')).range.start.line, 1);
  });
});
