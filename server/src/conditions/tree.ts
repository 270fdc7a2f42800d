// A condition as its connectives and tests. All that lies between those is text.

import type { Comparison } from '../domains/linear';
import type { Span } from '../language/text/span';
import type { Item } from './items';
import type { Literal } from './literals';

export type Relation = Comparison | '!=';

export const isEquality = (relation: Relation): boolean => relation === '=' || relation === '!=';

export interface Operand extends Span {
  /** Without the brackets around them. */
  readonly items: readonly Item[];
  readonly code: string;
  readonly literal?: Literal;
}

/** Where it stood. Each span takes in the blanks and comments beside its symbols. */
interface Placed {
  readonly brackets?: { readonly open: Span; readonly close: Span };
  /** The connective that came after it. */
  readonly tail?: Span & { readonly type: Junction['type'] };
}

interface Timed extends Placed {
  /** How many tests with an effect stand before it. Equal code has equal values only within one epoch. */
  readonly epoch: number;
}

export interface Compared extends Timed {
  readonly type: 'comparison';
  readonly left: Operand;
  readonly right: Operand;
  readonly relation: Relation;
  readonly sign: Item;
  /** That which both sides undergo. */
  readonly conversion: string;
}

export interface Opaque extends Timed {
  readonly type: 'opaque';
  readonly operand: Operand;
  /** The test is this code, or its negation: `p != null` is that of `p == null`. */
  readonly code: string;
  readonly isNegation: boolean;
  readonly hasEffect: boolean;
  /** Whether its value is sure to be a Boolean. */
  readonly isBoolean: boolean;
}

export interface Junction extends Placed {
  readonly type: 'and' | 'or';
  readonly parts: readonly Condition[];
}

export type Test = Compared | Opaque;

export type Condition =
  | Test
  | Junction
  | (Placed & { readonly type: 'not'; readonly sign: Span; readonly part: Condition })
  | (Placed & { readonly type: 'constant'; readonly value: boolean; readonly span?: Span });

export const isJunction = (condition: Condition): condition is Junction => 'parts' in condition;

export const dualOf = (type: Junction['type']): Junction['type'] => (type === 'and' ? 'or' : 'and');

export function partsOf(condition: Condition): readonly Condition[] {
  return condition.type === 'not' ? [condition.part] : isJunction(condition) ? condition.parts : [];
}

/** In the order of the text. */
export function testsOf(condition: Condition): Test[] {
  return condition.type === 'comparison' || condition.type === 'opaque'
    ? [condition]
    : partsOf(condition).flatMap(testsOf);
}

/** Its tests and constants. */
export function sizeOf(condition: Condition): number {
  return Math.max(
    1,
    partsOf(condition).reduce((sum, part) => sum + sizeOf(part), 0),
  );
}

export const isEffect = (test: Test): boolean => test.type === 'opaque' && test.hasEffect;

/** As it stands before another condition: its last epoch is that one's first. */
export function preceding(condition: Condition, effects = testsOf(condition).filter(isEffect).length): Condition {
  if (condition.type === 'constant') return condition;
  if (condition.type === 'not') return { ...condition, part: preceding(condition.part, effects) };
  return isJunction(condition)
    ? { ...condition, parts: condition.parts.map((part) => preceding(part, effects)) }
    : { ...condition, epoch: condition.epoch - effects };
}

export const operandsOf = (test: Test): Operand[] =>
  test.type === 'opaque' ? [test.operand] : [test.left, test.right].filter(({ literal }) => !literal);

export const variableOf = ({ code }: Operand, { epoch, conversion }: Compared): string =>
  `${epoch} ${conversion}:${code}`;

/** Two tests bear on each other directly if they share one of these. */
export function subjectsOf(test: Test): string[] {
  return test.type === 'opaque' ? [`${test.epoch}?${test.code}`] : operandsOf(test).map((own) => variableOf(own, test));
}

/** Equal for conditions that are written alike. */
export function keyOf(condition: Condition): string {
  switch (condition.type) {
    case 'comparison':
      return `${variableOf(condition.left, condition)} ${condition.relation} ${condition.right.code}`;
    case 'opaque':
      return `${condition.isNegation ? '!' : ''}${subjectsOf(condition)[0]}`;
    case 'constant':
      return String(condition.value);
    default:
      return `${condition.type}(${partsOf(condition).map(keyOf).join()})`;
  }
}
