const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** A hash extended by one more double. It has 30 bits, so that V8 never boxes it. */
export function hashWith(hash: number, value: number): number {
  // Adding zero turns -0 into 0.
  double[0] = value + 0;
  const mixed = Math.imul(hash ^ halves[1] ^ Math.imul(halves[0], 0x2c1b3c6d), 0x297a2d39);
  return Math.imul(mixed ^ (mixed >>> 15), 0x61c88647) >> 2;
}
