import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import {
  AdoptedResults,
  commonEnds,
  DocumentHost,
  isFindingCode,
  type Cap,
  type Edit,
  type FindingCode,
  type PolyDocument,
  type PowersetMerge,
  type Span,
} from '../../api';
import type { Subject } from '../workers/jobs';
import { Pending } from '../workers/waiting';
import { readSettings, type Settings } from './settings';

/** A document that the client has open, with the findings of its last analysis. */
export class OpenDocument {
  settings: Settings = readSettings(undefined);
  /** Until the findings on pairs are in, until it is known what merging would leave, and until the groups are in. */
  readonly analysis = new Pending();
  readonly survey = new Pending();
  readonly groups = new Pending();
  readonly stages = [this.analysis, this.survey, this.groups];
  /** While statements that iterate are computed. They outlast an analysis, and are no stage of one. */
  readonly iterations = new Pending();
  private lastEdit = 0;
  private readonly host = new DocumentHost('');
  readonly results = new AdoptedResults(this.host);
  private surveyed: { readonly text: string; readonly merges: readonly PowersetMerge[] } | undefined;

  constructor(private readonly contents: TextDocument) {
    this.host.update(this.text);
  }

  get uri(): string {
    return this.contents.uri;
  }

  get version(): number {
    return this.contents.version;
  }

  get text(): string {
    return this.contents.getText();
  }

  /** For queries. Computations are for a worker. */
  get parsed(): PolyDocument {
    return this.host.document;
  }

  get subject(): Subject {
    return { uri: this.uri, text: this.text, budget: this.settings.budget };
  }

  /** The findings that the user has turned off. */
  get hidden(): FindingCode[] {
    const { severity } = this.settings;
    return Object.keys(severity)
      .filter(isFindingCode)
      .filter((code) => severity[code] === 'off');
  }

  get cap(): Cap {
    return { most: this.settings.maxDiagnostics, near: this.lastEdit, hidden: this.hidden };
  }

  adoptMerges(text: string, merges: readonly PowersetMerge[] | undefined): void {
    this.surveyed = merges && { text, merges };
    this.results.adoptCounts(text, merges ?? []);
  }

  /** What fix-all would do to the text as it is now, if that is known. */
  get merges(): readonly PowersetMerge[] | undefined {
    return this.surveyed?.text === this.text ? this.surveyed.merges : undefined;
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    const [before, last] = [this.text, changes.at(-1)];
    TextDocument.update(this.contents, changes, version);
    this.host.update(this.text);
    if (last && 'range' in last) this.lastEdit = this.offsetOf(last.range.start);
    else if (before !== this.text) this.lastEdit = commonEnds(before, this.text).prefix;
  }

  offsetOf(position: Position): number {
    return this.contents.offsetAt(position);
  }

  positionOf(offset: number): Position {
    return this.contents.positionAt(offset);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
  }
}
