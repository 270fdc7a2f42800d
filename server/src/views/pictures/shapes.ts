// Paints shapes and joins. Every fill of a shape is translucent, so none hides another.

import type { Plot } from './axes';
import { convexHull, type Pair } from './geometry';
import {
  arrowHead,
  drawDots,
  drawPath,
  edgesOf,
  interiorOf,
  pathThrough,
  type Layer,
  type Tone,
  type Visible,
} from './layer';
import { element, textElement, type Attributes, type Palette } from './svg';

const DASHES = '5 4';
/** A merge is outlined this many pixels outside its join, where it cannot be taken for an edge. */
export const MERGE_CLEARANCE = 6;
const SHAPES_PER_PATH = 25;

function arrowsOf({ segments }: Visible): string {
  return segments
    .map(
      ({ ends: [from, to], extent }) =>
        (extent === 'segment' ? '' : arrowHead(from, to)) + (extent === 'line' ? arrowHead(to, from) : ''),
    )
    .join('');
}

/** Strict edges are dashed. */
function drawEdges(shapes: readonly Visible[], style: Attributes): string {
  const edges = (strict: boolean): string => shapes.map((shape) => edgesOf(shape, strict)).join('');
  return drawPath(edges(false), style) + drawPath(edges(true), { ...style, 'stroke-dasharray': DASHES });
}

const FILL_OPACITIES: Record<Tone, number> = { offending: 0.55, receding: 0.08, sure: 0.45, possible: 0.6 };

const hatchId = (colour: string): string => `hatch-${colour.slice(1)}`;

/** An upper bound is hatched, so that it is not taken for a set. */
export const fillOf = ({ colour, tone }: Pick<Layer, 'colour' | 'tone'>): string =>
  tone === 'possible' ? `url(#${hatchId(colour)})` : colour;

export function drawHatchings(layers: readonly Layer[]): string {
  const colours = new Set(layers.filter(({ tone }) => tone === 'possible').map(({ colour }) => colour));
  const tile = { width: 6, height: 6, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' };
  return [...colours]
    .map((stroke) => element('pattern', { id: hatchId(stroke), ...tile }, drawPath('M3 0v6', { stroke })))
    .join('');
}

/** Goes beneath the other shapes: the upper bounds, with what is sure wiped out of them. */
export function drawPossible(shapes: readonly Visible[], palette: Palette): string {
  const inTone = (tone: Tone): Visible[] => shapes.filter(({ layer }) => layer.tone === tone);
  const hatched = inTone('possible').map((shape) => drawShape(shape, false));
  return hatched.join('') + drawPath(inTone('sure').map(interiorOf).join(''), { fill: palette.background });
}

function edgeStyleOf({ layer, area }: Visible, dotted: boolean): Attributes {
  const { tone, stressed } = layer;
  const isThin = area < 1;
  if (tone === 'possible' && isThin) return { stroke: fillOf(layer), 'stroke-width': 12 };
  if (tone === 'possible' || tone === 'receding') return { 'stroke-width': isThin ? 2 : 1, 'stroke-opacity': 0.6 };
  if (dotted) return { 'stroke-width': stressed ? 1.8 : 0.8, 'stroke-opacity': 0.6 };
  return { 'stroke-width': (isThin ? 3 : 1.6) + (stressed ? 1.4 : 0) };
}

/** With `dotted`, its points are drawn one by one, and the region only holds them together. */
export function drawShape(shape: Visible, dotted: boolean): string {
  const { colour, stressed, tone, id, name } = shape.layer;
  const opacity = tone ? FILL_OPACITIES[tone] : stressed ? 0.4 : 0.22;
  return element(
    'g',
    { 'data-shape': id, 'data-stressed': stressed ? '' : undefined, 'data-tone': tone },
    (name ? textElement('title', {}, name) : '') +
      drawPath(interiorOf(shape), { fill: fillOf(shape.layer), 'fill-opacity': (dotted ? 0.35 : 1) * opacity }) +
      drawEdges([shape], { fill: 'none', stroke: colour, ...edgeStyleOf(shape, dotted) }) +
      drawPath(arrowsOf(shape), { fill: colour, 'data-arrows': '' }),
  );
}

/** Excluded corners are hollow. They come first, since another shape may hold the point. */
export function drawCorners(shapes: readonly Visible[], palette: Palette): string {
  const places = ({ corners }: Visible, included: boolean): Pair[] =>
    corners.filter((corner) => corner.included === included).map(({ at }) => at);
  return [
    ...shapes.map(
      (shape) =>
        drawDots(places(shape, false), shape.layer.colour, 9) + drawDots(places(shape, false), palette.background, 6),
    ),
    ...shapes.map((shape) => drawDots(places(shape, true), shape.layer.colour, shape.area < 1 ? 7.5 : 5)),
  ].join('');
}

/** How much of the usual paint shapes may take before they blot each other out. */
export function paintShare(shapes: readonly Visible[], { width, height }: Plot): number {
  const depth = shapes.reduce((sum, { area }) => sum + area, 0) / (width * height);
  return Math.min(1, 2 / depth);
}

/** Thousands of shapes in few elements, which a browser moves smoothly. */
export function drawInBulk(shapes: readonly Visible[], share: number): string {
  let markup = '';
  for (const colour of new Set(shapes.map(({ layer }) => layer.colour))) {
    const alike = shapes.filter(({ layer }) => layer.colour === colour);
    for (let start = 0; start < alike.length; start += SHAPES_PER_PATH) {
      const batch = alike.slice(start, start + SHAPES_PER_PATH);
      const all = (part: (shape: Visible) => string): string => batch.map(part).join('');
      const edge = { fill: 'none', stroke: colour, 'stroke-width': 0.8, 'stroke-opacity': Math.sqrt(share) };
      markup +=
        drawPath(all(interiorOf), { fill: colour, 'fill-opacity': Math.max(0.01, 0.3 * share) }) +
        drawEdges(batch, edge) +
        drawPath(all(arrowsOf), { fill: colour, 'fill-opacity': Math.sqrt(share) }) +
        drawDots(
          batch.flatMap(({ segments, corners }) => (segments.length === 0 ? corners.map(({ at }) => at) : [])),
          colour,
          4,
        );
    }
  }
  return element('g', { 'data-bulk': shapes.length }, markup);
}

/** A rounded outline around each join. */
export function drawMerges(
  joins: readonly Visible[],
  plot: Plot,
  clearance: number,
  opacity: number,
  palette: Palette,
): string {
  if (joins.length === 0) return '';
  const turns = clearance > 0 ? 16 : 1;
  const around = ([x, y]: Pair): Pair[] =>
    Array.from({ length: turns }, (_, i) => [
      x + clearance * Math.cos((2 * Math.PI * i) / turns),
      y + clearance * Math.sin((2 * Math.PI * i) / turns),
    ]);
  const { x, y, width, height } = plot;
  // Pictures on one page share their ids, so the same id must mean the same rectangle.
  const id = `plot-${[x, y, width, height].map(Math.round).join('-')}`;
  return (
    element('clipPath', { id }, element('rect', { x, y, width, height })) +
    drawPath(joins.map(({ outline }) => `${pathThrough(convexHull(outline.flatMap(around)))}Z`).join(''), {
      'data-merges': joins.length,
      'clip-path': `url(#${id})`,
      fill: 'none',
      stroke: palette.text,
      'stroke-width': 1.3,
      'stroke-opacity': opacity,
    })
  );
}

/** Goes beneath all else: the join, with the shapes wiped out of it. */
export function drawUncovered(join: Visible, shapes: readonly Visible[], palette: Palette): string {
  const { colour } = join.layer;
  const wiped = shapes.map(
    (shape) =>
      drawPath(interiorOf(shape), { fill: palette.background }) +
      drawPath(edgesOf(shape, false), { stroke: palette.background, 'stroke-width': 4 }),
  );
  const isThin = join.area < 1;
  return element(
    'g',
    { 'data-gap': '' },
    (isThin
      ? drawPath(edgesOf(join), { stroke: colour, 'stroke-width': 3 })
      : drawPath(interiorOf(join), { fill: colour, 'fill-opacity': 0.35 })) + wiped.join(''),
  );
}
