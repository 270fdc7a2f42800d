// What the page says about its picture.

import { fromPixels } from '../../../server/src/views/pictures/axes';
import { isWithin, type Pair } from '../../../server/src/views/pictures/geometry';
import type { DrawnRegion } from '../../../server/src/views/pictures/region';
import type { Scene, SceneChanges } from '../../../server/src/views/scene';

const VIEWS: Record<Scene['view'], string> = {
  whole: '',
  slice: 'Exact slice.',
  projection: 'Exact projection: shapes that overlap here may lie apart.',
  relaxation: 'Projection of the rational relaxation: it may hold points that the integer sets lack.',
};
const MOST_NAMES = 3;

const grouped = (count: number): string => count.toLocaleString('en');

export function summaryOf(scene: Scene): string {
  const { name, domain, powerset, shapes, fewest, complete, view, axes, verdict } = scene;
  if (verdict) return `${name} ${VIEWS[view] && `· ${VIEWS[view]}`}`;
  const leftBy = (changes: SceneChanges): number =>
    changes.merges.reduce((count, { parts }) => count - parts.length + 1, shapes.length - changes.dropped.length);
  const left = leftBy(scene);
  const outcome =
    left < shapes.length
      ? `, ${complete ? '' : 'at most '}${grouped(left)} after merging`
      : complete && !fewest
        ? '; no merge found'
        : '';
  const drawn = shapes.filter(({ figure }) => figure).length;
  const note =
    view === 'slice'
      ? `Exact slice, through ${grouped(drawn)} of them.`
      : `${axes.length > 0 && drawn < shapes.length ? `Not drawn: ${grouped(shapes.length - drawn)} empty, undecided or with an error. ` : ''}${VIEWS[view]}`;
  return `${name}: ${domain}, ${grouped(shapes.length)} disjunct${shapes.length === 1 ? '' : 's'}${powerset === undefined ? '' : outcome}${fewest ? `, ${grouped(leftBy(fewest))} after merging fully` : ''}. ${note}`;
}

/** The coordinates of a pixel, to the digits that a pixel tells, and the shapes there. */
export function readoutAt({ plot, layersAt }: DrawnRegion, scene: Scene, pixel: Pair): string {
  const { frame, width, height } = plot;
  const point = fromPixels(plot, pixel);
  if (!isWithin(frame, point)) return '';
  const isInteger = scene.shapes.some(({ figure }) => figure?.lattice);
  const resolutions = [(frame.right - frame.left) / width, (frame.top - frame.bottom) / height];
  const coordinates = scene.axes.map((variable, axis) => {
    const digits = isInteger ? 0 : Math.max(0, Math.min(20, -Math.ceil(Math.log10(resolutions[axis]))));
    return `${scene.variables[variable]} ≈ ${Number(point[axis].toFixed(digits))}`;
  });
  const names = [...new Set(layersAt(pixel).map(({ name }) => name))];
  const more = names.length > MOST_NAMES ? ` and ${grouped(names.length - MOST_NAMES)} more` : '';
  return coordinates.join(', ') + (names.length > 0 ? ` · ${names.slice(0, MOST_NAMES).join(', ')}${more}` : '');
}
