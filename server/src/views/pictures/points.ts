// Integer points. They are drawn above all fills, and a point of several shapes is shared out among their colours.

import { frameBetween, toPixels, type Plot } from './axes';
import { spanOf, visibleLattice, type Pair } from './geometry';
import { crossAt, drawDots, drawPath, pathThrough, type Visible } from './layer';
import { element, rounded } from './svg';

const LEAST_SPACING = 4;
const MOST_POINTS = 12_000;
const MOST_SECTORS = 8;
/** As the last two digits of a colour. */
const TRANSLUCENT = '66';

export interface Spot {
  readonly at: Pair;
  readonly colours: string[];
}

export interface Points {
  /** The shapes whose points are far enough apart to be drawn. */
  readonly dotted: ReadonlySet<Visible>;
  readonly spots: ReadonlyMap<string, Spot>;
  readonly radius: number;
}

/** In pixels; undefined if they would run together. */
function pointsOf({ layer, outline }: Visible, plot: Plot): Pair[] | undefined {
  if (!layer.figure.lattice) return undefined;
  const [[x0, x1], [y0, y1]] = [spanOf(outline, 0), spanOf(outline, 1)];
  const frame = frameBetween(plot, [x0 - 0.1, y0 - 0.1], [x1 + 0.1, y1 + 0.1]);
  const most: Pair = [(x1 - x0) / LEAST_SPACING + 1, (y1 - y0) / LEAST_SPACING + 1];
  return visibleLattice(layer.figure, frame, most)?.map((point) => toPixels(plot, point));
}

const keyAt = (pixel: Pair): string => pixel.map(rounded).join();

/** The least distance between two points of one row or column. */
function spacingOf(spots: Iterable<Spot>): number {
  const places = [...spots].map(({ at }) => at);
  let least = Infinity;
  for (const along of [0, 1]) {
    const across = 1 - along;
    places.sort((a, b) => a[across] - b[across] || a[along] - b[along]);
    for (let i = 1; i < places.length; i++)
      if (places[i][across] === places[i - 1][across]) least = Math.min(least, places[i][along] - places[i - 1][along]);
  }
  return least;
}

export function integerPoints(shapes: readonly Visible[], plot: Plot): Points {
  const [dotted, spots] = [new Set<Visible>(), new Map<string, Spot>()];
  let count = 0;
  for (const shape of shapes) {
    const points = pointsOf(shape, plot);
    if (!points) continue;
    count += points.length;
    if (count > MOST_POINTS) return { dotted: new Set(), spots: new Map(), radius: 0 };
    dotted.add(shape);
    const { tone } = shape.layer;
    const colour = shape.layer.colour + (tone === 'receding' ? TRANSLUCENT : '');
    for (const at of points) {
      const spot = spots.get(keyAt(at)) ?? { at, colours: [] };
      // What offends comes last, and takes the whole dot.
      if (tone === 'offending') spot.colours.length = 0;
      if (!spot.colours.includes(colour)) spot.colours.push(colour);
      spots.set(keyAt(at), spot);
    }
  }
  return { dotted, spots, radius: Math.max(1.4, Math.min(4, spacingOf(spots.values()) / 3.5)) };
}

function sector([x, y]: Pair, radius: number, index: number, count: number): string {
  const [from, to] = [index, index + 1].map((turn): Pair => [
    x + radius * Math.sin((2 * Math.PI * turn) / count),
    y - radius * Math.cos((2 * Math.PI * turn) / count),
  ]);
  return `${pathThrough([[x, y], from])}A${rounded(radius)} ${rounded(radius)} 0 0 1 ${to.map(rounded).join(' ')}Z`;
}

export function drawPoints({ spots, radius }: Points): string {
  const byColour = new Map<string, { whole: Pair[]; sectors: string }>();
  for (const { at, colours } of spots.values()) {
    colours.slice(0, MOST_SECTORS).forEach((colour, index, { length }) => {
      const marks = byColour.get(colour) ?? { whole: [], sectors: '' };
      if (length === 1) marks.whole.push(at);
      else marks.sectors += sector(at, 1.35 * radius, index, length);
      byColour.set(colour, marks);
    });
  }
  const marks = [...byColour].map(
    ([colour, { whole, sectors }]) => drawDots(whole, colour, 2 * radius) + drawPath(sectors, { fill: colour }),
  );
  return marks.length > 0 ? element('g', { 'data-points': spots.size }, marks.join('')) : '';
}

/** The points of a join that no shape has, as small crosses; undefined if the points are too dense to draw. */
export function drawMissingPoints(
  join: readonly Visible[],
  shapes: readonly Visible[],
  plot: Plot,
): string | undefined {
  const [all, held] = [integerPoints(join, plot), integerPoints(shapes, plot)];
  if (all.dotted.size < join.length || held.dotted.size < shapes.length) return undefined;
  const missing = [...all.spots].filter(([key]) => !held.spots.has(key)).map(([, { at }]) => at);
  const crosses = missing.map((at) => crossAt(at, rounded(0.8 * all.radius))).join('');
  return drawPath(crosses, { 'data-gap': missing.length, stroke: join[0].layer.colour, 'stroke-width': 1.2 });
}
