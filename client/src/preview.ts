import {
  CancellationTokenSource,
  commands,
  Selection,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Disposable,
  type TextEditor,
  type WebviewPanel,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Judgement, PlacedScene } from '../../server/src/lsp/preview-protocol';
import type { Target } from '../../server/src/lsp/target';
import type { Theme } from '../../server/src/views/pictures/svg';
import type { FromPage, ToPage } from './messages';
import { pageFor } from './page';
import { ask, targetIn } from './server';

const TYPING_PAUSE_MS = 250;

/** The panel beside the editor. It keeps the page in step with the cursor, the text and the server. */
export class Preview implements Disposable {
  private panel: WebviewPanel | undefined;
  private target: Target | undefined;
  private shown: { readonly uri: string; readonly scene: PlacedScene } | undefined;
  private axes: readonly string[] = [];
  /** To show once the page and the scene are there. */
  private requested: Judgement | undefined;
  private loading = new CancellationTokenSource();
  private judging = new CancellationTokenSource();
  private pause: NodeJS.Timeout | undefined;
  private readonly listeners: Disposable[];

  constructor(
    private readonly client: LanguageClient,
    private readonly extension: Uri,
    private readonly theme: () => Theme,
  ) {
    this.listeners = [
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      window.onDidChangeActiveColorTheme(() => this.post({ type: 'theme', theme: theme() })),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && client.code2ProtocolConverter.asUri(document.uri) === this.target?.uri)
          this.reload(TYPING_PAUSE_MS);
      }),
    ];
  }

  show(target: Target | undefined): void {
    this.target = target ?? this.target;
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return this.reload(0);
    }
    const assets = Uri.joinPath(this.extension, 'dist');
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    this.panel = window.createWebviewPanel(
      'poly.preview',
      'Preview',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    this.panel.webview.html = pageFor(this.panel.webview, assets);
    this.panel.webview.onDidReceiveMessage((message: FromPage) => this.guarded(this.receive(message)));
    this.panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
      this.loading.cancel();
    });
  }

  /** Opens the panel on the verdict for the target's disjuncts. */
  async explain(target: Target): Promise<void> {
    this.requested = (await ask(this.client, 'poly/judge', target, this.restart('judging'))) ?? undefined;
    if (this.requested) this.show({ uri: target.uri, choice: this.requested.choice });
    else
      void window.showInformationMessage(
        'Select two disjuncts of one powerset, or put the cursor in one that has a neighbour.',
      );
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.panel?.dispose();
    for (const listener of this.listeners) listener.dispose();
  }

  private follow(editor: TextEditor | undefined): void {
    const target = targetIn(this.client, editor);
    if (!editor || !target || !this.panel) return;
    this.target = target;
    const scene =
      this.shown?.uri === target.uri && this.shown.scene.version === editor.document.version
        ? this.shown.scene
        : undefined;
    if (scene && this.client.protocol2CodeConverter.asRange(scene.range).contains(editor.selection.start))
      this.markCursor();
    else this.reload(TYPING_PAUSE_MS);
  }

  private markCursor(): void {
    const [cursor] = this.target?.ranges ?? [];
    const { asPosition, asRange } = this.client.protocol2CodeConverter;
    const index = cursor
      ? this.shown?.scene.ranges.findIndex((range) => asRange(range).contains(asPosition(cursor.start)))
      : undefined;
    this.post({ type: 'cursor', disjunct: index === -1 ? undefined : index });
  }

  private reload(delay: number): void {
    clearTimeout(this.pause);
    if (this.panel) this.pause = setTimeout(() => this.guarded(this.load()), delay);
  }

  private async load(): Promise<void> {
    const { target } = this;
    const token = this.restart('loading');
    const scene =
      (target && (await ask(this.client, 'poly/scene', { ...target, axes: this.axes }, token))) ?? undefined;
    if (token.isCancellationRequested || !this.panel) return;
    this.shown = target && scene && { uri: target.uri, scene };
    this.panel.title = scene ? `Preview ${scene.name}` : 'Preview';
    this.post({ type: 'scene', scene, key: `${target?.uri} ${scene?.name}`, version: scene?.version ?? 0 });
    this.markCursor();
    if (this.requested) this.post({ type: 'judgement', judgement: this.requested, picked: true });
    else if (scene?.nearMiss) await this.judge(scene.nearMiss, false);
    this.requested = undefined;
  }

  private async judge(disjuncts: readonly number[], picked: boolean): Promise<void> {
    const token = this.restart('judging');
    const target = this.targetFor(disjuncts);
    const judgement = (target && (await ask(this.client, 'poly/judge', target, token))) ?? undefined;
    if (!token.isCancellationRequested) this.post({ type: 'judgement', judgement, picked });
  }

  private targetFor(disjuncts: readonly number[]): Target | undefined {
    const { shown } = this;
    if (shown?.scene.powerset === undefined) return undefined;
    return { uri: shown.uri, version: shown.scene.version, choice: { powerset: shown.scene.powerset, disjuncts } };
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === 'ready') {
      this.post({ type: 'theme', theme: this.theme() });
      return this.reload(0);
    }
    if (message.type === 'axes') {
      this.axes = message.axes;
      return this.reload(0);
    }
    if (message.type === 'save') return this.save(message.svg);
    if (message.version !== this.shown?.scene.version || this.shown.scene.powerset === undefined) return;
    if (message.type === 'judge') return this.judge(message.disjuncts, true);
    if (message.type === 'merge')
      return commands.executeCommand('poly.mergeDisjuncts', this.targetFor(message.disjuncts));
    const { asRange, asUri } = this.client.protocol2CodeConverter;
    const [uri, range] = [asUri(this.shown.uri), asRange(this.shown.scene.ranges[message.disjuncts[0]])];
    const viewColumn =
      window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString())?.viewColumn ??
      ViewColumn.One;
    await window.showTextDocument(uri, {
      viewColumn,
      preserveFocus: true,
      selection: new Selection(range.start, range.end),
    });
  }

  private async save(svg: string): Promise<void> {
    const source = this.shown && this.client.protocol2CodeConverter.asUri(this.shown.uri);
    const defaultUri =
      source?.scheme === 'file' ? Uri.joinPath(source, '..', `${this.shown?.scene.name}.svg`) : undefined;
    const destination = await window.showSaveDialog({ defaultUri, filters: { 'SVG image': ['svg'] } });
    if (destination) await workspace.fs.writeFile(destination, new TextEncoder().encode(svg));
  }

  /** Cancels the request of a kind that is under way, and gives the token for its successor. */
  private restart(kind: 'loading' | 'judging'): CancellationTokenSource['token'] {
    this[kind].cancel();
    this[kind] = new CancellationTokenSource();
    return this[kind].token;
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private guarded(work: Promise<void>): void {
    work.catch((error: unknown) => this.client.error('The preview failed.', error, false));
  }
}
