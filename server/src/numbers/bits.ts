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

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countCommon(a: Bits, b: Bits): number {
  let count = 0;
  for (let i = 0; i < a.length && i < b.length; i++) count += countBits(a[i] & b[i]);
  return count;
}

export function isSubset(a: Bits, b: Bits): boolean {
  for (let i = 0; i < a.length; i++) if ((a[i] & ~(i < b.length ? b[i] : 0)) !== 0) return false;
  return true;
}

export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let i = 0; i < bits.length; i++)
    for (let word = bits[i]; word !== 0; word &= word - 1) members.push(32 * i + 31 - Math.clz32(word & -word));
  return members;
}
