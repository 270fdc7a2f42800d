import type { SetRelation } from '../../language/meaning/statements';
import { clipped } from '../../language/text/wording';
import { namedCoordinates, printPoint } from '../../language/writing/print';
import { UNDECIDED, type Undecided } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { pointOnlyIn } from '../../powerset/algebra/comparison';
import type { Disjunction } from '../../powerset/disjunction';

/** Why an assertion is false. */
export interface Refutation {
  /** The side that alone has the witness. Both are absent if the fault is that the sides are equal. */
  readonly side?: 'left' | 'right';
  readonly witness?: Point;
}

/** Undefined if the relation holds. */
export function refute<Shape extends object>(
  left: Disjunction<Shape>,
  relation: SetRelation,
  right: Disjunction<Shape>,
): Refutation | undefined | Undecided {
  const search = (sides: readonly ('left' | 'right')[]): Refutation | undefined | Undecided => {
    let unknown = false;
    for (const side of sides) {
      const witness = side === 'left' ? pointOnlyIn(left, right) : pointOnlyIn(right, left);
      if (witness === UNDECIDED) unknown = true;
      else if (witness) return { side, witness };
    }
    return unknown ? UNDECIDED : undefined;
  };
  const { mustNotExceed, mustExceed } = DEMANDS[relation];
  const excess = search(mustNotExceed);
  if (excess !== undefined || mustExceed.length === 0) return excess;
  const difference = search(mustExceed);
  return difference === UNDECIDED ? difference : difference ? undefined : {};
}

/** Which sides may have no point of their own, and of which one must. */
const DEMANDS: Record<SetRelation, Record<'mustNotExceed' | 'mustExceed', readonly ('left' | 'right')[]>> = {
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
