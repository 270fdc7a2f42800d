import { hashWith } from '../../numbers/hash';
import type { End, Range } from '../../numbers/rational';
import { EXACT_IN_DOUBLES, type Bounds } from '../bounds';
import type { Facets } from '../domain';

const { numerator: LARGEST, denominator: FINEST } = EXACT_IN_DOUBLES;

function isPlain(end: End | undefined): boolean {
  return !end || (end.numerator < LARGEST && end.numerator > -LARGEST && end.denominator <= FINEST);
}

function hasLength({ lower, upper }: Range): boolean {
  return (
    !lower ||
    !upper ||
    Number(lower.numerator) * Number(upper.denominator) < Number(upper.numerator) * Number(lower.denominator)
  );
}

/** A facet of a box is one end of one interval, and all the other intervals. */
function keysOf(_: unknown, bounds: Bounds): number[] {
  const hashAt = (side: number): number => hashWith(hashWith(side, bounds[side]), bounds[side + 1]);
  let all = 0;
  for (let side = 0; side < bounds.length; side += 2) all ^= hashAt(side);
  const keys: number[] = [];
  for (let side = 0; side < bounds.length; side += 2) {
    const others = all ^ hashAt(side);
    if (bounds[side] > -Infinity) keys.push(hashWith(others, bounds[side]));
    if (bounds[side + 1] < Infinity) keys.push(hashWith(others, bounds[side + 1]));
  }
  return keys;
}

/** For rational boxes. */
export function boxFacets<Value>(rangeOf: (value: Value) => Range): Facets<readonly Value[]> {
  function isSolid(box: readonly Value[]): boolean {
    for (let i = 0; i < box.length; i++) {
      const range = rangeOf(box[i]);
      if (!isPlain(range.lower) || !isPlain(range.upper) || !hasLength(range)) return false;
    }
    return true;
  }
  return { isSolid, keysOf };
}
