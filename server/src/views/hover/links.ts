// The commands that a disjunct's hover offers.

import { indexOfShapes } from '../../analysis/incremental/shape-store';
import { ascending } from '../../domains/minimal-subset';
import { namesOf } from '../../language/writing/naming';
import { isDisjunct } from '../../powerset/manager';
import type { HoverRequest } from './request';

function partnerOf({ document, powerset, store }: HoverRequest, disjunct: number): number | undefined {
  const shapes = store?.shapesOf(document, powerset);
  if (!shapes || !isDisjunct(shapes.slots[disjunct])) return undefined;
  const index = indexOfShapes(document, powerset, shapes);
  const mayMerge = (slot: number): boolean => index.may(slot, 'merge');
  if (!mayMerge(disjunct)) return undefined;
  const liesOutside = (outer: number, inner: number): boolean =>
    index.manager.contains(index.at(outer), index.at(inner)) === false;
  return index
    .withinReach(disjunct)
    .find(
      (other) =>
        mayMerge(other) &&
        liesOutside(disjunct, other) &&
        liesOutside(other, disjunct) &&
        index.exactJoin(disjunct, other),
    );
}

/** `opening` is what the link to the panel says. */
export function linksOf(request: HoverRequest, disjunct: number, miss: number | undefined, opening: string): string[] {
  const { powerset, markup, linksTo } = request;
  const link = (text: string, command: string, tip: string, others: number[]): string => {
    const disjuncts = [disjunct, ...others].sort(ascending);
    const target = { ...linksTo, choice: { powerset: powerset.index, disjuncts } };
    return markup.command(text, command, target, `${tip} ${namesOf(powerset, disjuncts)}`);
  };
  const partner = partnerOf(request, disjunct);
  return [
    ...(partner === undefined ? [] : [link('Merge', 'poly.mergeDisjuncts', 'Merge', [partner])]),
    ...(miss === undefined ? [] : [link('Why not', 'poly.whyNot', 'Show what keeps apart', [miss])]),
    link(opening, 'poly.showGraph', 'Open the panel on', []),
  ];
}
