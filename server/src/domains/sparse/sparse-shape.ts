import { compareRatios, type End, type Range } from '../../numbers/rational';
import type { Constraint, System } from '../constraint';
import type { AnyShape } from '../domain';
import type { Box } from '../product/product-domain';
import type { Subspace } from './subspace';

/** The product of a box and a shape of the dense domain. */
export interface SparseShape {
  /** The variables of the core. Those that share a constraint with another are among them. */
  readonly linked: Subspace;
  readonly core: AnyShape;
  /** It leaves the linked variables free. */
  readonly box: Box<Range>;
}

export function linkedBy(system: System): number[] {
  return system.flatMap(({ variables }) => (variables.length > 1 ? variables : []));
}

export function isOnBox({ variables }: Constraint, { linked }: SparseShape): boolean {
  return variables.length <= 1 && !linked.has(variables[0]);
}

/**
 * Whether the closure of each sticks out of the other's, along two different variables that neither links.
 * The union of two rational shapes then has a notch.
 */
export function crossEachOther(a: SparseShape, b: SparseShape): boolean {
  const isBeyond = (end: End | undefined, limit: End | undefined, side: number): boolean =>
    limit !== undefined && (end === undefined || compareRatios(end, limit) === side);
  const stickingOut = (own: SparseShape, other: SparseShape): number[] =>
    [...own.box.keys()].filter(
      (variable) =>
        own.box[variable] !== other.box[variable] &&
        !own.linked.has(variable) &&
        (isBeyond(own.box[variable].lower, other.box[variable].lower, -1) ||
          isBeyond(own.box[variable].upper, other.box[variable].upper, 1)),
    );
  const [first, second] = [stickingOut(a, b), stickingOut(b, a)];
  return first.some((variable) => second.some((other) => other !== variable));
}
