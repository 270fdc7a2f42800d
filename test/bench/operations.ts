// One set operation each, on random shapes that overlap. A name is FAMILY-OPERATION-SIZE.

import { constraintOf } from '../../server/src/domains/constraint';
import { printConstraint } from '../../server/src/language/writing/print';
import { randomFrom } from '../support/random';
import { cellsOf, powersetText, SIDE } from './workloads';

const CUTS = 4;

const namesOf = (count) => Array.from({ length: count }, (_, variable) => `x${variable}`);
const between = (random, low, high) => Math.round(low + (high - low) * random.fraction());
const cubeIn = (names) => names.map((name) => `0 <= ${name} <= ${SIDE}`);

/** A constraint that leaves the centre inside, by `slack` for each unit of its coefficients. */
function cutAround(centre, slack, isZone, random) {
  const variables = random
    .shuffled([...centre.keys()])
    .slice(0, isZone ? 2 : 3)
    .sort((a, b) => a - b);
  const coefficients = isZone ? random.shuffled([1, -1]) : variables.map(() => random.pick([-3, -2, -1, 1, 2, 3]));
  const bound = coefficients.reduce(
    (sum, factor, i) => sum + factor * centre[variables[i]] + Math.abs(factor) * slack,
    0,
  );
  const relation = isZone && random.below(2) ? '<' : '<=';
  return printConstraint(constraintOf(variables, coefficients, relation, bound), namesOf(centre.length));
}

/** A box with its corners cut, so wide that `size` of them would about fill the cube. */
function cutBox({ variables, domain }, size, random) {
  const width = SIDE / size ** (1 / variables);
  const centre = namesOf(variables).map(() => between(random, 0, SIDE));
  const reach = () => between(random, 0.3 * width, 0.7 * width);
  const slack = () => between(random, 0.05 * width, 0.25 * width);
  return [
    ...centre.map((at, i) => `${Math.max(0, at - reach())} <= x${i} <= ${at + reach()}`),
    ...Array.from({ length: CUTS }, () => cutAround(centre, slack(), domain === 'bds', random)),
  ];
}

/** The iterations of two nested loops, the inner bounded by the outer. */
function loopNest(size, random) {
  const reach = Math.round((0.75 * SIDE) / Math.sqrt(size));
  const [x, y] = [between(random, 0, SIDE), between(random, 0, SIDE)];
  return [`${x - reach} <= x0 <= ${x + reach}`, `x1 >= ${y - reach}`, `x1 - x0 <= ${y - x + (reach >> 1)}`];
}

function stridedNest(_, size, random) {
  const strides = [1 + random.below(4), 1 + random.below(3)];
  return [
    ...loopNest(size, random),
    ...strides.flatMap((stride, i) => (stride > 1 ? `x${i} = ${random.below(stride)} mod ${stride}` : [])),
  ];
}

/** Every other skewed tile, in both directions. x2 and x3 number the tiles. */
function tiledNest({ tile }, size, random) {
  return [
    ...loopNest(size, random),
    `0 <= x0 - ${tile}*x2 < ${tile}`,
    `0 <= x0 + x1 - ${tile}*x3 < ${tile}`,
    `x2 = ${random.below(2)} mod 2`,
    `x3 = ${random.below(2)} mod 2`,
  ];
}

/** Shapes around one centre, so that any two overlap. Polyhedra have bounds on only half of their variables. */
function nearCentre({ variables, domain }, _, random) {
  const centre = namesOf(variables).map(() => SIDE / 2);
  const reach = () => between(random, 50, 150);
  return [
    ...centre
      .slice(0, domain === 'bds' ? variables : variables / 2)
      .map((at, i) => `${at - reach()} <= x${i} <= ${at + reach()}`),
    ...Array.from({ length: CUTS }, () => cutAround(centre, between(random, 15, 50), domain === 'bds', random)),
  ];
}

/** The last `bound` variables are projected away. */
const FAMILIES = {
  intpoly3: { domain: 'int polyhedron', variables: 3, shape: cutBox },
  intpoly6: { domain: 'int lattice', variables: 6, bound: 2, shape: cutBox },
  strides: { domain: 'int lattice', variables: 2, shape: stridedNest },
  tiles4: { domain: 'int lattice', variables: 4, bound: 2, tile: 4, shape: tiledNest },
  tiles32: { domain: 'int lattice', variables: 4, bound: 2, tile: 32, shape: tiledNest },
  zones: { domain: 'bds', variables: 5, shape: cutBox },
};

const FAMILIES_OF_CALLS = {
  zones: { domain: 'bds', variables: 6, shape: nearCentre },
  intpoly6: { domain: 'int polyhedron', variables: 6, shape: nearCentre },
};

const SMALLER_SIZES = {
  'intpoly3-carve': 20,
  'intpoly3-complement': 20,
  'intpoly3-intersect': 100,
  'intpoly3-subset': 20,
  'intpoly6-project': 2,
  'strides-carve': 3,
  'tiles4-carve': 2,
  'tiles4-project': 2,
  'tiles32-project': 2,
  'zones-complement': 10,
  'zones-intersect': 100,
  'zones-subtract': 100,
};

export const OPERATIONS = Object.entries(SMALLER_SIZES).flatMap(([name, size]) => [
  `${name}-${size}`,
  `${name}-${10 * size}`,
]);
export const CALLS = Object.keys(FAMILIES_OF_CALLS).map((family) => `${family}-calls-100`);

export function operationText(name, seed) {
  const [familyName, operation, digits] = name.split('-');
  const size = Number(digits);
  const family = (operation === 'calls' ? FAMILIES_OF_CALLS : FAMILIES)[familyName];
  const { domain, variables, bound = 0 } = family;
  const random = randomFrom(seed);
  const names = namesOf(variables);
  const free = names.slice(0, variables - bound);
  const shapes = () => Array.from({ length: size }, () => family.shape(family, size, random));
  const set = (called, bodies = shapes(), over = names) => powersetText(over, domain, bodies, called);
  const shadowOf = (called) => (bound > 0 ? `exists ${names.slice(free.length).join(', ')}: ${called}` : called);
  const result = (expression) => `let R(${free.join(', ')}): ${domain} = ${expression}\n`;
  const clocks = domain === 'bds' ? `{ ${names.map((clock) => `${clock} >= 0`).join(', ')} } & ` : '';
  const withinCube = (body) => [...body, ...cubeIn(names)];
  return {
    calls: () => set('A') + set('B'),
    carve: () => set('A', [cubeIn(free)], free) + set('B') + result(`A - ${shadowOf('B')}`),
    complement: () => set('A') + result(`${clocks}not A`),
    intersect: () => set('A') + set('B') + result('A & B'),
    project: () => set('A') + result(shadowOf('A')),
    subtract: () => set('A') + set('B') + result('A - B'),
    subset: () =>
      `${set('A', shapes().map(withinCube))}${set('B', cellsOf({ domain, variables, disjuncts: size, terms: 3 }, random, 1))}assert A <= B\n`,
  }[operation]();
}
