import type { Int } from './int';

/** Roughly how many machine words some numbers take. */
export function footprintOf(values: readonly Int[]): number {
  let words = values.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'bigint') words += 3 + (value.toString(32).length >> 3);
  }
  return words;
}
