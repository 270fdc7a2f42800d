// Random powersets. Independent shapes almost never merge, so most are pieces of one shape, then disturbed.
import fc from 'fast-check';
import { Oracle } from './oracle';
import { directionsOf } from './oracle-join';
import { complement, dot, relaxed, textOf, unit, type Row, type System } from './oracle-rows';

export interface Family {
  /** As a file names it. */
  readonly domain: string;
  readonly strict: boolean;
}

export const FAMILIES: readonly Family[] = [
  ...['box', 'bds', 'octagon', 'polyhedron'].flatMap((domain) => [false, true].map((strict) => ({ domain, strict }))),
  ...['int box', 'int bds', 'int octagon'].map((domain) => ({ domain, strict: true })),
];

export const nameOf = ({ domain, strict }: Family): string =>
  domain.startsWith('int ') ? domain : `${strict ? 'strict' : 'closed'} ${domain}`;

export const VARIABLES = ['x', 'y', 'z', 'u', 'v', 'w'];

export interface Sample {
  readonly domain: string;
  readonly variables: readonly string[];
  readonly systems: readonly System[];
  /** The same as a .poly file, which is also how a failure shows it. */
  readonly text: string;
}

export function sampleOf(domain: string, dimension: number, systems: readonly System[]): Sample {
  const variables = VARIABLES.slice(0, dimension);
  const text = `powerset P(${variables.join(', ')}): ${domain} =\n${systems.map((system) => `  | ${textOf(system, variables)}\n`).join('')}`;
  return Object.assign({ domain, variables, systems, text }, { [fc.toStringMethod]: () => text });
}

/** Repeating a value makes it likelier. Failures shrink towards the first. */
const among = fc.constantFrom;
export const small = (min: number, max: number): fc.Arbitrary<bigint> => fc.integer({ min, max }).map(BigInt);

function directions(domain: string, dimension: number): fc.Arbitrary<readonly bigint[]> {
  if (dimension === 0) return fc.constant([]);
  if (domain === 'tvpi')
    return fc
      .tuple(
        among(...directionsOf('octagon', dimension)),
        fc.array(small(1, 3), { minLength: dimension, maxLength: dimension }),
      )
      .map(([signs, sizes]) => signs.map((sign, i) => sign * sizes[i]));
  if (domain !== 'polyhedron') return among(...directionsOf(domain.replace('int ', ''), dimension));
  return fc.oneof(
    among(...directionsOf('octagon', dimension)),
    fc.array(small(-3, 3), { minLength: dimension, maxLength: dimension }),
  );
}

/** Constraints that pass close to the origin, so that they often meet in degenerate ways. */
export function rows(
  { domain, strict }: Family,
  dimension: number,
  bounds = among(0n, 0n, 1n, 1n, 1n, 2n, 2n, 3n, 4n, -1n),
): fc.Arbitrary<Row> {
  const relations = fc.oneof(
    { arbitrary: among<Row['relation']>('<=', '<=', strict ? '<' : '<='), weight: 14 },
    fc.constant<Row['relation']>('='),
  );
  return fc
    .tuple(directions(domain, dimension), relations, bounds, among(1n, 1n, 1n, 1n, 1n, 2n, 3n))
    .map(([a, relation, b, divisor]) => ({ a: a.map((c) => c * divisor), relation, b }));
}

const nudged = (row: Row, by: bigint): Row => ({ ...row, b: row.b + by });

type Step = (systems: readonly System[]) => System[];

/** Cuts one system in two, with an overlap, a gap or neither, and then may disturb a piece. */
function splits(family: Family, dimension: number): fc.Arbitrary<Step> {
  const row = rows(family, dimension);
  const toggled = (old: Row): Row =>
    family.strict && old.relation === '<=' ? { ...old, relation: '<' } : relaxed(old);
  const opposite = (wall: Row): Row => (family.strict ? complement(wall) : relaxed(complement(wall)));
  const changes = fc.oneof(
    { arbitrary: fc.constant((system: System) => system), weight: 6 },
    row.map((extra) => (system: System) => [...system, extra]),
    fc.tuple(fc.nat(20), among(1n, -1n)).map(
      ([at, by]) =>
        (system: System) =>
          system.map((old, i) => (i === at % system.length ? nudged(old, by) : old)),
    ),
    fc.nat(20).map((at) => (system: System) => system.map((old, i) => (i === at % system.length ? toggled(old) : old))),
    fc.nat(20).map((at) => (system: System) => system.filter((_, i) => i !== at % system.length)),
  );
  const walls = fc.oneof(
    {
      arbitrary: fc
        .tuple(rows(family, dimension, small(0, 1)), among(0n, 0n, 0n, 1n, 2n, -1n))
        .map(([wall, overlap]) => [[wall], [nudged(opposite(wall), overlap)]]),
      weight: 4,
    },
    rows(family, dimension, small(0, 1)).map((wall) => [[toggled(wall)], [opposite(wall)]]),
    // A face and the rest.
    rows(family, dimension, small(0, 1)).map((wall): Row[][] => [
      [{ ...wall, relation: '=' }],
      [{ ...wall, relation: family.strict ? '<' : '<=' }],
    ]),
    fc.tuple(fc.array(row, { minLength: 1, maxLength: 2 }), fc.array(row, { minLength: 1, maxLength: 2 })),
  );
  return fc
    .tuple(fc.nat(20), walls, changes, changes, fc.boolean())
    .map(([at, [first, second], changeFirst, changeSecond, apart]) => (systems) => {
      const index = at % systems.length;
      const [a, b] = [changeFirst([...systems[index], ...first]), changeSecond([...second, ...systems[index]])];
      return apart ? [b, ...systems.with(index, a)] : systems.toSpliced(index, 1, a, b);
    });
}

/** Up to and across the point where doubles stop being exact, and beyond their range. */
export const magnitudes = fc.oneof(
  { arbitrary: fc.tuple(small(44, 55), small(-2, 2)).map(([power, offset]) => 2n ** power + offset), weight: 4 },
  fc.tuple(small(24, 28), small(-2, 2)).map(([power, offset]) => 2n ** power + offset),
  among(10n ** 30n + 7n, 2n ** 64n, 10n ** 320n + 1n),
);

/** Stretches space and moves the origin, which over the rationals changes no verdict; a hair's nudge then may. */
function distortions(domain: string, dimension: number): fc.Arbitrary<Step> {
  const integer = domain.startsWith('int ');
  const often = <T>(value: T, other: fc.Arbitrary<T>): fc.Arbitrary<T> =>
    fc.oneof({ arbitrary: fc.constant(value), weight: 4 }, other);
  const shifts = fc.oneof(
    { arbitrary: small(-3, 3), weight: 12 },
    magnitudes,
    magnitudes.map((n) => -n),
  );
  return fc
    .tuple(
      often(1n, magnitudes),
      often(1n, integer ? fc.constant(1n) : fc.oneof(small(2, 7), magnitudes)),
      fc.array(shifts, { minLength: dimension, maxLength: dimension }),
      often(0n, among(1n, -1n)),
    )
    .map(
      ([top, bottom, shift, hair]) =>
        (systems) =>
          systems.map((system, i) =>
            system.map(({ a, relation, b }, j) => ({
              a: a.map((c) => c * bottom),
              relation,
              b: b * top + dot(a, shift) * bottom + (i + j === 0 ? hair : 0n),
            })),
          ),
    );
}

/** The oracle's convex hulls are too slow in four variables. */
const usualDimensions = ({ domain }: Family): number[] => [
  1,
  2,
  2,
  2,
  2,
  3,
  3,
  3,
  3,
  domain === 'polyhedron' ? 2 : 4,
  0,
];

/** Powersets of `count` disjuncts. They may be empty, unbounded or flat, and have redundant constraints. */
export function powersets(
  family: Family,
  count: number,
  dimensions: readonly number[] = usualDimensions(family),
): fc.Arbitrary<Sample> {
  const inDimension = (dimension: number): fc.Arbitrary<Sample> => {
    const cube = Array.from({ length: 2 * dimension }, (_, i): Row => ({
      a: unit(dimension, i >> 1, i & 1 ? 1n : -1n),
      relation: '<=',
      b: 2n,
    }));
    const frames = fc.oneof(
      { arbitrary: fc.constant([]), weight: 2 },
      fc.subarray(cube),
      fc.constant(dimension < 4 ? cube : []),
    );
    const base = fc.tuple(frames, fc.array(rows(family, dimension), { maxLength: Math.min(dimension + 1, 4) }));
    const steps = fc.array(splits(family, dimension), { minLength: count - 1, maxLength: count - 1 });
    return fc
      .tuple(base, steps, distortions(family.domain, dimension))
      .map(([parts, cuts, distort]) =>
        sampleOf(
          family.domain,
          dimension,
          distort(cuts.reduce((systems, cut) => cut(systems), [parts.flat()] as System[])),
        ),
      );
  };
  return fc.oneof(...dimensions.map(inDimension));
}

/** Whether neither of two disjuncts is inside the other, as the theorems assume. */
export function isProper(sample: Sample): boolean {
  const oracle = new Oracle(sample);
  const [a, b] = sample.systems;
  return !oracle.contains(a, b) && !oracle.contains(b, a);
}
