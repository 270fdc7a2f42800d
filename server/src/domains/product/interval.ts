import { abs, add, neg } from '../../numbers/int';
import { compareRatios, valueInside, type End, type Range } from '../../numbers/rational';
import { boundOn, roundInwards, type Constraint } from '../constraint';
import type { Factor } from './factor';

type Side = 1 | -1;
const UPPER: Side = 1;
const LOWER: Side = -1;

/** Whether end `a` admits every value that `b` does. */
function isLooser(a: End | undefined, b: End | undefined, side: Side): boolean {
  if (!a || !b || a === b) return !a || a === b;
  const order = compareRatios(a, b) * side;
  return order > 0 || (order === 0 && (b.strict || !a.strict));
}

function isInhabited(lower: End | undefined, upper: End | undefined): boolean {
  if (!lower || !upper) return true;
  const order = compareRatios(lower, upper);
  return order < 0 || (order === 0 && !lower.strict && !upper.strict);
}

/** Boxes repeat their ends, which would take up most of their memory. Of two with one place, the later stays. */
const recentEnds = new Array<End | undefined>(2 ** 12).fill(undefined);

function endOf({ coefficients, relation, bound }: Constraint): End {
  const numerator = coefficients[0] > 0 ? bound : neg(bound);
  const denominator = abs(coefficients[0]);
  const strict = relation === '<';
  const place = typeof numerator === 'number' ? (2 * numerator + Number(strict)) & (recentEnds.length - 1) : 0;
  const recent = recentEnds[place];
  return recent?.numerator === numerator && recent.denominator === denominator && recent.strict === strict
    ? recent
    : (recentEnds[place] = { numerator, denominator, strict });
}

function meet(range: Range, constraint: Constraint): Range | undefined {
  const { coefficients, relation } = constraint;
  if (coefficients.length === 0) return undefined;
  const end = endOf(constraint);
  const upper = (coefficients[0] > 0 || relation === '=') && isLooser(range.upper, end, UPPER) ? end : range.upper;
  const lower = (coefficients[0] < 0 || relation === '=') && isLooser(range.lower, end, LOWER) ? end : range.lower;
  return isInhabited(lower, upper) ? { lower, upper } : undefined;
}

function entails({ lower, upper }: Range, constraint: Constraint): boolean {
  const { coefficients, relation } = constraint;
  if (coefficients.length === 0) return false;
  const end = endOf(constraint);
  return (
    ((coefficients[0] < 0 && relation !== '=') || isLooser(end, upper, UPPER)) &&
    ((coefficients[0] > 0 && relation !== '=') || isLooser(end, lower, LOWER))
  );
}

function hull(a: Range, b: Range): Range {
  const lower = isLooser(a.lower, b.lower, LOWER) ? a.lower : b.lower;
  const upper = isLooser(a.upper, b.upper, UPPER) ? a.upper : b.upper;
  return lower === a.lower && upper === a.upper ? a : { lower, upper };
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
    join: (ranges) => ranges.reduce(hull),
    joinIsExact: (a, b) => !leavesGap(a.upper, b.lower, integer) && !leavesGap(b.upper, a.lower, integer),
    constraints: rangeConstraints,
    pick: (range) => valueInside(range, integer),
    range: (range) => range,
  };
}
