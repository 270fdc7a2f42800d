import { isCongruence, type Constraint } from '../../domains/constraint';
import { hasLineBreak, newLineLike } from '../../language/text/lines';
import { refuse } from '../../language/text/problem';
import { textAt, type Edit, type Span } from '../../language/text/span';
import type { Exported, Format, Imported, Reading } from '../format';
import { expand } from '../reading/expansion';
import { Scanner, type Lexeme } from '../reading/scanner';
import { namesUnder, type NameRules } from '../writing/names';
import { FormulaParser, lexiconFor } from './parser';
import { LIKE_C, printCondition, languageOf, type Language } from './spelling';

/** The lexemes of a condition, and the comments between them. */
function lexemesIn(text: string, span: Span): { lexemes: Lexeme[]; comments: string[] } {
  const scanner = new Scanner(text, lexiconFor(text), span);
  const lexemes: Lexeme[] = [];
  const comments: string[] = [];
  for (; !scanner.done; lexemes.push(scanner.next())) {
    const between = text
      .slice(scanner.previousEnd, scanner.lexeme.start)
      .replace(/\\\r?\n/g, '')
      .trim();
    if (between) comments.push(between);
  }
  return { lexemes, comments };
}

/** The lexemes that no bracket encloses. */
function outermost(lexemes: readonly Lexeme[]): Lexeme[] {
  let depth = 0;
  return lexemes.filter(({ text }) => (text === '(' ? depth++ : text === ')' ? --depth : depth) === 0);
}

/** How loosely a condition binds, which decides where it can stand. */
export function bindingOf(text: string): 'or' | 'and' | 'bracketed' {
  const top = outermost(lexemesIn(text, { start: 0, end: text.length }).lexemes).map((lexeme) =>
    lexeme.text.toLowerCase(),
  );
  if (top.join('') === '()') return 'bracketed';
  return top.some((lexeme) => ['||', '|', 'or'].includes(lexeme)) ? 'or' : 'and';
}

/** Brackets around the whole stay, since the text around them may need them. Comments go before the new condition. */
function restated(text: string, span: Span, language: Language, write: (language: Language) => string): Edit[] {
  const { lexemes, comments } = lexemesIn(text, span);
  const isBracketed =
    outermost(lexemes)
      .map((lexeme) => lexeme.text)
      .join('') === '()';
  const inner = isBracketed ? { start: span.start + 1, end: span.end - 1 } : span;
  const lineBreak = newLineLike(text, lexemes[lexemes.length - 1].start);
  // Python may break a line only within brackets.
  const breaks = hasLineBreak(textAt(text, inner)) && (isBracketed || language.and === LIKE_C.and);
  const condition = write({ ...language, gap: breaks ? lineBreak : ' ' });
  const lead = comments
    .map((comment) => comment + (comment.endsWith('*/') && !/\/\/|#/.test(comment) ? ' ' : lineBreak))
    .join('');
  return [{ ...inner, text: lead + condition }];
}

function read(text: string, reading: Reading): Imported[] {
  const parser = new FormulaParser(text, reading.integer);
  const { formula, span } = parser.whole();
  const { names } = parser.variables;
  const flags = new Set(parser.flags.keys());
  const integer = reading.integer || (flags.size > 0 && flags.size === names.length);
  const vocabulary = { names, flags, verbatim: (own: Constraint) => parser.spellingOf(own, text) };
  return [
    {
      variables: names,
      integer,
      flags: [...flags],
      notes: [...parser.notes],
      ...expand(formula, { ...reading, integer, dimension: names.length, span }),
      restate: (systems) =>
        restated(text, span, languageOf(parser), (language) => printCondition(systems, language, vocabulary)),
    },
  ];
}

const NAMES: NameRules = {
  pattern: /^[\p{L}_][\p{L}\p{M}\d_]*$/u,
  foreign: /[^\p{L}\d_]/gu,
  words: ['and', 'or', 'not', 'true', 'false', 'if', 'in', 'is', 'mod', 'oo'],
};

function write([{ variables, integer, shapes }]: readonly Exported[], note: (sentence: string) => void): string {
  for (const { constraints, spanOf } of shapes) {
    const congruence = constraints.findIndex(isCongruence);
    if (congruence >= 0)
      refuse(spanOf(congruence), 'unsupported', 'A formula has no congruences, since “%” differs between languages.');
  }
  const names = namesUnder(variables, NAMES, note);
  if (integer) note('A formula does not say that its variables are integers. Read it back with --int.');
  const systems = shapes.map(({ constraints }) => constraints);
  return `${printCondition(systems, LIKE_C, { names })}\n`;
}

export const formula: Format = {
  title: 'a programming language',
  points: 'either',
  holdsSeveralPowersets: false,
  endings: [],
  shows: (text) =>
    /[<>≤≥=]|&&|\|\||\b(Eq|Ne|Lt|Le|Gt|Ge|And|Or|Not)\(|^\s*(true|false)\s*$/i.test(text) &&
    !/[{}]/.test(text.replace(/(\/\/|#).*|\/\*[^]*?\*\//g, '')),
  read,
  write,
};
