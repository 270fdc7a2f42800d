import { spawn } from 'node:child_process';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND } from './paths';

const upTo = (last) => Array.from({ length: last }, (_, at) => at + 1);

export const RICH_CLIENT = {
  workspace: {
    configuration: true,
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    completion: { completionItem: { snippetSupport: true }, completionItemKind: { valueSet: upTo(25) } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: upTo(26) } },
    semanticTokens: { requests: { full: true, range: true }, serverCancelSupport: true },
    rename: { prepareSupport: true },
  },
};

/** One open document, as an editor would hold it. */
class Buffer {
  constructor(client, uri, text) {
    Object.assign(this, { client, uri, model: TextDocument.create(uri, 'poly', 1, text) });
  }

  get text() {
    return this.model.getText();
  }

  rangeOf(piece) {
    const start = this.text.indexOf(piece);
    if (start < 0) throw new Error(`The text has no ${piece}`);
    return { start: this.model.positionAt(start), end: this.model.positionAt(start + piece.length) };
  }

  textAt(range) {
    return this.model.getText(range);
  }

  change(contentChanges) {
    const version = this.model.version + 1;
    TextDocument.update(this.model, contentChanges, version);
    this.client.notify('textDocument/didChange', { textDocument: { uri: this.uri, version }, contentChanges });
  }

  /** Types over a piece of text, and returns the diagnostics of the new version. */
  replace(piece, text) {
    this.change([{ range: this.rangeOf(piece), text }]);
    return this.diagnostics();
  }

  applyEdits(edits) {
    this.change([{ text: TextDocument.applyEdits(this.model, edits) }]);
  }

  apply({ documentChanges, changes }) {
    if (documentChanges && documentChanges[0].textDocument.version !== this.model.version)
      throw new Error('The edit is for another version.');
    this.applyEdits(documentChanges?.[0].edits ?? changes[this.uri]);
  }

  save(until = undefined) {
    this.client.notify('textDocument/didSave', { textDocument: { uri: this.uri } });
    return this.diagnostics(until);
  }

  /** The next diagnostics for the current version that satisfy `until`. */
  async diagnostics(until = () => true) {
    const isWanted = ({ uri, version, diagnostics }) =>
      uri === this.uri && version === this.model.version && until(diagnostics);
    return (await this.client.next('textDocument/publishDiagnostics', isWanted)).diagnostics;
  }

  /** A request about the start of `piece`, or about the whole document. */
  ask(method, piece = undefined, more = {}) {
    const range =
      piece === undefined
        ? { start: this.model.positionAt(0), end: this.model.positionAt(this.text.length) }
        : this.rangeOf(piece);
    return this.client.request(method, { textDocument: { uri: this.uri }, position: range.start, range, ...more });
  }

  actions(piece, context = {}) {
    return this.ask('textDocument/codeAction', piece, { context: { diagnostics: [], ...context } });
  }

  async hover(piece) {
    return (await this.ask('textDocument/hover', piece))?.contents.value;
  }
}

/** A client of `polyjoin lsp`. The caller must end() it. */
export class Client {
  received = [];
  buffers = new Map();
  #waiting = new Set();

  static async start({
    capabilities = RICH_CLIENT,
    settings = {},
    initializationOptions = undefined,
    command = COMMAND,
    nodeArguments = [],
  } = {}) {
    const client = new Client(
      spawn(process.execPath, [...nodeArguments, command, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] }),
      settings,
    );
    client.server = await client.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities,
      initializationOptions,
    });
    client.notify('initialized', {});
    return client;
  }

  constructor(child, settings) {
    Object.assign(this, { child, settings, connection: createProtocolConnection(child.stdout, child.stdin) });
    this.exited = new Promise((resolve) => child.on('exit', resolve));
    this.connection.onNotification((method, params) => this.#receive(method, params));
    this.connection.onUnhandledProgress((params) => this.#receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      if (method === 'workspace/applyEdit') [...this.buffers.values()].at(-1).apply(params.edit);
      this.#receive(method, params);
      if (method === 'workspace/configuration') return params.items.map(() => this.settings);
      return method === 'workspace/applyEdit' ? { applied: true } : null;
    });
    this.connection.listen();
  }

  #receive(method, params) {
    this.received.push({ method, params });
    for (const listener of this.#waiting) listener(method, params);
  }

  next(method, test = () => true) {
    return new Promise((resolve) => {
      const listener = (received, params) =>
        received === method && test(params) && this.#waiting.delete(listener) && resolve(params);
      this.#waiting.add(listener);
    });
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  /** Opens a document without waiting for its analysis. */
  show(text, uri = `file:///file${this.buffers.size}.poly`) {
    this.buffers.set(uri, new Buffer(this, uri, text));
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'poly', version: 1, text } });
    return this.buffers.get(uri);
  }

  async open(text, uri = undefined) {
    const buffer = this.show(text, uri);
    buffer.first = await buffer.diagnostics();
    return buffer;
  }

  configure(settings) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings: { poly: settings } });
  }

  /** Shuts the server down, and returns its exit code. */
  async end() {
    if (this.child.exitCode === null) {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
    }
    const code = await this.exited;
    this.connection.dispose();
    return code;
  }
}
