import { spend } from '../../numbers/budget';
import { add, sub, type Int } from '../../numbers/int';
import type { Constraint, System } from '../constraint';
import { inhabited, LEAVES_UNION, type Groups, type JoinPlacement, type Union } from '../domain';
import { shapeMinus, shapesOverlap } from '../inclusion';
import type { Box } from '../product/product-domain';
import { PROGRESSIONS, type StridedFactor } from '../product/progression';
import { uncoveredStride } from '../product/strided-cover';
import { StridedDomain } from '../product/strided-domain';
import { circular, commonRuns, constraintFor, countOf, runsAllowedBy, unfolded, type Circular } from './circular';
import { fewestAround } from './fewest';

/** Sets are compared by counting their words, which takes a few steps of Euclid's algorithm. */
function circularFactor(size: Int): StridedFactor<Circular> {
  const contains = (outer: Circular, inner: Circular): boolean =>
    outer === inner || (outer.count >= inner.count && countOf(commonRuns(outer.runs, inner.runs)) === inner.count);
  return {
    integer: true,
    all: circular(size, 0, 1, size),
    contains,
    meet(value, constraint) {
      const runs = commonRuns(value.runs, runsAllowedBy(constraint));
      if (runs.length === 0) return undefined;
      const part = fewestAround(runs, size, countOf(runs));
      if (part.count !== countOf(runs)) throw new Error('Two circular progressions do not meet in one.');
      return part;
    },
    entails: (value, constraint) => countOf(commonRuns(value.runs, runsAllowedBy(constraint))) === value.count,
    join: (values) =>
      values.every((value) => contains(values[0], value))
        ? values[0]
        : fewestAround(
            values.flatMap(({ runs }) => runs),
            size,
          ),
    joinIsExact(a, b) {
      const count = sub(add(a.count, b.count), countOf(commonRuns(a.runs, b.runs)));
      return fewestAround([...a.runs, ...b.runs], size, count).count === count;
    },
    constraints: (value, variable) => (value.count === size ? [] : [constraintFor(value, variable, size)]),
    pick: ({ start }) => ({ numerator: start, denominator: 1 }),
    range: ({ runs }) => ({
      lower: PROGRESSIONS.range(runs[0]).lower,
      upper: PROGRESSIONS.range(runs[runs.length - 1]).upper,
    }),
    runsOf: ({ runs }) => runs,
    // Three words fix a stride that a join cannot exceed. Near an end, the partner may lie at the other.
    reachOf: ({ start, stride, count, runs }) =>
      count < 3 || runs.length > 1 || start < stride || add(runs[0].upper, stride) >= size ? undefined : stride,
  };
}

/** Products of circular progressions. No shape around some others need be least, so a join is one with fewest points. */
export class CircularDomain extends StridedDomain<Circular> {
  override readonly hasIntersections = false;
  override readonly groups: Groups<Box<Circular>> = this;

  constructor(
    private readonly size: Int,
    dimension: number,
  ) {
    super(circularFactor(size), dimension);
  }

  /** Also of the variables that are any word, since it may be read among all integers. */
  override system(box: Box<Circular>): System {
    return this.project(box, [...box.keys()]);
  }

  override project(box: Box<Circular>, variables: readonly number[]): Constraint[] {
    return variables.map((variable, position) => constraintFor(box[variable], position, this.size));
  }

  /** A variable takes one constraint, so that must say all. */
  override irredundant(box: Box<Circular>, system: System): number[] {
    spend(20 * system.length);
    const settled = new Set([...box.keys()].filter((variable) => box[variable].count === this.size));
    return [...system.keys()].filter((index) => {
      const [variable] = system[index].variables;
      if (variable === undefined || settled.has(variable)) return false;
      return this.factor.meet(this.factor.all, system[index])?.count === box[variable].count && settled.add(variable);
    });
  }

  overlap(a: Box<Circular>, b: Box<Circular>): boolean {
    return a.every(({ runs }, variable) => commonRuns(runs, b[variable].runs).length > 0);
  }

  minus(box: Box<Circular>, other: Box<Circular>): Box<Circular>[] {
    const strided = new StridedDomain(PROGRESSIONS, this.dimension);
    const [own, theirs] = [box, other].map((shape) =>
      unfolded(this.system(shape)).map((system) => inhabited(strided.fromConstraints(system))),
    );
    const rest = theirs.reduce(
      (pieces, obstacle) =>
        pieces.flatMap((piece) =>
          shapesOverlap(strided, piece, obstacle) ? shapeMinus(strided, piece, obstacle) : [piece],
        ),
      own,
    );
    return rest.map((piece) => this.fromConstraints(strided.constraints(piece)) as Box<Circular>);
  }

  /** A larger group may have a join that misses this one's gaps. It cannot miss those of the product of the unions. */
  placeJoin(boxes: readonly Box<Circular>[], union: Union<Box<Circular>>): JoinPlacement<Box<Circular>> {
    const product = boxes[0].map((_, variable) => boxes.flatMap((box) => box[variable].runs));
    const gap = uncoveredStride(
      product,
      boxes.map((box) => this.runsOf(box)),
    );
    if (gap && !union.holds(gap)) return LEAVES_UNION;
    const join = this.join(boxes);
    if (!gap && !this.uncoveredBy(join, boxes)) return { kind: 'exact', join };
    if (union.covers(join)) return { kind: 'has a gap', gap, join };
    return uncoveredStride(this.runsOf(join), [product]) ? { kind: 'has a gap', gap } : LEAVES_UNION;
  }
}
