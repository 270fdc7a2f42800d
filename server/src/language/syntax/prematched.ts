/** Ohm's trees by rule and pattern. The command's build fills this in: see scripts/lib/prematching.mjs. */
export const PREMATCHED: Readonly<Partial<Record<string, () => unknown>>> = {};
