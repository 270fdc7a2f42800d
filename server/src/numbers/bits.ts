/** A set of small indices, 32 to a word. Missing words are empty. */
export type Bits = readonly number[];

export function withBit(bits: Bits, index: number): number[] {
  const result = bits.slice();
  setBit(result, index);
  return result;
}

export function setBit(bits: number[], index: number): void {
  const word = index >>> 5;
  while (bits.length <= word) bits.push(0);
  bits[word] |= 1 << (index & 31);
}

export function hasBit(bits: Bits, index: number): boolean {
  const word = index >>> 5;
  return word < bits.length && (bits[word] & (1 << (index & 31))) !== 0;
}

export function bitsBelow(count: number): number[] {
  const bits = new Array<number>(count >>> 5).fill(-1);
  bits.push(~(-1 << (count & 31)));
  return bits;
}

export function intersection(a: Bits, b: Bits): number[] {
  const result: number[] = [];
  for (let i = 0; i < a.length && i < b.length; i++) result.push(a[i] & b[i]);
  return result;
}

export function countCommon(a: Bits, b: Bits): number {
  let count = 0;
  for (let i = 0; i < a.length && i < b.length; i++) {
    for (let word = a[i] & b[i]; word !== 0; word &= word - 1) count++;
  }
  return count;
}

export function isSubset(a: Bits, b: Bits): boolean {
  for (let i = 0; i < a.length; i++) if ((a[i] & ~(i < b.length ? b[i] : 0)) !== 0) return false;
  return true;
}
