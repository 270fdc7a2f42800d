import { clipped, counted } from '../../language/text/wording';
import { isDisjunct } from '../../powerset/manager';
import { BY_PAIRS, merged } from '../../rewrites/merge';
import { mergeSummary } from '../annotations';
import { drawScene, withLowerBoundsCut } from '../pictures/scene';
import { sceneOf, type Scene } from '../scene';
import { rangeInWords, rangeOver } from './ranges';
import type { HoverRequest, Medium } from './request';

const MOST_RANGES = 8;
const MOST_DRAWN = 40;

/** The paragraphs that sum a powerset up. */
export function describePowerset(request: HoverRequest): string[] {
  const { document, powerset, scope, markup, store, palette } = request;
  const { disjuncts } = powerset;
  const shapes = store?.shapesOf(document, powerset);
  const merge = store && merged(BY_PAIRS, document, store, undefined, [powerset.index])[0].merge;
  const name = markup.strong(markup.text(clipped(powerset.name, 60)));
  const paragraphs = [
    [
      name,
      scope.kind.name,
      counted(scope.variables.length, 'variable'),
      mergeSummary(disjuncts.length, merge?.complete ? merge.left : undefined),
    ].join(' · '),
  ];
  if (!store || !shapes) return paragraphs;
  if (shapes.slots.every((slot) => slot === null)) return [...paragraphs, 'It has no points.'];

  const ranges = scope.variables.slice(0, MOST_RANGES).flatMap((variable, index) => {
    const range = rangeOver(shapes, index);
    if (!range) return [];
    const words = rangeInWords(request, range);
    return range.length > 0 ? words : `${markup.code(variable)} ${words}`;
  });
  if (scope.variables.length > MOST_RANGES)
    ranges.push(`and ${counted(scope.variables.length - MOST_RANGES, 'more variable')}`);
  if (ranges.length > 0 && shapes.slots.some(isDisjunct)) paragraphs.push(ranges.join(', '));

  const scene = palette && disjuncts.length <= MOST_DRAWN ? sceneOf(document, powerset, [], store) : undefined;
  return [...sceneImages(request, scene), ...paragraphs];
}

export function sceneImages({ markup, palette, room }: Medium, scene: Scene | undefined): string[] {
  const shapes = withLowerBoundsCut(scene?.shapes ?? [], MOST_DRAWN / 4);
  if (!palette || !scene || scene.axes.length === 0 || shapes.length > MOST_DRAWN) return [];
  return [markup.image(drawScene({ ...scene, shapes }, room.width, room.height, palette), 'The disjuncts')];
}
