// The picture of why some disjuncts do not merge.

import {
  areaOf,
  frameAround,
  visiblePolygon,
  visibleSegment,
  type Figure,
  type HalfPlane,
  type Pair,
} from './geometry';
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

/** The most of a join that the gap of a near miss takes. */
const LARGEST_NEAR_GAP = 0.3;

/** Whether a gap is small beside its two shapes, as a picture shows them. It decides only what is shown unasked. */
export function isNear({ join, shapes, witness }: GapFigures): boolean {
  const figures = shapes.flatMap(({ figure }) => figure ?? []);
  if (!join || figures.length < shapes.length) return false;
  const frame = frameAround([...figures, join], [witness]);
  const area = (halfPlanes: readonly HalfPlane[]): number => areaOf(visiblePolygon(halfPlanes, frame));
  const length = ({ edges }: Figure): number => {
    const [[x0, y0], [x1, y1]] = (edges[0] && visibleSegment(edges[0], frame)) ?? [witness, witness];
    return Math.hypot(x1 - x0, y1 - y0);
  };
  const isThin = area(join.halfPlanes) <= 1e-9 * area([]);
  const size = (figure: Figure): number => (isThin ? length(figure) : area(figure.halfPlanes));
  const shared = isThin ? 0 : area(figures.flatMap(({ halfPlanes }) => halfPlanes));
  return figures.reduce((sum, figure) => sum + size(figure), -shared) >= (1 - LARGEST_NEAR_GAP) * size(join);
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
