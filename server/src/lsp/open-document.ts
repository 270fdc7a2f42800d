import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { Finding } from '../features/finding';
import { follow } from '../features/follow';
import type { PowersetMerge } from '../features/merge';
import type { FindingCode } from '../features/rules';
import { parseDocument, type PolyDocument, type Powerset } from '../language/document';
import { Reader } from '../language/reader';
import type { Edit, Span } from '../language/span';
import type { Subject } from './jobs';
import { readSettings, type Settings } from './settings';
import { Pending } from './waiting';

interface Snapshot {
  readonly text: string;
  readonly findings: readonly Finding[];
  outline?: PolyDocument;
}

/** A document that the client has open, with the findings of its last analysis. */
export class OpenDocument {
  settings: Settings = readSettings(undefined);
  /** Until the findings on pairs are in, and until it is known what merging would leave. */
  readonly analysis = new Pending();
  readonly survey = new Pending();
  private readonly reader = new Reader();
  private analysed: Snapshot | undefined;
  private followed: Snapshot | undefined;
  private surveyed:
    { readonly text: string; readonly merges: readonly PowersetMerge[]; left?: Map<string, number> } | undefined;

  constructor(private readonly contents: TextDocument) {}

  get uri(): string {
    return this.contents.uri;
  }

  get version(): number {
    return this.contents.version;
  }

  get text(): string {
    return this.contents.getText();
  }

  get parsed(): PolyDocument {
    return this.reader.read(this.text);
  }

  get subject(): Subject {
    return { uri: this.uri, text: this.text, budget: this.settings.budget };
  }

  /** The findings that hold in the text as it is now. */
  get findings(): readonly Finding[] {
    const { analysed, text } = this;
    if (!analysed || analysed.text === text || analysed.findings.length === 0) return analysed?.findings ?? [];
    if (this.followed?.text !== text) {
      analysed.outline ??= parseDocument(analysed.text);
      this.followed = { text, findings: follow(analysed.outline, analysed.findings, this.parsed) };
    }
    return this.followed.findings;
  }

  adopt(text: string, findings: readonly Finding[]): void {
    this.analysed = { text, findings };
    this.followed = undefined;
  }

  shows(code: FindingCode): boolean {
    return this.settings.severity[code] !== 'off';
  }

  adoptMerges(text: string, merges: readonly PowersetMerge[] | undefined): void {
    this.surveyed = merges && { text, merges };
  }

  /** What fix-all would do to the text as it is now, if that is known. */
  get merges(): readonly PowersetMerge[] | undefined {
    return this.surveyed?.text === this.text ? this.surveyed.merges : undefined;
  }

  /** Known for a powerset that is free of errors and unchanged since it was analysed. */
  leftAfterMerging(powerset: Powerset): number | undefined {
    const { surveyed } = this;
    if (!surveyed) return undefined;
    if (!surveyed.left) {
      const { powersets } = surveyed.text === this.text ? this.parsed : parseDocument(surveyed.text);
      const known = surveyed.merges.filter(({ complete }) => complete);
      surveyed.left = new Map(
        known.map(({ powerset: index, left }) => [
          surveyed.text.slice(powersets[index].start, powersets[index].end),
          left,
        ]),
      );
    }
    return surveyed.left.get(this.text.slice(powerset.start, powerset.end));
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.contents, changes, version);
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

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
  }
}
