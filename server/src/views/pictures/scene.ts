// A scene as a picture, for hovers and for the panel.

import type { Scene, SceneRounds, SceneShape } from '../scene';
import type { GapFigures } from './gap';
import { frameAround, isWithin, type Frame } from './geometry';
import type { Layer } from './layer';
import { drawRegion, type RegionPicture } from './region';
import { colourOf, type Palette } from './svg';

/** How the panel shows a scene. */
export interface Staging {
  /** With the proposed merges made. */
  readonly after?: boolean;
  readonly stressed?: readonly number[];
  readonly gap?: GapFigures;
  /** In place of the value: the set after so many rounds. */
  readonly round?: number;
  /** The step of the trace that stands out. */
  readonly step?: number;
}

function layersOfRound({ added }: SceneRounds, round: number, palette: Palette): Layer[] {
  return added.slice(0, round).flatMap((figures, at) => {
    const isNew = at === round - 1;
    const look = {
      name: isNew ? `new in round ${round}` : 'earlier rounds',
      colour: colourOf(palette, isNew ? 1 : 0),
      stressed: isNew,
    };
    return figures.map((figure) => ({ ...look, figure }));
  });
}

function layersOf(scene: Scene, { after, round, stressed = [] }: Staging, palette: Palette): Layer[] {
  if (round && scene.rounds) return layersOfRound(scene.rounds, round, palette);
  const { shapes } = scene;
  // Where no pair merges, the groups are proposed.
  const fewest = after || scene.merges.length === 0 ? scene.fewest : undefined;
  const { merges, dropped } = fewest ?? scene;
  const gone = new Set(after ? [...dropped, ...merges.flatMap(({ parts }) => parts)] : []);
  const own = shapes.flatMap(({ name, figure, side, tone }, id): Layer[] =>
    figure && !gone.has(id)
      ? [
          {
            id,
            name,
            figure,
            tone,
            colour: tone === 'offending' ? palette.gap : colourOf(palette, side ?? id),
            stressed: tone === 'offending' || stressed.includes(id),
          },
        ]
      : [],
  );
  const joins = merges.flatMap(({ parts, figure }): Layer[] => {
    if (!figure) return [];
    const [id] = parts;
    // What the minimiser makes need not be the join of its parts.
    const name = fewest
      ? `${shapes[id].name}′`
      : `${shapes[id].name} ⊔ ${parts.length > 2 ? `${parts.length - 1} more` : shapes[parts[1]].name}`;
    return after
      ? [{ id, name, figure, colour: colourOf(palette, id), stressed: parts.some((part) => stressed.includes(part)) }]
      : [{ name, figure, colour: palette.faint, role: 'merge' }];
  });
  return after ? [...own, ...joins].sort((a, b) => (a.id ?? 0) - (b.id ?? 0)) : [...own, ...joins];
}

const MOST_FRAMED_OF_A_LOWER_BOUND = 8;

/** With at most so many shapes of each lower bound. Part of one is a lower bound still. */
export function withLowerBoundsCut(shapes: readonly SceneShape[], most: number): SceneShape[] {
  const seen = new Map<string, number>();
  return shapes.filter(({ name, isLower }) => {
    const count = seen.get(name) ?? 0;
    seen.set(name, count + 1);
    return !isLower || count < most;
  });
}

/** Rounds and traces have frames of their own, since the whole set may dwarf them. */
export function frameOfScene(scene: Scene, { round, gap }: Staging = {}): Frame {
  const { shapes, witness, extent, rounds, trace = [] } = scene;
  if (round && rounds) return frameAround(rounds.added.flat());
  const crosses = witness ? [witness] : [];
  const way = trace.flatMap(({ at }) => (at ? [at] : []));
  if (way.length > 1) return resized(frameAround([], [...way, ...crosses]), 1.2);
  // An endless side would shrink what breaks an assertion.
  const offends = shapes.some(({ tone, figure }) => tone === 'offending' && figure);
  const figures = withLowerBoundsCut(shapes, MOST_FRAMED_OF_A_LOWER_BOUND).flatMap(({ tone, figure }) =>
    !figure || (offends && tone === 'receding' && figure.rays.length > 0) ? [] : figure,
  );
  const frame = frameAround(figures, [...extent, ...crosses]);
  const hidesGap = gap && showsGap(scene, gap) && !isWithin(resized(frame, 0.92), gap.witness);
  return hidesGap ? frameAround(figures, [...extent, gap.witness]) : frame;
}

function resized({ left, right, bottom, top }: Frame, factor: number): Frame {
  const [across, up] = [right - left, top - bottom].map((size) => (size * (factor - 1)) / 2);
  return { left: left - across, right: right + across, bottom: bottom - up, top: top + up };
}

/** Whether the picture of a scene can show a gap, which needs its own plane. */
export function showsGap({ axes, variables }: Scene, gap: GapFigures): boolean {
  return (
    gap.join !== undefined && !gap.sliced && axes.every((variable, axis) => variables[variable] === gap.axes[axis])
  );
}

/** All of the picture but its size and frame. */
export function pictureOfScene(
  scene: Scene,
  staging: Staging,
  palette: Palette,
): Omit<RegionPicture, 'width' | 'height' | 'frame'> {
  const axes = scene.axes.map((variable) => scene.variables[variable]);
  const layers = layersOf(scene, staging, palette);
  const { gap, round, step } = staging;
  const { view } = (round ? scene.rounds : undefined) ?? scene;
  const fixed = scene.sliders.map(({ name, value }) => `${name} = ${value}`).join(', ');
  const caption = view === 'slice' ? `slice at ${fixed}` : view === 'whole' ? undefined : view;
  if (!gap?.join || !showsGap(scene, gap))
    return { axes, caption, layers, witness: scene.witness, trace: scene.trace, step };
  layers.push({ figure: gap.join, colour: palette.gap, role: 'gap' });
  return { axes, caption, layers, witness: gap.witness };
}

export function drawScene(scene: Scene, width: number, height: number, palette: Palette): string {
  return drawRegion(
    { ...pictureOfScene(scene, {}, palette), width, height, frame: frameOfScene(scene), legendRows: 1 },
    palette,
  ).svg;
}
