// The row of pictures that leads a disjunct's hover.

import type { GraphView } from '../../domains/graph/view';
import { UNDECIDED, withBudget } from '../../numbers/budget';
import { figureOf } from '../pictures/figure';
import { drawGap, type GapFigures } from '../pictures/gap';
import { frameAround, type Size } from '../pictures/geometry';
import { drawGraph, type GraphPicture } from '../pictures/graph';
import { drawMatrix, matrixKey } from '../pictures/matrix';
import { drawRegion } from '../pictures/region';
import { colourOf } from '../pictures/svg';
import { HOVER_BUDGET, type DisjunctRequest } from './request';

const CLIPPING = { name: 10, number: 9 };
/** Of one of two pictures, which a space parts. */
export const halfOf = ({ width, height }: Size): Size => ({ width: width / 2 - 4, height });
/** Below this height the axes leave nothing of a region. */
const LOWEST_REGION = 90;
/** Enough for one or two nodes side by side. */
const ROW_HEIGHT = 56;

/** With more than two variables, its shadow on the first two where that is exact. */
function regionImage({ scope, palette, markup, disjunct, minimal }: DisjunctRequest, room: Size): string | undefined {
  const { variables, kind } = scope;
  const isWhole = variables.length <= 2;
  if (!palette || variables.length === 0 || (!isWhole && kind.integer)) return undefined;
  const axes = variables.slice(0, 2);
  const figure = withBudget(HOVER_BUDGET, () => {
    const domain = kind.create(variables.length);
    const shape = domain.fromConstraints(minimal);
    return shape && figureOf(isWhole ? domain.system(shape) : domain.project(shape, [0, 1]), axes.length, kind.integer);
  });
  if (!figure || figure === UNDECIDED) return undefined;
  const layers = [{ figure, colour: colourOf(palette, disjunct) }];
  const picture = { ...room, frame: frameAround([figure]), axes, layers, caption: isWhole ? undefined : 'projection' };
  return markup.image(drawRegion(picture, palette).svg, 'The region');
}

/** The region, and beside it the gap to the nearest miss. */
export function shapeImages(request: DisjunctRequest, gap: GapFigures | undefined): string[] {
  const { markup, palette } = request;
  const room = halfOf(request.room);
  const region = regionImage(request, room);
  const beside = palette && gap && markup.image(drawGap(gap, room.width, room.height, palette), 'The gap');
  return [region ?? [], beside ?? []].flat();
}

export interface GraphImages {
  readonly images: readonly string[];
  /** On whatever needs one. */
  readonly notes: readonly string[];
}

/** The graph, or its matrix where that does not fit. Beside a small graph there is room for the region. */
export function graphImages(request: DisjunctRequest, view: GraphView, withRegion = true): GraphImages {
  const { markup, palette, room } = request;
  if (!palette) return { images: [], notes: [] };
  const count = view.variables.length;
  const half =
    withRegion && count <= 2 && room.height >= LOWEST_REGION && drawGraph(view, halfOf(room), CLIPPING, palette);
  const region = half && !half.hasArrows && regionImage(request, halfOf(room));
  const inRow = (): GraphPicture | undefined =>
    count <= 2 ? drawGraph(view, { ...room, height: Math.min(room.height, ROW_HEIGHT) }, CLIPPING, palette) : undefined;
  const graph = region ? half : (inRow() ?? drawGraph(view, room, CLIPPING, palette));
  if (graph) {
    const key = view.octagonal ? 'from a to b, Δ is a − b and Σ is a + b' : 'a → b bounds a − b';
    return {
      images: [markup.image(graph.svg, 'The closed graph'), ...(region ? [region] : [])],
      notes: [...(graph.isReduced ? ['reduced'] : []), ...(graph.hasArrows ? [key] : [])],
    };
  }
  const { svg, shown } = drawMatrix(view, room, CLIPPING, palette);
  return {
    images: [markup.image(svg, 'The closed matrix')],
    notes: ['no room for the graph', ...(shown < count ? [`${shown} of ${count} variables`] : []), matrixKey(view)],
  };
}
