/** A disjunct over `count` variables whose closure costs about count³ steps, and differs with `shift`. */
export function chain(count, shift = 0) {
  const names = Array.from({ length: count }, (_, i) => `x${i}`);
  return {
    names: names.join(', '),
    body: `{ ${names
      .slice(1)
      .map((name, i) => `${shift} <= ${name} - ${names[i]} <= ${shift + 1}`)
      .join(', ')} }`,
  };
}

/** A powerset that keeps an analysis busy for minutes. */
export function endless() {
  return `powerset Long(${chain(300).names}): bds =\n${Array.from({ length: 300 }, (_, shift) => `  | ${chain(300, 2 * shift).body}\n`).join('')}`;
}
