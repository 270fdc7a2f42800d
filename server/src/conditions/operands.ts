// What can be told of an operand without parsing it: whether it has an effect, may fail, or is an integer.

import { codeOf, isAssignment, isAtom, levelsOf, TYPE_ARGUMENTS, withoutBrackets, type Item } from './items';
import { LANGUAGES, type Language } from './languages';

export const MEMBERS = ['.', '->', '?.'];
const EFFECTS = ['++', '--', '<-', '=>', '{', '...', ';', '#'];
const NEVER_FAILING = ['(', '~', '&', '|', '^', '::'];
const WHOLE_NUMERAL = /^(?:0x[\da-f_']+|(?:0[ob])?[\d_']+)(?:[ulzn]*|[iu](?:\d+|size))$/i;
const FLOATING_WORD = /^(?:float|double|decimal|f32|f64|float32|float64|fabs|Infinity|NaN|inf)$/i;
const INTERPOLATED = /^(?:`[^]*\$\{|@?\$|[rR]?[fFtT][rR]?["'])/;

const isInterpolated = ({ kind, text }: Item): boolean => kind === 'number' && INTERPOLATED.test(text);

/** Whether a string has opened a hole for code, and not closed it. */
export function endsInHole(item: Item): boolean {
  if (!isInterpolated(item)) return false;
  let depth = 0;
  for (const [brace] of item.text.matchAll(/\{+|\}/g))
    if (brace === '}') depth = Math.max(0, depth - 1);
    // Outside a hole, Python and C# write a brace twice.
    else depth += depth > 0 || item.text[0] === '`' ? brace.length : brace.length % 2;
  return depth > 0;
}

/** Anything that is not known to be free of effects counts as having one: `new T`, `await x`, `x is T name`. */
export function hasEffect(items: readonly Item[], language: Language): boolean {
  return levelsOf(items).some((level) => level.some((_, at) => isEffectAt(level, at, language)));
}

function isEffectAt(level: readonly Item[], at: number, language: Language): boolean {
  const { has, words, lengths, pure } = language;
  const [before, item] = [level[at - 1] as Item | undefined, level[at]];
  const { text } = item;
  if (EFFECTS.includes(text) || isAssignment(item, language) || isInterpolated(item)) return true;
  // In Rust, `await` is written as a member.
  if (text === 'await') return true;
  if (/^(yield|new|delete|throw|co_\w+)$/.test(text) && !MEMBERS.includes(before?.text ?? '')) return true;
  // `a.operator<(b)` is a call.
  if (text === 'operator' && language === LANGUAGES.cpp) return true;
  if (text === '?') return has.includes('early returns');
  if (has.includes('streams') && (text === '<<' || text === '>>'))
    return !/^\d/.test(level[text === '<<' ? at - 1 : at + 1]?.text ?? '');
  if (!before) return false;
  // A macro of Rust, a call behind TypeScript's `!`, or a negation behind a keyword.
  if (isNegationInside(level, at - 1) && !words.includes(level[at - 2].text) && !words.includes(text)) return true;
  if (
    text === '(' &&
    (isAtom(before) || before.text === '?.' || (/^>+$/.test(before.text) && level[at - 2]?.text.endsWith('>')))
  )
    return ![...words, ...lengths, ...pure].includes(calleeBefore(level, at));
  const isCast = before.text === '(' && !text.startsWith('`');
  return areJuxtaposed(before, item) && !isCast && !words.includes(text) && !words.includes(before.text);
}

/** With no operator between them, so that one is a keyword or a cast. */
export const areJuxtaposed = (before: Item, item: Item): boolean => isAtom(before) && item.kind !== 'symbol';

/** Between two atoms, as in `where !a`. */
export const isNegationInside = (level: readonly Item[], at: number): boolean =>
  at > 0 && at + 1 < level.length && level[at].text === '!' && isAtom(level[at - 1]) && isAtom(level[at + 1]);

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

function isLength(items: readonly Item[], { lengths }: Language): boolean {
  const last = items.length - 1;
  if (last < 1 || !isPrimary(items) || items[last].text !== '(') return false;
  const callee = calleeBefore(items, last);
  return lengths.includes(callee) && (!callee.startsWith('.') || items[last].inner?.length === 0);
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
    // `(long)&x` takes an address.
    const isCast =
      at === 1 &&
      level[at].text === '&' &&
      level[0].inner?.every((own) => own.kind === 'name' || ['*', '::'].includes(own.text));
    const masked = at > 0 && !isCast && sides.every(isPrimary) ? [level, ...sides] : [];
    return [...indices, ...masked, ...(isLength(level, language) ? [level] : [])].map((own) =>
      codeOf(withoutBrackets(own)),
    );
  });
}

/** Whether it may be no integer though its variables are. */
export function mayBeFraction(items: readonly Item[], { has }: Language): boolean {
  const isFraction = ({ text }: Item): boolean =>
    /^\.?\d/.test(text) ? !WHOLE_NUMERAL.test(text) : FLOATING_WORD.test(text) || text === '**';
  return levelsOf(items)
    .flat()
    .some((item) => isFraction(item) || (item.text === '/' && has.includes('dynamic types')));
}

/** Whether the text shows that C may take it for unsigned. */
export const mayBeUnsigned = (code: string): boolean =>
  /\b(?:unsigned|size_t|uint\w*_t|u32|u64|sizeof|strlen|0[xX]0*[89a-fA-F]\w{7}(?:\w{8})?|\d\w*[uU][lL]*)\b|\b(?:size|length) \(\)/.test(
    code,
  );

/** Whether it may be `undefined` or NaN though its variables are integers. */
export function mayBeUndefined(items: readonly Item[], { has }: Language): boolean {
  const isUndefined = (text: string, next = ''): boolean =>
    has.includes('undefined') ? text === '[' || (text === '%' && !/^[1-9]/.test(next)) : text === '?';
  return levelsOf(items).some((level) =>
    level.some(({ text }, at) => text === '?.' || isUndefined(text, level[at + 1]?.text)),
  );
}
