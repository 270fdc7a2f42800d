// Writes disjuncts as a condition, in one language's spelling.

import { isTrue, type Constraint, type System } from '../../domains/constraint';
import { INFIX, printChain, printUnion, type Spelling } from '../../language/writing/printer';
import { formatDecimal } from '../../numbers/rational';
import { saysTrue } from '../reading/conditions';
import type { FormulaParser } from './parser';

export interface Language {
  /** Between operands as in C and Python, between bracketed ones as sympy prints, or as sympy's calls. */
  readonly style: 'infix' | 'bracketed' | 'calls';
  readonly and: string;
  readonly or: string;
  /** With the space that it needs. */
  readonly not: string;
  /** An operator, or `Eq`. */
  readonly equals: string;
  readonly truth: readonly [no: string, yes: string];
  readonly chains: boolean;
  readonly decimals: boolean;
  /** What goes before each `or`. */
  readonly gap: string;
}

export const LIKE_C: Language = {
  style: 'infix',
  and: '&&',
  or: '||',
  not: '!',
  equals: '==',
  truth: ['false', 'true'],
  chains: false,
  decimals: false,
  gap: ' ',
};

/** The language that a text with these operators and functions is in. */
export function languageOf({ operators, isLikeC, hasChain }: FormulaParser): Language {
  const has = (...wanted: string[]): boolean => wanted.some((lexeme) => operators.has(lexeme));
  const common = { ...LIKE_C, equals: ['===', '=', '=='].find((lexeme) => has(lexeme)) ?? '==', decimals: has('.') };
  const truth = has('true', 'false') ? LIKE_C.truth : (['False', 'True'] as const);
  if (isLikeC) return common;
  if (has('AND', 'OR', 'NOT'))
    return { ...common, and: 'AND', or: 'OR', not: 'NOT ', equals: has('==') ? '==' : '=', truth: ['FALSE', 'TRUE'] };
  const python = { ...common, and: 'and', or: 'or', not: 'not ', truth, chains: true };
  if (has('and', 'or', 'not')) return python;
  const sympy = { ...common, and: '&', or: '|', not: '~', truth, equals: has('==', '=') ? common.equals : 'Eq' };
  if (has('And(', 'Or(', 'Not(')) return { ...sympy, style: 'calls' };
  if (has('&', '|', '~') || [...operators].some((lexeme) => lexeme.endsWith('(')))
    return { ...sympy, style: 'bracketed' };
  return hasChain || has('True', 'False') ? python : common;
}

export interface Vocabulary {
  readonly names: readonly string[];
  readonly flags?: ReadonlySet<number>;
  /** The user's own text for a constraint. */
  readonly verbatim?: (constraint: Constraint) => string | undefined;
}

const MOST_PLACES = 17;

export function printCondition(systems: readonly System[], language: Language, vocabulary: Vocabulary): string {
  const { style, not, equals, truth } = language;
  const { names, flags, verbatim } = vocabulary;
  const isAlone = systems.length === 1 && systems[0].length === 1;
  const junction = (call: string, between: string) => (several: readonly string[]) =>
    style === 'calls' ? `${call}(${several.join(', ')})` : several.join(between);
  const spelling: Spelling = {
    ...INFIX,
    // `x < y`, not `x - y < 0`.
    moves: ({ coefficients, bound }, position) =>
      bound === 0 && coefficients.length === 2 && coefficients[position] < 0,
    // A fraction is a decimal, since “/” is not the same in every language.
    divides: (bound, divisor) =>
      language.decimals && (formatDecimal(bound, divisor)?.split('.')[1].length ?? Infinity) <= MOST_PLACES,
    number: (top, bottom) => (bottom === 1 ? String(top) : (formatDecimal(top, bottom) as string)),
    atom(constraint) {
      const [first] = constraint.variables;
      if (first === undefined) return truth[Number(isTrue(constraint))];
      return flags?.has(first) ? (saysTrue(constraint) ? '' : not) + names[first] : undefined;
    },
    comparison({ left, comparison, right }, constraint) {
      if (comparison === '=' && equals === 'Eq') return `Eq(${left}, ${right})`;
      const text = verbatim?.(constraint) ?? `${left} ${comparison === '=' ? equals : comparison} ${right}`;
      return style === 'bracketed' && !isAlone ? `(${text})` : text;
    },
    chain: language.chains ? printChain : undefined,
    truth,
    and: junction('And', ` ${language.and} `),
    or: junction('Or', `${language.gap}${language.or} `),
    disjunct: (text, isNested) => INFIX.disjunct(text, isNested && style !== 'calls'),
  };
  return printUnion(systems, names, spelling);
}
