// The figures of a picture, and what shows of each in a plot.

import { frameBetween, fromPixels, toPixels, type Plot } from './axes';
import {
  areaOf,
  isWithin,
  slackAt,
  visiblePolygon,
  visibleSegment,
  type Corner,
  type Edge,
  type Figure,
  type Pair,
} from './geometry';
import { element, rounded, type Attributes } from './svg';

/** What breaks an assertion is `offending`, and the rest is `receding`. A lower bound is `sure`, an upper one `possible`. */
export type Tone = 'offending' | 'receding' | 'sure' | 'possible';

export interface Layer {
  readonly figure: Figure;
  readonly colour: string;
  /** A join is no shape. That of a `merge` is outlined; of a `gap`, only what no shape covers is painted. */
  readonly role?: 'merge' | 'gap';
  readonly tone?: Tone;
  readonly stressed?: boolean;
  readonly name?: string;
  /** Tells what was clicked. */
  readonly id?: number;
}

interface VisibleEdge extends Pick<Edge, 'strict' | 'extent'> {
  readonly ends: readonly Pair[];
}

/** In pixels. */
export interface Visible {
  readonly layer: Layer;
  readonly polygon: readonly Pair[];
  readonly segments: readonly VisibleEdge[];
  readonly corners: readonly Corner[];
  /** The points of all three. */
  readonly outline: readonly Pair[];
  readonly area: number;
}

/** Nothing if the layer is out of view. `margin` widens the view by some pixels. */
export function visiblePart(layer: Layer, plot: Plot, margin = 0): Visible[] {
  const { parts } = layer.figure;
  if (parts) return parts.flatMap((figure) => visiblePart({ ...layer, figure }, plot, margin));
  const { x, y, width, height } = plot;
  const frame = frameBetween(plot, [x - margin, y - margin], [x + width + margin, y + height + margin]);
  const placed = (point: Pair): Pair => toPixels(plot, point);
  const polygon = visiblePolygon(layer.figure.halfPlanes, frame).map(placed);
  const segments = layer.figure.edges.flatMap((edge) => {
    const ends = visibleSegment(edge, frame);
    return ends ? [{ ends: ends.map(placed), strict: edge.strict, extent: edge.extent }] : [];
  });
  const corners = layer.figure.corners
    .filter(({ at }) => isWithin(frame, at))
    .map(({ at, included }) => ({ at: placed(at), included }));
  const outline = [...polygon, ...segments.flatMap(({ ends }) => ends), ...corners.map(({ at }) => at)];
  return outline.length > 0 ? [{ layer, polygon, segments, corners, outline, area: areaOf(polygon) }] : [];
}

/** About how many pixels a pixel lies outside a figure; negative inside. */
export function distanceTo({ halfPlanes }: Figure, plot: Plot, pixel: Pair): number {
  const { frame, width, height } = plot;
  const [across, up] = [(frame.right - frame.left) / width, (frame.top - frame.bottom) / height];
  const point = fromPixels(plot, pixel);
  return halfPlanes.reduce(
    (most, halfPlane) =>
      Math.max(most, -slackAt(halfPlane, point) / Math.hypot(halfPlane[0] * across, halfPlane[1] * up)),
    -Infinity,
  );
}

export const pathThrough = (pixels: readonly Pair[]): string =>
  `M${pixels.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`;

export const crossAt = (pixel: Pair, arm: number): string =>
  `${pathThrough([pixel])}m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;

const ARROW = { length: 10, halfWidth: 4 };

/** Nothing if the shaft is too short for one. */
export function arrowHead([fromX, fromY]: Pair, [x, y]: Pair): string {
  const length = Math.hypot(x - fromX, y - fromY);
  if (length < ARROW.length) return '';
  const [dx, dy] = [(x - fromX) / length, (y - fromY) / length];
  const barb = (side: number): Pair => [
    x - ARROW.length * dx + side * ARROW.halfWidth * dy,
    y - ARROW.length * dy - side * ARROW.halfWidth * dx,
  ];
  return `${pathThrough([barb(1), [x, y], barb(-1)])}Z`;
}

export const interiorOf = ({ polygon }: Visible): string => (polygon.length > 2 ? `${pathThrough(polygon)}Z` : '');

/** The edges that are strict, or those that are not; or else all. */
export const edgesOf = ({ segments }: Visible, strict?: boolean): string =>
  segments.map((segment) => (segment.strict === (strict ?? segment.strict) ? pathThrough(segment.ends) : '')).join('');

/** Nothing for an empty path. */
export const drawPath = (d: string, attributes: Attributes): string => d && element('path', { d, ...attributes });

export function drawDots(pixels: readonly Pair[], stroke: string, size: number): string {
  return drawPath(pixels.map((pixel) => `${pathThrough([pixel])}h0`).join(''), {
    stroke,
    'stroke-width': size,
    'stroke-linecap': 'round',
  });
}
