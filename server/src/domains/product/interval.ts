import { abs, add, neg } from '../../numbers/int';
import { compareRatios, valueInside, type End, type Range } from '../../numbers/rational';
import { boundOn, roundInwards, type Constraint } from '../constraint';
import type { Factor } from './factor';

type Side = 1 | -1;
const UPPER: Side = 1;
const LOWER: Side = -1;

/** Whether end `a` admits every value that `b` does. */
function isLooser(a: End | undefined, b: End | undefined, side: Side): boolean {
  if (!a || !b) return !a;
  const order = compareRatios(a, b) * side;
  return order > 0 || (order === 0 && (b.strict || !a.strict));
}

function isInhabited(lower: End | undefined, upper: End | undefined): boolean {
  if (!lower || !upper) return true;
  const order = compareRatios(lower, upper);
  return order < 0 || (order === 0 && !lower.strict && !upper.strict);
}

function meet(range: Range, { coefficients, relation, bound }: Constraint): Range | undefined {
  if (coefficients.length === 0) return undefined;
  const coefficient = coefficients[0];
  const end: End = {
    numerator: coefficient > 0 ? bound : neg(bound),
    denominator: abs(coefficient),
    strict: relation === '<',
  };
  const upper = (coefficient > 0 || relation === '=') && isLooser(range.upper, end, UPPER) ? end : range.upper;
  const lower = (coefficient < 0 || relation === '=') && isLooser(range.lower, end, LOWER) ? end : range.lower;
  return isInhabited(lower, upper) ? { lower, upper } : undefined;
}

function entails({ lower, upper }: Range, { coefficients, relation, bound }: Constraint): boolean {
  if (coefficients.length === 0) return false;
  const coefficient = coefficients[0];
  // Not shared with `meet`, whose ends live long: V8 would make these in its old generation too.
  const end: End = {
    numerator: coefficient > 0 ? bound : neg(bound),
    denominator: abs(coefficient),
    strict: relation === '<',
  };
  return (
    ((coefficient < 0 && relation !== '=') || isLooser(end, upper, UPPER)) &&
    ((coefficient > 0 && relation !== '=') || isLooser(end, lower, LOWER))
  );
}

/** Whether some value lies above `upper` and below `lower`. */
function leavesGap(upper: End | undefined, lower: End | undefined, integer: boolean): boolean {
  if (!upper || !lower) return false;
  if (integer) return add(upper.numerator, 1) < lower.numerator;
  const order = compareRatios(upper, lower);
  return order < 0 || (order === 0 && upper.strict && lower.strict);
}

export function rangeConstraints({ lower, upper }: Range, variable: number): Constraint[] {
  if (lower && upper && compareRatios(lower, upper) === 0) return [boundOn(variable, 1, '=', upper)];
  const constraints: Constraint[] = [];
  if (lower)
    constraints.push(boundOn(variable, -1, lower.strict ? '<' : '<=', { ...lower, numerator: neg(lower.numerator) }));
  if (upper) constraints.push(boundOn(variable, 1, upper.strict ? '<' : '<=', upper));
  return constraints;
}

/** Rational intervals with open or closed ends, or integer intervals, whose ends are closed. */
export function intervals(integer: boolean): Factor<Range> {
  return {
    integer,
    all: { lower: undefined, upper: undefined },
    meet: integer ? (range, constraint): Range | undefined => meet(range, roundInwards(constraint)) : meet,
    entails: integer ? (range, constraint): boolean => entails(range, roundInwards(constraint)) : entails,
    contains: (outer, inner) =>
      outer === inner || (isLooser(outer.lower, inner.lower, LOWER) && isLooser(outer.upper, inner.upper, UPPER)),
    join: (a, b) => ({
      lower: isLooser(a.lower, b.lower, LOWER) ? a.lower : b.lower,
      upper: isLooser(a.upper, b.upper, UPPER) ? a.upper : b.upper,
    }),
    joinIsExact: (a, b) => !leavesGap(a.upper, b.lower, integer) && !leavesGap(b.upper, a.lower, integer),
    constraints: rangeConstraints,
    pick: (range) => valueInside(range, integer),
    range: (range) => range,
  };
}
