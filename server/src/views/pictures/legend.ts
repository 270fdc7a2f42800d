// What says which shape is which: the legend, and names within the picture.

import { clipped } from '../../language/text/wording';
import type { Plot } from './axes';
import { overlap, type Pair } from './geometry';
import { distanceTo, type Layer, type Visible } from './layer';
import type { Points } from './points';
import { fillOf } from './shapes';
import { CHARACTER_WIDTH, drawLabel, element, textElement, type Palette } from './svg';

const ROW_HEIGHT = 16;
const SWATCH = 14;
const LONGEST_NAME = 14;
const LONGEST_LISTED = 46;
/** Among more points than this there is no room for a name. */
const MOST_POINTS_AMONG_NAMES = 2000;
const NUDGES: readonly Pair[] = [0, -20, 20, -45, 45].flatMap((x) => [0, -12, 12, -24, 24].map((y): Pair => [x, y]));

type Entry = Pick<Layer, 'colour' | 'role' | 'tone' | 'id'> & { readonly name: string };

export interface Legend {
  readonly entries: readonly (Entry & { readonly x: number; readonly row: number })[];
  /** What it needs beyond the bottom line of the picture. */
  readonly height: number;
}

/** Joins come first, so that they are always explained; disjuncts follow while they fit. */
export function layOutLegend(layers: readonly Layer[], width: number, rows: number): Legend {
  const distinct = new Map<string, Entry>();
  const names = new Set(layers.map(({ name }) => name)).size;
  const share = Math.floor(((width - 4) / Math.ceil(names / Math.max(1, rows)) - SWATCH - 8) / CHARACTER_WIDTH);
  const longest = Math.max(LONGEST_NAME, Math.min(LONGEST_LISTED, share));
  for (const { role, tone, name, colour, id } of layers.toSorted((a, b) => Number(!a.role) - Number(!b.role))) {
    const text = role === 'merge' ? 'proposed merge' : (role ?? (name && clipped(name, longest)));
    if (text) distinct.set(`${text} ${colour}`, { name: text, colour, role, tone, id });
  }
  const entries: (Entry & { x: number; row: number })[] = [];
  let [x, row] = [4, 0];
  for (const entry of distinct.values()) {
    const size = SWATCH + entry.name.length * CHARACTER_WIDTH + 8;
    if (x + size > width && x > 4) {
      if (row + 1 >= rows) {
        entries.push({ name: '…', colour: 'none', x: x - SWATCH, row });
        break;
      }
      [x, row] = [4, row + 1];
    }
    entries.push({ ...entry, x, row });
    x += size;
  }
  return { entries, height: row * ROW_HEIGHT };
}

/** `top` is the baseline of its first row. */
export function drawLegend({ entries }: Legend, top: number, palette: Palette): string {
  return entries
    .map(({ name, colour, role, tone, id, x, row }) => {
      const y = top + row * ROW_HEIGHT;
      const paint =
        role === 'merge'
          ? { fill: 'none', stroke: palette.text, rx: 3.5 }
          : {
              fill: fillOf({ colour, tone }),
              'fill-opacity': tone === 'receding' ? 0.35 : undefined,
              stroke: tone && colour,
              rx: 2,
            };
      return element(
        'g',
        { 'data-legend': id },
        element('rect', { x, y: y - 9, width: 10, height: 10, ...paint }) +
          textElement('text', { x: x + SWATCH, y, fill: palette.text }, name),
      );
    })
    .join('');
}

/** A name goes inside its shape, or beside a thin one, where it hides no point and no other name. */
export function drawNames(shapes: readonly Visible[], points: Points, plot: Plot, palette: Palette): string {
  if (points.spots.size > MOST_POINTS_AMONG_NAMES) return '';
  const taken = [...points.spots.values()].map(({ at }) => ({
    at,
    width: 2 * points.radius,
    height: 2 * points.radius,
  }));
  let markup = '';
  for (const { layer, outline, polygon, area } of shapes) {
    // The legend tells the sides of an assertion, whose shapes share a name.
    if (!layer.name || layer.tone || shapes.some((other) => other.layer !== layer && other.layer.name === layer.name))
      continue;
    const name = clipped(layer.name, LONGEST_NAME);
    const half = (name.length * CHARACTER_WIDTH) / 2;
    const size = { width: 2 * half, height: 14 };
    const isThin = area < 1;
    const [x, y] = [0, 1].map((axis) =>
      (isThin ? outline : polygon).reduce((sum, point, _, { length }) => sum + point[axis] / length, 0),
    );
    const fits = (at: Pair): boolean =>
      at[0] - half > plot.x &&
      at[0] + half < plot.x + plot.width &&
      at[1] - size.height / 2 > plot.y &&
      at[1] + size.height / 2 < plot.y + plot.height &&
      [-half, -half / 2, 0, half / 2, half].every((side) => {
        const distance = distanceTo(layer.figure, plot, [at[0] + side, at[1]]);
        return isThin ? distance > 11 : distance < -2;
      }) &&
      !taken.some((other) => overlap(other, { at, ...size }, 0));
    const at = NUDGES.map(([dx, dy]): Pair => [x + dx, y + dy]).find(fits);
    if (!at) continue;
    taken.push({ at, ...size });
    markup += drawLabel(name, at, { fill: layer.colour, 'font-weight': 'bold' }, palette);
  }
  return markup;
}
