// Pictures are drawn in doubles. Nothing here feeds a verdict.

export type Pair = readonly [x: number, y: number];

export type Segment = readonly [Pair, Pair];

export function along([a, b]: Segment, share: number): Pair {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** a·x + b·y ≤ c, as [a, b, c]. */
export type HalfPlane = readonly [number, number, number];

/** The points start + t·direction, for t within `extent`. */
export interface Edge {
  readonly start: Pair;
  readonly direction: Pair;
  readonly extent: 'segment' | 'ray' | 'line';
  readonly strict: boolean;
}

export interface Corner {
  readonly at: Pair;
  readonly included: boolean;
}

/** The values that an integer variable takes between its bounds: residue + k·stride. */
export interface Steps {
  readonly stride: number;
  readonly residue: number;
}

/** A region of the plane, as plain data. It is convex, unless it has `parts`. */
export interface Figure {
  readonly halfPlanes: readonly HalfPlane[];
  readonly edges: readonly Edge[];
  readonly corners: readonly Corner[];
  /** Points that a frame should show. */
  readonly anchors: readonly Pair[];
  /** The directions in which it has no end. */
  readonly rays: readonly Pair[];
  /** Present if its points are the integer ones within. */
  readonly lattice?: readonly [Steps, Steps];
  /** Its points also have a·x + b·y = c modulo m, for each [a, b, c, m]. */
  readonly congruences?: readonly (readonly [number, number, number, number])[];
  /** Of a shape in several pieces: what is drawn in place of this figure around them. */
  readonly parts?: readonly Figure[];
}

/** The figure, and each of its parts, changed in one way. */
export function changed(figure: Figure, change: (figure: Figure) => Partial<Figure>): Figure {
  return { ...figure, ...change(figure), parts: figure.parts?.map((part) => changed(part, change)) };
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  /** The centre. */
  readonly at: Pair;
}

export function overlap(a: Box, b: Box, gap: number): boolean {
  return (
    Math.abs(a.at[0] - b.at[0]) < (a.width + b.width) / 2 + gap &&
    Math.abs(a.at[1] - b.at[1]) < (a.height + b.height) / 2 + gap
  );
}

export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** So many steps of an endless lattice show its pattern. */
const STEPS_SHOWN = 5;

/** Around the figures' anchors, with more room where one runs off. */
export function frameAround(figures: readonly Figure[], points: readonly Pair[] = []): Frame {
  const anchors = [...figures.flatMap((figure) => figure.anchors), ...points].filter(([x, y]) =>
    Number.isFinite(x + y),
  );
  const sides = (axis: number): [number, number] => {
    const [low, high] = anchors.length > 0 ? spanOf(anchors, axis) : [0, 0];
    // Far from the origin, doubles cannot tell close values apart.
    const size = Math.max(high - low || 4, Math.abs(high) * 1e-12);
    const [below, above] = [-1, 1].map((direction) =>
      figures
        .filter(({ rays }) => rays.some((ray) => ray[axis] * direction > 0))
        .reduce(
          (room, { lattice }) =>
            Math.max(room, 0.6 * size, lattice ? STEPS_SHOWN * Math.min(lattice[axis].stride, 10 * size) : 0),
          0,
        ),
    );
    const margin = 0.08 * (high - low + below + above) || 0.3 * size;
    return [low - below - margin, high + above + margin];
  };
  const [[left, right], [bottom, top]] = [sides(0), sides(1)];
  return { left, right, bottom, top };
}

/** The least and the greatest coordinate. */
export function spanOf(points: readonly Pair[], axis: number): Pair {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) [low, high] = [Math.min(low, point[axis]), Math.max(high, point[axis])];
  return [low, high];
}

export function areaOf(polygon: readonly Pair[]): number {
  const [[left, bottom] = [0, 0]] = polygon;
  const twice = polygon.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = polygon[(i + 1) % polygon.length];
    return sum + (x - left) * (nextY - bottom) - (nextX - left) * (y - bottom);
  }, 0);
  return Math.abs(twice) / 2;
}

/** Andrew's monotone chain. */
export function convexHull(points: readonly Pair[]): Pair[] {
  const half = (sorted: readonly Pair[]): Pair[] => {
    const chain: Pair[] = [];
    for (const [x, y] of sorted) {
      for (; chain.length > 1; chain.pop()) {
        const [[ax, ay], [bx, by]] = chain.slice(-2);
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
      }
      chain.push([x, y]);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}

export const slackAt = ([a, b, c]: HalfPlane, [x, y]: Pair): number => c - a * x - b * y;

/** The part of the frame within the half-planes (Sutherland–Hodgman). */
export function visiblePolygon(halfPlanes: readonly HalfPlane[], { left, right, bottom, top }: Frame): Pair[] {
  let polygon: Pair[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  for (const halfPlane of halfPlanes) {
    const kept: Pair[] = [];
    polygon.forEach((from, i) => {
      const to = polygon[(i + 1) % polygon.length];
      const [here, there] = [slackAt(halfPlane, from), slackAt(halfPlane, to)];
      if (here >= 0) kept.push(from);
      if (here >= 0 !== there >= 0) kept.push(along([from, to], here / (here - there)));
    });
    polygon = kept;
  }
  return polygon;
}

/** The ends of the part of an edge within the frame (Liang–Barsky). */
export function visibleSegment({ start, direction, extent }: Edge, frame: Frame): [Pair, Pair] | undefined {
  let from = extent === 'line' ? -Infinity : 0;
  let to = extent === 'segment' ? 1 : Infinity;
  for (const [axis, low, high] of [
    [0, frame.left, frame.right],
    [1, frame.bottom, frame.top],
  ]) {
    if (direction[axis] === 0) {
      if (start[axis] < low || start[axis] > high) return undefined;
      continue;
    }
    const crossings = [(low - start[axis]) / direction[axis], (high - start[axis]) / direction[axis]];
    from = Math.max(from, Math.min(...crossings));
    to = Math.min(to, Math.max(...crossings));
  }
  const at = (t: number): Pair => [start[0] + t * direction[0], start[1] + t * direction[1]];
  return from <= to && Number.isFinite(to - from) ? [at(from), at(to)] : undefined;
}

export function isWithin({ left, right, bottom, top }: Frame, [x, y]: Pair): boolean {
  return left <= x && x <= right && bottom <= y && y <= top;
}

/** Whether an integer point on the steps of a figure belongs to it. */
function keeps({ halfPlanes, congruences = [] }: Figure, point: Pair): boolean {
  return (
    halfPlanes.every((halfPlane) => slackAt(halfPlane, point) > -1e-9) &&
    congruences.every(([a, b, c, modulus]) => (a * point[0] + b * point[1] - c) % modulus === 0)
  );
}

/** The figure's integer points within the frame; undefined if it has more than `most` columns or rows. */
export function visibleLattice(figure: Figure, frame: Frame, most: Pair): Pair[] | undefined {
  const values = (axis: number, low: number, high: number): number[] | undefined => {
    if (!figure.lattice) return undefined;
    const { stride, residue } = figure.lattice[axis];
    const first = Math.ceil((low - residue) / stride - 1e-9);
    const count = Math.floor((high - residue) / stride + 1e-9) - first + 1;
    return count <= most[axis] ? Array.from({ length: count }, (_, i) => residue + (first + i) * stride) : undefined;
  };
  const [xs, ys] = [values(0, frame.left, frame.right), values(1, frame.bottom, frame.top)];
  return xs && ys && xs.flatMap((x) => ys.map((y): Pair => [x, y])).filter((point) => keeps(figure, point));
}
