// Random sets, and random expressions over them.
import fc from 'fast-check';
import { powersets, rows, small } from './arbitraries';
import {
  expressionText,
  freeIn,
  headerText,
  isInteger,
  NAMES,
  powersetText,
  type Argument,
  type Expression,
  type Header,
  type KnownSet,
} from './oracle-expressions';
import { complement, unit, type Row, type System } from './oracle-rows';

export const RATIONAL_DOMAINS = ['box', 'bds', 'octagon', 'polyhedron'];
export const INTEGER_DOMAINS = [...RATIONAL_DOMAINS, 'strided'].map((family) => `int ${family}`);
export const DOMAINS = [...RATIONAL_DOMAINS, ...INTEGER_DOMAINS];

const among = fc.constantFrom;

/** Makes a failure show as the text. */
export const shownAs = <T extends object>(text: string, value: T): T & { text: string } =>
  Object.assign(value, { text, [fc.toStringMethod]: () => text });

function constraints(domain: string, dimension: number): fc.Arbitrary<Row> {
  if (domain !== 'int strided') return rows({ domain: domain.replace('int ', ''), strict: true }, dimension);
  const congruences = fc
    .tuple(fc.nat(dimension - 1), small(0, 3), among(2n, 2n, 3n, 4n))
    .map(([variable, b, modulus]): Row => ({ a: unit(dimension, variable), relation: '=', b, modulus }));
  return fc.oneof({ arbitrary: constraints('int box', dimension), weight: 2 }, congruences);
}

const systems = (domain: string, dimension: number): fc.Arbitrary<System> =>
  fc.array(constraints(domain, dimension), { minLength: 1, maxLength: 3 });

export function sets(name: string, variables: readonly string[], domains: readonly string[]): fc.Arbitrary<KnownSet> {
  return fc.oneof(
    ...domains.map((domain) =>
      fc
        .array(systems(domain, variables.length), { minLength: 1, maxLength: 3 })
        .map((systems) => ({ name, variables, domain, systems })),
    ),
  );
}

/** Four disjuncts or more over x and y, of which some tend to merge. */
export function pieces(domain: string): fc.Arbitrary<readonly System[]> {
  if (!/^int (polyhedron|strided)$/.test(domain))
    return powersets({ domain, strict: true }, 4, [2]).map(({ systems }) => systems);
  const sides = (cut: Row): Row[] =>
    cut.modulus
      ? Array.from({ length: Number(cut.modulus) }, (_, b) => ({ ...cut, b: BigInt(b) }))
      : [{ ...cut, relation: '<=' }, complement({ ...cut, relation: '<=' })];
  const row = constraints(domain, 2);
  return fc
    .tuple(systems(domain, 2), row, row, row)
    .map(([base, first, second, extra]) =>
      sides(first).flatMap((one, i) =>
        sides(second).map((other, j) => [...base, one, other, ...(i + j ? [] : [extra])]),
      ),
    );
}

const argumentOf = ([a, constant, divisor]: [readonly bigint[], bigint, bigint]): Argument => ({
  a,
  constant,
  divisor,
});

const anyForm = fc.array(among(0n, 0n, 1n, -1n, 2n), { minLength: NAMES.length, maxLength: NAMES.length });
const multiples = (...factors: bigint[]): fc.Arbitrary<bigint[]> =>
  fc
    .tuple(fc.nat(NAMES.length - 1), among(...factors))
    .map(([variable, factor]) => unit(NAMES.length, variable, factor));

const anyArgument = fc
  .tuple(fc.oneof(multiples(1n, -1n, 2n), anyForm), small(-2, 2), among(1n, 1n, 1n, 2n, 3n))
  .map(argumentOf);

/** Those that turn each set of a domain into another of it. */
function argumentsWithin(domain: string): fc.Arbitrary<Argument> {
  const family = domain.replace('int ', '');
  const forms = { bds: multiples(1n, 1n, 1n, 0n), octagon: multiples(1n, -1n, 1n, -1n, 0n), polyhedron: anyForm }[
    family
  ];
  const divides = ['box', 'polyhedron', 'int strided'].includes(domain);
  return fc
    .tuple(forms ?? multiples(1n, -1n, 2n, -3n, 0n), small(-2, 2), divides ? among(1n, 2n, 3n) : among(1n))
    .map(argumentOf);
}

/** Where an expression's parts come from. */
export interface Palette {
  /** Of the powersets. */
  readonly domains: readonly string[];
  readonly literals: string;
  readonly args: fc.Arbitrary<Argument>;
  readonly projects: boolean;
}

/** Nothing made of these leaves the domain. */
export const within = (domain: string): Palette => ({
  domains: [domain],
  literals: domain,
  args: argumentsWithin(domain),
  projects: domain !== 'int polyhedron',
});

export const mixing = (domains: readonly string[], literals: string, args = anyArgument): Palette => ({
  domains,
  literals,
  args,
  projects: true,
});

/** An expression that waits for the sets that it may name. */
type Draft = (available: readonly Header[]) => Expression;

function drafts(palette: Palette, depth: number): fc.Arbitrary<Draft> {
  const named = fc
    .tuple(fc.nat(11), fc.option(fc.tuple(palette.args, palette.args, palette.args), { freq: 2, nil: undefined }))
    .map(([index, args]): Draft => (available) => {
      const set = available[index % available.length];
      return { kind: 'set', set, args: set.variables.length > 0 ? args?.slice(0, set.variables.length) : undefined };
    });
  const literal = systems(palette.literals, NAMES.length).map((system): Draft => () => ({ kind: 'literal', system }));
  const leaf = fc.oneof({ arbitrary: named, weight: 5 }, literal);
  if (depth === 0) return leaf;
  const part = fc.oneof(leaf, { arbitrary: drafts(palette, depth - 1), weight: 2 });
  const operators = fc.oneof(
    among('|', '||', 'or').map((word) => ({ kind: '|' as const, word })),
    among('&', '&&', 'and').map((word) => ({ kind: '&' as const, word })),
    among({ kind: '-' as const }),
  );
  const binary = fc.tuple(operators, part, part).map(([operator, left, right]): Draft => (available) => ({
    ...operator,
    left: left(available),
    right: right(available),
  }));
  const negated = part.map((body): Draft => (available) => ({ kind: 'not', body: body(available) }));
  const projected = fc
    .tuple(among(['z'], ['y'], ['x'], ['z', 'x']), part)
    .map(([bound, body]): Draft => (available) => ({ kind: 'exists', bound, body: body(available) }));
  return fc.oneof({ arbitrary: binary, weight: 4 }, negated, ...(palette.projects ? [projected] : []));
}

const operands = ({ domains }: Palette): fc.Arbitrary<KnownSet[]> =>
  fc.tuple(sets('A', ['x', 'y'], domains), sets('B', ['y', 'x'], domains), sets('C', ['z', 'x', 'y'], domains));

export interface Let extends Header {
  readonly expression: Expression;
}

/** Powersets, and a `let` for each of `domains`. Each may use those before it, and stands above them in the text. */
export function programs(palette: Palette, domains: readonly string[], depth = 2) {
  const definitions = domains.map(() =>
    fc.tuple(drafts(palette, depth), fc.shuffledSubarray(NAMES, { minLength: NAMES.length }), fc.boolean()),
  );
  return fc.tuple(operands(palette), fc.tuple(...definitions)).map(([given, definitions]) => {
    const lets: Let[] = [];
    definitions.forEach(([draft, order, spare], i) => {
      const expression = draft([...lets, ...given].filter(({ domain }) => isInteger(domains[i]) || !isInteger(domain)));
      const variables = order.filter((name) => spare || freeIn(expression).includes(name));
      lets.unshift({ name: `L${i}`, variables, domain: domains[i], expression });
    });
    const lines = lets.map((entry) => `let ${headerText(entry)} = ${expressionText(entry.expression)}\n`);
    return shownAs([...lines, ...given.map(powersetText)].join(''), { given, lets: lets.toReversed() });
  });
}

export const RELATIONS = ['<=', '<', '=', '!=', '>=', '>'];

/** Two expressions, often one inside the other, with an `assert` of each relation on the first lines. */
export function assertions(palette: Palette) {
  const both = (kind: '|' | '&' | '-', left: Expression, right: Expression): Expression => ({ kind, left, right });
  const pairings = among<(e: Expression, f: Expression) => Expression[]>(
    (e, f) => [e, f],
    (e, f) => [e, both('|', f, e)],
    (e, f) => [e, both('-', e, f)],
    (e, f) => [e, both('|', both('-', e, f), both('&', f, e))],
  );
  return fc
    .tuple(operands(palette), drafts(palette, 1), drafts(palette, 1), pairings)
    .map(([given, first, second, pair]) => {
      const [left, right] = pair(first(given), second(given));
      const lines = RELATIONS.map(
        (relation) => `assert ${expressionText(left, 1)} ${relation} ${expressionText(right)}\n`,
      );
      const variables = freeIn(both('|', left, right), false);
      return shownAs([...lines, ...given.map(powersetText)].join(''), { given, left, right, variables });
    })
    .filter(
      ({ left, right, variables }) =>
        variables.length > 0 && freeIn(both('|', left, right)).length === variables.length,
    );
}

/** Two sets over x and y that often share pieces. The second has its variables the other way round. */
export function pairs(firstDomain: string, secondDomain = firstDomain) {
  const some = (all: readonly System[], mask: number): System[] => all.filter((_, i) => (mask >> (i % 4)) & 1);
  const masks = among([15, 15], [15, 7], [6, 15], [1, 8], [3, 12], [7, 14], [5, 3]);
  const others = firstDomain === secondDomain ? among(undefined) : pieces(secondDomain);
  return fc.tuple(pieces(firstDomain), others, masks).map(([own, other = own, [firstMask, secondMask]]) => {
    const first: KnownSet = { name: 'P', variables: ['x', 'y'], domain: firstDomain, systems: some(own, firstMask) };
    const systems = some(other, secondMask).map((system) => system.map((row) => ({ ...row, a: row.a.toReversed() })));
    const second: KnownSet = { name: 'Q', variables: ['y', 'x'], domain: secondDomain, systems: systems.toReversed() };
    return shownAs(powersetText(first) + powersetText(second), { first, second });
  });
}
