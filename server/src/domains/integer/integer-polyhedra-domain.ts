import { spend } from '../../numbers/budget';
import { approximate } from '../../numbers/int';
import type { End, Point, Range } from '../../numbers/rational';
import { blankBounds, meets, type Bounds } from '../bounds';
import {
  allHoldAt,
  inequalitiesOf,
  isCongruence,
  keyOf,
  reducedCongruence,
  renumbered,
  roundInwards,
  type Constraint,
  type System,
} from '../constraint';
import { inhabited, type Bounded, type Cutting, type Neighbours } from '../domain';
import { uncoveredPoint } from '../inclusion';
import { HullDomain } from '../polyhedra/hull-domain';
import { PolyhedraDomain } from '../polyhedra/polyhedra-domain';
import { gapByCubes } from './cube-probes';
import { insideOf } from './cubes';
import { integerMinus } from './difference';
import { InnerHull } from './inner-hull';
import { IntegerSet } from './integer-set';
import { probeBySearch, probesByRounding, probesInTriangles, probesOnSegment } from './probes';
import { irredundantOver } from './redundancy';

/** With what is known of its inside. */
const SET_FOOTPRINT = 160;
const FOOTPRINT_PER_VARIABLE = 40;

/** The integer points of polyhedra. A join is an integer hull. A projection may leave congruences in a shape. */
export class IntegerPolyhedraDomain extends HullDomain<IntegerSet> {
  override readonly neighbours: Neighbours<IntegerSet> = this;
  override readonly cutting: Cutting<IntegerSet> = {
    partWithin: (set, system) => set.with(system),
    minus: integerMinus,
  };
  private readonly rational: PolyhedraDomain;
  private builtHasty: IntegerPolyhedraDomain | undefined;

  constructor(
    dimension: number,
    private readonly isHasty = false,
  ) {
    super(dimension, true);
    this.rational = new PolyhedraDomain(dimension);
  }

  /** It tries only sets that lie next to each other, and only their envelope. */
  override get hasty(): IntegerPolyhedraDomain {
    const Own = this.constructor as typeof IntegerPolyhedraDomain;
    return this.isHasty ? this : (this.builtHasty ??= new Own(this.dimension, true));
  }

  fromConstraints(constraints: System): IntegerSet | undefined {
    return IntegerSet.of(constraints, this.dimension);
  }

  meet(set: IntegerSet, constraint: Constraint): IntegerSet | undefined {
    return set.with([constraint]);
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
    return gapByCubes(a, b) ? undefined : this.decide([a, b], []).join;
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
  private decide(
    sets: readonly IntegerSet[],
    byCubes: Iterable<Point> = pointsByCubes(sets),
  ): { join?: IntegerSet; witness?: Point } {
    const systems = sets.map(({ system }) => system);
    const firstOutside = (probes: Iterable<Point>): Point | undefined => {
      for (const probe of probes) if (!systems.some((system) => allHoldAt(system, probe))) return probe;
      return undefined;
    };
    const between = firstOutside(byCubes);
    if (between) return { witness: between };
    const congruences = this.congruencesOfJoin(sets);
    const onSegment = !this.isHasty && firstOutside(this.pointsOnSegments(sets, congruences));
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
      if (this.isHasty) return {};
      const probe = inner ? undefined : firstOutside(this.pointsInGaps(sets, congruences));
      if (probe) return { witness: probe };
      const separator = (inner ??= new InnerHull(sets, this.dimension)).separate(gap);
      if (!separator) return { witness: gap };
      outer = inhabited(outer.with([separator]));
    }
  }

  protected *probes(sets: readonly IntegerSet[]): Generator<Point> {
    yield* pointsByCubes(sets);
    const congruences = this.congruencesOfJoin(sets);
    yield* this.pointsOnSegments(sets, congruences);
    yield* this.pointsInGaps(sets, congruences);
  }

  /** Between known points of different sets. */
  private *pointsOnSegments(sets: readonly IntegerSet[], congruences: System): Generator<Point> {
    for (let i = 1; i < sets.length; i++) {
      const [starts, ends] = [sets[i - 1], sets[i]].map((set) =>
        insideOf(set)
          .corners()
          .map(({ corner }) => corner),
      );
      for (const from of starts) {
        spend(10 * this.dimension * ends.length);
        for (const to of ends) yield* probesOnSegment(sets[i - 1].system, congruences, from, to);
      }
      for (const centre of probesInTriangles(starts, ends)) if (allHoldAt(congruences, centre)) yield centre;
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
    const system = [...set.relaxation.facets(), ...set.congruences.map(reducedCongruence)];
    return irredundantOver(set, system).map((index) => system[index]);
  }

  irredundant(set: IntegerSet, system: System): number[] {
    return irredundantOver(set, system);
  }

  point(set: IntegerSet): Point {
    return set.sample;
  }

  range(set: IntegerSet, variable: number): Range {
    const end = (direction: number): End | undefined => {
      const extreme = set.greatest([variable], [direction]);
      return extreme && { numerator: extreme[variable + 1], denominator: 1, strict: false };
    };
    return { lower: end(-1), upper: end(1) };
  }

  /** Exact for one or two variables in all; otherwise the shadow of the relaxation. */
  project(set: IntegerSet, variables: readonly number[]): Constraint[] {
    const kept = set.congruences.filter((congruence) => congruence.variables.every((own) => variables.includes(own)));
    return [
      ...this.rational
        .project(inhabited(this.rational.fromConstraints(set.relaxation.system)), variables)
        .map(roundInwards),
      ...kept.map((congruence) => reducedCongruence(renumbered(congruence, variables))).filter(isCongruence),
    ];
  }

  /** Those of the relaxation: the exact ones would take an integer program each. */
  override bounds(set: IntegerSet): Bounds {
    return set.relaxation.bounds();
  }

  core({ sample }: IntegerSet): Bounds {
    const core = blankBounds(2 * this.dimension);
    for (let side = 0; side < core.length; side++) core[side] = approximate(sample[(side >> 1) + 1], 1);
    return core;
  }

  /** Thin sets merge at any distance: (0, 0) and (100, 1) do. */
  reach(set: IntegerSet): Bounds[] {
    const { reach, nextDoor } = insideOf(set);
    return [this.isHasty ? nextDoor : reach];
  }

  mayCombine(a: Bounded<IntegerSet>, b: Bounded<IntegerSet>): boolean {
    const first = insideOf(a.shape);
    const second = insideOf(b.shape);
    const { grid } = a.shape;
    if ((first.hasCell || second.hasCell) && grid.isSolid && grid.key === b.shape.grid.key) {
      // A third shift of the grid is in their join, and the cell has a point of it.
      if (first.halfShift !== second.halfShift) return false;
      // Both need one: the tip of a wedge may be far from the rest, and still merge with it.
      if (first.hasCell && second.hasCell) return meets(first.nextDoor, b.bounds);
    }
    return meets(first.reach, b.bounds) && meets(second.reach, a.bounds);
  }

  footprint({ relaxation, system }: IntegerSet): number {
    return this.withSystem(SET_FOOTPRINT + FOOTPRINT_PER_VARIABLE * this.dimension + relaxation.footprint, system);
  }
}

function* pointsByCubes(sets: readonly IntegerSet[]): Generator<Point> {
  for (let i = 1; i < sets.length; i++) {
    const gap = gapByCubes(sets[i - 1], sets[i]);
    if (gap) yield gap;
  }
}
