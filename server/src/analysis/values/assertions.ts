import type { SetRelation } from '../../language/meaning/statements';
import { clipped } from '../../language/text/wording';
import { namedCoordinates, printPoint } from '../../language/writing/print';
import { UNDECIDED, type Undecided } from '../../numbers/budget';
import type { AssertionSide, Refutation } from './outcome';

/** A point that only one side has, if there is one. Its trace is wanted only if that is a fault. */
export type ExcessSearch = (side: AssertionSide, isFault: boolean) => Refutation | undefined | Undecided;

/** Undefined if the relation holds. */
export function refute(relation: SetRelation, excessOf: ExcessSearch): Refutation | undefined | Undecided {
  const search = (sides: readonly AssertionSide[], isFault: boolean): Refutation | undefined | Undecided => {
    let unknown = false;
    for (const side of sides) {
      const excess = excessOf(side, isFault);
      if (excess === UNDECIDED) unknown = true;
      else if (excess) return excess;
    }
    return unknown ? UNDECIDED : undefined;
  };
  const { mustNotExceed, mustExceed } = DEMANDS[relation];
  const excess = search(mustNotExceed, true);
  if (excess !== undefined || mustExceed.length === 0) return excess;
  const difference = search(mustExceed, false);
  return difference === UNDECIDED ? difference : difference ? undefined : {};
}

/** Which sides may have no point of their own, and of which one must. */
const DEMANDS: Record<SetRelation, Record<'mustNotExceed' | 'mustExceed', readonly AssertionSide[]>> = {
  '<=': { mustNotExceed: ['left'], mustExceed: [] },
  '>=': { mustNotExceed: ['right'], mustExceed: [] },
  '=': { mustNotExceed: ['left', 'right'], mustExceed: [] },
  '<': { mustNotExceed: ['left'], mustExceed: ['right'] },
  '>': { mustNotExceed: ['right'], mustExceed: ['left'] },
  '!=': { mustNotExceed: [], mustExceed: ['left', 'right'] },
};

export function refutationInWords({ side, witness }: Refutation, variables: readonly string[]): string {
  if (!witness) return 'the two sides are the same set';
  const point =
    variables.length === 0 ? 'the only point' : clipped(printPoint(namedCoordinates(witness, variables)), 600);
  return `${point} lies in the ${side} side, but not in the ${side === 'left' ? 'right' : 'left'}`;
}
