// The table of programming languages: what a condition's reader must know of each.

import { slashComment } from '../formats/formula/parser';
import type { Lexicon } from '../formats/reading/scanner';

export interface Language {
  /** Strings count among its numbers, as literals. */
  readonly lexicon: Lexicon;
  readonly and: readonly string[];
  readonly or: readonly string[];
  /** Negations that bind tighter than a comparison, and those that do not. */
  readonly not: readonly string[];
  readonly looseNot?: readonly string[];
  readonly comparisons: readonly string[];
  /** Whether `a < b < c` is two comparisons. */
  readonly chains?: boolean;
  /** Operators that bind no tighter than a comparison, but tighter than `and`. */
  readonly relational: readonly string[];
  /** Whatever binds more loosely than `or`, besides assignments and commas. */
  readonly loose: readonly string[];
  /** The words of statements, at which an expression ends. */
  readonly keywords: readonly string[];
  /** The keywords that may stand within an operand, and have no effect. */
  readonly words: readonly string[];
  /** The functions that are known to be pure, and with a dot the methods. Lengths are integers too, but a vector's `.length()` is not. */
  readonly lengths: readonly string[];
  readonly pure: readonly string[];
  /** Operators whose operands are integers. `[` stands for an index. */
  readonly onIntegers: readonly string[];
  /** The letters that may end a whole number on their own, in lower case. */
  readonly suffixes: string;
  /** The quotes around a character. */
  readonly quotes: string;
  /** For false and true. */
  readonly truth: readonly [string, string];
  readonly has: readonly Trait[];
}

type Trait =
  | 'generics'
  | 'closures between bars'
  | 'octal numbers'
  /** An unsigned literal makes the other side unsigned, and so does a length. */
  | 'unsigned conversions'
  /** `<<` and `>>` may write and read. */
  | 'streams'
  /** `?` may return. */
  | 'early returns'
  | 'a preprocessor'
  /** `/` of integers is no integer, and a character is a string. */
  | 'dynamic types'
  /** A bad index and `x % 0` give values that compare as NaN does. */
  | 'undefined'
  /** `and` and `or` give one of their operands. */
  | 'operands as results'
  /** `==` may compare references where `<=` compares values: of a `Date`, or a boxed `Integer`. Two nulls are equal. */
  | 'equality by identity'
  /** What is shown to be an integer may still be null, which compares as NaN does. */
  | 'nullable numbers'
  /** `if (…)` ends at its bracket. */
  | 'bracketed heads'
  /** As in mathematics. In a program a name may be unset, null or a getter. */
  | 'names that never fail'
  | 'semicolons'
  | 'line breaks that end statements'
  | 'no unused names';

const { raw } = String;
const list = (words: string): string[] => words.split(' ');
const quotedBy = (quote: string): string => raw`${quote}(?:[^${quote}\\\r\n]|\\\r?[^])*${quote}`;
const tripled = (quote: string): string => raw`${quote}{3}(?:[^\\]|\\[^])*?${quote}{3}`;
const STRING = `${quotedBy('"')}|${quotedBy("'")}`;
const NUMBER = raw`0[xX](?:[pP][+-]|[\w.]|'(?=\w))*|(?:\d|(?<![\w.)\]])\.\d)(?:(?<=[\d.])[eE][+-]|\w|'(?=\d)|\.(?![.\p{L}_])|\.(?=[eEfFdD]\b|[eE][\d+-]))*`;
const SLASH_COMMENTS = raw`\/\/.*|\/\*[^]*?\*\/`;
const REGULAR_EXPRESSION = raw`(?=\/)(?<=(?:^|[(,=:[&|?{};*%<>~^]|(?<![\w)\]])!|\b(?:return|case|typeof))\s{0,200})\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/[a-z]*`;

/** JavaScript's template, with others in its holes as deep as this. */
function template(depth: number): string {
  const hole = (own: number): string =>
    raw`(?:[^{}\x60'"/]|${STRING}|${REGULAR_EXPRESSION}|(?!${REGULAR_EXPRESSION})\/${own > 0 ? raw`|\{${hole(own - 1)}\}|${template(own - 1)}` : ''})*`;
  return raw`\x60(?:[^\x60\\$]|\\[^]|\$(?!\{)|\$\{${hole(depth)}\})*\x60`;
}

function lexicon(comments: string, strings: string, symbols: string, name = raw`[\p{L}_$]`): Lexicon {
  return {
    blank: new RegExp(raw`\s+|\\\r?\n|${comments}`, 'uy'),
    number: new RegExp(`${strings}|${NUMBER}`, 'uy'),
    name: new RegExp(raw`${name}[\p{L}\p{M}\d_$]*`, 'uy'),
    symbol: new RegExp(raw`\.\.\.|${symbols}|<<=?|>>=?|&&|\|\||\+\+|--|[-+*/%&|^<>=!]=`, 'y'),
  };
}

const C_STRINGS = raw`(?:u8|[uUL])?(?:R"(?<mark>[^\s()\\]{0,16})\([^]*?\)\k<mark>"|${STRING})`;
const C_WORDS = 'sizeof const signed unsigned long short int char float double struct enum';
const C_KEYWORDS = list('if else while do for switch case return');
const BITWISE = list('& | ^ << >>');

const c: Language = {
  lexicon: lexicon(raw`\/\/(?:\\\r?\n|.)*|${SLASH_COMMENTS}`, C_STRINGS, '->|::|<=>'),
  and: ['&&', 'and'],
  or: ['||', 'or'],
  not: ['!', 'not'],
  comparisons: list('< <= == != >= >'),
  relational: list('& | ^'),
  loose: list('? : throw co_yield'),
  keywords: [...C_KEYWORDS, 'elif', 'co_return'],
  words: list(`${C_WORDS} and or not`),
  lengths: list('sizeof strlen'),
  pure: list('strcmp strncmp memcmp abs labs fabs isnan'),
  onIntegers: [...BITWISE, '%', '['],
  suffixes: 'ulz',
  quotes: "'",
  // Before C23, `true` needs a header.
  truth: ['0', '1'],
  has: ['octal numbers', 'unsigned conversions', 'a preprocessor', 'bracketed heads', 'semicolons'],
};

const cpp: Language = {
  ...c,
  lengths: [...c.lengths, '.size'],
  pure: [...c.pure, ...list('.length .empty .has_value static_cast')],
  onIntegers: list('& | ^ %'),
  suffixes: 'ulzshdyi',
  truth: ['false', 'true'],
  has: [...c.has, 'generics', 'streams'],
};

const java: Language = {
  ...cpp,
  lexicon: lexicon(SLASH_COMMENTS, `${tripled('"')}|${STRING}`, '->|::|>>>=?'),
  and: ['&&'],
  or: ['||'],
  not: ['!'],
  relational: list('& | ^ instanceof'),
  loose: list('? : ->'),
  keywords: [...C_KEYWORDS, 'assert', 'when', 'throw', 'yield'],
  words: ['instanceof'],
  lengths: ['.size'],
  pure: list('.length .isEmpty .charAt'),
  onIntegers: [...BITWISE, '>>>', '['],
  suffixes: 'lfd',
  has: ['generics', 'octal numbers', 'equality by identity', 'bracketed heads', 'semicolons'],
};

const csharp: Language = {
  ...java,
  lexicon: lexicon(
    SLASH_COMMENTS,
    raw`\$*(?<marks>"{3,})[^]*?\k<marks>|(?:\$@|@\$?)"(?:[^"]|"")*"|\$?(?:${STRING})`,
    raw`->|::|=>|>>>=?|\?\?=?|\?\.(?!\d)`,
    raw`@?[\p{L}_]`,
  ),
  relational: list('& | ^ is as'),
  loose: list('? : ?? => throw'),
  keywords: [...C_KEYWORDS, 'elif', 'when', 'where', 'select'],
  words: list('is as not typeof sizeof nameof'),
  lengths: [],
  pure: list('.IsNullOrEmpty .IsNullOrWhiteSpace'),
  onIntegers: BITWISE,
  suffixes: 'ulfdm',
  has: ['generics', 'a preprocessor', 'equality by identity', 'nullable numbers', 'bracketed heads', 'semicolons'],
};

const javascript: Language = {
  ...java,
  lexicon: lexicon(
    SLASH_COMMENTS,
    `${STRING}|${template(3)}|${raw`\x60(?:[^\x60\\]|\\[^])*\x60`}|${REGULAR_EXPRESSION}`,
    raw`[=!]==|=>|>>>=?|\*\*=?|(?:&&|\|\||\?\?)=|\?\?|\?\.(?!\d)`,
    raw`#?[\p{L}_$]`,
  ),
  comparisons: [...c.comparisons, '===', '!=='],
  relational: list('& | ^ instanceof in'),
  loose: list('? : ?? => ... yield'),
  keywords: [...C_KEYWORDS, 'throw'],
  words: list('typeof instanceof in void'),
  lengths: [],
  pure: list('.isArray .isNaN .isInteger .isFinite isNaN'),
  onIntegers: [],
  suffixes: 'n',
  quotes: `'"`,
  has: [
    'octal numbers',
    'dynamic types',
    'undefined',
    'operands as results',
    'equality by identity',
    'bracketed heads',
    'line breaks that end statements',
  ],
};

const typescript: Language = {
  ...javascript,
  relational: [...javascript.relational, 'as', 'satisfies'],
  words: [...javascript.words, 'as', 'satisfies'],
  has: [...javascript.has, 'generics'],
};

const python: Language = {
  lexicon: lexicon('#.*', `[rRbBuUfFtT]{0,2}(?:${tripled('"')}|${tripled("'")}|${STRING})`, raw`:=|\*\*=?|\/\/=?`),
  and: ['and'],
  or: ['or'],
  not: [],
  looseNot: ['not'],
  comparisons: c.comparisons,
  chains: true,
  relational: list('is in not'),
  loose: list(': if for lambda yield'),
  keywords: list('if elif else while for assert return'),
  words: list('and or not is in'),
  lengths: ['len'],
  pure: list('isinstance issubclass type abs ord callable'),
  onIntegers: [],
  suffixes: 'j',
  quotes: `'"`,
  truth: ['False', 'True'],
  has: ['dynamic types', 'operands as results', 'line breaks that end statements'],
};

const go: Language = {
  ...java,
  lexicon: lexicon(SLASH_COMMENTS, raw`${STRING}|\x60[^\x60]*\x60`, raw`:=|<-|&\^=?`),
  relational: [],
  loose: [':'],
  keywords: list('if else for switch case return'),
  words: [],
  lengths: list('len cap'),
  pure: list('int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 byte rune float32 float64'),
  onIntegers: list('& | ^ &^ %'),
  suffixes: 'i',
  has: ['octal numbers', 'line breaks that end statements', 'no unused names'],
};

const rust: Language = {
  ...java,
  lexicon: lexicon(
    raw`\/\/.*|\/\*(?:(?!\/\*|\*\/)[^]|\/\*(?:(?!\/\*|\*\/)[^])*\*\/)*\*\/`,
    raw`[bc]?r(?<marks>#*)"[^]*?"\k<marks>|[bc]?"(?:[^"\\]|\\[^])*"|b?'(?:[^'\\]|\\[^][^'\n]{0,8})'`,
    raw`->|<-|::|=>|\.\.=?`,
  ),
  relational: [],
  loose: list('.. ..= => let return break'),
  keywords: list('if else while for match'),
  words: list('as mut const unsafe'),
  lengths: ['.len'],
  pure: list('.is_empty .is_some .is_none .is_ok .is_err .is_nan .abs Some'),
  onIntegers: BITWISE,
  suffixes: '',
  has: ['generics', 'closures between bars', 'early returns', 'semicolons'],
};

export const LANGUAGES = { c, cpp, java, csharp, javascript, typescript, python, go, rust };
export type LanguageName = keyof typeof LANGUAGES;
export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as LanguageName[];

/** What they have in common, for a text whose language is not named. No call is known to be pure in all. */
export function commonLanguage(text: string): Language {
  const isLikeC = /&&|\|\|/.test(text);
  return {
    lexicon: lexicon(raw`\/\*[^]*?\*\/|(?<!\.)#.*|${slashComment(text)}`, STRING, raw`[=!]==|->|::|=>|<>|:=|\?\?|\/\/`),
    and: list('&& and AND'),
    or: list('|| or OR'),
    not: list('! not'),
    looseNot: ['NOT'],
    comparisons: [...javascript.comparisons, '=', '<>'],
    chains: true,
    relational: list('& | ^ is instanceof'),
    loose: list('? : ?? => lambda yield if'),
    keywords: [...java.keywords, 'elif'],
    words: list('and or not is in AND OR NOT'),
    lengths: ['len'],
    pure: [],
    onIntegers: [],
    // Mathematics has `2x`, and the reader of formulas refuses what may be a suffix.
    suffixes: 'abcdefghijklmnopqrstuvwxyz',
    quotes: `'"`,
    truth: isLikeC ? cpp.truth : python.truth,
    has: [
      'generics',
      'streams',
      'dynamic types',
      'unsigned conversions',
      'operands as results',
      'names that never fail',
    ],
  };
}
