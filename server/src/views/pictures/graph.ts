// A closed graph with a node for each variable, which holds its bounds, and an edge for the bounds between two.

import type { GraphView, ViewedInterval } from '../../domains/graph/view';
import {
  arcsAttribute,
  arcsIn,
  drawLine,
  inequalityLine,
  intervalLine,
  LINE_HEIGHT,
  widthOfLine,
  type Clipping,
  type Line,
} from './bounds-text';
import type { Box, Segment, Size } from './geometry';
import { layOut } from './graph-layout';
import { arrowHead, drawPath, pathThrough } from './layer';
import { element, mixed, svgDocument, type Attributes, type Palette } from './svg';

export interface GraphPicture {
  readonly svg: string;
  /** Whether edges without an arc of the reduction are left out. */
  readonly isReduced: boolean;
  /** Whether labels are bare intervals, which take their meaning from an arrow. */
  readonly hasArrows: boolean;
}

const NODE_HEIGHT = 20;
/** Pixels of the picture's height for each crossing that the eye can still follow. */
const HEIGHT_PER_CROSSING = 55;
/** The share of the picture beyond which labels that name their variables crowd it. */
const MOST_INK = 0.25;

/** The difference and the sum of each pair of variables. */
function pairsOf({ relations }: GraphView): ViewedInterval[][] {
  const pairs = new Map<string, ViewedInterval[]>();
  for (const relation of relations) {
    const key = `${relation.first} ${relation.second}`;
    pairs.set(key, [...(pairs.get(key) ?? []), relation]);
  }
  return [...pairs.values()];
}

const isNeeded = (intervals: readonly ViewedInterval[]): boolean => arcsIn(intervals).some((arc) => arc.inReduction);

function drawBox({ at: [x, y], width, height }: Box, attributes: Attributes): string {
  return element('rect', { x: x - width / 2, y: y - height / 2, width, height, ...attributes });
}

function drawEdge([start, tip]: Segment, pair: readonly ViewedInterval[], hasArrow: boolean, palette: Palette): string {
  const arcs = arcsIn(pair);
  const colour = isNeeded(pair) ? palette.first : palette.faint;
  const d = pathThrough([start, tip]);
  const line = element('path', {
    d,
    stroke: colour,
    'stroke-width': isNeeded(pair) ? 1.5 : 1,
    'stroke-dasharray': isNeeded(pair) || arcs.some(({ origin }) => origin === 'given') ? undefined : '3 3',
    class: 'edge',
  });
  const head = hasArrow ? drawPath(arrowHead(start, tip), { fill: colour }) : '';
  const target = element('path', { d, stroke: 'transparent', 'stroke-width': 10 });
  return element('g', arcsAttribute(arcs), target + line + head);
}

/** Labels name their variables if `spelledOut`; otherwise an arrow from a to b stands for a − b. */
function drawEdges(
  view: GraphView,
  pairs: readonly (readonly ViewedInterval[])[],
  spelledOut: boolean,
  room: Size,
  clipping: Clipping,
  palette: Palette,
): string | undefined {
  const names = view.ranges.map((range) => inequalityLine(range, view.variables, clipping));
  const labelOf = (relation: ViewedInterval): Line =>
    spelledOut
      ? inequalityLine(relation, view.variables, clipping)
      : [{ text: !view.octagonal ? '' : relation.isSum ? 'Σ ' : 'Δ ' }, ...intervalLine(relation, clipping)];
  const labels = pairs.map((pair) => pair.map(labelOf));
  const ink = labels.flat().reduce((area, line) => area + widthOfLine(line) * LINE_HEIGHT, 0);
  if (spelledOut && ink > MOST_INK * room.width * room.height) return undefined;
  const layout = layOut(
    names.map((line) => ({ width: widthOfLine(line) + 14, height: NODE_HEIGHT })),
    pairs.map(([{ first, second = first }], edge) => ({
      ends: [first, second],
      label: { width: Math.max(...labels[edge].map(widthOfLine)) + 5, height: labels[edge].length * LINE_HEIGHT + 1 },
    })),
    room,
    Math.floor(room.height / HEIGHT_PER_CROSSING),
  );
  if (!layout) return undefined;

  const drawText = (
    box: Box,
    lines: readonly Line[],
    intervals: readonly ViewedInterval[],
    rim: Attributes,
    fill: string,
  ): string => {
    const [x, y] = box.at;
    const texts = lines.map((line, row) =>
      drawLine(line, [x, y + (row - (lines.length - 1) / 2) * LINE_HEIGHT], palette, fill),
    );
    return element('g', arcsAttribute(arcsIn(intervals)), drawBox(box, rim) + texts.join(''));
  };
  const nodeRim = { rx: 6, fill: mixed(palette.first, palette.background, 0.08), stroke: palette.faint };
  const parts = [
    ...layout.segments.map((segment, edge) => drawEdge(segment, pairs[edge], !spelledOut, palette)),
    ...layout.nodes.map((box, node) => drawText(box, [names[node]], [view.ranges[node]], nodeRim, palette.text)),
    ...layout.labels.map((box, edge) =>
      drawText(
        box,
        labels[edge],
        pairs[edge],
        { rx: 3, fill: palette.background },
        isNeeded(pairs[edge]) ? palette.text : palette.faint,
      ),
    ),
  ];
  return svgDocument(room.width, room.height, palette, parts.join(''));
}

/** Every edge if they fit, or else those of the reduction. Undefined if even those do not. */
export function drawGraph(view: GraphView, room: Size, clipping: Clipping, palette: Palette): GraphPicture | undefined {
  const all = pairsOf(view);
  const needed = all.filter(isNeeded);
  for (const pairs of needed.length < all.length ? [all, needed] : [all]) {
    // A graph with more edges than a planar one can have is a tangle in any layout.
    if (pairs.length > Math.max(3, 3 * view.variables.length - 5)) continue;
    for (const spelledOut of [true, false]) {
      const svg = drawEdges(view, pairs, spelledOut, room, clipping, palette);
      if (svg) return { svg, isReduced: pairs !== all, hasArrows: !spelledOut };
    }
  }
  return undefined;
}
