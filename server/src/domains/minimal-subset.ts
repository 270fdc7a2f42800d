/**
 * A minimal part of `candidates` that, with `given`, is enough. All of them together must be, and
 * more must never be worse. Earlier candidates are preferred. This is Junker's QuickXplain: it
 * asks O(k log n) times to keep k of n.
 */
export function minimalSubset<T>(
  given: readonly T[],
  candidates: readonly T[],
  isEnough: (chosen: readonly T[]) => boolean,
): T[] {
  function search(base: readonly T[], baseGrew: boolean, open: readonly T[]): T[] {
    if (open.length === 0 || (baseGrew && isEnough(base))) return [];
    if (open.length === 1) return [...open];
    const early = open.slice(0, open.length >> 1);
    const fromLate = search([...base, ...early], true, open.slice(early.length));
    return [...search([...base, ...fromLate], fromLate.length > 0, early), ...fromLate];
  }
  return search(given, true, candidates);
}

export function ascending(a: number, b: number): number {
  return a - b;
}
