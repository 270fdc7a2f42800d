// A trace as arrows, from a ring at its start.

import { toPixels, type Plot } from './axes';
import { along, isWithin, overlap, visibleSegment, type Box, type Pair } from './geometry';
import { arrowHead, drawDots, drawPath, pathThrough } from './layer';
import { CHARACTER_WIDTH, drawLabel, element, type Palette } from './svg';

export interface Waypoint {
  /** Absent if the point is not in the plane. */
  readonly at: Pair | undefined;
  /** Of the step that leads here. */
  readonly label: string | undefined;
  /** Whether that stands for several steps. */
  readonly isLeap: boolean;
}

/** An arrow stops so many pixels short of its point. */
const CLEARANCE = 6;

/** A step that changes neither axis has only its label. A leap is dotted. */
export function drawTrace(
  trace: readonly Waypoint[],
  chosen: number | undefined,
  plot: Plot,
  palette: Palette,
): string {
  const taken: Box[] = [];
  const placeLabel = (label: string, [x, y]: Pair, fill: string): string => {
    const size = { width: label.length * CHARACTER_WIDTH, height: 13 };
    const across = Math.max(plot.x + size.width / 2, Math.min(plot.x + plot.width - size.width / 2, x));
    const at = [-14, 16, -28, 30]
      .map((down): Pair => [across, y + down])
      .find(
        (place) =>
          place[1] > plot.y &&
          place[1] < plot.y + plot.height &&
          !taken.some((box) => overlap(box, { at: place, ...size }, 0)),
      );
    if (!at) return '';
    taken.push({ at, ...size });
    return drawLabel(label, at, { fill }, palette);
  };

  const drawStep = ({ at, label, isLeap }: Waypoint, index: number): string => {
    if (!at) return '';
    const colour = index === chosen ? palette.first : palette.text;
    const start = index > 0 ? trace[index - 1].at : undefined;
    const here = isWithin(plot.frame, at) ? [toPixels(plot, at)] : [];
    if (!start)
      return (
        drawDots(here, colour, 12) +
        drawDots(here, palette.background, 8) +
        here.map((pixel) => placeLabel(label ?? 'start', pixel, colour)).join('')
      );
    const direction: Pair = [at[0] - start[0], at[1] - start[1]];
    const ends = visibleSegment({ start, direction, extent: 'segment', strict: false }, plot.frame);
    if (!ends) return '';
    const [from, to] = ends.map((end) => toPixels(plot, end));
    const margin = Math.min(0.25, CLEARANCE / Math.hypot(to[0] - from[0], to[1] - from[1]));
    const [tail, tip] = [along([from, to], margin), along([from, to], 1 - margin)];
    const d = pathThrough([tail, tip]);
    // Beside a steep arrow, a label leaves its head free.
    const isSteep = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
    const [x, y] = along([from, to], 0.5);
    const aside = (to[0] - from[0]) * (to[1] - from[1]) > 0 ? 1 : -1;
    const place: Pair = isSteep
      ? [x + aside * (((label?.length ?? 0) * CHARACTER_WIDTH) / 2 + CLEARANCE), y + 10]
      : [x, y];
    return (
      drawPath(d, { stroke: 'transparent', 'stroke-width': 12 }) +
      drawPath(d, {
        stroke: colour,
        'stroke-width': index === chosen ? 3 : 1.6,
        'stroke-dasharray': isLeap ? '2 3' : undefined,
      }) +
      drawPath(arrowHead(tail, tip), { fill: colour }) +
      drawDots(here, colour, 5) +
      (label ? placeLabel(label, place, colour) : '')
    );
  };
  return trace
    .map(drawStep)
    .map((markup, index) => markup && element('g', { 'data-step': index }, markup))
    .join('');
}
