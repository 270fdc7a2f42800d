import { spend } from '../../numbers/budget';
import { add, mul, neg } from '../../numbers/int';
import { compareRatios, pointOf, valueInside, type End, type Point, type Ratio } from '../../numbers/rational';
import { nodesOf, type Graph, type Layout } from './graph';
import { isStrict, valueOf, type Weight } from './weight';

export function sampleOf(layout: Layout, graph: Graph, dimension: number): Point {
  spend(20 * layout.size * layout.size);
  return wholeSampleOf(layout, graph) ?? rationalSampleOf(layout, graph, dimension);
}

/** Sums of a weight and a value stay far below 2^53, for any number of nodes that a graph can have. */
const LARGEST_PLAIN_WEIGHT = 2 ** 36;

/** The fast path, in doubles: the same point of a BD shape with small whole bounds, as long as its values are whole. */
function wholeSampleOf({ size, step, octagonal, integer }: Layout, { weights, scale }: Graph): Point | undefined {
  if (octagonal || scale !== 1) return undefined;
  const isPlain = (weight: Weight): weight is number =>
    typeof weight === 'number' && (weight === Infinity || Math.abs(weight) < LARGEST_PLAIN_WEIGHT);
  const values = [0];
  for (let node = 1; node < size; node++) {
    let lower = -Infinity;
    let upper = Infinity;
    for (let other = 0; other < node; other++) {
      const above = weights[node * size + other];
      const below = weights[other * size + node];
      if (!isPlain(above) || !isPlain(below)) return undefined;
      upper = Math.min(upper, values[other] + Math.ceil(above / step));
      lower = Math.max(lower, values[other] - Math.ceil(below / step));
    }
    let value = Math.floor((lower + upper) / 2);
    if (lower === -Infinity) value = upper <= 0 ? upper - 1 : 0;
    else if (upper === Infinity) value = lower >= 0 ? lower + 1 : 0;
    else if (!integer && value <= lower) return undefined;
    values.push(value + 0);
  }
  values[0] = 1;
  return values;
}

/** A closed graph projects exactly, so a variable's range follows from its arcs to those that are fixed already. */
function rationalSampleOf(layout: Layout, { weights, scale }: Graph, dimension: number): Point {
  const { size, step, octagonal, integer } = layout;
  /** The value of each node that is fixed. */
  const fixed: { node: number; value: Ratio }[] = octagonal
    ? []
    : [{ node: 0, value: { numerator: 0, denominator: 1 } }];

  /** The tightest upper bound on a node, or on its negative. */
  function bound(node: number, direction: 1 | -1): End | undefined {
    const weightTo = (other: number): Weight => weights[direction > 0 ? node * size + other : other * size + node];
    let best: End | undefined;
    const own = octagonal ? weightTo(node ^ 1) : Infinity;
    if (own !== Infinity)
      best = { numerator: valueOf(own, step), denominator: mul(2, scale), strict: isStrict(own, step) };
    for (const { node: other, value } of fixed) {
      const weight = weightTo(other);
      if (weight === Infinity) continue;
      const end = {
        numerator: add(mul(valueOf(weight, step), value.denominator), mul(mul(direction, value.numerator), scale)),
        denominator: mul(scale, value.denominator),
        strict: isStrict(weight, step),
      };
      if (!best || compareRatios(end, best) < (end.strict ? 1 : 0)) best = end;
    }
    return best;
  }

  const coordinates: Ratio[] = [];
  for (let variable = 0; variable < dimension; variable++) {
    const [node] = nodesOf(layout, variable);
    const below = bound(node, -1);
    const value = valueInside(
      { lower: below && { ...below, numerator: neg(below.numerator) }, upper: bound(node, 1) },
      integer,
    );
    coordinates.push(value);
    fixed.push({ node, value });
    if (octagonal) fixed.push({ node: node ^ 1, value: { ...value, numerator: neg(value.numerator) } });
  }
  return pointOf(coordinates);
}
