// Circular progressions as lists of words, straight from their definition.

function wordsIn(size, first, last, step = 1) {
  const span = (last - first + size) % size;
  return Array.from({ length: Math.floor(span / step) + 1 }, (_, i) => (first + i * step) % size);
}

/** The points of a disjunct's text, each as its coordinates with commas. */
export function pointsOfWords(body, variables, size) {
  if (body.includes('false')) return [];
  return variables
    .map((name) => {
      const range = new RegExp(`\\b${name} in (\\d+)\\.\\.(\\d+)(?: by (\\d+))?`).exec(body);
      return range ? wordsIn(size, +range[1], +range[2], +(range[3] ?? 1)) : wordsIn(size, 0, size - 1);
    })
    .reduce((points, words) => points.flatMap((point) => words.map((word) => [...point, word])), [[]])
    .map(String);
}

export function randomRange(random, name, size) {
  return `${name} in ${random.below(size)}..${random.below(size)} by ${random.pick([1, 1, 2, 2, 3, 4, 5, 6, 8, 1 + random.below(size)])}`;
}
