/** Seeded, so that every machine draws the same. The generator is a 32-bit xorshift. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  const shuffled = (list) =>
    list
      .map((item) => [fraction(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { fraction, below, shuffled, pick: (list) => list[below(list.length)] };
}
