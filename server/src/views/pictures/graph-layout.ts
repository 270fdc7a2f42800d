// Places the nodes and labels of a small graph, so that nothing covers anything and few edges cross.

import { along, overlap, type Box, type Pair, type Segment, type Size } from './geometry';

export interface Edge {
  readonly ends: Pair;
  readonly label: Size;
}

export interface GraphLayout {
  readonly nodes: readonly Box[];
  /** For each edge: its stretch between the rims of its nodes, and its label. */
  readonly segments: readonly Segment[];
  readonly labels: readonly Box[];
}

/** By the number of nodes: the places to try in the unit square, as x, y, x, y… The earlier look better. */
const ARRANGEMENTS: readonly (readonly (readonly number[])[])[] = [
  [],
  [[0.5, 0.5]],
  [
    [0, 0.5, 1, 0.5],
    [0.5, 0, 0.5, 1],
  ],
  [
    [0, 0, 1, 0, 0.5, 1],
    [0, 0, 1, 0.5, 0, 1],
  ],
  [
    [0, 0, 1, 0, 0, 1, 1, 1],
    [0, 0.5, 0.5, 0, 0.5, 1, 1, 0.5],
    [0, 0, 0.7, 0, 0.3, 1, 1, 1],
    [0, 0, 0, 1, 0.45, 0.5, 1, 0.5],
  ],
  [
    [0, 0.4, 0.5, 0, 1, 0.4, 0.2, 1, 0.8, 1],
    [0, 0, 1, 0, 0.5, 0.5, 0, 1, 1, 1],
    [0, 0, 0.5, 0, 1, 0, 0.2, 1, 0.8, 1],
    [0, 0.5, 0.4, 0, 0.4, 1, 1, 0, 1, 1],
    [0, 0, 0, 1, 0.5, 0, 0.5, 1, 1, 0.5],
  ],
  [
    [0, 0.5, 0.25, 0, 0.75, 0, 1, 0.5, 0.75, 1, 0.25, 1],
    [0, 0, 0.5, 0, 1, 0, 0, 1, 0.5, 1, 1, 1],
    [0, 0.22, 0.5, 0, 1, 0.22, 0, 0.78, 0.5, 1, 1, 0.78],
    [0, 0, 1, 0, 0.28, 0.5, 0.72, 0.5, 0, 1, 1, 1],
    [0, 0, 0, 1, 0.45, 0.5, 1, 0, 1, 0.5, 1, 1],
    [0, 0, 0, 0.5, 0, 1, 1, 0, 1, 0.5, 1, 1],
  ],
];
const ORDERS_TRIED = 24;
const LABEL_SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
const MARGIN = 4;
/** Of an edge at each end, which its label leaves for the arrowhead. */
const BARE_LENGTH = 9;

function arrangementsOf(count: number): Pair[][] {
  const listed = ARRANGEMENTS.at(count);
  const places = (place: (index: number) => Pair): Pair[] => Array.from({ length: count }, (_, index) => place(index));
  if (listed) return listed.map((flat) => places((i) => [flat[2 * i], flat[2 * i + 1]]));
  const turn = (2 * Math.PI) / count;
  return [places((i) => [(1 - Math.cos(i * turn)) / 2, (1 - Math.sin(i * turn)) / 2])];
}

function permutations(items: readonly number[]): number[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

/** Each gives every node a place: in all ways for a small graph, and along its paths for a larger one. */
function ordersOf(count: number, edges: readonly Edge[]): number[][] {
  const nodes = [...Array(count).keys()];
  if (count < ARRANGEMENTS.length) return permutations(nodes);
  return nodes.map((start) => {
    const visited: number[] = [];
    const visit = (node: number): void => {
      if (visited.includes(node)) return;
      visited.push(node);
      for (const { ends } of edges) if (ends.includes(node)) ends.forEach(visit);
    };
    [start, ...nodes].forEach(visit);
    return nodes.map((node) => visited.indexOf(node));
  });
}

const side = (a: Pair, b: Pair, c: Pair): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function crossingsOf(places: readonly Pair[], edges: readonly Edge[]): number {
  let count = 0;
  for (let i = 0; i < edges.length; i++) {
    const a = places[edges[i].ends[0]];
    const b = places[edges[i].ends[1]];
    for (let j = 0; j < i; j++) {
      const c = places[edges[j].ends[0]];
      const d = places[edges[j].ends[1]];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) count++;
    }
  }
  return count;
}

function passesThrough([a, b]: Segment, box: Box, gap: number): boolean {
  const [width, height] = [Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])];
  return (
    overlap({ at: along([a, b], 0.5), width, height }, box, gap) &&
    Math.abs(side(a, b, box.at)) < height * (box.width / 2 + gap) + width * (box.height / 2 + gap)
  );
}

/** The share of a segment that a box covers from its centre to its rim. */
function reach([a, b]: Segment, { width, height }: Size): number {
  return Math.min(width / Math.abs(b[0] - a[0]), height / Math.abs(b[1] - a[1])) / 2;
}

function labelSpots(edge: number, size: Size, nodes: readonly Box[], segments: readonly Segment[], room: Size): Box[] {
  const segment = segments[edge];
  const [[x0, y0], [x1, y1]] = segment;
  const nearest = reach(segment, size) + BARE_LENGTH / Math.hypot(x1 - x0, y1 - y0);
  return LABEL_SHARES.filter((share) => nearest <= share && share <= 1 - nearest)
    .map((share): Box => {
      const [x, y] = along(segment, share);
      // At the picture's side, a label hangs inwards from its edge.
      return { ...size, at: [Math.max(size.width / 2 + 1, Math.min(room.width - size.width / 2 - 1, x)), y] };
    })
    .filter(
      (spot) =>
        spot.width + 2 <= room.width &&
        Math.abs(2 * spot.at[1] - room.height) + spot.height <= room.height &&
        !nodes.some((node) => overlap(node, spot, 2)) &&
        !segments.some((other, index) => index !== edge && passesThrough(other, spot, 0.5)),
    );
}

function layoutAt(
  places: readonly Pair[],
  sizes: readonly Size[],
  edges: readonly Edge[],
  room: Size,
): GraphLayout | undefined {
  const widest = Math.max(...sizes.map(({ width }) => width));
  const tallest = Math.max(...sizes.map(({ height }) => height), ...edges.map(({ label }) => label.height));
  const [across, down] = [room.width - widest - 2 * MARGIN, room.height - tallest - 2 * MARGIN];
  if (across < 0 || down < 0) return undefined;
  const nodes = sizes.map((size, node): Box => {
    const [x, y] = places[node];
    return { ...size, at: [room.width / 2 + (x - 0.5) * across, room.height / 2 + (y - 0.5) * down] };
  });
  if (nodes.some((node, i) => nodes.some((other, j) => j < i && overlap(node, other, 6)))) return undefined;

  const segments = edges.map(({ ends: [from, to] }): Segment => {
    const whole: Segment = [nodes[from].at, nodes[to].at];
    return [along(whole, reach(whole, nodes[from])), along(whole, 1 - reach(whole, nodes[to]))];
  });
  const isBlocked = ({ ends }: Edge, edge: number): boolean =>
    nodes.some((box, node) => !ends.includes(node) && passesThrough(segments[edge], box, 3));
  if (edges.some(isBlocked)) return undefined;

  const spots = edges.map(({ label }, edge) => labelSpots(edge, label, nodes, segments, room));
  const labels: Box[] = [];
  for (const edge of [...edges.keys()].sort((a, b) => spots[a].length - spots[b].length)) {
    const free = spots[edge].find((spot) => !labels.some((other) => overlap(spot, other, 2)));
    if (!free) return undefined;
    labels[edge] = free;
  }
  return { nodes, segments, labels };
}

/** Undefined if no arrangement fits the room. */
export function layOut(
  nodes: readonly Size[],
  edges: readonly Edge[],
  room: Size,
  mostCrossings: number,
): GraphLayout | undefined {
  const orders = ordersOf(nodes.length, edges);
  const across = room.width - Math.max(...nodes.map(({ width }) => width));
  const mayHoldLabel = (places: readonly Pair[], { ends: [from, to], label }: Edge): boolean =>
    Math.abs(places[from][0] - places[to][0]) * across > label.width + (nodes[from].width + nodes[to].width) / 2 ||
    Math.abs(places[from][1] - places[to][1]) * room.height > label.height + 2 * nodes[from].height;
  const candidates = arrangementsOf(nodes.length).flatMap((arrangement, rank) =>
    orders
      .map((order) => order.map((place) => arrangement[place]))
      .filter((places) => edges.every((edge) => mayHoldLabel(places, edge)))
      .map((places) => {
        const crossings = crossingsOf(places, edges);
        let length = 0;
        for (const { ends } of edges)
          length += Math.hypot(places[ends[0]][0] - places[ends[1]][0], places[ends[0]][1] - places[ends[1]][1]);
        return { places, crossings, rank, length: Math.round(4 * length) };
      })
      .filter(({ crossings }) => crossings <= mostCrossings)
      .sort((a, b) => a.crossings - b.crossings || a.length - b.length)
      .slice(0, ORDERS_TRIED),
  );
  for (const { places } of candidates.sort((a, b) => a.crossings - b.crossings || a.rank - b.rank)) {
    const layout = layoutAt(places, nodes, edges, room);
    if (layout) return layout;
  }
  return undefined;
}
