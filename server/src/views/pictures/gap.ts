// The picture of why some disjuncts do not merge.

import { frameAround, type Figure, type Pair } from './geometry';
import type { Layer } from './layer';
import { drawRegion } from './region';
import { colourOf, type Palette } from './svg';

export interface GapShape {
  readonly disjunct: number;
  readonly name: string;
  /** Absent if it misses the plane. */
  readonly figure: Figure | undefined;
}

/** Some shapes and their join in one plane, with a point of the join that is in none of them. */
export interface GapFigures {
  readonly axes: readonly string[];
  /** Whether the plane is a slice through the witness, with the other variables fixed. */
  readonly sliced: boolean;
  /** Absent unless what it has beyond the shapes and the others is a gap. */
  readonly join: Figure | undefined;
  readonly shapes: readonly GapShape[];
  /** The other disjuncts that may cover some of the join. */
  readonly others: readonly GapShape[];
  readonly witness: Pair;
  /** Another disjunct that holds the witness. */
  readonly holder?: string;
}

export function drawGap(gap: GapFigures, width: number, height: number, palette: Palette): string {
  const { axes, witness, sliced, join, holder } = gap;
  const layersOf = (shapes: readonly GapShape[]): Layer[] =>
    shapes.flatMap(({ disjunct, name, figure }) =>
      figure ? [{ figure, name, colour: colourOf(palette, disjunct) }] : [],
    );
  const parts = layersOf(gap.shapes);
  const joins: Layer[] = join ? [{ figure: join, colour: palette.gap, role: 'gap' }] : [];
  const frame = frameAround(
    [...parts, ...joins].map(({ figure }) => figure),
    [witness],
  );
  const caption = holder === undefined ? (sliced ? 'slice at ×' : 'the gap') : `× is in ${holder}`;
  const layers = [...parts, ...layersOf(gap.others), ...joins];
  return drawRegion({ width, height, frame, axes, layers, witness, caption, legendRows: 1 }, palette).svg;
}
