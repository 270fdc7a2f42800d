import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { Finding } from '../features/finding';
import { follow } from '../features/follow';
import { parseDocument, type PolyDocument } from '../language/document';
import { Reader } from '../language/reader';
import type { Edit, Span } from '../language/span';
import type { Subject } from './jobs';
import { readSettings, type Settings } from './settings';

interface Snapshot {
  readonly text: string;
  readonly findings: readonly Finding[];
  outline?: PolyDocument;
}

/** A document that the client has open, with the findings of its last analysis. */
export class OpenDocument {
  settings: Settings = readSettings(undefined);
  private readonly reader = new Reader();
  private analysed: Snapshot | undefined;
  private followed: Snapshot | undefined;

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
