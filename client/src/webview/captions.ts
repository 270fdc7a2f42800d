// What the page says about its picture.

import { counted, grouped } from '../../../server/src/language/text/wording';
import { fromPixels } from '../../../server/src/views/pictures/axes';
import { isWithin, type Pair } from '../../../server/src/views/pictures/geometry';
import type { DrawnRegion } from '../../../server/src/views/pictures/region';
import type { Scene, SceneRounds } from '../../../server/src/views/scene';

const VIEWS: Record<Scene['view'], string> = {
  whole: '',
  slice: 'Exact slice.',
  projection: 'Exact projection: shapes that overlap here may lie apart.',
  relaxation: 'Projection of the rational relaxation: it may hold points that the integer sets lack.',
};
const MOST_NAMES = 3;

/** What merging leaves of a written set, to follow its size. */
function mergingInWords({ shapes, left, fewest, complete }: Scene): string {
  const fully = fewest ? `, ${grouped(fewest.left)} after merging fully` : '';
  if (left < shapes.length) return `, ${complete ? '' : 'at most '}${grouped(left)} after merging${fully}`;
  return fully || (complete && shapes.length > 1 ? '; no merge found' : '');
}

function viewInWords({ shapes, view, axes }: Scene): string {
  const drawn = shapes.filter(({ figure }) => figure).length;
  if (view === 'slice') return `Exact slice, through ${grouped(drawn)} of them.`;
  const missing = axes.length > 0 ? shapes.length - drawn : 0;
  return (missing > 0 ? `Not drawn: ${grouped(missing)} empty, undecided or with an error. ` : '') + VIEWS[view];
}

export function summaryOf(scene: Scene, inRounds: boolean): string {
  const { name, domain, powerset, shapes, view, verdict, bounds, rounds } = scene;
  if (verdict) return `${name} ${VIEWS[view] && `· ${VIEWS[view]}`}`;
  if (inRounds && rounds) return `${name}: ${domain}, round by round. ${VIEWS[rounds.view]}`;
  if (bounds) return `${name}: ${domain}, bracketed. ${VIEWS[view]}`;
  const size = shapes.length > 0 ? counted(shapes.length, 'disjunct') : 'empty';
  const merging = powerset === undefined ? '' : mergingInWords(scene);
  return `${name}: ${domain}, ${size}${merging}. ${viewInWords(scene)}`;
}

export function roundInWords({ added, settled, view }: SceneRounds, round: number): string {
  const what =
    added[round - 1].length === 0 ? `adds nothing${view === 'slice' ? ' to this slice' : ''}` : 'adds what stands out';
  const last = settled ? ' The next adds nothing, so this is the value.' : ' Later rounds are not shown.';
  return `Round ${round} of ${settled ? '' : 'the first '}${added.length} ${what}.${round === added.length ? last : ''}`;
}

/** What there is to say where no verdict on a join is shown. */
export function remarkOn(scene: Scene, disjunct: number | undefined): string {
  const { shapes, verdict, bounds, powerset, merges, dropped, fewest } = scene;
  if (verdict ?? bounds) return [verdict, bounds].filter(Boolean).join(' ');
  if (disjunct === undefined || disjunct >= shapes.length) return '';
  const { name, text } = shapes[disjunct];
  if (powerset === undefined) return `${name} is ${text}`;
  const subject = name.startsWith('#') ? `Disjunct ${disjunct + 1}` : `“${name}”`;
  const others = (merges.find(({ parts }) => parts.includes(disjunct))?.parts.length ?? 1) - 1;
  if (others > 0) return `${subject} merges with ${others === 1 ? 'another' : `${grouped(others)} others`}.`;
  if (dropped.includes(disjunct)) return `${subject} adds no point, so merging drops it.`;
  if (fewest?.dropped.includes(disjunct)) return `${subject} is dropped by merging fully.`;
  if (fewest?.merges.some(({ parts }) => parts.includes(disjunct))) return `${subject} changes only in merging fully.`;
  return shapes.length > 1 ? `${subject} is in no merge that was found.` : '';
}

export function helpOn({ powerset, trace, shapes }: Scene): string {
  if (powerset !== undefined) return 'Click a shape to go to its text; Shift-click others to compare them.';
  if (trace) return 'Click a step to select what made it.';
  return shapes.at(0)?.text ? 'Click a shape to read its constraints; Graph then shows it.' : '';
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
