// Fourier–Motzkin elimination: a method that the product does not use, and on small systems far faster than a call to z3.
import { abs, combined, complement, floorDiv, gcd, holds, inequalities, type Row, type System } from './oracle-rows';

const MOST_PAIRS = 500;
const MOST_VARIABLES = 6;

/** Thrown where elimination would be slow, or over the integers inexact. */
export const DECLINED = Symbol('declined');

/** The tightest inequality in each direction, rounded inwards over the integers. Undefined if a constant one is false. */
export function tightest(rows: System, integer: boolean): Row[] | undefined {
  const best = new Map<string, { row: Row; size: bigint }>();
  for (let row of rows) {
    let size = row.a.reduce(gcd, 0n);
    if (size === 0n) {
      if (holds(row, row.a, 1n)) continue;
      return undefined;
    }
    const direction = size === 1n ? row.a : row.a.map((c) => c / size);
    if (integer)
      [row, size] = [
        { a: direction, relation: '<=', b: floorDiv(row.relation === '<' ? row.b - 1n : row.b, size) },
        1n,
      ];
    const key = direction.join();
    const old = best.get(key);
    const gain = old ? old.row.b * size - row.b * old.size : 1n;
    if (gain > 0n || (gain === 0n && row.relation === '<')) best.set(key, { row, size });
  }
  return [...best.values()].map(({ row }) => row);
}

function isSatisfiable(system: System, integer: boolean): boolean {
  let rows = tightest(system, integer);
  while (rows && rows.length > 0) {
    const all = rows;
    const [{ v, upper, lower }] = all[0].a
      .map((_, v) => ({ v, upper: all.filter(({ a }) => a[v] > 0n), lower: all.filter(({ a }) => a[v] < 0n) }))
      .filter(({ upper, lower }) => upper.length + lower.length > 0)
      .sort((p, q) => p.upper.length * p.lower.length - q.upper.length * q.lower.length);
    // Between whole bounds that do not cross there is an integer; with other coefficients there may be none.
    if (integer && [...upper, ...lower].some(({ a }) => abs(a[v]) !== 1n)) throw DECLINED;
    if (upper.length * lower.length > MOST_PAIRS) throw DECLINED;
    const sums = upper.flatMap((p) => lower.map((q) => combined(-q.a[v], p, p.a[v], q)));
    rows = tightest([...all.filter(({ a }) => a[v] === 0n), ...sums], integer);
  }
  return rows !== undefined;
}

/** Whether some point satisfies `inside` and none of `outside`. */
export function hasPointByElimination(integer: boolean, inside: System, outside: readonly System[]): boolean {
  if (
    [inside, ...outside].some((system) =>
      system.some(({ a, modulus }) => modulus !== undefined || a.length > MOST_VARIABLES),
    )
  )
    throw DECLINED;
  const search = (region: System, next: number): boolean => {
    if (!isSatisfiable(region, integer)) return false;
    if (next === outside.length) return true;
    const walls = inequalities(outside[next]);
    return walls.some((wall, i) => search([...region, ...walls.slice(0, i), complement(wall)], next + 1));
  };
  return search(inequalities(inside), 0);
}

/** The rational shadow of a system on its first `kept` variables. */
export function shadow(system: System, kept: number): Row[] {
  let rows = [...system];
  const open: number[] = [];
  for (let v = kept; v < (system[0]?.a.length ?? 0); v++) {
    const pivot = rows.find(({ a, relation }) => relation === '=' && a[v] !== 0n);
    if (!pivot) open.push(v);
    else
      rows = rows
        .filter((row) => row !== pivot)
        .map((row) => combined(abs(pivot.a[v]), row, pivot.a[v] > 0n ? -row.a[v] : row.a[v], pivot));
  }
  // Chernikov's rule: after k steps, a sum of more than k + 1 original rows is redundant.
  let sums = (tightest(inequalities(rows), false) ?? inequalities(rows)).map((row, i) => ({ row, origins: [i] }));
  open.forEach((v, step) => {
    const next = sums.filter(({ row }) => row.a[v] === 0n);
    const lower = sums.filter(({ row }) => row.a[v] < 0n);
    const seen = new Set<string>();
    for (const p of sums.filter(({ row }) => row.a[v] > 0n)) {
      for (const q of lower) {
        const origins = [...p.origins, ...q.origins.filter((i) => !p.origins.includes(i))];
        // Only sums that are alone on their set of rows matter, so one for each set will do.
        if (origins.length > step + 2 || seen.size === seen.add(origins.sort().join()).size) continue;
        next.push({ row: combined(-q.row.a[v], p.row, p.row.a[v], q.row), origins });
      }
    }
    sums = next;
  });
  const short = sums.map(({ row }) => ({ ...row, a: row.a.slice(0, kept) }));
  return tightest(short, false) ?? short;
}
