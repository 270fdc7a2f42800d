// S-expressions. Solvers nest them thousands deep, so nothing here recurses.

import { scaled, type Linear } from '../../domains/linear';
import { numberForm } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import { textAt, type Span } from '../../language/text/span';
import { grouped, quoted } from '../../language/text/wording';
import { Scanner, type Lexicon, type Word } from '../reading/scanner';

const LEXICON: Lexicon = {
  blank: /\s+/y,
  number: /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![^\s()|";])/iy,
  name: /\|[^|]*\||[^\s()|";]+/y,
  symbol: /"[^"]*"|;[^\r\n]*/y,
};

const DEEPEST_TERM = 100_000;

export interface List extends Span {
  readonly kind: 'list';
  readonly items: readonly Term[];
}

export type Term = Word | List;

const isComment = ({ text }: Word): boolean => text.startsWith(';');

/** The words of a text or of a stretch of it, comments included. */
function* wordsIn(text: string, span?: Span): Generator<Word> {
  for (const scanner = new Scanner(text, LEXICON, span); !scanner.done;) yield scanner.next();
}

export function commentsIn(text: string, span: Span): string[] {
  return textAt(text, span).includes(';') ? [...wordsIn(text, span)].filter(isComment).map((word) => word.text) : [];
}

export function firstWords(text: string, count: number): string[] {
  const words: string[] = [];
  for (const word of wordsIn(text)) if (!isComment(word) && words.push(word.text) === count) break;
  return words;
}

/** The outermost terms, each read only when it is asked for. */
export function* termsIn(text: string): Generator<Term> {
  const open: { start: number; items: Term[] }[] = [];
  for (const word of wordsIn(text)) {
    if (isComment(word)) continue;
    if (word.text === '|' || word.text === '"') refuse(word, 'syntax', `This ${quoted(word.text)} is never closed.`);
    if (word.text === '(') {
      if (open.push({ start: word.start, items: [] }) > DEEPEST_TERM)
        refuse(word, 'limit', `Brackets may nest at most ${grouped(DEEPEST_TERM)} deep.`);
      continue;
    }
    const term: Term =
      word.text === ')'
        ? { kind: 'list', end: word.end, ...(open.pop() ?? refuse(word, 'syntax', 'This “)” closes no bracket.')) }
        : word;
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

/** The text of a word, and nothing for a list. */
export const spelling = (term: Term | undefined): string => (term && term.kind !== 'list' ? term.text : '');

/** The word that opens a list. */
export const headOf = (term: Term): string => (term.kind === 'list' ? spelling(term.items[0]) : '');

/** `|x|` and `x` are one symbol. */
export const nameOf = ({ text }: Word): string => (text.startsWith('|') ? text.slice(1, -1) : text);

function unexpected(term: Term, expected: string): never {
  const found = term.kind === 'list' ? 'a bracket' : quoted(term.text);
  return refuse(term, 'syntax', `Expected ${expected}, but found ${found}.`);
}

export const asSymbol = (term: Term): Word => (term.kind === 'name' ? term : unexpected(term, 'a name'));
export const asList = (term: Term): List => (term.kind === 'list' ? term : unexpected(term, '“(”'));

/** The items of a list, which has as many as the pattern that the message shows. */
export function itemsLike(term: Term, ...pattern: readonly string[]): readonly Term[] {
  const { items } = asList(term);
  return items.length === pattern.length ? items : refuse(term, 'syntax', `Expected “(${pattern.join(' ')})”.`);
}

/** The names that `(! TERM :named NAME)` gives. */
export function labelsOf(term: Term): Word[] {
  if (headOf(term) !== '!') return [];
  return asList(term)
    .items.filter((_, i, items) => spelling(items[i - 1]) === ':named')
    .map(asSymbol);
}

/** The exact value of a numeral. */
export function numeralForm(word: Word): Linear {
  return scaled(numberForm(word.text.replace(/^[-+]/, ''), word), word.text.startsWith('-') ? -1 : 1);
}
