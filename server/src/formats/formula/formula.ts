import { isCongruence, type System } from '../../domains/constraint';
import { hasLineBreak, newLineLike } from '../../language/text/lines';
import { refuse } from '../../language/text/problem';
import { textAt, type Edit, type Span } from '../../language/text/span';
import { printUnion } from '../../language/writing/printer';
import type { Exported, Format, Imported, Reading } from '../format';
import { expand } from '../reading/expansion';
import { lexemesIn } from '../reading/scanner';
import { namesUnder, type NameRules } from '../writing/names';
import { commentedGaps } from '../writing/restating';
import { FormulaParser, lexiconFor } from './parser';
import { languageOf, spellingLike } from './spelling';

function isOneBracket(text: string, span: Span): boolean {
  let depth = 0;
  const outermost = [...lexemesIn(text, lexiconFor(text), span)]
    .map((lexeme) => lexeme.text)
    .filter((lexeme) => (lexeme === '(' ? depth++ : lexeme === ')' ? --depth : depth) === 0);
  return outermost.join('') === '()';
}

/** Brackets around the whole stay, since the text around them may need them. Comments go before the new condition. */
function restated(text: string, span: Span, parser: FormulaParser, systems: readonly System[]): Edit[] {
  const isBracketed = isOneBracket(text, span);
  const inner = isBracketed ? { start: span.start + 1, end: span.end - 1 } : span;
  const lineBreak = newLineLike(text, span.end - 1);
  // Python may break a line only within brackets.
  const breaks = hasLineBreak(textAt(text, inner)) && (isBracketed || languageOf(parser) === 'c');
  const spelling = spellingLike(parser, breaks ? lineBreak : ' ', systems.length === 1 && systems[0].length === 1);
  const lead = commentedGaps(text, lexiconFor(text), span)
    .map((gap) =>
      textAt(text, gap)
        .replace(/\\\r?\n/g, '')
        .trim(),
    )
    .map((comment) => comment && comment + (comment.endsWith('*/') && !/\/\/|#/.test(comment) ? ' ' : lineBreak));
  return [{ ...inner, text: lead.join('') + printUnion(systems, parser.variables.names, spelling) }];
}

function read(text: string, reading: Reading): Imported[] {
  const parser = new FormulaParser(text, reading.integer);
  const { formula, span } = parser.whole();
  const { names } = parser.variables;
  const flags = [...parser.flags.keys()];
  const integer = reading.integer || (flags.length > 0 && flags.length === names.length);
  return [
    {
      variables: names,
      integer,
      flags,
      notes: [...parser.notes],
      ...expand(formula, { ...reading, integer, dimension: names.length, span }),
      restate: (systems) => restated(text, span, parser, systems),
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
  return `${printUnion(systems, names, spellingLike())}\n`;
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
