// S-expressions. Solvers nest them thousands deep, so nothing here recurses.

import { scaled, type Linear } from '../../domains/linear';
import { numberForm } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import { textAt, type Span } from '../../language/text/span';
import { grouped, quoted } from '../../language/text/wording';
import { lexemesIn, type Lexicon, type Lexeme } from '../reading/scanner';
import { commentedGaps } from '../writing/restating';

const LEXICON: Lexicon = {
  blank: /\s+|;[^\r\n]*/y,
  number: /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![^\s()|";])/iy,
  name: /\|[^|]*\||[^\s()|";]+/y,
  symbol: /"[^"]*"/y,
};

const DEEPEST_TERM = 100_000;

export interface List extends Span {
  readonly kind: 'list';
  readonly items: readonly Term[];
}

export type Term = Lexeme | List;

export const commentsIn = (text: string, span: Span): string[] =>
  textAt(text, span).includes(';')
    ? commentedGaps(text, LEXICON, span).flatMap((gap) => text.slice(gap.start, gap.end).match(/;[^\r\n]*/g) ?? [])
    : [];

export function firstLexemes(text: string, count: number): string[] {
  const lexemes: string[] = [];
  for (const lexeme of lexemesIn(text, LEXICON)) if (lexemes.push(lexeme.text) === count) break;
  return lexemes;
}

/** The outermost terms, each read only when it is asked for. */
export function* termsIn(text: string): Generator<Term> {
  const open: { start: number; items: Term[] }[] = [];
  for (const lexeme of lexemesIn(text, LEXICON)) {
    if (lexeme.text === '|' || lexeme.text === '"')
      refuse(lexeme, 'syntax', `This ${quoted(lexeme.text)} is never closed.`);
    if (lexeme.text === '(') {
      if (open.push({ start: lexeme.start, items: [] }) > DEEPEST_TERM)
        refuse(lexeme, 'limit', `Brackets may nest at most ${grouped(DEEPEST_TERM)} deep.`);
      continue;
    }
    const term: Term =
      lexeme.text === ')'
        ? { kind: 'list', end: lexeme.end, ...(open.pop() ?? refuse(lexeme, 'syntax', 'This “)” closes no bracket.')) }
        : lexeme;
    if (open.length > 0) open[open.length - 1].items.push(term);
    else yield term;
  }
  for (const { start } of open.slice(-1)) refuse({ start, end: start + 1 }, 'syntax', 'This “(” is never closed.');
}

/** The terms and all within them, in the order of the text. */
export function* subterms(terms: readonly Term[], enters: (list: List) => boolean = () => true): Generator<Term> {
  const waiting = terms.toReversed();
  for (let term = waiting.pop(); term; term = waiting.pop()) {
    yield term;
    if (term.kind === 'list' && enters(term)) for (const item of term.items.toReversed()) waiting.push(item);
  }
}

/** The text of a lexeme, and nothing for a list. */
export const spelling = (term: Term | undefined): string => (term && term.kind !== 'list' ? term.text : '');

/** The lexeme that opens a list. */
export const headOf = (term: Term): string => (term.kind === 'list' ? spelling(term.items[0]) : '');

/** `|x|` and `x` are one symbol. */
export const nameOf = ({ text }: Lexeme): string => (text.startsWith('|') ? text.slice(1, -1) : text);

function unexpected(term: Term, expected: string): never {
  const found = term.kind === 'list' ? 'a bracket' : quoted(term.text);
  return refuse(term, 'syntax', `Expected ${expected}, but found ${found}.`);
}

export const asSymbol = (term: Term): Lexeme => (term.kind === 'name' ? term : unexpected(term, 'a name'));
export const asList = (term: Term): List => (term.kind === 'list' ? term : unexpected(term, '“(”'));

/** The items of a list, which has as many as the pattern that the message shows. */
export function itemsLike(term: Term, ...pattern: readonly string[]): readonly Term[] {
  const { items } = asList(term);
  return items.length === pattern.length ? items : refuse(term, 'syntax', `Expected “(${pattern.join(' ')})”.`);
}

/** The names that `(! TERM :named NAME)` gives. */
export function labelsOf(term: Term): Lexeme[] {
  if (headOf(term) !== '!') return [];
  return asList(term)
    .items.filter((_, i, items) => spelling(items[i - 1]) === ':named')
    .map(asSymbol);
}

/** The exact value of a numeral. */
export function numeralForm(lexeme: Lexeme): Linear {
  return scaled(numberForm(lexeme.text.replace(/^[-+]/, ''), lexeme), lexeme.text.startsWith('-') ? -1 : 1);
}
