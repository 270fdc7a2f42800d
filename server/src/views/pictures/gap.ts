import { frameAround, type Figure, type Pair } from './geometry';
import { drawRegion, type Layer } from './region';
import { colourOf, type Palette } from './svg';

/** Two shapes and their join in one plane, with a point of the join that is in neither. */
export interface GapFigures {
  readonly axes: readonly string[];
  /** Whether the plane is a slice through the witness, with the other variables fixed. */
  readonly sliced: boolean;
  readonly join: Figure | undefined;
  /** A shape that misses the plane has no figure. */
  readonly shapes: readonly { readonly name: string; readonly figure: Figure | undefined }[];
  readonly witness: Pair;
}

/** The shapes cover their join, so that what shows of it is the gap. */
function gapLayers({ join, shapes }: GapFigures, palette: Palette): Layer[] {
  return [
    ...(join ? [{ figure: join, colour: palette.gap, outlineOnly: true }] : []),
    ...shapes.flatMap(({ name, figure }, i) =>
      figure ? [{ figure, name, colour: colourOf(palette, i), opaque: true }] : [],
    ),
  ];
}

export function drawGap(gap: GapFigures, width: number, height: number, palette: Palette): string {
  const { axes, witness, sliced } = gap;
  const layers = gapLayers(gap, palette);
  const frame = frameAround(
    layers.map(({ figure }) => figure),
    [witness],
  );
  return drawRegion(
    { width, height, frame, axes, layers, witness, caption: sliced ? 'slice at ×' : 'the gap' },
    palette,
  ).svg;
}
