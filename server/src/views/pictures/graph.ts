import type { GraphView, ViewedArc } from '../../domains/graph/view';
import type { Pair } from './geometry';
import { CHARACTER_WIDTH, element, label, rounded, shortened, svgDocument, textElement, type Palette } from './svg';

/** Up to this many nodes every arc is drawn; beyond, the reduction alone. */
const MOST_NODES_IN_FULL = 4;
const NODE_HEIGHT = 18;
const LABEL_HEIGHT = 14;

interface Box {
  readonly at: Pair;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

export function showsEveryArc({ nodes }: GraphView): boolean {
  return nodes.length <= MOST_NODES_IN_FULL;
}

function overlapArea(a: Box, b: Box): number {
  const across = a.halfWidth + b.halfWidth - Math.abs(a.at[0] - b.at[0]);
  const down = a.halfHeight + b.halfHeight - Math.abs(a.at[1] - b.at[1]);
  return across > 0 && down > 0 ? across * down : 0;
}

/**
 * How far an arc bends to its right, so that opposite arcs part. One that runs along a row bends
 * inwards instead, clear of the nodes that it passes.
 */
function bendOf([x0, y0]: Pair, [x1, y1]: Pair, boxes: readonly Box[], height: number): number {
  const passed = boxes.filter(({ at: [x, y] }) => y === y0 && y === y1 && (x - x0) * (x - x1) < 0).length;
  if (passed === 0) return 22;
  return (
    Math.sign(x1 - x0) * Math.sign(height / 2 - y0) * (Math.min(height / 2, 26 + 12 * passed) + (x1 > x0 ? 0 : 26))
  );
}

/** A curve as a function of t from 0 to 1. */
function curve([x0, y0]: Pair, [x1, y1]: Pair, pixels: number): (t: number) => Pair {
  const bend = pixels / Math.hypot(x1 - x0, y1 - y0);
  const [cx, cy] = [(x0 + x1) / 2 - (y1 - y0) * bend, (y0 + y1) / 2 + (x1 - x0) * bend];
  return (t) => [
    (1 - t) ** 2 * x0 + 2 * t * (1 - t) * cx + t * t * x1,
    (1 - t) ** 2 * y0 + 2 * t * (1 - t) * cy + t * t * y1,
  ];
}

/** The stretch of the curve between the rims of its two nodes. */
function between(from: Box, to: Box, bend: number): Pair[] {
  const along = curve(from.at, to.at, bend);
  const isOutside = (at: Pair): boolean =>
    [from, to].every((node) => overlapArea(node, { at, halfWidth: 2, halfHeight: 2 }) === 0);
  return Array.from({ length: 121 }, (_, i) => along(i / 120)).filter(isOutside);
}

function arrow(points: readonly Pair[], colour: string, width: number, dashed: boolean): string {
  const spelled = (point: Pair): string => point.map(rounded).join(' ');
  const [start, middle, tip, before] = [
    points[0],
    points[points.length >> 1],
    points[points.length - 1],
    points[points.length - 2],
  ];
  const control: Pair = [2 * middle[0] - (start[0] + tip[0]) / 2, 2 * middle[1] - (start[1] + tip[1]) / 2];
  const angle = Math.atan2(tip[1] - before[1], tip[0] - before[0]);
  const barb = (turn: number): string =>
    spelled([tip[0] - (5 + 1.5 * width) * Math.cos(angle + turn), tip[1] - (5 + 1.5 * width) * Math.sin(angle + turn)]);
  return (
    element('path', {
      d: `M${spelled(start)}Q${spelled(control)} ${spelled(tip)}`,
      fill: 'none',
      stroke: colour,
      'stroke-width': width,
      'stroke-dasharray': dashed ? '2 2' : undefined,
    }) + element('path', { d: `M${spelled(tip)}L${barb(0.4)}L${barb(-0.4)}Z`, fill: colour })
  );
}

/** The spot along an arc where its weight covers the least of what is there already. */
function placeWeight(text: string, points: readonly Pair[], taken: Box[]): Pair {
  const spots = [0.36, 0.28, 0.5, 0.64, 0.2, 0.74].map((share): Box => ({
    at: points[Math.floor(share * points.length)],
    halfWidth: (text.length * CHARACTER_WIDTH) / 2 + 4,
    halfHeight: LABEL_HEIGHT / 2,
  }));
  const crowding = spots.map((spot) => taken.reduce((sum, box) => sum + overlapArea(spot, box), 0));
  const best = spots[crowding.indexOf(Math.min(...crowding))];
  taken.push(best);
  return best.at;
}

/** An octagon has a column for each variable; other nodes lie on an ellipse. The reduction is stressed, and arcs that closure derived are faint. */
export function drawGraph(view: GraphView, width: number, height: number, palette: Palette): string {
  const { nodes, octagonal } = view;
  const names = nodes.map((node) => shortened(node, nodes.length > 8 ? 7 : 9));
  const halfWidths = names.map((name) => Math.max(NODE_HEIGHT, name.length * CHARACTER_WIDTH + 8) / 2);
  const angles = nodes.map(
    (_, node) => Math.PI + (2 * Math.PI * node) / nodes.length + (nodes.length === 4 ? Math.PI / 4 : 0),
  );
  const spread = (values: number[], margin: number, size: number): number[] => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) =>
      high - low < 0.1 ? size / 2 : margin + ((value - low) / (high - low)) * (size - 2 * margin),
    );
  };
  const xs = spread(
    octagonal ? nodes.map((_, node) => node >> 1) : angles.map(Math.cos),
    Math.max(...halfWidths, 26) + 4,
    width,
  );
  const ys = spread(octagonal ? nodes.map((_, node) => node & 1) : angles.map(Math.sin), NODE_HEIGHT + 1, height);
  const boxes = nodes.map((_, node): Box => ({
    at: [xs[node], ys[node]],
    halfWidth: halfWidths[node],
    halfHeight: NODE_HEIGHT / 2,
  }));

  // Of two coherent twins, a large graph shows one.
  const isShown = ({ from, to, inReduction }: ViewedArc): boolean =>
    showsEveryArc(view) || (inReduction && (!octagonal || from <= (to ^ 1)));
  const taken = [...boxes];
  const arrows: string[] = [];
  const weights: string[] = [];
  for (const arc of view.arcs.filter(isShown).sort((a, b) => Number(b.inReduction) - Number(a.inReduction))) {
    const points = between(boxes[arc.from], boxes[arc.to], bendOf(boxes[arc.from].at, boxes[arc.to].at, boxes, height));
    if (points.length < 2) continue;
    const colour = arc.inReduction ? palette.first : arc.origin === 'given' ? palette.text : palette.faint;
    const text = (arc.strict ? '<' : '') + shortened(arc.bound, 9).replace('-', '−');
    arrows.unshift(arrow(points, colour, arc.inReduction ? 1.8 : 0.8, !arc.inReduction && arc.origin !== 'given'));
    weights.unshift(
      label(text, ...placeWeight(text, points, taken), colour, palette, {
        'font-weight': arc.inReduction ? 'bold' : undefined,
        'stroke-width': 4,
      }),
    );
  }
  const drawnNodes = boxes.map(({ at: [x, y], halfWidth, halfHeight }, node) => {
    const rim = {
      x: x - halfWidth,
      y: y - halfHeight,
      width: 2 * halfWidth,
      height: NODE_HEIGHT,
      rx: halfHeight,
      fill: palette.background,
      stroke: palette.text,
    };
    return (
      element('rect', rim) +
      textElement('text', { x, y: y + 4, 'text-anchor': 'middle', fill: palette.text }, names[node])
    );
  });
  return svgDocument(width, height, palette, [...arrows, ...drawnNodes, ...weights].join(''));
}
