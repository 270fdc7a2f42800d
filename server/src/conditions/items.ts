// Code as lexemes, with each pair of brackets and all between them as one item.

import { lexemesIn, type Lexeme } from '../formats/reading/scanner';
import { hasLineBreak } from '../language/text/lines';
import type { Language } from './languages';

export interface Item extends Lexeme {
  /** Of brackets, whose `text` is the opening one. */
  readonly inner?: readonly Item[];
}

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** The text of type arguments, and of what may be either those or two comparisons around `&&` or `||`. */
export const TYPE_ARGUMENTS = '<…>';
const DOUBTFUL_TYPE_ARGUMENTS = '<…?>';
const LONGEST_TYPE_ARGUMENTS = 60;
const PARAMETERS = '|…|';

/** `unmatched` is told of each bracket that has no partner. One that stays open reaches to the end. */
export function itemsIn(text: string, language: Language, unmatched?: (bracket: Lexeme) => void): Item[] {
  const levels: { opener?: Lexeme; items: Item[] }[] = [{ items: [] }];
  const finished = (items: Item[]): Item[] => {
    const typed = language.has.includes('generics') ? withTypeArguments(items, language) : items;
    return language.has.includes('closures between bars') ? withParameters(typed) : typed;
  };
  const close = (end: number): void => {
    const [{ opener, items }] = levels.splice(-1);
    levels[levels.length - 1].items.push({ ...(opener as Lexeme), end, inner: finished(items) });
  };
  for (const lexeme of lexemesIn(text, language.lexicon)) {
    const { opener, items } = levels[levels.length - 1];
    if (lexeme.kind !== 'symbol' || !/^[[\](){}]$/.test(lexeme.text)) items.push(lexeme);
    else if (CLOSERS[lexeme.text]) levels.push({ opener: lexeme, items: [] });
    else if (opener && CLOSERS[opener.text] === lexeme.text) close(lexeme.end);
    else unmatched?.(lexeme);
  }
  for (; levels.length > 1; close(text.length)) unmatched?.(levels[levels.length - 1].opener as Lexeme);
  return finished(levels[0].items);
}

function withTypeArguments(items: readonly Item[], language: Language): Item[] {
  const result: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const [before, item] = [items[at - 1], items[at]];
    const close = item.text === '<' && (before?.kind === 'name' || before?.text === '::') ? closerOf(items, at) : -1;
    const inner = items.slice(at + 1, Math.max(0, close));
    const isDoubtful = inner.some((own) => isConnective(own, language));
    // In `a < b && c > (d)` the blank tells.
    if (close < 0 || (isDoubtful && items[close + 1]?.text === '(' && before.end < item.start)) result.push(item);
    else {
      result.push({
        ...item,
        end: items[close].end,
        text: isDoubtful ? DOUBTFUL_TYPE_ARGUMENTS : TYPE_ARGUMENTS,
        inner,
      });
      at = close;
    }
  }
  return result;
}

/** The `>` that matches a `<`, if no comparison would go on as the text does. */
function closerOf(items: readonly Item[], open: number): number {
  let depth = 0;
  for (let at = open; at < Math.min(items.length, open + LONGEST_TYPE_ARGUMENTS) && items[at].text !== ';'; at++) {
    const { text } = items[at];
    depth += text === '<' ? 1 : /^>+$/.test(text) ? -text.length : 0;
    if (depth <= 0) return depth === 0 && endsType(items, at) ? at : -1;
  }
  return -1;
}

/** In `Map<K, V> m` and `Box<T>& b` the blanks tell. */
function endsType(items: readonly Item[], close: number): boolean {
  if (/^(|[({.,?;=]|::|&&|\|\||and|or|[=!<>]=+|[<>])$/.test(items[close + 1]?.text ?? '')) return true;
  const last = close + Number(/^[*&]$/.test(items[close + 1].text));
  return items[close - 1].end === items[close].start && items[last].end !== items[last + 1]?.start;
}

/** Where no operand has ended, `|x|` and `||` open a closure. */
function withParameters(items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const [before, item] = [result.at(-1), items[at]];
    const endsOperand = before && (isAtom(before) || before.text === '?') && !/^(move|return)$/.test(before.text);
    const opens = !endsOperand && (item.text === '|' || item.text === '||');
    const close = opens && item.text === '|' ? items.findIndex(({ text }, own) => own > at && text === '|') : at;
    at = Math.max(at, close);
    result.push(opens ? { ...item, end: items[at].end, text: PARAMETERS } : item);
  }
  return result;
}

export function isConnective({ text }: Item, { and, or }: Language): boolean {
  return and.includes(text) || or.includes(text);
}

export function isAssignment({ text }: Item, { comparisons }: Language): boolean {
  return /^(?:[-+*/%&|^:?]*|<<|>>>?)=$/.test(text) && !comparisons.includes(text);
}

/** Whether it binds more loosely than `or`, so that the connectives beside it are not those of one condition. */
export function isLoose(item: Item, language: Language): boolean {
  const { text } = item;
  return (
    [',', ';', DOUBTFUL_TYPE_ARGUMENTS, PARAMETERS].includes(text) ||
    language.loose.includes(text) ||
    isAssignment(item, language)
  );
}

export const mayBeTypeArguments = ({ text }: Item): boolean => [TYPE_ARGUMENTS, DOUBTFUL_TYPE_ARGUMENTS].includes(text);

/** A name, a literal or brackets. */
export const isAtom = ({ kind, inner }: Item): boolean => kind !== 'symbol' || inner !== undefined;

/** The list itself, and that within each pair of brackets. */
export function levelsOf(items: readonly Item[]): (readonly Item[])[] {
  const levels = [items];
  for (const level of levels) for (const { inner } of level) if (inner) levels.push(inner);
  return levels;
}

export function withoutBrackets(items: readonly Item[]): readonly Item[] {
  let inside = items;
  while (inside.length === 1 && inside[0].text === '(' && inside[0].inner?.every(({ text }) => text !== ','))
    inside = inside[0].inner;
  return inside;
}

/** A backslash continues a line, but not in a comment of Python. */
export const endsLine = (gap: string): boolean => hasLineBreak(gap.replace(/#.*|\\\r?\n/g, ''));

/** Whether two texts need a blank between them, as `or` and `x` do, or in Go `<` and `-1`. */
export const wouldFuse = (left: string, right: string, { lexicon }: Language): boolean =>
  [...lexemesIn(left + right, lexicon)].some(({ start, end }) => start < left.length && left.length < end);

/** The same for the same code, whatever its layout. */
export function codeOf(items: readonly Item[]): string {
  return items.map(({ text, inner }) => (inner ? `${text}${codeOf(inner)})` : text)).join(' ');
}
