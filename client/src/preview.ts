import {
  commands,
  Selection,
  ThemeColor,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Disposable,
  type TextEditor,
  type WebviewPanel,
} from 'vscode';
import type { BaseLanguageClient, Range } from 'vscode-languageclient';
import type { Judgement, PlacedScene, Target } from '../../server/src/lsp/protocol';
import type { Theme } from '../../server/src/views/pictures/svg';
import type { SceneOptions } from '../../server/src/views/viewpoint';
import { Latest } from './latest';
import type { FromPage, Pane, ToPage } from './messages';
import { pageFor } from './page';
import { ask, targetIn } from './server';

const TYPING_PAUSE_MS = 250;
/** A click on a part of a larger merge does not ask for its text. */
const MOST_JUDGED_UNASKED = 50;

/** The panel beside the editor. It keeps the page in step with the cursor, the text and the server. */
export class Preview implements Disposable {
  private panel: WebviewPanel | undefined;
  private pane: Pane = 'picture';
  private target: Target | undefined;
  private shown: { readonly uri: string; readonly scene: PlacedScene } | undefined;
  /** What the user chose for the set that is shown. */
  private options: SceneOptions = { axes: [] };
  /** To show once the page and the scene are there. */
  private requested: { readonly uri: string; readonly judgement: Judgement } | undefined;
  private readonly requests = { scene: new Latest(), graph: new Latest(), judge: new Latest() };
  private readonly explaining = new Latest();
  private pause: ReturnType<typeof setTimeout> | undefined;
  private readonly mark = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
  });
  private readonly listeners: Disposable[];

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly extension: Uri,
    private readonly theme: () => Theme,
  ) {
    this.listeners = [
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      window.onDidChangeActiveColorTheme(() => this.post({ type: 'theme', theme: theme() })),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0 || client.code2ProtocolConverter.asUri(document.uri) !== this.target?.uri)
          return;
        // The target of a link is for one version only.
        this.target = { ...this.target, version: undefined };
        this.point([]);
        this.reload(TYPING_PAUSE_MS);
      }),
    ];
  }

  /** Opens the panel on the verdict for the target's disjuncts. If that is cancelled, it says nothing. */
  async explain(target: Target): Promise<void> {
    const judgement = await this.explaining.run((token) => ask(this.client, 'poly/judge', target, token));
    if (judgement) {
      this.requested = { uri: target.uri, judgement };
      this.show({ uri: target.uri, choice: judgement.choice });
    } else if (judgement === null)
      void window.showInformationMessage(
        'Select two disjuncts of one powerset, or put the cursor in one that has a neighbour.',
      );
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.panel?.dispose();
    for (const disposable of [this.mark, ...this.listeners]) disposable.dispose();
  }

  show(target: Target | undefined, pane: Pane = 'picture'): void {
    this.pane = pane;
    if (target) this.aimAt(target);
    if (this.panel) {
      this.panel.reveal(undefined, true);
      this.post({ type: 'pane', pane });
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
      this.panel = undefined;
      this.forget();
    });
  }

  /** Another file's picture goes at once, however long the new one takes. */
  private aimAt(target: Target): void {
    if (target.uri !== this.target?.uri) this.forget();
    this.target = target;
  }

  private forget(): void {
    for (const request of Object.values(this.requests)) request.cancel();
    this.shown = undefined;
    this.options = { axes: [] };
    this.point([]);
    this.post({ type: 'analysing', afresh: true });
    if (this.panel) this.panel.title = 'Preview';
  }

  private follow(editor: TextEditor | undefined): void {
    const target = targetIn(this.client, editor);
    if (!editor || !target || !this.panel) return;
    const { asRange } = this.client.protocol2CodeConverter;
    const scene = this.shown?.uri === target.uri ? this.shown.scene : undefined;
    const isCurrent = scene?.version === editor.document.version;
    // A click on a step selects what made it, and the trace must stay.
    if (isCurrent && scene.origins.some((origin) => asRange(origin).isEqual(editor.selection))) return;
    const before = this.disjunctAtCursor();
    const isInside = isCurrent && asRange(scene.range).contains(editor.selection.start);
    this.aimAt(isInside ? { ...target, disjunct: this.target?.disjunct } : target);
    if (!isInside) return this.reload(TYPING_PAUSE_MS);
    if (this.disjunctAtCursor() !== before) this.guarded(this.judgeAround(this.disjunctAtCursor()));
    this.showDisjunct(scene);
  }

  private showDisjunct(scene: PlacedScene): void {
    const disjunct = this.disjunctAtCursor();
    this.post({ type: 'cursor', disjunct });
    this.guarded(this.loadGraph());
    if (scene.view === 'slice' && disjunct !== undefined && !scene.shapes.at(disjunct)?.figure)
      this.reload(TYPING_PAUSE_MS, disjunct);
  }

  private disjunctAtCursor(): number | undefined {
    if (this.shown?.scene.powerset === undefined) return this.target?.disjunct;
    const cursor = this.target?.ranges?.[0];
    if (!cursor) return this.target?.choice?.disjuncts.length === 1 ? this.target.choice.disjuncts[0] : undefined;
    const { asPosition, asRange } = this.client.protocol2CodeConverter;
    const index = this.shown?.scene.ranges.findIndex((range) => asRange(range).contains(asPosition(cursor.start)));
    return index === -1 ? undefined : index;
  }

  /** A slice moves to the disjunct `through` if it would miss it. */
  private reload(delay: number, through?: number): void {
    clearTimeout(this.pause);
    if (this.panel)
      this.pause = setTimeout(() => this.guarded(Promise.all([this.loadGraph(), this.loadScene(through)])), delay);
  }

  private async loadGraph(): Promise<void> {
    const { target } = this;
    if (this.pane !== 'graph') return;
    const graph = target
      ? await this.requests.graph.run((token) => ask(this.client, 'poly/graph', target, token))
      : null;
    if (graph !== undefined) this.post({ type: 'graph', graph });
  }

  private async loadScene(through: number | undefined): Promise<void> {
    const { target, options, shown } = this;
    this.post({ type: 'analysing', afresh: false });
    const scene = target
      ? await this.requests.scene.run((token) =>
          ask(this.client, 'poly/scene', { ...target, ...options, through }, token),
        )
      : null;
    if (scene === undefined || !this.panel) return;
    // A verdict under way is on the scene before.
    if (scene?.version !== shown?.scene.version || scene?.powerset !== shown?.scene.powerset)
      this.requests.judge.cancel();
    this.shown = target && scene ? { uri: target.uri, scene } : undefined;
    if (scene && shown && scene.name !== shown.scene.name) {
      // What was chosen for one set does not suit the next.
      this.options = { axes: [] };
      if (options.axes.length > 0 || options.slice !== undefined || options.at) return this.loadScene(undefined);
    }
    if (scene?.view === 'slice' && options === this.options)
      this.options = { ...options, at: Object.fromEntries(scene.sliders.map(({ name, value }) => [name, value])) };
    this.panel.title = scene ? `Preview ${scene.name}` : 'Preview';
    this.post({
      type: 'scene',
      scene: scene ?? undefined,
      key: `${target?.uri} ${scene?.name}`,
      version: scene?.version ?? 0,
    });
    this.post({ type: 'cursor', disjunct: this.disjunctAtCursor() });
    const { requested } = this;
    this.requested = undefined;
    if (requested && requested.uri === target?.uri)
      this.post({ type: 'judgement', judgement: requested.judgement, picked: true });
    else await this.judgeAround(this.disjunctAtCursor());
  }

  /** What is said unasked: the merge of a disjunct, or else a miss that is near. Outside the disjuncts, any such. */
  private async judgeAround(disjunct: number | undefined): Promise<void> {
    const scene = this.shown?.scene;
    if (scene?.powerset === undefined) return;
    const changes =
      disjunct !== undefined &&
      (scene.dropped.includes(disjunct) || scene.merges.some(({ parts }) => parts.includes(disjunct)));
    const candidates =
      disjunct === undefined
        ? [scene.nearMiss, this.mergeOf(scene.merges[0]?.parts[0])]
        : [changes ? this.mergeOf(disjunct) : [disjunct]];
    this.requests.judge.cancel();
    for (const disjuncts of candidates) {
      const judgement = disjuncts ? await this.judgementOn(disjuncts) : null;
      if (judgement === undefined) return;
      if (judgement?.exact || judgement?.explanation?.isNear)
        return this.post({ type: 'judgement', judgement, picked: false });
    }
    this.post({ type: 'judgement', judgement: undefined, picked: false });
  }

  private mergeOf(disjunct: number | undefined): readonly number[] | undefined {
    return this.shown?.scene.merges.find(
      ({ parts }) => parts.length <= MOST_JUDGED_UNASKED && parts.includes(disjunct ?? -1),
    )?.parts;
  }

  /** Undefined if it was cancelled. */
  private async judgementOn(disjuncts: readonly number[]): Promise<Judgement | null | undefined> {
    const target = this.targetFor(disjuncts);
    return target && this.requests.judge.run((token) => ask(this.client, 'poly/judge', target, token));
  }

  private async judge(disjuncts: readonly number[]): Promise<void> {
    const judgement = await this.judgementOn(disjuncts);
    if (judgement !== undefined) this.post({ type: 'judgement', judgement: judgement ?? undefined, picked: true });
  }

  private targetFor(disjuncts: readonly number[]): Target | undefined {
    const { shown } = this;
    if (shown?.scene.powerset === undefined) return undefined;
    return { uri: shown.uri, version: shown.scene.version, choice: { powerset: shown.scene.powerset, disjuncts } };
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.post({ type: 'theme', theme: this.theme() });
        this.post({ type: 'pane', pane: this.pane });
        return this.reload(0);
      case 'pane':
        this.pane = message.pane;
        return this.loadGraph();
      case 'options':
        this.options = { ...this.options, ...message.options };
        return this.reload(0);
      case 'point':
        return this.point(message.ranges);
      case 'save':
        return this.save(message.svg);
      case 'choose':
        this.target &&= { ...this.target, disjunct: message.disjunct };
        return this.shown && this.showDisjunct(this.shown.scene);
      case 'step':
        if (message.version === this.shown?.scene.version) await this.select(this.shown.scene.origins.at(message.step));
        return;
      default:
        if (message.version === this.shown?.scene.version) await this.act(message.type, message.disjuncts);
    }
  }

  private async act(action: 'reveal' | 'judge' | 'merge', disjuncts: readonly number[]): Promise<void> {
    const [{ shown }, target] = [this, this.targetFor(disjuncts)];
    if (!shown || !target) return;
    if (action === 'judge') return this.judge(disjuncts);
    const { asUri } = this.client.protocol2CodeConverter;
    if (action === 'merge') {
      // Undo goes to whatever has the focus.
      await window.showTextDocument(asUri(shown.uri), { viewColumn: this.viewColumn() });
      return commands.executeCommand('poly.mergeDisjuncts', target);
    }
    // Otherwise the cursor's move asks for it.
    if (disjuncts[0] === this.disjunctAtCursor()) this.guarded(this.judgeAround(disjuncts[0]));
    await this.select(shown.scene.ranges[disjuncts[0]]);
  }

  private async select(range: Range | undefined): Promise<void> {
    if (!range || !this.shown) return;
    const { asRange, asUri } = this.client.protocol2CodeConverter;
    const { start, end } = asRange(range);
    const options = { viewColumn: this.viewColumn(), preserveFocus: true, selection: new Selection(start, end) };
    await window.showTextDocument(asUri(this.shown.uri), options);
  }

  private viewColumn(): ViewColumn {
    return this.editors().at(0)?.viewColumn ?? ViewColumn.One;
  }

  private editors(): TextEditor[] {
    return window.visibleTextEditors.filter(
      ({ document }) => this.client.code2ProtocolConverter.asUri(document.uri) === this.target?.uri,
    );
  }

  private point(ranges: readonly Range[]): void {
    const marked = ranges.map((range) => this.client.protocol2CodeConverter.asRange(range));
    for (const editor of this.editors()) editor.setDecorations(this.mark, marked);
  }

  private async save(svg: string): Promise<void> {
    const source = this.shown && this.client.protocol2CodeConverter.asUri(this.shown.uri);
    const defaultUri =
      source?.scheme === 'file' ? Uri.joinPath(source, '..', `${this.shown?.scene.name}.svg`) : undefined;
    const destination = await window.showSaveDialog({ defaultUri, filters: { 'SVG image': ['svg'] } });
    if (destination) await workspace.fs.writeFile(destination, new TextEncoder().encode(svg));
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private guarded(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.client.error('The preview failed.', error, false));
  }
}
