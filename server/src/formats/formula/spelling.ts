// Conditions in the spelling of C, SQL, Python and sympy.

import { isTrue } from '../../domains/constraint';
import { INFIX, printChain, printComparison, type Spelling } from '../../language/writing/printer';
import { formatDecimal } from '../../numbers/rational';
import { saysTrue } from '../reading/conditions';
import type { FormulaParser } from './parser';

const MOST_PLACES = 17;

/** `not` has the space that it needs. */
const LANGUAGES = {
  c: { and: '&&', or: '||', not: '!', equals: '==', truth: ['false', 'true'] },
  sql: { and: 'AND', or: 'OR', not: 'NOT ', equals: '=', truth: ['FALSE', 'TRUE'] },
  python: { and: 'and', or: 'or', not: 'not ', equals: '==', truth: ['False', 'True'] },
  sympy: { and: '&', or: '|', not: '~', equals: 'Eq', truth: ['False', 'True'] },
  calls: { and: 'And', or: 'Or', not: '~', equals: 'Eq', truth: ['False', 'True'] },
} as const;

/** The language that a text with these operators and functions is in. */
export function languageOf(parser: FormulaParser): keyof typeof LANGUAGES {
  if (parser.isLikeC) return 'c';
  if (parser.has('AND', 'OR', 'NOT')) return 'sql';
  if (parser.has('and', 'or', 'not')) return 'python';
  if (parser.has('And(', 'Or(', 'Not(')) return 'calls';
  if (parser.has('&', '|', '~') || [...parser.operators].some((operator) => operator.endsWith('('))) return 'sympy';
  return parser.hasChain || parser.has('True', 'False') ? 'python' : 'c';
}

/** That of the text which a parser has read, or else C's. `gap` goes before each `or`. */
export function spellingLike(parser?: FormulaParser, gap = ' ', isOneComparison = false): Spelling {
  const language = parser ? languageOf(parser) : 'c';
  const { and, or, not, ...usual } = LANGUAGES[language];
  const signs = language === 'sql' ? ['=='] : ['===', '=', '=='];
  const equals = signs.find((sign) => parser?.has(sign)) ?? usual.equals;
  const truth = language !== 'sql' && parser?.has('true', 'false') ? INFIX.truth : usual.truth;
  const junction = (word: string, before: string) => (several: readonly string[]) =>
    language === 'calls' ? `${word}(${several.join(', ')})` : several.join(`${before}${word} `);
  return {
    ...INFIX,
    // `x < y`, not `x - y < 0`.
    moves: ({ coefficients, bound }, position) =>
      bound === 0 && coefficients.length === 2 && coefficients[position] < 0,
    // A fraction is a decimal, since “/” is not the same in every language.
    divides: (bound, divisor) =>
      parser?.has('.') === true && (formatDecimal(bound, divisor)?.split('.')[1].length ?? Infinity) <= MOST_PLACES,
    number: (top, bottom) => (bottom === 1 ? String(top) : (formatDecimal(top, bottom) as string)),
    atom(constraint, names) {
      const [first] = constraint.variables;
      if (first === undefined) return truth[Number(isTrue(constraint))];
      return parser?.flags.has(first) ? (saysTrue(constraint) ? '' : not) + names[first] : undefined;
    },
    comparison(sides, constraint) {
      if (sides.comparison === '=' && equals === 'Eq') return `Eq(${sides.left}, ${sides.right})`;
      const text = parser?.spellingOf(constraint) ?? printComparison(sides, equals);
      return language === 'sympy' && !isOneComparison ? `(${text})` : text;
    },
    // C++ has `and` too, but no chains.
    chain: language === 'python' && parser?.hasChain ? printChain : undefined,
    truth,
    and: junction(and, ' '),
    or: junction(or, gap),
    disjunct: (text, isNested) => INFIX.disjunct(text, isNested && language !== 'calls'),
  };
}
