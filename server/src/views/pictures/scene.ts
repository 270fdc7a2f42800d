// A scene as a picture, for hovers and for the panel.

import type { Scene } from '../scene';
import type { GapFigures } from './gap';
import { frameAround, type Frame } from './geometry';
import type { Layer } from './layer';
import { drawRegion, type RegionPicture } from './region';
import { colourOf, type Palette } from './svg';

/** How the panel shows a scene. */
export interface Staging {
  /** With the proposed merges made. */
  readonly after?: boolean;
  readonly stressed?: readonly number[];
  readonly gap?: GapFigures;
}

function layersOf(scene: Scene, { after, stressed = [] }: Staging, palette: Palette): Layer[] {
  const { shapes } = scene;
  // Where no pair merges, the groups are proposed.
  const fewest = after || scene.merges.length === 0 ? scene.fewest : undefined;
  const { merges, dropped } = fewest ?? scene;
  const gone = new Set(after ? [...dropped, ...merges.flatMap(({ parts }) => parts)] : []);
  const own = shapes.flatMap(({ name, figure, side }, id): Layer[] =>
    figure && !gone.has(id)
      ? [{ id, name, figure, colour: colourOf(palette, side ?? id), stressed: stressed.includes(id) }]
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

export function frameOfScene({ shapes, witness, extent }: Scene): Frame {
  return frameAround(
    shapes.flatMap(({ figure }) => figure ?? []),
    witness ? [...extent, witness] : extent,
  );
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
  const { gap } = staging;
  const fixed = scene.sliders.map(({ name, value }) => `${name} = ${value}`).join(', ');
  const caption = scene.view === 'slice' ? `slice at ${fixed}` : scene.view === 'whole' ? undefined : scene.view;
  if (!gap?.join || !showsGap(scene, gap)) return { axes, caption, layers, witness: scene.witness };
  layers.push({ figure: gap.join, colour: palette.gap, role: 'gap' });
  return { axes, caption, layers, witness: gap.witness };
}

export function drawScene(scene: Scene, width: number, height: number, palette: Palette): string {
  return drawRegion(
    { ...pictureOfScene(scene, {}, palette), width, height, frame: frameOfScene(scene), legendRows: 1 },
    palette,
  ).svg;
}
