// Draws figures in a frame.

import { drawAxes, toPixels, type Plot } from './axes';
import {
  isWithin,
  visibleLattice,
  visiblePolygon,
  visibleSegment,
  type Figure,
  type Frame,
  type Pair,
} from './geometry';
import {
  CHARACTER_WIDTH,
  element,
  label,
  mixed,
  rounded,
  shortened,
  svgDocument,
  textElement,
  type Palette,
} from './svg';

export interface Layer {
  readonly figure: Figure;
  readonly colour: string;
  /** Hides what lies beneath: over a join, what still shows is the gap. */
  readonly opaque?: boolean;
  readonly stressed?: boolean;
  /** Of a join, whose corners would be mistaken for those of the shapes. */
  readonly outlineOnly?: boolean;
  readonly name?: string;
  /** Set as `data-shape`, to tell what was clicked. */
  readonly id?: number;
}

export interface RegionPicture {
  readonly width: number;
  readonly height: number;
  readonly frame: Frame;
  /** The horizontal variable, and the vertical one if there is one. */
  readonly axes: readonly string[];
  readonly layers: readonly Layer[];
  /** Pairs of ids, to be tied by a line. */
  readonly links?: readonly Pair[];
  readonly witness?: Pair;
  readonly caption?: string;
}

/** Beyond this many shapes in view, corners, dots and names would only hide the shapes. */
const MOST_DETAILED = 150;
const DOT_SPACING = 5;

const path = (plot: Plot, points: readonly Pair[]): string =>
  `M${points.map((point) => toPixels(plot, point).map(rounded).join(' ')).join('L')}`;

function dots(plot: Plot, points: readonly Pair[], stroke: string, size: number): string {
  if (points.length === 0) return '';
  return element('path', {
    d: points.map((point) => `${path(plot, [point])}h0`).join(''),
    stroke,
    'stroke-width': size,
    'stroke-linecap': 'round',
  });
}

interface Visible {
  readonly layer: Layer;
  readonly polygon: readonly Pair[];
  readonly segments: readonly { readonly ends: readonly Pair[]; readonly strict: boolean }[];
  readonly corners: Figure['corners'];
}

function visiblePart(layer: Layer, frame: Frame): Visible[] {
  const { halfPlanes, edges } = layer.figure;
  const polygon = visiblePolygon(halfPlanes, frame);
  const segments = edges.flatMap((edge) => {
    const ends = visibleSegment(edge, frame);
    return ends ? [{ ends, strict: edge.strict }] : [];
  });
  const corners = layer.figure.corners.filter(({ at }) => isWithin(frame, at));
  return polygon.length + segments.length + corners.length > 0 ? [{ layer, polygon, segments, corners }] : [];
}

function drawShape(
  plot: Plot,
  { layer, polygon, segments, corners }: Visible,
  detailed: boolean,
  palette: Palette,
): string {
  const { colour, figure } = layer;
  const lattice = detailed
    ? visibleLattice(figure, plot.frame, [plot.width / DOT_SPACING, plot.height / DOT_SPACING])
    : undefined;
  const strength = (lattice ? 0.4 : 1) * (layer.outlineOnly ? 0.5 : layer.stressed ? 0.4 : detailed ? 0.22 : 0.08);
  const paint = layer.opaque
    ? { fill: mixed(colour, palette.background, strength) }
    : { fill: colour, 'fill-opacity': strength };
  const thickness = layer.stressed ? 2.5 : layer.outlineOnly || lattice || !detailed ? 0.8 : 1.6;
  const stroke = (strict: boolean): string => {
    const d = segments
      .filter((segment) => segment.strict === strict)
      .map(({ ends }) => path(plot, ends))
      .join('');
    return (
      d &&
      element('path', {
        d,
        fill: 'none',
        stroke: colour,
        'stroke-width': thickness,
        'stroke-dasharray': strict ? '5 4' : undefined,
      })
    );
  };
  let markup =
    (polygon.length > 2 ? element('path', { d: `${path(plot, polygon)}Z`, ...paint }) : '') +
    stroke(false) +
    stroke(true);
  if (lattice) markup += dots(plot, lattice, colour, lattice.length > 300 ? 2.5 : 4.5);
  else if ((detailed && !layer.outlineOnly && !figure.lattice) || segments.length === 0) {
    const excluded = corners.filter(({ included }) => !included).map(({ at }) => at);
    markup +=
      dots(
        plot,
        corners.filter(({ included }) => included).map(({ at }) => at),
        colour,
        5,
      ) +
      dots(plot, excluded, colour, 8) +
      dots(plot, excluded, palette.background, 5);
  }
  return element('g', { 'data-shape': layer.id }, (layer.name ? textElement('title', {}, layer.name) : '') + markup);
}

/** The middle of what shows of a shape, and its width and height, in pixels. */
function placeOf(plot: Plot, { polygon, segments, corners }: Visible): { middle: Pair; size: Pair } {
  const outline =
    polygon.length > 2
      ? polygon
      : [...segments.flatMap(({ ends }) => ends), ...corners.map(({ at }) => at), ...polygon];
  const [xs, ys] = [0, 1].map((axis) => outline.map((point) => toPixels(plot, point)[axis]));
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  return { middle: [mean(xs), mean(ys)], size: [Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)] };
}

/** Names go where they fit and hide no earlier one. */
function drawNames(plot: Plot, shapes: readonly Visible[], palette: Palette): string {
  const taken: { x: number; y: number; half: number }[] = [];
  let markup = '';
  for (const shape of shapes) {
    if (!shape.layer.name) continue;
    const { middle, size } = placeOf(plot, shape);
    const name = shortened(shape.layer.name, 14);
    const [x, y, half] = [middle[0], middle[1] - (size[1] < 14 ? 12 : 0), (name.length * CHARACTER_WIDTH) / 2];
    if (
      2 * half > size[0] + 6 ||
      taken.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 13)
    )
      continue;
    taken.push({ x, y, half });
    markup += label(name, x, y, palette.text, palette);
  }
  return markup;
}

function drawLinks(plot: Plot, shapes: readonly Visible[], links: readonly Pair[], palette: Palette): string {
  const byId = new Map(shapes.map((shape) => [shape.layer.id, shape]));
  const d = links.map((ids) => {
    const [from, to] = ids.map((id) => byId.get(id));
    if (!from || !to) return '';
    // Below the names, where there is room for both.
    const ends = [from, to]
      .map((shape) => placeOf(plot, shape))
      .map(({ middle: [x, y], size }) => `${rounded(x)} ${rounded(y + (size[1] > 44 ? 15 : 0))}`);
    return `M${ends.join('L')}`;
  });
  const few = links.length <= MOST_DETAILED;
  return element('path', {
    d: d.join(''),
    stroke: palette.text,
    'stroke-width': few ? 3 : 1,
    'stroke-linecap': 'round',
  });
}

function drawWitness(plot: Plot, witness: Pair, palette: Palette): string {
  const d = `${path(plot, [witness])}m-4 -4l8 8m0 -8l-8 8`;
  const cross = (stroke: string, width: number): string =>
    element('path', { d, stroke, 'stroke-width': width, 'stroke-linecap': 'round' });
  return isWithin(plot.frame, witness)
    ? element('g', { 'data-witness': '' }, cross(palette.background, 5) + cross(palette.text, 2))
    : '';
}

/** Strict edges are dashed, excluded corners hollow, integer points dots; an unbounded side runs off the frame. */
export function drawRegion(
  { width, height, frame, axes, layers, links = [], witness, caption }: RegionPicture,
  palette: Palette,
): { svg: string; plot: Plot } {
  const { plot, markup } = drawAxes(
    frame,
    width,
    height,
    axes,
    layers.some(({ figure }) => figure.lattice),
    palette,
  );
  const shapes = layers.flatMap((layer) => visiblePart(layer, frame));
  const detailed = shapes.length <= MOST_DETAILED;
  const marks = [
    drawLinks(plot, shapes, links, palette),
    drawNames(plot, detailed ? shapes : shapes.filter(({ layer }) => layer.stressed), palette),
    witness ? drawWitness(plot, witness, palette) : '',
    caption
      ? textElement(
          'text',
          { x: width - 10, y: 12, 'text-anchor': 'end', fill: palette.faint },
          shortened(caption, Math.floor(width / CHARACTER_WIDTH / 2)),
        )
      : '',
  ];
  const drawn = shapes
    .map((shape) => drawShape(plot, shape, detailed || (shape.layer.stressed ?? false), palette))
    .join('');
  return {
    svg: svgDocument(
      width,
      height,
      palette,
      markup + drawn + element('g', { 'pointer-events': 'none' }, marks.join('')),
    ),
    plot,
  };
}
