// Writes disjuncts as a condition, in one language's spelling.

import { isTrue, keyOf, type Constraint, type System } from '../../domains/constraint';
import { printTerms } from '../../language/text/terms';
import { MIRRORED, printChain, written, type Written } from '../../language/writing/print';
import { abs, fromBig, neg } from '../../numbers/int';
import { formatDecimal } from '../../numbers/rational';
import { negated } from '../../numbers/vector';
import { saysTrue } from '../reading/conditions';
import type { FormulaParser } from './parser';

export interface Spelling {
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

export const LIKE_C: Spelling = {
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

/** The spelling that a text with these operators and functions is in. */
export function spellingOf({ lexemes, isLikeC, hasChain }: FormulaParser): Spelling {
  const has = (...wanted: string[]): boolean => wanted.some((lexeme) => lexemes.has(lexeme));
  const common = { ...LIKE_C, equals: ['===', '=', '=='].find((lexeme) => has(lexeme)) ?? '==', decimals: has('.') };
  const truth = has('true', 'false') ? LIKE_C.truth : (['False', 'True'] as const);
  if (isLikeC) return common;
  if (has('AND', 'OR', 'NOT'))
    return { ...common, and: 'AND', or: 'OR', not: 'NOT ', equals: has('==') ? '==' : '=', truth: ['FALSE', 'TRUE'] };
  const python = { ...common, and: 'and', or: 'or', not: 'not ', truth, chains: true };
  if (has('and', 'or', 'not')) return python;
  const sympy = { ...common, and: '&', or: '|', not: '~', truth, equals: has('==', '=') ? common.equals : 'Eq' };
  if (has('And(', 'Or(', 'Not(')) return { ...sympy, style: 'calls' };
  if (has('&', '|', '~') || [...lexemes].some((lexeme) => lexeme.endsWith('(')))
    return { ...sympy, style: 'bracketed' };
  return hasChain || has('True', 'False') ? python : common;
}

export interface Vocabulary {
  readonly names: readonly string[];
  readonly flags?: ReadonlySet<number>;
  /** The user's own text for constraints, by their keys. */
  readonly spellings?: ReadonlyMap<string, string>;
}

const MOST_PLACES = 17;

function decimalOf(fraction: string): string | undefined {
  const [top, bottom] = fraction.split('/').map((digits) => fromBig(BigInt(digits)));
  const decimal = formatDecimal(top, bottom);
  return decimal && decimal.split('.')[1].length <= MOST_PLACES ? decimal : undefined;
}

/** Without “/”, which is not the same in every language. */
function operandsOfConstraint(constraint: Constraint, names: readonly string[], decimals: boolean): Written {
  const { variables, coefficients, relation, bound } = constraint;
  const positive = coefficients[0] > 0;
  const comparison = positive ? relation : MIRRORED[relation];
  if (bound === 0 && variables.length === 2 && positive !== coefficients[1] > 0) {
    const [left, right] = variables.map((variable, i) => printTerms([variable], [abs(coefficients[i])], names));
    return { left, comparison, right };
  }
  const plain = written(constraint, names);
  const right = plain.right.includes('/') ? (decimals ? decimalOf(plain.right) : undefined) : plain.right;
  if (right !== undefined) return { ...plain, right };
  return {
    left: printTerms(variables, positive ? coefficients : negated(coefficients), names),
    comparison,
    right: String(positive ? bound : neg(bound)),
  };
}

/** An operand of `and` or `or`. */
interface Part {
  readonly text: string;
  readonly kind: 'atom' | 'comparison' | 'conjunction';
}

function conjunctsOf(system: System, spelling: Spelling, { names, flags, spellings }: Vocabulary): Part[] {
  const parts = system.map((constraint) => operandsOfConstraint(constraint, names, spelling.decimals));
  const chained = new Set<number>();
  return system.flatMap((constraint, i): Part[] => {
    const { variables, relation } = constraint;
    const { left, comparison, right } = parts[i];
    if (chained.has(i)) return [];
    if (variables.length === 0) return [{ text: spelling.truth[Number(isTrue(constraint))], kind: 'atom' }];
    if (flags?.has(variables[0]))
      return [{ text: (saysTrue(constraint) ? '' : spelling.not) + names[variables[0]], kind: 'atom' }];
    if (relation === '=' && spelling.equals === 'Eq') return [{ text: `Eq(${left}, ${right})`, kind: 'atom' }];
    const isOpposite = (other: Written, j: number): boolean =>
      j > i && !chained.has(j) && other.left === left && other.comparison[0] === MIRRORED[comparison][0];
    const opposite = spelling.chains && relation !== '=' ? parts.findIndex(isOpposite) : -1;
    if (opposite < 0) {
      const text =
        spellings?.get(keyOf(constraint)) ?? `${left} ${relation === '=' ? spelling.equals : comparison} ${right}`;
      return [{ text, kind: 'comparison' }];
    }
    chained.add(opposite);
    return [{ text: printChain(parts[i], parts[opposite]), kind: 'comparison' }];
  });
}

export function spelledCondition(systems: readonly System[], spelling: Spelling, vocabulary: Vocabulary): string {
  const { style, truth } = spelling;
  const needsBrackets = ({ kind }: Part): boolean =>
    kind === 'conjunction' || (kind === 'comparison' && style === 'bracketed');
  const joined = (parts: readonly Part[], call: string, between: string): string =>
    style === 'calls'
      ? `${call}(${parts.map(({ text }) => text).join(', ')})`
      : parts.map((part) => (needsBrackets(part) ? `(${part.text})` : part.text)).join(between);
  const disjuncts = systems.map((system): Part => {
    const conjuncts = conjunctsOf(system, spelling, vocabulary);
    if (conjuncts.length <= 1) return conjuncts[0] ?? { text: truth[1], kind: 'atom' };
    return { text: joined(conjuncts, 'And', ` ${spelling.and} `), kind: 'conjunction' };
  });
  return disjuncts.length <= 1
    ? (disjuncts[0]?.text ?? truth[0])
    : joined(disjuncts, 'Or', `${spelling.gap}${spelling.or} `);
}
