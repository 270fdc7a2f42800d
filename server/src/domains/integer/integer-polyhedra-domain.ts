import { spend } from '../../numbers/budget';
import { footprintOf } from '../../numbers/footprint';
import { abs, mul, sub, type Int } from '../../numbers/int';
import type { End, Point, Range } from '../../numbers/rational';
import { boundsOfRanges, widened, type Bounds } from '../bounds';
import {
  allHoldAt,
  inequalitiesOf,
  isCongruence,
  keyOf,
  negation,
  reducedCongruence,
  renumbered,
  roundInwards,
  type Constraint,
  type System,
} from '../constraint';
import { inhabited, type Neighbours } from '../domain';
import { uncoveredPoint } from '../inclusion';
import { HullDomain } from '../polyhedra/hull-domain';
import { PolyhedraDomain } from '../polyhedra/polyhedra-domain';
import { Simplex } from '../polyhedra/simplex';
import { InnerHull } from './inner-hull';
import { IntegerSet } from './integer-set';
import { probeBySearch, probesByRounding, probesOnSegment } from './probes';

const SET_FOOTPRINT = 80;
const ARRAY_FOOTPRINT = 6;

/** The integer points of polyhedra. A join is an integer hull. A projection may leave congruences in a shape. */
export class IntegerPolyhedraDomain extends HullDomain<IntegerSet> {
  override readonly neighbours: Neighbours<IntegerSet> = this;
  private readonly rational: PolyhedraDomain;
  private readonly roomy = new WeakSet<IntegerSet>();

  constructor(dimension: number) {
    super(dimension, true);
    this.rational = new PolyhedraDomain(dimension);
  }

  fromConstraints(constraints: System): IntegerSet | undefined {
    return IntegerSet.of(constraints, this.dimension);
  }

  meet(set: IntegerSet, constraint: Constraint): IntegerSet | undefined {
    return set.with(constraint);
  }

  join(sets: readonly IntegerSet[]): IntegerSet {
    const hull = new InnerHull(sets, this.dimension).complete();
    return inhabited(this.fromConstraints([...hull, ...this.congruencesOfJoin(sets)]));
  }

  /** What a join keeps to, besides the integer hull. */
  protected congruencesOfJoin(_: readonly IntegerSet[]): System {
    return [];
  }

  exactJoinOfPair(a: IntegerSet, b: IntegerSet): IntegerSet | undefined {
    return this.decide([a, b]).join;
  }

  exactJoinOfMany(sets: readonly IntegerSet[]): IntegerSet | undefined {
    return this.decide(sets).join;
  }

  gapInJoin(sets: readonly IntegerSet[]): Point | undefined {
    return this.decide(sets).witness;
  }

  /**
   * A shape around the sets is their exact join if they cover it. An uncovered point of it proves
   * nothing until it is shown to lie in the integer hull; if it does not, it is cut off.
   */
  private decide(sets: readonly IntegerSet[]): { join?: IntegerSet; witness?: Point } {
    const systems = sets.map(({ system }) => system);
    const firstOutside = (probes: Iterable<Point>): Point | undefined => {
      for (const probe of probes) if (!systems.some((system) => allHoldAt(system, probe))) return probe;
      return undefined;
    };
    const congruences = this.congruencesOfJoin(sets);
    const onSegment = firstOutside(this.pointsOnSegments(sets, congruences));
    if (onSegment) return { witness: onSegment };
    const halves = new Map(
      systems
        .flat()
        .flatMap(inequalitiesOf)
        .map((half) => [keyOf(half), half]),
    );
    const shared = [...halves.values()].filter((half) => sets.every((set) => set.entails(half)));
    let outer = inhabited(this.fromConstraints([...shared, ...congruences.filter((own) => !halves.has(keyOf(own)))]));
    let inner: InnerHull | undefined;
    for (;;) {
      const gap = uncoveredPoint(this, outer, systems);
      if (!gap) return { join: outer };
      const probe = inner ? undefined : firstOutside(this.pointsInGaps(sets, congruences));
      if (probe) return { witness: probe };
      const separator = (inner ??= new InnerHull(sets, this.dimension)).separate(gap);
      if (!separator) return { witness: gap };
      outer = inhabited(outer.with(separator));
    }
  }

  protected *probes(sets: readonly IntegerSet[]): Generator<Point> {
    const congruences = this.congruencesOfJoin(sets);
    yield* this.pointsOnSegments(sets, congruences);
    yield* this.pointsInGaps(sets, congruences);
  }

  /** Between known points of different sets. */
  private *pointsOnSegments(sets: readonly IntegerSet[], congruences: System): Generator<Point> {
    for (let i = 1; i < sets.length; i++) {
      for (const from of sets[i - 1].landmarks) {
        spend(10 * this.dimension * sets[i].landmarks.length);
        for (const to of sets[i].landmarks) yield* probesOnSegment(sets[i - 1].system, congruences, from, to);
      }
    }
  }

  private *pointsInGaps(sets: readonly IntegerSet[], congruences: System): Generator<Point> {
    for (let i = 1; i < sets.length; i++) {
      const [first, second] = [sets[i - 1].system, sets[i].system];
      yield* probesByRounding(first, second, this.dimension);
      const midpoint = this.hullIsCostly() && probeBySearch(first, second, congruences, this.dimension);
      if (midpoint) yield midpoint;
    }
  }

  protected hullIsCostly(): boolean {
    return this.dimension > 4;
  }

  constraints(set: IntegerSet): Constraint[] {
    const system = [...this.rational.constraints(set.relaxation), ...set.congruences.map(reducedCongruence)];
    return this.irredundant(set, system).map((index) => system[index]);
  }

  irredundant(_: IntegerSet, system: System): number[] {
    let kept = [...system.keys()];
    for (let index = system.length - 1; index >= 0; index--) {
      const others = kept.filter((other) => other !== index);
      const rest = others.map((other) => system[other]);
      const isImplied = isCongruence(system[index])
        ? this.fromConstraints(rest)?.entails(system[index])
        : inequalitiesOf(system[index]).every((half) => !this.fromConstraints([...rest, negation(half)]));
      if (isImplied) kept = others;
    }
    return kept;
  }

  point(set: IntegerSet): Point {
    return set.sample;
  }

  range(set: IntegerSet, variable: number, onExtreme?: (point: Point) => void): Range {
    const end = (direction: number): End | undefined => {
      const extreme = set.greatest([variable], [direction]);
      if (extreme) onExtreme?.(extreme);
      return extreme && { numerator: extreme[variable + 1], denominator: 1, strict: false };
    };
    return { lower: end(-1), upper: end(1) };
  }

  /** Exact for one or two variables in all; otherwise the shadow of the relaxation. */
  project(set: IntegerSet, variables: readonly number[]): Constraint[] {
    const kept = set.congruences.filter((congruence) => congruence.variables.every((own) => variables.includes(own)));
    return [
      ...this.rational.project(set.relaxation, variables).map(roundInwards),
      ...kept.map((congruence) => reducedCongruence(renumbered(congruence, variables))).filter(isCongruence),
    ];
  }

  override bounds(set: IntegerSet): Bounds {
    const known = new Set(set.landmarks.map(String));
    const bounds = boundsOfRanges(this.dimension, (variable) =>
      this.range(set, variable, (point) => known.size < known.add(String(point)).size && set.landmarks.push(point)),
    );
    const shrunk = set.system.map((constraint) => ({
      ...constraint,
      bound: constraint.coefficients.reduce<Int>(
        (bound, coefficient) => sub(bound, mul(2, abs(coefficient))),
        constraint.bound,
      ),
    }));
    if (shrunk.every(({ relation }) => relation !== '=') && Simplex.of(shrunk, this.dimension)) this.roomy.add(set);
    return bounds;
  }

  /**
   * Thin sets merge at any distance: (0, 0) and (100, 1) do. But a set with room for a cube of side 4
   * holds an integer cube of side 2. Its hull with a point further off than the set is wide then has
   * an integer point one step outside the set, which a partner must hold.
   */
  reach(set: IntegerSet, bounds: Bounds): Bounds[] {
    const margin = (side: number): number =>
      this.roomy.has(set) ? bounds[side | 1] - bounds[side & ~1] + 2 : Infinity;
    return [
      widened(
        bounds.map((value, side) => value + (side & 1 ? 2 : -2) * margin(side)),
        0,
      ),
    ];
  }

  footprint(set: IntegerSet): number {
    const landmarks = set.landmarks.reduce((sum, point) => sum + ARRAY_FOOTPRINT + footprintOf(point), 0);
    return this.withSystem(SET_FOOTPRINT + set.relaxation.footprint + landmarks, set.system);
  }
}
