import { spend, unmetered } from '../../numbers/budget';
import { approximate, divExact, lcm, mul, neg, type Int } from '../../numbers/int';
import { pointOf, valueInside, type End, type Point, type Range, type Ratio } from '../../numbers/rational';
import { blankBounds, type Bounds } from '../bounds';
import {
  boundOn,
  halfSpaces,
  isTrue,
  keyOf,
  renumbered,
  reversed,
  roundInwards,
  withRelation,
  type Constraint,
  type System,
} from '../constraint';
import { Domain } from '../domain';
import { ascending, minimalSubset } from '../minimal-subset';
import { someArcPairEscapes, type Operand } from './arc-pairs';
import { closureOfArcs, closureWithArc } from './closure';
import {
  arcOf,
  boundingArcsOf,
  constraintOfArc,
  inScale,
  layoutOf,
  nodesOf,
  placeOf,
  scaleFor,
  type Arc,
  type Graph,
  type Layout,
} from './graph';
import { arcsGive, graphContains, reduce, type Reduction } from './reduction';
import { isStrict, rescaled, valueOf, type Weight } from './weight';

/** BD shapes or octagons, rational or integer. A shape is its closed graph. */
export class GraphDomain extends Domain<Graph> {
  readonly layout: Layout;
  /** The place of the arc behind each entry of the bounds. */
  private readonly boundingArcs: readonly number[];
  private readonly reductions = new WeakMap<Graph, Reduction>();

  constructor(octagonal: boolean, integer: boolean, dimension: number) {
    super(dimension, integer);
    this.layout = layoutOf(octagonal, integer, dimension);
    this.boundingArcs = boundingArcsOf(this.layout, dimension);
  }

  /** The arcs of each constraint, in the least common scale; undefined if one is plainly false. */
  arcsOf(constraints: System, least: Int): { arcs: Arc[][]; scale: Int } | undefined {
    const rounded = this.integer ? constraints.map(roundInwards) : constraints;
    let scale = least;
    for (const constraint of rounded) {
      if (constraint.variables.length > 0) scale = scaleFor(scale, constraint);
      else if (!isTrue(constraint)) return undefined;
    }
    const arcs = rounded.map((constraint) =>
      constraint.variables.length === 0 ? [] : halfSpaces(constraint).map((half) => arcOf(this.layout, half, scale)),
    );
    return { arcs, scale };
  }

  fromConstraints(constraints: System): Graph | undefined {
    // Starting in halves spares strong closure a change of scale, so most octagons share theirs.
    const system = this.arcsOf(constraints, this.layout.octagonal && !this.integer ? 2 : 1);
    return system && closureOfArcs(this.layout, concatenated(system.arcs), system.scale);
  }

  meet(graph: Graph, constraint: Constraint): Graph | undefined {
    let result: Graph | undefined = graph;
    for (const half of halfSpaces(constraint)) {
      const system = this.arcsOf([half], result.scale);
      if (!system) return undefined;
      const [arc] = system.arcs[0];
      if (arc) result = closureWithArc(this.layout, inScale(this.layout, result, system.scale), arc, system.scale);
      if (!result) return undefined;
    }
    return result;
  }

  entails(graph: Graph, constraint: Constraint): boolean {
    const system = this.arcsOf([constraint], graph.scale);
    return system !== undefined && system.arcs[0].every((arc) => this.weightAt(graph, arc, system.scale) <= arc.weight);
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
      return { scale, weights };
    });
  }

  exactJoinOfPair(a: Graph, b: Graph): Graph | undefined {
    const scale = lcm(a.scale, b.scale);
    spend(20 + (a.scale === b.scale ? 0 : 4 * a.weights.length));
    const join = (): Graph => this.join([a, b]);
    return someArcPairEscapes(this.layout, this.operand(a, scale), this.operand(b, scale), join) ? undefined : join();
  }

  private operand(graph: Graph, scale: Int): Operand {
    return { weights: inScale(this.layout, graph, scale), reduction: this.reduction(graph).arcs };
  }

  reduction(graph: Graph): Reduction {
    let reduction = this.reductions.get(graph);
    // It costs about as much as the closure that was paid for. Charging it would make a budget depend on this cache.
    if (!reduction) this.reductions.set(graph, (reduction = unmetered(() => reduce(this.layout, graph))));
    return reduction;
  }

  constraints(graph: Graph): Constraint[] {
    const system = new Map<string, Constraint>();
    for (const arc of this.reduction(graph).arcs) {
      const constraint = constraintOfArc(this.layout, arc, graph.scale);
      const opposite = keyOf(reversed(constraint, '<='));
      if (system.has(opposite)) system.set(opposite, withRelation(constraint, '='));
      else system.set(keyOf(constraint), constraint);
    }
    return [...system.values()];
  }

  irredundant(graph: Graph, system: System): number[] {
    const translated = this.arcsOf(system, graph.scale);
    if (!translated) throw new Error('A system of a non-empty shape has a false constraint.');
    const { arcs, scale } = translated;
    const unmet = new Set(this.reduction(graph).forced);
    const forced: number[] = [];
    const open: number[] = [];
    arcs.forEach(([arc], index) => {
      if (!arc) return;
      const isForced =
        arc.weight === this.weightAt(graph, arc, scale) && unmet.delete(placeOf(this.layout, arc.from, arc.to));
      (isForced ? forced : open).push(index);
    });
    const isEnough = (chosen: readonly number[]): boolean =>
      arcsGive(this.layout, concatenated(chosen.map((index) => arcs[index])), scale, graph);
    return [...forced, ...minimalSubset(forced, open, isEnough)].sort(ascending);
  }

  /** A closed graph projects exactly, so any value in a variable's range extends to a point. */
  point(graph: Graph): Point {
    const coordinates: Ratio[] = [];
    let rest: Graph | undefined = graph;
    for (let variable = 0; variable < this.dimension; variable++) {
      const value = valueInside(this.range(rest, variable), this.integer);
      coordinates.push(value);
      rest = this.meet(rest, boundOn(variable, 1, '=', value));
      if (!rest) throw new Error('A closed graph has no point at a value within its range.');
    }
    return pointOf(coordinates);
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
    const [whole, half] = [this.layout.octagonal ? mul(2, scale) : scale, mul(2, scale)];
    for (let i = 0; i < bounds.length; i++) {
      const weight = weights[boundingArcs[i]];
      const value =
        weight === Infinity ? Infinity : approximate(valueOf(weight, step), i < 2 * this.dimension ? whole : half);
      bounds[i] = i & 1 ? value : -value;
    }
    return bounds;
  }

  footprint(graph: Graph): number {
    return graph.weights.length;
  }
}

/** `Array.prototype.flat` is ten times slower. */
function concatenated(lists: readonly (readonly Arc[])[]): Arc[] {
  const all: Arc[] = [];
  for (const list of lists) for (const arc of list) all.push(arc);
  return all;
}
