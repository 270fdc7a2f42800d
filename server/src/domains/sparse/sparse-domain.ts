// Shapes in many variables, of which few take part in any one question.

import { spend, unmetered } from '../../numbers/budget';
import { mul } from '../../numbers/int';
import { pointOf, type Point, type Range } from '../../numbers/rational';
import { combine } from '../../numbers/vector';
import type { Bounds } from '../bounds';
import type { Constraint, System } from '../constraint';
import {
  Domain,
  inhabited,
  LEAVES_UNION,
  type AnyShape,
  type Cutting,
  type Groups,
  type JoinPlacement,
  type Union,
} from '../domain';
import { meetAll, uncoveredPoint } from '../inclusion';
import { exactJoinOf, placeJoin, witnessOf } from '../joins';
import { ascending } from '../minimal-subset';
import type { Factor } from '../product/factor';
import { intervals, rangeConstraints } from '../product/interval';
import { ProductDomain, type Box } from '../product/product-domain';
import { crossEachOther, isOnBox, linkedBy, type SparseShape } from './sparse-shape';
import { Subspace } from './subspace';

/** A dense shape takes the square of its variables in memory. Beyond this many, it is charged for before it is made. */
const MOST_DENSE_VARIABLES = 1_000;

/** Up to here the dense domain answers sooner than probes do. */
const FEW_DIFFERENCES = 1;
const CORNER_STRIDES = [1, 2, 4];

/**
 * Sets aside the variables that are only bounded. A question on several shapes goes to the dense domain
 * with the variables that are linked or that differ: a factor that all share is a factor of the answer.
 */
export class SparseDomain extends Domain<SparseShape> {
  override readonly cutting: Cutting<SparseShape> = this;
  override readonly groups: Groups<SparseShape> = this;
  private readonly factor: Factor<Range>;
  private readonly boxes: ProductDomain<Range>;
  private readonly denseDomains = new Map<number, Domain<AnyShape>>();
  private lastBox: Box<Range> = [];

  constructor(
    private readonly createDense: (dimension: number) => Domain<AnyShape>,
    dimension: number,
    integer: boolean,
  ) {
    super(dimension, integer);
    this.factor = intervals(integer);
    this.boxes = new ProductDomain(this.factor, dimension);
  }

  private dense({ variables: { length } }: Subspace): Domain<AnyShape> {
    if (length > MOST_DENSE_VARIABLES) spend(length ** 3);
    const domain = this.denseDomains.get(length) ?? this.createDense(length);
    this.denseDomains.set(length, domain);
    return domain;
  }

  fromConstraints(constraints: System): SparseShape | undefined {
    const linked = new Subspace(linkedBy(constraints));
    const isLinked = ({ variables }: Constraint): boolean => linked.has(variables[0]);
    const box = this.boxes.fromConstraints(constraints.filter((constraint) => !isLinked(constraint)));
    const core =
      box &&
      this.dense(linked).fromConstraints(constraints.filter(isLinked).map((constraint) => linked.inward(constraint)));
    return box && core && { linked, core, box: this.sharingRanges(box) };
  }

  /** Disjuncts tend to bound most variables alike, and one object is compared with itself at once. */
  private sharingRanges(box: Box<Range>): Box<Range> {
    const { factor, lastBox } = this;
    return (this.lastBox = box.map((range, variable) => {
      const last = lastBox[variable] ?? range;
      return factor.contains(range, last) && factor.contains(last, range) ? last : range;
    }));
  }

  /** A system for the core, in the variables of the whole. */
  private systemOfCore({ linked, core }: SparseShape): Constraint[] {
    const system = this.dense(linked).system(core);
    return system.map((constraint) => linked.outward(constraint));
  }

  /** The shape on its linked variables and some more. */
  private coreIn(space: Subspace, shape: SparseShape): AnyShape {
    if (space.variables.length === shape.linked.variables.length) return shape.core;
    const bounds = space.variables.flatMap((variable) => rangeConstraints(shape.box[variable], variable));
    const system = [...this.systemOfCore(shape), ...bounds].map((constraint) => space.inward(constraint));
    return inhabited(this.dense(space).fromConstraints(system));
  }

  /** The shape that is `core` on these variables, and `box` on the others. */
  private assembled(linked: Subspace, core: AnyShape, box: Box<Range>): SparseShape {
    spend(this.dimension);
    const rest = [...box];
    for (const variable of linked.variables) rest[variable] = this.factor.all;
    return { linked, core, box: rest };
  }

  /** The shapes on the variables in which they are not one and the same box. */
  private compared(shapes: readonly SparseShape[]): { space: Subspace; dense: Domain<AnyShape>; cores: AnyShape[] } {
    const space = new Subspace([...this.differing(shapes), ...shapes.flatMap(({ linked }) => linked.variables)]);
    return { space, dense: this.dense(space), cores: shapes.map((shape) => this.coreIn(space, shape)) };
  }

  /** The variables that no shape links, and that not all bound alike. */
  private differing(shapes: readonly SparseShape[]): number[] {
    spend(4 * this.dimension * shapes.length);
    const { factor } = this;
    const [first] = shapes;
    const variables: number[] = [];
    for (let variable = 0; variable < first.box.length; variable++) {
      const range = first.box[variable];
      let alike = true;
      for (let i = 1; alike && i < shapes.length; i++)
        alike = factor.contains(range, shapes[i].box[variable]) && factor.contains(shapes[i].box[variable], range);
      if (!alike && !shapes.some(({ linked }) => linked.has(variable))) variables.push(variable);
    }
    return variables;
  }

  meet(shape: SparseShape, constraint: Constraint): SparseShape | undefined {
    if (isOnBox(constraint, shape)) {
      const box = this.boxes.meet(shape.box, constraint);
      return box && { ...shape, box };
    }
    const space = shape.linked.including(constraint.variables);
    const core = this.dense(space).meet(this.coreIn(space, shape), space.inward(constraint));
    return core && this.assembled(space, core, shape.box);
  }

  partWithin(shape: SparseShape, system: System): SparseShape | undefined {
    const box = this.boxes.fromConstraints([
      ...this.boxes.constraints(shape.box),
      ...system.filter((constraint) => isOnBox(constraint, shape)),
    ]);
    const linking = system.filter((constraint) => !isOnBox(constraint, shape));
    return box && meetAll(this, { ...shape, box }, linking);
  }

  entails(shape: SparseShape, constraint: Constraint): boolean {
    spend(10);
    if (isOnBox(constraint, shape)) return this.boxes.entails(shape.box, constraint);
    const space = shape.linked.including(constraint.variables);
    return this.dense(space).entails(this.coreIn(space, shape), space.inward(constraint));
  }

  override contains(outer: SparseShape, inner: SparseShape): boolean {
    const { variables } = outer.linked;
    if (variables.length !== inner.linked.variables.length || inner.linked.including(variables) !== inner.linked)
      return this.systemAgainst(outer, inner).every((constraint) => this.entails(inner, constraint));
    return this.boxes.contains(outer.box, inner.box) && this.dense(outer.linked).contains(outer.core, inner.core);
  }

  uncoveredBy(region: SparseShape, shapes: readonly SparseShape[]): Point | undefined {
    return uncoveredPoint(
      this,
      region,
      shapes.map((shape) => this.systemAgainst(shape, region)),
    );
  }

  /** A system for the shape, less the bounds that the other's box already keeps to. */
  private systemAgainst(shape: SparseShape, other: SparseShape): System {
    spend(4 * this.dimension);
    const [system, { box }] = [this.systemOfCore(shape), shape];
    for (let variable = 0; variable < box.length; variable++)
      if (!this.factor.contains(box[variable], other.box[variable]))
        system.push(...rangeConstraints(box[variable], variable));
    return system;
  }

  join(shapes: readonly SparseShape[]): SparseShape {
    const { space, dense, cores } = this.compared(shapes);
    return this.assembled(space, dense.join(cores), shapes[0].box);
  }

  exactJoinOfPair(a: SparseShape, b: SparseShape): SparseShape | undefined {
    spend(4 * this.dimension);
    if (!this.integer && crossEachOther(a, b)) return undefined;
    const { space, dense, cores } = this.compared([a, b]);
    const join = dense.exactJoinOfPair(cores[0], cores[1]);
    return join && this.assembled(space, join, a.box);
  }

  exactJoinOfMany(shapes: readonly SparseShape[]): SparseShape | undefined {
    if (this.probeWhere(shapes, () => true)) return undefined;
    const { space, dense, cores } = this.compared(shapes);
    const join = exactJoinOf(dense, cores);
    return join && this.assembled(space, join, shapes[0].box);
  }

  gapInJoin(shapes: readonly SparseShape[]): Point {
    const probe = this.probeWhere(shapes, () => true);
    if (probe) return probe;
    const { space, dense, cores } = this.compared(shapes);
    return space.pointWithin(witnessOf(dense, cores), this.boxes.point(shapes[0].box));
  }

  placeJoin(shapes: readonly SparseShape[], union: Union<SparseShape>): JoinPlacement<SparseShape> {
    if (this.probeWhere(shapes, (probe) => !union.holds(probe))) return LEAVES_UNION;
    const { space, dense, cores } = this.compared(shapes);
    const around = this.boxes.point(shapes[0].box);
    const whole = (core: AnyShape): SparseShape => this.assembled(space, core, shapes[0].box);
    const placement = placeJoin(dense, cores, {
      holds: (point) => union.holds(space.pointWithin(point, around)),
      covers: (core) => union.covers(whole(core)),
    });
    if (placement.kind === 'leaves the union') return placement;
    if (placement.kind === 'exact') return { kind: 'exact', join: whole(placement.join) };
    const gap = placement.gap && space.pointWithin(placement.gap, around);
    return { kind: 'has a gap', gap, ...(placement.join && { join: whole(placement.join) }) };
  }

  /** A point of the join in no shape that passes a test, sought between corners of the boxes. It spares most groups a dense shape. */
  private probeWhere(shapes: readonly SparseShape[], test: (probe: Point) => boolean): Point | undefined {
    if (this.integer || this.differing(shapes).length <= FEW_DIFFERENCES) return undefined;
    for (let i = 1; i < shapes.length; i++) {
      for (const stride of CORNER_STRIDES) {
        spend(20 * this.dimension * shapes.length);
        const [from, to] = [this.cornerOf(shapes[i - 1], stride), this.cornerOf(shapes[i], stride)];
        // Off the middle, where a third of some evenly spaced shapes would have its corner.
        const probe = combine(mul(10 * stride, to[0]), from, from[0], to);
        if (!shapes.some((shape) => this.holds(shape, probe)) && test(probe)) return probe;
      }
    }
    return undefined;
  }

  /** A point at the lower ends of `stride` variables, then at the upper ends of as many, and so on. */
  private cornerOf({ linked, core, box }: SparseShape, stride: number): Point {
    const coordinates = box.map((range, variable) => {
      const end = variable & stride ? range.upper : range.lower;
      return end && !end.strict ? end : this.factor.pick(range);
    });
    return linked.pointWithin(this.dense(linked).point(core), pointOf(coordinates));
  }

  protected override anySystem(shape: SparseShape): System {
    return [...this.boxes.constraints(shape.box), ...this.systemOfCore(shape)];
  }

  constraints({ linked, core, box }: SparseShape): System {
    spend(10 * this.dimension);
    const ofCore = this.dense(linked).constraints(core);
    return [...this.boxes.constraints(box), ...ofCore.map((constraint) => linked.outward(constraint))];
  }

  irredundant(shape: SparseShape, system: System): number[] {
    const space = shape.linked.including(linkedBy(system));
    const { core, box } = this.assembled(space, this.coreIn(space, shape), shape.box);
    const needed = (isLinked: boolean, among: (part: System) => number[]): number[] => {
      const indices = [...system.keys()].filter((index) => space.has(system[index].variables[0]) === isLinked);
      return among(indices.map((index) => (isLinked ? space.inward(system[index]) : system[index]))).map(
        (i) => indices[i],
      );
    };
    return [
      ...needed(true, (part) => this.dense(space).irredundant(core, part)),
      ...needed(false, (part) => this.boxes.irredundant(box, part)),
    ].sort(ascending);
  }

  point({ linked, core, box }: SparseShape): Point {
    return linked.pointWithin(this.dense(linked).point(core), this.boxes.point(box));
  }

  range({ linked, core, box }: SparseShape, variable: number): Range {
    return linked.has(variable) ? this.dense(linked).range(core, linked.positionOf(variable)) : box[variable];
  }

  override bounds({ linked, core, box }: SparseShape): Bounds {
    const bounds = [...this.boxes.bounds(box)];
    const inner = this.dense(linked).bounds(core);
    linked.variables.forEach((variable, i) => {
      bounds[2 * variable] = inner[2 * i];
      bounds[2 * variable + 1] = inner[2 * i + 1];
    });
    return bounds;
  }

  project(shape: SparseShape, variables: readonly number[]): Constraint[] {
    const space = shape.linked.including(variables);
    return this.dense(space).project(
      this.coreIn(space, shape),
      variables.map((variable) => space.positionOf(variable)),
    );
  }

  footprint({ linked, core }: SparseShape): number {
    return 4 * this.dimension + unmetered(() => this.dense(linked).footprint(core));
  }
}
