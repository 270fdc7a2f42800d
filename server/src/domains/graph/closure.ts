import { spend } from '../../numbers/budget';
import { add, divExact, lcm, MAX_SAFE, mod, mul, sub, type Int } from '../../numbers/int';
import { addArc, graphOf, inScale, unconstrained, type Arc, type Graph, type Layout } from './graph';
import { isStrict, plus, rescaled, valueOf, weightOf, type Weight } from './weight';

export function closureOfArcs(layout: Layout, arcs: readonly Arc[], scale: Int): Graph | undefined {
  const weights = unconstrained(layout);
  for (let i = 0; i < arcs.length; i++) addArc(layout, weights, arcs[i]);
  return closureOf(layout, weights, scale);
}

let allNodes: readonly number[] = [];

/** Takes the weights over. */
export function closureOf(layout: Layout, weights: Weight[], scale: Int): Graph | undefined {
  if (allNodes.length !== layout.size) allNodes = Array.from({ length: layout.size }, (_, node) => node);
  return close(layout, weights, scale, allNodes);
}

/** In O(n²): a new shortest path of a closed graph passes through an end of the new arc. */
export function closureWithArc(layout: Layout, closed: readonly Weight[], arc: Arc, scale: Int): Graph | undefined {
  const weights = closed.slice();
  addArc(layout, weights, arc);
  const { from, to } = arc;
  return close(
    layout,
    weights,
    scale,
    layout.octagonal && to !== (from ^ 1) ? [from, to, from ^ 1, to ^ 1] : [from, to],
  );
}

/** The arc-wise minimum of two closed graphs, closed again at the ends of the arcs that the second tightens. */
export function closureOfBoth(layout: Layout, a: Graph, b: Graph): Graph | undefined {
  const { size } = layout;
  const scale = lcm(a.scale, b.scale);
  spend(size * size);
  const weights = inScale(layout, a, scale).slice();
  const other = inScale(layout, b, scale);
  const pivots: number[] = [];
  for (let node = 0; node < size; node++) {
    let isEnd = false;
    for (let i = 0; i < size && !isEnd; i++)
      isEnd = other[node * size + i] < weights[node * size + i] || other[i * size + node] < weights[i * size + node];
    if (isEnd) pivots.push(node);
  }
  if (pivots.length === 0) return a;
  for (let i = 0; i < weights.length; i++) if (other[i] < weights[i]) weights[i] = other[i];
  return close(layout, weights, scale, pivots);
}

/**
 * Shortest-path closure; for octagons, strong closure over the rationals and tight closure over
 * the integers. One round each of tightening and strengthening suffices (Bagnara, Hill, Zaffanella).
 */
function close(layout: Layout, weights: Weight[], scale: Int, pivots: readonly number[]): Graph | undefined {
  const { size, step } = layout;
  spend(4 * size * size);
  const shorten = copiedAsDoubles(weights, size) ? shortenInDoubles : shortenInBigints;
  if (!shorten(layout, weights, pivots)) return undefined;
  if (!layout.octagonal) return graphOf(scale, weights);
  if (layout.integer && !tighten(weights, size)) return undefined;
  let odd = false;
  for (let i = 0; i < size; i++) {
    const twice = valueOf(weights[i * size + (i ^ 1)], step);
    odd ||= twice !== Infinity && mod(twice, 2) !== 0;
  }
  // Strengthening halves the unary arcs, which must stay whole.
  const halvable = odd ? weights.map((weight) => rescaled(weight, 2, step)) : weights;
  strengthen(halvable, size, step);
  return graphOf(odd ? mul(scale, 2) : scale, halvable);
}

let scratch = new Float64Array(0);

/** Into the scratch, if they are small enough. The search stops at the first negative cycle, so every sum is of two simple paths. */
function copiedAsDoubles(weights: readonly Weight[], size: number): boolean {
  if (scratch.length < weights.length) scratch = new Float64Array(weights.length);
  const matrix = scratch;
  const limit = MAX_SAFE / (4 * size);
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number' || (Math.abs(weight) > limit && weight !== Infinity)) return false;
    matrix[i] = weight;
  }
  return true;
}

/** Floyd–Warshall on the scratch. False if there is a negative cycle. */
function shortenInDoubles({ size, step }: Layout, weights: Weight[], pivots: readonly number[]): boolean {
  const matrix = scratch;
  for (let turn = 0; turn < pivots.length; turn++) {
    const pivot = pivots[turn];
    let rows = 0;
    for (let i = 0; i < size; i++) {
      const toPivot = matrix[i * size + pivot];
      if (toPivot === Infinity) continue;
      for (let j = 0, row = i * size, pivotRow = pivot * size; j < size; j++) {
        const through = toPivot + matrix[pivotRow + j];
        if (through < matrix[row + j]) matrix[row + j] = through;
      }
      if (matrix[i * size + i] < 0) return false;
      rows++;
    }
    spend(size + ((rows * size) >> 1));
  }
  for (let i = 0; i < weights.length; i++) {
    const weight = matrix[i];
    // A sum of several strict arcs falls short by just 1 again.
    if (weight === weights[i]) continue;
    const least = Math.ceil(weight / step) * step - 1;
    weights[i] = weight > least ? weight : least;
  }
  return true;
}

function shortenInBigints({ size, step }: Layout, weights: Weight[], pivots: readonly number[]): boolean {
  for (const pivot of pivots) {
    for (let i = 0; i < size; i++) {
      const toPivot = weights[i * size + pivot];
      if (toPivot === Infinity) continue;
      spend(2 * size);
      for (let j = 0; j < size; j++) {
        const through = plus(toPivot, weights[pivot * size + j]);
        if (through < weights[i * size + j]) weights[i * size + j] = through;
      }
      if (weights[i * size + i] < 0) return false;
    }
  }
  for (let i = 0; i < weights.length; i++) weights[i] = rescaled(weights[i], 1, step);
  return true;
}

/** Over the integers 2x ≤ 2k + 1 means 2x ≤ 2k. False if that leaves a variable no value. */
function tighten(weights: Weight[], size: number): boolean {
  for (let i = 0; i < size; i++) {
    const at = i * size + (i ^ 1);
    if (weights[at] !== Infinity) weights[at] = sub(weights[at], mod(weights[at], 2));
  }
  for (let i = 0; i < size; i += 2) if (plus(weights[i * size + i + 1], weights[(i + 1) * size + i]) < 0) return false;
  return true;
}

/** From 2a ≤ p and −2b ≤ q follows a − b ≤ (p + q) / 2. */
function strengthen(weights: Weight[], size: number, step: number): void {
  const halves: Weight[] = [];
  const strict: boolean[] = [];
  for (let i = 0; i < size; i++) {
    const twice = weights[i * size + (i ^ 1)];
    strict.push(isStrict(twice, step));
    halves.push(twice === Infinity ? twice : weightOf(divExact(valueOf(twice, step), 2), false, step));
  }
  for (let i = 0; i < size; i++) {
    if (halves[i] === Infinity) continue;
    for (let j = 0; j < size; j++) {
      if (halves[j ^ 1] === Infinity) continue;
      const sum = add(halves[i], halves[j ^ 1]);
      const implied = strict[i] || strict[j ^ 1] ? add(sum, -1) : sum;
      if (implied < weights[i * size + j]) weights[i * size + j] = implied;
    }
  }
}
