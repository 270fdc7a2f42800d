// The formatter.

import type { DisjunctNode } from '../meaning/disjunct';
import { isSound, type PolyDocument } from '../meaning/document';
import type { ComputedNode, PowersetNode, Statement } from '../meaning/statements';
import { isRangeWord } from '../syntax/items';
import { OPERAND_ENDS, Token, type Tokens } from '../syntax/tokens';
import { hasLineBreak, lineEndOf } from '../text/lines';
import { spansWithin, type Edit, type Span } from '../text/span';
import { Writer } from './token-writer';

const LONGEST_ONE_LINER = 100;
const LONGEST_ALIGNED_LABEL = 16;
const TIGHT: readonly Token[] = [Token.Times, Token.Slash, Token.Dots];
const INDENT = { statement: '', disjunct: '  ', closingBrace: '    ', constraint: '      ' };

const endsOperand = (tokens: Tokens, index: number): boolean =>
  OPERAND_ENDS.includes(tokens.kinds[index]) && !isRangeWord(tokens, index);

/** The space between two tokens of a header or a disjunct. */
function spaceBefore(tokens: Tokens, index: number, callsAllowed: boolean): string {
  const [before, kind]: Token[] = [tokens.kinds[index - 1], tokens.kinds[index]];
  if (kind === Token.CloseParen || kind === Token.Colon || kind === Token.Semicolon || tokens.textOf(index) === ',')
    return '';
  if (before === Token.OpenParen || TIGHT.includes(before) || TIGHT.includes(kind)) return '';
  if ((before === Token.Plus || before === Token.Minus) && !endsOperand(tokens, index - 2)) return '';
  if (
    (kind !== Token.Name && kind !== Token.OpenParen) ||
    !endsOperand(tokens, index - 1) ||
    isRangeWord(tokens, index)
  )
    return ' ';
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

/** The space before a token of a set expression, outside its braces and arguments. */
function spaceInExpression(tokens: Tokens, index: number, operators: ReadonlySet<number>): string {
  const [before, kind]: Token[] = [tokens.kinds[index - 1], tokens.kinds[index]];
  if (
    before === Token.OpenParen ||
    [Token.CloseParen, Token.Colon, Token.Semicolon].includes(kind) ||
    tokens.textOf(index) === ','
  )
    return '';
  return kind === Token.OpenParen && operators.has(tokens.starts[index - 1]) && tokens.isWord(index - 1, 'join')
    ? ''
    : ' ';
}

/** Line breaks stay where the author put them. */
function formattedComputation(tokens: Tokens, statement: ComputedNode, lineEnd: string): string {
  const writer = new Writer(tokens, lineEnd, statement.start, false);
  const head = statement.type === 'let' ? statement.header : tokens.spanOf(tokens.indexAt(statement.start));
  writeTokens(writer, tokens, head, true);
  const operators = new Set(statement.mentions?.operators.map(({ start }) => start));
  const formulaEnds = new Map(statement.mentions?.formulas.map(({ start, end }) => [start, end]));
  let [depth, formulaEnd] = [0, 0];
  for (let index = tokens.indexAt(head.end); index < tokens.count && tokens.starts[index] < statement.end; index++) {
    const [kind, start]: [Token, number] = [tokens.kinds[index], tokens.starts[index]];
    const opensArguments = kind === Token.OpenParen && formulaEnds.has(start);
    const commentIndent = INDENT.disjunct.repeat(depth + 1);
    if (kind === Token.CloseParen || kind === Token.CloseBrace) depth--;
    writer.leadUpTo(start, {
      space: opensArguments
        ? ''
        : start < formulaEnd
          ? spaceBefore(tokens, index, false)
          : spaceInExpression(tokens, index, operators),
      indent: INDENT.disjunct.repeat(depth + 1),
      commentIndent,
      lineBreak: kind === Token.Semicolon ? 'never' : 'as written',
    });
    writer.write(tokens.spanOf(index));
    if (kind === Token.OpenParen || kind === Token.OpenBrace) depth++;
    formulaEnd = formulaEnds.get(start) ?? formulaEnd;
  }
  return writer.output;
}

const isFlawless = (statement: Statement): boolean =>
  statement.type === 'powerset' ? isSound(statement) : statement.problems.length === 0;

/** Changes only spacing and the place of bars. A statement with an error stays as it is. */
export function format(document: PolyDocument): Edit[] {
  const { text, tokens, statements } = document;
  if (document.problems.length > 0) return [];
  const lineEnd = lineEndOf(text);
  const edits: Edit[] = [];
  const replace = (start: number, end: number, replacement: string): void => {
    if (replacement !== text.slice(start, end)) edits.push({ start, end, text: replacement });
  };
  const afterMark = text.startsWith('\uFEFF') ? 1 : 0;
  const between = (start: number, end: number): string => {
    const writer = new Writer(tokens, lineEnd, start, start === afterMark);
    writer.leadUpTo(end, { space: '', indent: INDENT.statement, lineBreak: 'always' });
    return writer.output;
  };
  let position = afterMark;
  for (const statement of statements) {
    replace(position, statement.start, between(position, statement.start));
    if (isFlawless(statement))
      replace(
        statement.start,
        statement.end,
        statement.type === 'powerset'
          ? formatted(document, statement, lineEnd)
          : formattedComputation(tokens, statement, lineEnd),
      );
    position = statement.end;
  }
  if (statements.length === 0 || isFlawless(statements[statements.length - 1]))
    replace(position, text.length, between(position, text.length).replace(/(\r\n|\r|\n)\1$/, '$1'));
  return edits;
}
