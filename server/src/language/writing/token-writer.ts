import type { Tokens } from '../syntax/tokens';
import { hasLineBreak } from '../text/lines';
import { spansWithin, type Span } from '../text/span';

/** What goes before a token. */
export interface Lead {
  /** The space if it stays on the line. */
  readonly space: string;
  /** The indentation if it starts a line. */
  readonly indent: string;
  readonly lineBreak: 'always' | 'as written' | 'never';
  /** Of comments on lines of their own before it. */
  readonly commentIndent?: string;
}

/** Writes tokens out with new spacing, and the comments between them where they were: trailing, or on their own lines. */
export class Writer {
  output = '';

  constructor(
    private readonly tokens: Tokens,
    private readonly lineEnd: string,
    /** How far the source has been written. */
    private position: number,
    private empty: boolean,
  ) {}

  /** Writes the comments before the token at `start`, then its lead. */
  leadUpTo(start: number, { space, indent, lineBreak, commentIndent = indent }: Lead): void {
    let afterComment: 'line' | 'block' | undefined;
    for (const comment of spansWithin(this.tokens.comments, { start: this.position, end: start })) {
      this.separate(comment.start, this.breaksBefore(comment.start), ' ', commentIndent);
      this.write(comment);
      afterComment = this.tokens.text[comment.start + 1] === '/' ? 'line' : 'block';
    }
    const written = this.breaksBefore(start);
    const breaks =
      lineBreak === 'always' ? Math.max(1, written) : lineBreak === 'as written' || afterComment ? written : 0;
    this.separate(start, breaks, afterComment ? ' ' : space, indent);
  }

  write({ start, end }: Span): void {
    this.output += this.tokens.text.slice(start, end);
    this.position = end;
    this.empty = false;
  }

  private breaksBefore(offset: number): number {
    const gap = this.tokens.text.slice(this.position, offset);
    return !hasLineBreak(gap) ? 0 : /(\r\n|\r(?!\n)|\n)\s*[\r\n]/.test(gap) ? 2 : 1;
  }

  private separate(offset: number, breaks: number, space: string, indent: string): void {
    if (!this.empty) this.output += breaks > 0 ? this.lineEnd.repeat(breaks) + indent : space;
    this.position = offset;
  }
}
