import type { Int } from './int';

/** Roughly the memory that some numbers take, in units of eight bytes. */
export function footprintOf(values: readonly Int[]): number {
  let footprint = values.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'bigint') footprint += 3 + (value.toString(32).length >> 3);
  }
  return footprint;
}
