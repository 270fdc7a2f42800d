import type { Scene } from '../scene';
import { frameAround } from './geometry';
import { drawRegion } from './region';
import { colourOf, type Palette } from './svg';

export function drawScene(scene: Scene, width: number, height: number, palette: Palette): string {
  const { shapes, witness, variables } = scene;
  const layers = shapes.flatMap(({ name, figure }, id) =>
    figure ? [{ name, figure, colour: colourOf(palette, id) }] : [],
  );
  const frame = frameAround(
    layers.map(({ figure }) => figure),
    witness && [witness],
  );
  const axes = scene.axes.map((variable) => variables[variable]);
  return drawRegion({ width, height, frame, axes, layers, witness }, palette).svg;
}
