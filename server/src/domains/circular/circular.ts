// Circular linear progressions (Sen, Srikant): words in equal steps, which may go on from 0 past the last word.

import { spend } from '../../numbers/budget';
import { add, divExact, floorDiv, mod, mul, sub, type Int } from '../../numbers/int';
import { constraintOf, type Constraint, type System } from '../constraint';
import { intersection, progression, PROGRESSIONS, type Progression } from '../product/progression';

/** A progression with both ends. */
export type Run = Progression & { readonly lower: Int; readonly upper: Int };

/** `count` words from `start`, in less than one round. */
export interface Circular {
  readonly start: Int;
  readonly stride: Int;
  readonly count: Int;
  /** The same words, ascending: one run, or two if it goes round. */
  readonly runs: readonly Run[];
}

/** The steps of keeping one strided shape. */
const PIECE_COST = 2_000;

export function circular(size: Int, start: Int, step: Int, count: Int): Circular {
  const stride = count === 1 ? 1 : step;
  const last = add(start, mul(sub(count, 1), stride));
  const runs =
    last < size
      ? [progression(start, last, stride, start)]
      : [progression(0, sub(last, size), stride, sub(last, size)), progression(start, sub(size, 1), stride, start)];
  return { start, stride, count, runs: runs as Run[] };
}

export function countOf(runs: readonly Run[]): Int {
  return runs.reduce<Int>(
    (sum, { lower, upper, stride }) => add(sum, add(divExact(sub(upper, lower), stride || 1), 1)),
    0,
  );
}

export function commonRuns(a: readonly Run[], b: readonly Progression[]): Run[] {
  spend(50 * a.length * b.length);
  return a.flatMap((own) => b.flatMap((other) => (intersection(own, other) as Run | undefined) ?? []));
}

/** `variable in first..last by stride`. */
export function circularConstraint(variable: number, size: Int, first: Int, last: Int, stride: Int): Constraint {
  const circle = { size, span: mod(sub(last, first), size) };
  return { variables: [variable], coefficients: [1], relation: '=', bound: first, modulus: stride, circle };
}

export function constraintFor({ start, stride, count }: Circular, variable: number, size: Int): Constraint {
  return circularConstraint(variable, size, start, add(start, mul(sub(count, 1), stride)), stride);
}

/** The values that a constraint on one variable allows. */
export function runsAllowedBy(constraint: Constraint): readonly Progression[] {
  const { bound, modulus = 1, circle } = constraint;
  if (circle) return circular(circle.size, bound, modulus, add(floorDiv(circle.span, modulus), 1)).runs;
  const run = PROGRESSIONS.meet(PROGRESSIONS.all, constraint);
  return run ? [run] : [];
}

/** Whether two ranges have the same words, whatever their widths. */
export function isSameRange(first: Constraint, second: Constraint): boolean {
  const [own, other] = [first, second].map((range) => runsAllowedBy(range) as readonly Run[]);
  const common = countOf(commonRuns(own, other));
  return common === countOf(own) && common === countOf(other);
}

/** That each of so many variables is a word. */
export function allWords(size: Int, variables: number): System {
  return Array.from({ length: variables }, (_, variable) => [
    constraintOf([variable], [-1], '<=', 0),
    constraintOf([variable], [1], '<=', sub(size, 1)),
  ]).flat();
}

/** Systems of bounds and strides with the same union. Each constraint that goes round doubles them. */
export function unfolded(system: System): System[] {
  let systems: System[] = [system.filter(({ circle }) => !circle)];
  for (const constraint of system.filter(({ circle }) => circle)) {
    const choices = runsAllowedBy(constraint).map((run) => PROGRESSIONS.constraints(run, constraint.variables[0]));
    spend(systems.length * (system.length + PIECE_COST * (choices.length - 1)));
    systems = systems.flatMap((chosen) => choices.map((choice) => [...chosen, ...choice]));
  }
  return systems;
}
