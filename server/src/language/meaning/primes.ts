// In a relation, `x` is the value before a step and its twin `x'` the value after.

export const twinOf = (name: string): string => `${name}'`;

/** The name less its last prime, if it ends in one. */
export const stemOf = (name: string): string => (name.endsWith("'") ? name.slice(0, -1) : name);

export function primeCount(name: string): number {
  let count = 0;
  while (name[name.length - 1 - count] === "'") count++;
  return count;
}

/** The name less all its primes. */
export const rootOf = (name: string): string => name.slice(0, name.length - primeCount(name));
