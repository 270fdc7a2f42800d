import { spend } from '../../numbers/budget';
import { footprintOf } from '../../numbers/footprint';
import { approximate, divExact, lcm, mul, neg, sub, type Int } from '../../numbers/int';
import type { End, Point, Range } from '../../numbers/rational';
import { blankBounds, type Bounds } from '../bounds';
import {
  inequalitiesOf,
  isTrue,
  renumbered,
  reversed,
  roundInwards,
  withRelation,
  type Constraint,
  type System,
} from '../constraint';
import { Domain, type Bounded, type Cutting, type Facets, type Neighbours } from '../domain';
import { ascending, minimalSubset } from '../minimal-subset';
import { isCutOffTwice, someArcPairEscapes, type Operand } from './arc-pairs';
import { closureOf, closureOfArcs, closureOfBoth, closureWithArc } from './closure';
import {
  arcAt,
  arcOf,
  boundingArcsOf,
  constraintOfArc,
  graphOf,
  inScale,
  layoutOf,
  nodesOf,
  placeOf,
  plainWeights,
  scaleFor,
  type Arc,
  type Graph,
  type Layout,
} from './graph';
import { graphMinus } from './difference';
import { graphFacets } from './graph-facets';
import { arcsGive, graphContains, MOST_NODES_UNMETERED, reductionOf, roughReductionOf } from './reduction';
import { sampleOf } from './sample';
import { isStrict, plus, rescaled, valueOf, type Weight } from './weight';

/** BD shapes or octagons, rational or integer. A shape is its closed graph. */
export class GraphDomain extends Domain<Graph> {
  readonly layout: Layout;
  override readonly facets: Facets<Graph> | undefined;
  override readonly neighbours: Neighbours<Graph> = this;
  override readonly cutting: Cutting<Graph> = this;
  /** The place of the arc behind each entry of the bounds. */
  private readonly boundingArcs: readonly number[];

  constructor(octagonal: boolean, integer: boolean, dimension: number) {
    super(dimension, integer);
    this.layout = layoutOf(octagonal, integer, dimension);
    this.boundingArcs = boundingArcsOf(this.layout, dimension);
    this.facets = integer ? undefined : graphFacets(this.layout, dimension);
  }

  /** The arcs of some constraints in the least common scale, and whose each is; undefined if one is plainly false. */
  arcsOf(constraints: System, least: Int): { arcs: Arc[]; owners: number[]; scale: Int } | undefined {
    const rounded = this.integer ? constraints.map(roundInwards) : constraints;
    let scale = least;
    for (let i = 0; i < rounded.length; i++) {
      if (rounded[i].variables.length > 0) scale = scaleFor(scale, rounded[i]);
      else if (!isTrue(rounded[i])) return undefined;
    }
    const arcs: Arc[] = [];
    const owners: number[] = [];
    for (let i = 0; i < rounded.length; i++) {
      const constraint = rounded[i];
      if (constraint.variables.length === 0) continue;
      arcs.push(arcOf(this.layout, constraint, scale));
      if (constraint.relation === '=') arcs.push(arcOf(this.layout, reversed(constraint, '<='), scale));
      while (owners.length < arcs.length) owners.push(i);
    }
    return { arcs, owners, scale };
  }

  fromConstraints(constraints: System): Graph | undefined {
    // Starting in halves spares strong closure a change of scale, so most octagons share theirs.
    const least = this.layout.octagonal && !this.integer ? 2 : 1;
    const plain = plainWeights(this.layout, constraints, least);
    if (plain) return closureOf(this.layout, plain, least);
    const system = this.arcsOf(constraints, least);
    return system && closureOfArcs(this.layout, system.arcs, system.scale);
  }

  meet(graph: Graph, constraint: Constraint): Graph | undefined {
    let result: Graph | undefined = graph;
    for (const half of inequalitiesOf(constraint)) {
      const system = this.arcsOf([half], result.scale);
      if (!system) return undefined;
      const [arc] = system.arcs;
      if (arc) result = closureWithArc(this.layout, inScale(this.layout, result, system.scale), arc, system.scale);
      if (!result) return undefined;
    }
    return result;
  }

  intersection(a: Graph, b: Graph): Graph | undefined {
    return closureOfBoth(this.layout, a, b);
  }

  minus(graph: Graph, other: Graph): Graph[] {
    return graphMinus(this.layout, graph, other);
  }

  entails(graph: Graph, given: Constraint): boolean {
    const constraint = this.integer ? roundInwards(given) : given;
    if (constraint.variables.length === 0) return isTrue(constraint);
    const scale = scaleFor(graph.scale, constraint);
    const arc = arcOf(this.layout, constraint, scale);
    return (
      this.weightAt(graph, arc, scale) <= arc.weight &&
      (constraint.relation !== '=' || this.entails(graph, reversed(constraint, '<=')))
    );
  }

  private weightAt(graph: Graph, { from, to }: Arc, scale: Int): Weight {
    const weight = graph.weights[from * this.layout.size + to];
    return scale === graph.scale ? weight : rescaled(weight, divExact(scale, graph.scale), this.layout.step);
  }

  override contains(outer: Graph, inner: Graph): boolean {
    return graphContains(this.layout, outer, inner);
  }

  /** The arc-wise maximum of closed graphs is closed. */
  join(graphs: readonly Graph[]): Graph {
    return graphs.reduce((a, b) => {
      spend(a.weights.length);
      const scale = lcm(a.scale, b.scale);
      const weights = inScale(this.layout, a, scale).slice();
      const other = inScale(this.layout, b, scale);
      for (let i = 0; i < weights.length; i++) if (other[i] > weights[i]) weights[i] = other[i];
      return graphOf(scale, weights);
    });
  }

  exactJoinOfPair(a: Graph, b: Graph): Graph | undefined {
    const scale = lcm(a.scale, b.scale);
    spend(20 + (a.scale === b.scale ? 0 : 4 * a.weights.length));
    const join = (): Graph => this.join([a, b]);
    return someArcPairEscapes(this.layout, this.operand(a, scale), this.operand(b, scale), join) ? undefined : join();
  }

  mayCombine({ shape: a }: Bounded<Graph>, { shape: b }: Bounded<Graph>): boolean {
    const { layout } = this;
    if (a.scale !== b.scale || layout.size > MOST_NODES_UNMETERED) return true;
    return !(
      isCutOffTwice(layout.size, a.weights, roughReductionOf(layout, a).forced, b.weights) ||
      isCutOffTwice(layout.size, b.weights, roughReductionOf(layout, b).forced, a.weights)
    );
  }

  private operand(graph: Graph, scale: Int): Operand {
    return { weights: inScale(this.layout, graph, scale), reduction: roughReductionOf(this.layout, graph).places };
  }

  override system(graph: Graph): System {
    // Unlike the rest of a system, its reduction can be costly, and is charged.
    reductionOf(this.layout, graph);
    return super.system(graph);
  }

  constraints(graph: Graph): Constraint[] {
    const { layout } = this;
    const system: Constraint[] = [];
    // The arcs that are on a cycle of weight zero, by the place of the opposite arc.
    let awaiting: Map<number, number> | undefined;
    for (const place of reductionOf(this.layout, graph).places) {
      const arc = arcAt(layout, graph.weights, place);
      const constraint = constraintOfArc(layout, arc, graph.scale);
      const opposite = awaiting?.get(placeOf(layout, arc.from, arc.to));
      if (opposite !== undefined) system[opposite] = withRelation(constraint, '=');
      else if (plus(arc.weight, graph.weights[arc.to * layout.size + arc.from]) !== 0) system.push(constraint);
      else (awaiting ??= new Map()).set(placeOf(layout, arc.to, arc.from), system.push(constraint) - 1);
    }
    return system;
  }

  irredundant(graph: Graph, system: System): number[] {
    const translated = this.arcsOf(system, graph.scale);
    if (!translated) throw new Error('A system of a non-empty shape has a false constraint.');
    const { arcs, owners, scale } = translated;
    const reduction = reductionOf(this.layout, graph);
    const unmet = reduction.forced.slice();
    const forced: number[] = [];
    const open: number[] = [];
    for (let i = 0; i < arcs.length; i++) {
      const arc = arcs[i];
      if (i > 0 && owners[i] === owners[i - 1]) continue;
      const at =
        arc.weight === this.weightAt(graph, arc, scale) ? unmet.indexOf(placeOf(this.layout, arc.from, arc.to)) : -1;
      if (at >= 0) unmet[at] = -1;
      (at >= 0 ? forced : open).push(owners[i]);
    }
    if (forced.length === reduction.places.length) return forced;
    const isEnough = (chosen: readonly number[]): boolean => {
      const kept = new Set(chosen);
      return arcsGive(
        this.layout,
        arcs.filter((_, i) => kept.has(owners[i])),
        scale,
        graph,
      );
    };
    return [...forced, ...minimalSubset(forced, open, isEnough)].sort(ascending);
  }

  point(graph: Graph): Point {
    return sampleOf(this.layout, graph, this.dimension);
  }

  range({ weights, scale }: Graph, variable: number): Range {
    const { size, step, octagonal } = this.layout;
    const [positive, negative] = nodesOf(this.layout, variable);
    const denominator = octagonal ? mul(2, scale) : scale;
    const end = (weight: Weight, lower: boolean): End | undefined => {
      if (weight === Infinity) return undefined;
      const value = valueOf(weight, step);
      return { numerator: lower ? neg(value) : value, denominator, strict: isStrict(weight, step) };
    };
    return {
      lower: end(weights[negative * size + positive], true),
      upper: end(weights[positive * size + negative], false),
    };
  }

  /** The arcs of a closed graph among some nodes say all there is to say of them. */
  project({ weights, scale }: Graph, variables: readonly number[]): Constraint[] {
    const { layout } = this;
    const nodes = [...new Set(variables.flatMap((variable) => nodesOf(layout, variable)))];
    return nodes
      .flatMap((from) => nodes.map((to): Arc => ({ from, to, weight: weights[from * layout.size + to] })))
      .filter(
        ({ from, to, weight }) =>
          from !== to && weight !== Infinity && placeOf(layout, from, to) === from * layout.size + to,
      )
      .map((arc) => renumbered(constraintOfArc(layout, arc, scale), variables));
  }

  /** Half of each difference and sum comes after the variables: boxes alone overlap far too often. */
  override bounds({ weights, scale }: Graph): Bounds {
    const { step } = this.layout;
    const { boundingArcs } = this;
    const bounds = blankBounds(boundingArcs.length);
    const half = mul(2, scale);
    const whole = this.layout.octagonal ? half : scale;
    for (let i = 0; i < bounds.length; i++) {
      const weight = weights[boundingArcs[i]];
      const unit = i < 2 * this.dimension ? whole : half;
      const value =
        typeof weight === 'number' && typeof unit === 'number'
          ? Math.ceil(weight / step) / unit
          : weight === Infinity
            ? Infinity
            : approximate(valueOf(weight, step), unit);
      bounds[i] = i & 1 ? value : -value;
    }
    return bounds;
  }

  boundsOfPoint(point: Point): Bounds {
    const { size, octagonal } = this.layout;
    const at = (node: number): Int =>
      octagonal ? mul(node & 1 ? -1 : 1, point[(node >> 1) + 1]) : node === 0 ? 0 : point[node];
    const bounds = blankBounds(this.boundingArcs.length);
    for (let i = 0; i < bounds.length; i += 2) {
      const place = this.boundingArcs[i + 1];
      const denominator = octagonal || i >= 2 * this.dimension ? mul(2, point[0]) : point[0];
      bounds[i] = bounds[i + 1] = approximate(sub(at((place / size) | 0), at(place % size)), denominator);
    }
    return bounds;
  }

  footprint(graph: Graph): number {
    return footprintOf(graph.weights);
  }
}
