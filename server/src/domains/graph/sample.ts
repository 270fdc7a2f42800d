import { spend } from '../../numbers/budget';
import { add, mul, neg } from '../../numbers/int';
import { compareRatios, pointOf, valueInside, type End, type Point, type Ratio } from '../../numbers/rational';
import { nodesOf, type Graph, type Layout } from './graph';
import { isStrict, valueOf, type Weight } from './weight';

/** A closed graph projects exactly, so a variable's range follows from its arcs to those that are fixed already. */
export function sampleOf(layout: Layout, { weights, scale }: Graph, dimension: number): Point {
  const { size, step, octagonal, integer } = layout;
  spend(20 * size * size);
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
