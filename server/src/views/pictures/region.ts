// Draws figures in a frame.

import { clipped } from '../../language/text/wording';
import { drawAxes, toPixels, type Plot } from './axes';
import { changed, isWithin, type Frame, type Pair, type Size } from './geometry';
import { frameOfLanes, inLane, lanesFor, type Lanes } from './lanes';
import { crossAt, distanceTo, drawPath, visiblePart, type Layer, type Visible } from './layer';
import { drawLegend, drawNames, layOutLegend } from './legend';
import { drawMissingPoints, drawPoints, integerPoints } from './points';
import {
  drawCorners,
  drawHatchings,
  drawInBulk,
  drawMerges,
  drawPossible,
  drawShape,
  drawUncovered,
  MERGE_CLEARANCE,
  paintShare,
} from './shapes';
import { CHARACTER_WIDTH, element, rounded, svgDocument, textElement, type Palette } from './svg';
import { drawTrace, type Waypoint } from './trace';

export interface RegionPicture extends Size {
  readonly frame: Frame;
  /** The horizontal variable, and the vertical one if there is one. */
  readonly axes: readonly string[];
  readonly layers: readonly Layer[];
  readonly witness?: Pair;
  readonly trace?: readonly Waypoint[];
  /** The step of the trace that stands out. */
  readonly step?: number;
  readonly caption?: string;
  /** The most rows that a legend may take; there is none without. */
  readonly legendRows?: number;
}

export interface DrawnRegion {
  readonly svg: string;
  readonly plot: Plot;
  /** The shapes at a pixel or next to it, the smallest first. */
  readonly layersAt: (pixel: Pair) => Layer[];
}

/** Beyond this many shapes in view, corners, dots and names would only hide the shapes. */
export const MOST_DETAILED = 150;
const MOST_IN_LEGEND = 40;
const REACH = 5;
/** The height of a witness and its trace, above the lanes. */
const ABOVE_LANES = 0.4;

function drawWitness(plot: Plot, witness: Pair, acrossLanes: boolean, palette: Palette): string {
  if (!isWithin(plot.frame, witness)) return '';
  const [x, y] = toPixels(plot, witness);

  const cross = (stroke: string, width: number): string =>
    drawPath(crossAt([x, y], 4), { stroke, 'stroke-width': width, 'stroke-linecap': 'round' });
  const rule = acrossLanes
    ? drawPath(`M${rounded(x)} ${plot.y}v${rounded(plot.height)}`, { stroke: palette.faint, 'stroke-dasharray': '1 3' })
    : '';
  return element(
    'g',
    { 'data-witness': '', 'pointer-events': 'none' },
    rule + cross(palette.background, 5) + cross(palette.text, 2),
  );
}

/** What the join of a gap has beyond the shapes. In lanes, they are all moved to the join's. */
function drawGapOf(
  layers: readonly Layer[],
  lanes: Lanes | undefined,
  plot: Plot,
  palette: Palette,
): { beneath: string; above: string } {
  const gap = layers.find(({ role }) => role === 'gap');
  if (!gap) return { beneath: '', above: '' };
  const partOf = (layer: Layer): Visible[] => visiblePart(lanes ? inLane(layer, lanes.laneOf(gap)) : layer, plot);
  const joins = partOf(gap);
  if (joins.length === 0) return { beneath: '', above: '' };
  const shapes = layers.filter(({ role }) => !role);
  const isInteger = gap.figure.lattice !== undefined;
  const missing = isInteger ? drawMissingPoints(joins, shapes.flatMap(partOf), plot) : undefined;
  if (missing !== undefined) return { beneath: '', above: missing };
  const covering = (isInteger ? shapes.map(withItsCells) : shapes).flatMap(partOf);
  return { beneath: joins.map((join) => drawUncovered(join, covering, palette)).join(''), above: '' };
}

/** Grown by half a unit, since the space between neighbouring integer points is no gap. */
function withItsCells(layer: Layer): Layer {
  return {
    ...layer,
    figure: changed(layer.figure, ({ halfPlanes }) => ({ halfPlanes: halfPlanes.map(([a, b, c]) => [a, b, c + 0.5]) })),
  };
}

/** Strict edges are dashed, excluded corners hollow, integer points dots; an endless edge has an arrow. */
export function drawRegion(picture: RegionPicture, palette: Palette): DrawnRegion {
  const { width, axes, witness, legendRows = 0 } = picture;
  const lanes = axes.length < 2 ? lanesFor(picture.layers) : undefined;
  const layers = lanes ? picture.layers.map((layer) => inLane(layer, lanes.laneOf(layer))) : picture.layers;
  const isFew = new Set(layers.map(({ name }) => name)).size <= MOST_IN_LEGEND;
  const listed =
    legendRows > 0 && !lanes ? layers.filter(({ role, stressed }) => isFew || role !== undefined || stressed) : [];
  const legend = layOutLegend(listed, width - (Math.min(axes[0].length, width / 14) + 4) * CHARACTER_WIDTH, legendRows);
  const { plot, markup, height } = drawAxes(
    {
      frame: lanes ? frameOfLanes(picture.frame, lanes.names.length) : picture.frame,
      width,
      height: picture.height - legend.height,
      names: axes,
      integer: layers.some(({ figure }) => figure.lattice),
      lanes: lanes?.names ?? [],
    },
    palette,
  );

  const inRole = (role: Layer['role'], margin?: number): Visible[] =>
    layers.flatMap((layer) => (layer.role === role ? visiblePart(layer, plot, margin) : []));
  const shapes = inRole(undefined);
  const solid = shapes.filter(({ layer }) => layer.tone !== 'possible');
  const isDense = solid.length > MOST_DETAILED;
  const detailed = solid.filter(({ layer }) => !isDense || layer.stressed);
  const share = isDense ? paintShare(solid, plot) : 1;
  const merges = inRole('merge', 2 * MERGE_CLEARANCE);
  // A lane shows what its join holds, since the parts lie elsewhere.
  const painted = lanes && !isDense ? [...detailed, ...inRole('merge')] : detailed;
  const points = integerPoints(painted, plot);
  // A point has nothing but its corner, and only corners tell whether a segment has its ends.
  const cornered = [
    ...shapes.filter(({ layer, segments }) => layer.tone === 'possible' && segments.length === 0),
    ...painted,
  ].filter((shape) =>
    shape.segments.length === 0
      ? !points.dotted.has(shape)
      : !shape.layer.figure.lattice && (shape.layer.tone !== 'receding' || shape.area < 1),
  );
  const gap = drawGapOf(picture.layers, lanes, plot, palette);
  const hidesHoles = solid.some((shape) => shape.layer.figure.congruences && !points.dotted.has(shape));
  const caption = [picture.caption, hidesHoles && 'points not drawn'].filter(Boolean).join(', ');
  const join = layers.find(({ role }) => role === 'gap');
  const witnessHeight = join && lanes ? -lanes.laneOf(join) : ABOVE_LANES;

  const trace = (picture.trace ?? []).map((step): Waypoint =>
    lanes ? { ...step, at: step.at && [step.at[0], ABOVE_LANES] } : step,
  );

  const body = [
    drawHatchings(layers),
    gap.beneath,
    markup,
    drawPossible(shapes, palette),
    isDense ? drawInBulk(solid, share) : '',
    ...painted.map((shape) => drawShape(shape, points.dotted.has(shape))),
    element(
      'g',
      { 'pointer-events': 'none' },
      [
        drawMerges(merges, plot, isDense ? 0 : MERGE_CLEARANCE, isDense ? 0.6 * Math.sqrt(share) : 0.85, palette),
        drawCorners(cornered, palette),
        lanes ? '' : drawNames(detailed, points, plot, palette),
        drawPoints(points),
        gap.above,
      ].join(''),
    ),
    drawTrace(trace, picture.step, plot, palette),
    witness ? drawWitness(plot, lanes ? [witness[0], witnessHeight] : witness, lanes !== undefined, palette) : '',
    caption &&
      textElement(
        'text',
        { x: width - 10, y: 12, 'text-anchor': 'end', fill: palette.faint },
        clipped(caption, Math.floor((0.7 * width) / CHARACTER_WIDTH)),
      ),
    drawLegend(legend, height - 4, palette),
  ];
  const layersAt = (pixel: Pair): Layer[] => {
    const distance = ({ layer }: Visible): number => distanceTo(layer.figure, plot, pixel);
    const near = shapes.filter((shape) => distance(shape) <= (shape.area < REACH ** 2 ? REACH : 0));
    return near.sort((a, b) => a.area - b.area).map(({ layer }) => layer);
  };
  return { svg: svgDocument(width, height + legend.height, palette, body.join('')), plot, layersAt };
}
