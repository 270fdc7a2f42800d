// The two variables over which a set shows most.

import { ascending } from '../domains/minimal-subset';
import { ifDecided, withBudget } from '../numbers/budget';
import { figureOf } from './pictures/figure';
import { areaOf, frameAround, visiblePolygon, type Figure, type Frame } from './pictures/geometry';
import { sampleOf, type Member } from './sliders';

const MOST_CANDIDATES = 5;
const MOST_COMPARED = 16;
const BUDGET = 5_000_000;
/** Between planes that part the disjuncts equally well, the one in which they have more edges wins. */
const WORTH_OF_AN_EDGE = 0.03;
/** Locations part disjuncts well, but show each as a mere point. */
const COST_OF_A_POINT = 0.6;

/** A variable says more the more ranges it has, and the more of them are bounded yet not a single value. */
function variety(members: readonly Member[], variable: number): number {
  const ranges = members.map(({ disjunct: { bounds } }) => [bounds[2 * variable], bounds[2 * variable + 1]]);
  const proper = ranges.filter(([low, high]) => low < high && Number.isFinite(high - low));
  return new Set(ranges.map(String)).size + proper.length / (ranges.length + 1);
}

/** From 0 for figures that look the same to 1 for those that lie apart. */
function difference(a: Figure, b: Figure, frame: Frame): number {
  const common = visiblePolygon([...a.halfPlanes, ...b.halfPlanes], frame);
  if (common.length === 0) return 1;
  const [first, second] = [a, b].map(({ halfPlanes }) => areaOf(visiblePolygon(halfPlanes, frame)));
  if (first === 0 || second === 0) return first === second ? 0 : 0.5;
  return 1 - areaOf(common) / (first + second - areaOf(common));
}

function scoreOf(members: readonly Member[], plane: readonly number[]): number {
  const figures = members.flatMap(
    ({ manager: { domain }, disjunct }) => figureOf(domain.project(disjunct.shape, plane), 2, false) ?? [],
  );
  const frame = frameAround(figures);
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value / values.length, 0);
  const differences = figures.flatMap((a, i) => figures.slice(0, i).map((b) => difference(a, b, frame)));
  const worth = ({ edges, rays }: Figure): number =>
    edges.length + rays.length === 0 ? -COST_OF_A_POINT : WORTH_OF_AN_EDGE * Math.min(edges.length, 6);
  return mean(differences) + mean(figures.map(worth));
}

/** The planes of some variables, each ascending. */
export function planesOf(variables: readonly number[]): number[][] {
  return variables.flatMap((second, i) => variables.slice(0, i).map((first) => [first, second].sort(ascending)));
}

/** The plane in which the disjuncts hide each other least. The earlier variables win a tie. */
export function informativeAxes(members: readonly Member[], dimension: number): number[] {
  const variables = Array.from({ length: dimension }, (_, variable) => variable);
  if (dimension <= 2) return variables;
  const sample = sampleOf(members, MOST_COMPARED);
  const varieties = variables.map((variable) => variety(sample, variable));
  const ranked = variables.sort((a, b) => varieties[b] - varieties[a]).slice(0, MOST_CANDIDATES);
  const planes = planesOf(ranked.toSorted(ascending));
  const scores = ifDecided(withBudget(BUDGET, () => planes.map((plane) => scoreOf(sample, plane) || 0)));
  if (!scores) return planesOf(ranked)[0];
  const best = Math.max(...scores);
  return planes[scores.findIndex((score) => score > best - 1e-9)];
}
