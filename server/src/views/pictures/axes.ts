import { clipped } from '../../language/text/wording';
import type { Frame, Pair, Size } from './geometry';
import { CHARACTER_WIDTH, element, textElement, type Palette } from './svg';

/** Where a frame lies in a picture, in pixels. */
export interface Plot extends Size {
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
}

const TOP = 18;
const BOTTOM = 30;
const RIGHT = 10;
const WIDEST_LANE = 80;
const NARROWEST_NAMED_LANE = 10;

export function toPixels({ frame, x, y, width, height }: Plot, point: Pair): Pair {
  return [
    x + ((point[0] - frame.left) / (frame.right - frame.left)) * width,
    y + ((frame.top - point[1]) / (frame.top - frame.bottom)) * height,
  ];
}

export function fromPixels({ frame, x, y, width, height }: Plot, pixel: Pair): Pair {
  return [
    frame.left + ((pixel[0] - x) / width) * (frame.right - frame.left),
    frame.top - ((pixel[1] - y) / height) * (frame.top - frame.bottom),
  ];
}

/** What a plot shows between two pixels, the upper left one first. */
export function frameBetween(plot: Plot, first: Pair, second: Pair): Frame {
  const [[left, top], [right, bottom]] = [fromPixels(plot, first), fromPixels(plot, second)];
  return { left, right, bottom, top };
}

/** Round values in a range, at most `most` of them, with their labels. */
function ticks(low: number, high: number, most: number, integer: boolean): [number, string][] {
  const least = Math.max((high - low) / Math.max(1, most), integer ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.min(most + 1, Math.floor(high / step) - first + 1);
  return Array.from({ length: count > 0 ? count : 0 }, (_, i) => {
    const value = Number(((first + i) * step).toPrecision(14));
    const [plain, exponential] = [String(value), value.toExponential()].map((text) => text.replace('e+', 'e'));
    return [value, (plain.length <= Math.max(6, exponential.length) ? plain : exponential).replace(/^-/, '−')];
  });
}

const widest = (marks: readonly [number, string][]): number =>
  Math.max(1, ...marks.map(([, text]) => text.length)) * CHARACTER_WIDTH;

export interface Axes extends Size {
  readonly frame: Frame;
  readonly names: readonly string[];
  readonly integer: boolean;
  /** With one variable, the names of the lanes at the heights 0, −1, −2 and so on. */
  readonly lanes: readonly string[];
}

/** Lays a frame out in a picture, and draws its grid and scales. Few lanes need less than the height given. */
export function drawAxes(
  { frame, width, height: most, names, integer, lanes }: Axes,
  palette: Palette,
): { plot: Plot; markup: string; height: number } {
  const hasLanes = names.length < 2;
  const inner = Math.min(most - TOP - BOTTOM, hasLanes ? (frame.top - frame.bottom) * WIDEST_LANE : Infinity);
  const height = Math.ceil(TOP + inner + BOTTOM);
  const named = inner / lanes.length >= NARROWEST_NAMED_LANE ? lanes : [];
  const rows = hasLanes
    ? named.map((name, lane): [number, string] => [-lane, clipped(name, Math.floor(width / 4 / CHARACTER_WIDTH))])
    : ticks(frame.bottom, frame.top, Math.floor(inner / (inner > 250 ? 45 : 20)), integer);
  const x = Math.min(widest(rows), width / 3) + 8;
  const plot = { frame, x, y: TOP, width: width - x - RIGHT, height: inner };
  const columnsAt = (spacing: number): [number, string][] =>
    ticks(frame.left, frame.right, Math.floor(plot.width / spacing), integer);
  const columns = columnsAt(Math.max(plot.width > 350 ? 50 : 26, widest(columnsAt(40)) + 10));

  let grid = '';
  let scales = '';
  for (const [value, text] of columns) {
    const [at] = toPixels(plot, [value, 0]);
    const half = (text.length * CHARACTER_WIDTH) / 2;
    grid += `M${at.toFixed(1)} ${TOP}v${inner}`;
    if (at - half >= 0 && at + half <= width)
      scales += textElement('text', { x: at, y: TOP + inner + 13, 'text-anchor': 'middle' }, text);
  }
  for (const [value, text] of rows) {
    const [, at] = toPixels(plot, [0, value]);
    grid += `M${x} ${at.toFixed(1)}h${plot.width}`;
    scales += textElement('text', { x: x - 4, y: at + 4, 'text-anchor': 'end' }, text);
  }
  const room = Math.floor(width / CHARACTER_WIDTH / 2) - 2;
  const titles =
    textElement('text', { x: width - RIGHT, y: height - 4, 'text-anchor': 'end' }, `${clipped(names[0], room)} →`) +
    (names.length > 1 ? textElement('text', { x: 4, y: 12 }, `↑ ${clipped(names[1], room)}`) : '');
  const markup =
    element('path', { d: grid, stroke: palette.grid }) +
    element('rect', { x, y: TOP, width: plot.width, height: inner, fill: 'none', stroke: palette.grid }) +
    element('g', { fill: palette.faint }, scales) +
    element('g', { fill: palette.text }, titles);
  return { plot, markup, height };
}
