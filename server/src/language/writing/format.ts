// The formatter.

import type { DisjunctNode } from '../meaning/disjunct';
import { isSound, type PolyDocument } from '../meaning/document';
import type { PowersetNode } from '../meaning/statements';
import { OPERAND_ENDS, Token, type Tokens } from '../syntax/tokens';
import { hasLineBreak, lineEndOf } from '../text/lines';
import { spansWithin, type Edit, type Span } from '../text/span';

const LONGEST_ONE_LINER = 100;
const LONGEST_ALIGNED_LABEL = 16;
const INDENT = { powerset: '', disjunct: '  ', closingBrace: '    ', constraint: '      ' };

/** What goes before a token. */
interface Lead {
  /** The space if it stays on the line. */
  readonly space: string;
  /** The indentation if it starts a line. */
  readonly indent: string;
  readonly lineBreak: 'always' | 'as written' | 'never';
  /** Of comments on lines of their own before it. */
  readonly commentIndent?: string;
}

/** Writes tokens out with new spacing, and the comments between them where they were: trailing, or on their own lines. */
class Writer {
  output = '';

  constructor(
    private readonly tokens: Tokens,
    private readonly lineEnd: string,
    /** How far the source has been written. */
    private position: number,
    private empty: boolean,
  ) {}

  /** Writes the comments before `span`, then its lead. */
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

/** The space between two tokens of a header or a disjunct. */
function spaceBefore(tokens: Tokens, index: number, callsAllowed: boolean): string {
  const [before, kind]: Token[] = [tokens.kinds[index - 1], tokens.kinds[index]];
  if (kind === Token.CloseParen || kind === Token.Colon || kind === Token.Semicolon || tokens.textOf(index) === ',')
    return '';
  if (before === Token.OpenParen || [before, kind].some((either) => either === Token.Times || either === Token.Slash))
    return '';
  if ((before === Token.Plus || before === Token.Minus) && !OPERAND_ENDS.includes(tokens.kinds[index - 2])) return '';
  if (!OPERAND_ENDS.includes(before) || (kind !== Token.Name && kind !== Token.OpenParen)) return ' ';
  // Closing up `2 e1` or opening `2x` within a chain would change how it reads.
  return (callsAllowed && kind === Token.OpenParen && before === Token.Name) ||
    tokens.ends[index - 1] === tokens.starts[index]
    ? ''
    : ' ';
}

function writeTokens(writer: Writer, tokens: Tokens, span: Span, callsAllowed: boolean, afterLabel = ' '): void {
  const first = tokens.indexAt(span.start);
  writer.write(tokens.spanOf(first));
  let inBraces = tokens.kinds[first] === Token.OpenBrace;
  for (let index = first + 1; index < tokens.count && tokens.starts[index] < span.end; index++) {
    const kind: Token = tokens.kinds[index];
    writer.leadUpTo(tokens.starts[index], {
      space: tokens.kinds[index - 1] === Token.Colon ? afterLabel : spaceBefore(tokens, index, callsAllowed),
      indent: kind === Token.CloseBrace || kind === Token.OpenBrace ? INDENT.closingBrace : INDENT.constraint,
      commentIndent: INDENT.constraint,
      lineBreak: inBraces || tokens.kinds[index - 1] === Token.Comma ? 'as written' : 'never',
    });
    writer.write(tokens.spanOf(index));
    inBraces ||= kind === Token.OpenBrace;
  }
}

function writeDisjunct(
  writer: Writer,
  tokens: Tokens,
  disjunct: DisjunctNode,
  oneLine: boolean,
  labelWidth: number,
): void {
  const { bar, start, index, label } = disjunct;
  // A bar that ends its line moves to the next. It goes before the comments that lead the disjunct on that line.
  const sharesLine = ({ end }: Span): boolean => !hasLineBreak(tokens.text.slice(end, start));
  const leading = spansWithin(tokens.comments, { start: tokens.ends[tokens.indexAt(start) - 1], end: start }).find(
    sharesLine,
  );
  writer.leadUpTo(bar && sharesLine(bar) ? bar.start : (leading?.start ?? start), {
    space: ' ',
    indent: INDENT.disjunct,
    lineBreak: oneLine ? 'never' : 'always',
  });
  const showsBar = !oneLine || index > 0;
  if (showsBar) writer.output += '|';
  writer.leadUpTo(start, { space: showsBar ? ' ' : '', indent: INDENT.closingBrace, lineBreak: 'never' });
  writeTokens(
    writer,
    tokens,
    disjunct,
    disjunct.isHull,
    ' '.repeat(1 + Math.max(0, labelWidth - [...(label?.name ?? '')].length)),
  );
}

function writePowerset(writer: Writer, tokens: Tokens, powerset: PowersetNode, oneLine: boolean): void {
  const { header, disjuncts } = powerset;
  const widths = disjuncts
    .map(({ label }) => [...(label?.name ?? '')].length)
    .filter((width) => width <= LONGEST_ALIGNED_LABEL);
  const labelWidth = oneLine ? 0 : widths.reduce((a, b) => Math.max(a, b), 0);
  writeTokens(writer, tokens, header, true);
  for (const disjunct of disjuncts) writeDisjunct(writer, tokens, disjunct, oneLine, labelWidth);
  if (powerset.end === disjuncts[disjuncts.length - 1].end) return;
  writer.leadUpTo(powerset.end - 1, { space: '', indent: INDENT.disjunct, lineBreak: 'never' });
  writer.write({ start: powerset.end - 1, end: powerset.end });
}

function formatted({ text, tokens }: PolyDocument, powerset: PowersetNode, lineEnd: string): string {
  const attempt = (oneLine: boolean): string => {
    const writer = new Writer(tokens, lineEnd, powerset.start, false);
    writePowerset(writer, tokens, powerset, oneLine);
    return writer.output;
  };
  const mayStay =
    !hasLineBreak(text.slice(powerset.start, powerset.end)) && spansWithin(tokens.comments, powerset).length === 0;
  const oneLiner = mayStay ? attempt(true) : undefined;
  return oneLiner !== undefined && oneLiner.length <= LONGEST_ONE_LINER ? oneLiner : attempt(false);
}

/** Changes only spacing and the place of bars. A powerset with an error stays as it is. */
export function format(document: PolyDocument): Edit[] {
  const { text, tokens, powersets } = document;
  if (document.problems.length > 0) return [];
  const lineEnd = lineEndOf(text);
  const edits: Edit[] = [];
  const replace = (start: number, end: number, replacement: string): void => {
    if (replacement !== text.slice(start, end)) edits.push({ start, end, text: replacement });
  };
  const between = (start: number, end: number): string => {
    const writer = new Writer(tokens, lineEnd, start, start === 0);
    writer.leadUpTo(end, { space: '', indent: INDENT.powerset, lineBreak: 'always' });
    return writer.output;
  };
  let position = 0;
  for (const powerset of powersets) {
    replace(position, powerset.start, between(position, powerset.start));
    if (isSound(powerset)) replace(powerset.start, powerset.end, formatted(document, powerset, lineEnd));
    position = powerset.end;
  }
  if (powersets.length === 0 || isSound(powersets[powersets.length - 1]))
    replace(position, text.length, between(position, text.length).replace(/(\r\n|\r|\n)\1$/, '$1'));
  return edits;
}
