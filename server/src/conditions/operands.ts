// What can be told of an operand without parsing it: whether it has an effect, may fail, or is an integer.

import { codeOf, isAssignment, isAtom, levelsOf, TYPE_ARGUMENTS, withoutBrackets, type Item } from './items';
import type { Language } from './languages';

const MEMBERS = ['.', '->', '?.'];
const EFFECTS = ['++', '--', '<-', '=>', '{', '...', ';', '#'];
const NEVER_FAILING = ['(', '~', '&', '|', '^', '::'];
const INTERPOLATED = /^(?:`[^]*\$\{|@?\$|[rR]?[fFtT][rR]?["'])/;

export const isInterpolated = ({ kind, text }: Item): boolean => kind === 'number' && INTERPOLATED.test(text);

/** Anything that is not known to be free of effects counts as having one: `new T`, `await x`, `x is T name`. */
export function hasEffect(items: readonly Item[], language: Language): boolean {
  return levelsOf(items).some((level) => level.some((_, at) => isEffect(level, at, language)));
}

function isEffect(level: readonly Item[], at: number, language: Language): boolean {
  const { has, words, lengths, pure } = language;
  const [before, item] = [level[at - 1] as Item | undefined, level[at]];
  const { text } = item;
  if (EFFECTS.includes(text) || isAssignment(item, language) || isInterpolated(item)) return true;
  if (/^(await|yield|new|delete|throw|co_\w+)$/.test(text) && !MEMBERS.includes(before?.text ?? '')) return true;
  if (text === '?') return has.includes('early returns');
  if (has.includes('streams') && (text === '<<' || text === '>>'))
    return !/^\d/.test(level[text === '<<' ? at - 1 : at + 1]?.text ?? '');
  if (!before) return false;
  // A macro of Rust, or a call behind TypeScript's `!`.
  if (item.inner && before.text === '!' && at > 1 && isAtom(level[at - 2]) && !words.includes(level[at - 2].text))
    return true;
  if (
    text === '(' &&
    (isAtom(before) || before.text === '?.' || (/^>+$/.test(before.text) && level[at - 2]?.text.endsWith('>')))
  )
    return ![...words, ...lengths, ...pure].includes(calleeBefore(level, at));
  const isCast = before.text === '(' && item.kind !== 'symbol' && !text.startsWith('`');
  return item.kind !== 'symbol' && isAtom(before) && !isCast && !words.includes(text) && !words.includes(before.text);
}

/** With a dot if it is a method. */
function calleeBefore(level: readonly Item[], brackets: number): string {
  const at = brackets - (level[brackets - 1].text === TYPE_ARGUMENTS ? 2 : 1);
  const owner = level[at - 1]?.text ?? '';
  return (MEMBERS.includes(owner) || (owner === '::' && level[at - 2]?.text !== 'std') ? '.' : '') + level[at].text;
}

/** A member, an index or a division may, and so may any arithmetic that overflows. Names and masks do not. */
export function mayFail(items: readonly Item[]): boolean {
  return levelsOf(items).some((level) =>
    level.some(
      (item, at) =>
        (item.kind === 'symbol' && !NEVER_FAILING.includes(item.text)) ||
        (at > 0 && isAtom(item) && isAtom(level[at - 1])),
    ),
  );
}

/** A name with its members, indices and calls, which binds as tightly as anything does. */
export function isPrimary(items: readonly Item[]): boolean {
  const joins = (item: Item): boolean => MEMBERS.includes(item.text) || item.text === '::';
  return items.every((item, at) => joins(item) || (isAtom(item) && (at === 0 || item.inner || joins(items[at - 1]))));
}

export function namesIn(items: readonly Item[]): string[] {
  return levelsOf(items).flatMap((level) =>
    level.filter(({ kind }, at) => kind === 'name' && !MEMBERS.includes(level[at - 1]?.text)).map(({ text }) => text),
  );
}

export function isLength(items: readonly Item[], { lengths }: Language): boolean {
  const last = items.length - 1;
  if (last < 1 || !isPrimary(items) || items[last].text !== '(') return false;
  const callee = calleeBefore(items, last);
  return lengths.includes(callee) && (callee.startsWith('.') ? items[last].inner?.length === 0 : true);
}

/** The code of whatever these items show to be an integer: `i` in `i & 1`, and all of that. */
export function integersShownBy(items: readonly Item[], language: Language): string[] {
  const { onIntegers } = language;
  return levelsOf(items).flatMap((level) => {
    const indices = onIntegers.includes('[')
      ? level.flatMap(({ text, inner }) => (text === '[' && inner ? [inner] : []))
      : [];
    const at = level.findIndex(({ text, inner }) => !inner && onIntegers.includes(text));
    const sides = at > 0 ? [level.slice(0, at), level.slice(at + 1)] : [];
    const masked = at > 0 && sides.every(isPrimary) ? [level, ...sides] : [];
    return [...indices, ...masked, ...(isLength(level, language) ? [level] : [])].map((own) =>
      codeOf(withoutBrackets(own)),
    );
  });
}

/** Whether it may be no integer though its variables are. */
export function mayBeFraction(items: readonly Item[], { has }: Language): boolean {
  const isFloat =
    /^(?:\d*\.\d|\d+\.|\d+[ef]|(?:float|double|decimal|f32|f64|float32|float64|fabs|Infinity|NaN|inf|nan)$)/i;
  return levelsOf(items)
    .flat()
    .some(({ text }) => isFloat.test(text) || text === '**' || (text === '/' && has.includes('dynamic types')));
}

/** Whether it may be `undefined` or NaN though its variables are integers. */
export function mayBeUndefined(items: readonly Item[], { has }: Language): boolean {
  const isUndefined = (level: readonly Item[]): boolean =>
    level.some(
      ({ text }, at) => text === '[' || text === '?.' || (text === '%' && !/^[1-9]/.test(level[at + 1]?.text)),
    );
  return has.includes('undefined')
    ? levelsOf(items).some(isUndefined)
    : levelsOf(items)
        .flat()
        .some(({ text }) => text === '?.' || text === '?');
}
