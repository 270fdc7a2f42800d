import { constraintOf, negation, reversed, roundInwards } from '../../server/src/domains/constraint';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { supremum } from '../../server/src/domains/polyhedra/polyhedron';
import { printConstraint } from '../../server/src/language/writing/print';
import { randomFrom } from '../support/random';

export const SIDE = 1000;
const SHARE_KEPT = 0.7;

/** `terms` is the most variables in a cut. */
export const WORKLOADS = {
  boxes: { domain: 'box', variables: 4, disjuncts: 5000, terms: 1 },
  zones: { domain: 'bds', variables: 6, disjuncts: 1000, terms: 2 },
  'zones-strict': { domain: 'bds', variables: 4, disjuncts: 500, terms: 2, strict: true },
  octagons: { domain: 'octagon', variables: 5, disjuncts: 1000, terms: 2 },
  polyhedra: { domain: 'polyhedron', variables: 4, disjuncts: 500, terms: 4 },
  'polyhedra-nnc': { domain: 'polyhedron', variables: 4, disjuncts: 300, terms: 4, strict: true },
  'int-octagons': { domain: 'int octagon', variables: 4, disjuncts: 500, terms: 2 },
  'int-polyhedra': { domain: 'int polyhedron', variables: 4, disjuncts: 500, terms: 4 },
  'polyhedra-wide': { domain: 'polyhedron', variables: 24, disjuncts: 40, terms: 5 },
};

export function randomDirection({ domain, variables, terms }, random) {
  const count = domain.endsWith('polyhedron') ? terms : 1 + Math.min(terms - 1, random.below(3));
  const chosen = random
    .shuffled([...Array(variables).keys()])
    .slice(0, count)
    .sort((a, b) => a - b);
  const sign = () => random.pick([1, -1]);
  const coefficient = (_, i) =>
    domain.endsWith('polyhedron') ? sign() * (1 + random.below(9)) : i === 0 ? 1 : domain === 'bds' ? -1 : sign();
  return { variables: chosen, coefficients: chosen.map(coefficient) };
}

/** The two sides of a random cut near the middle of a cell, unless it is too thin that way. */
function randomCut(workload, cell, random) {
  const { variables, coefficients } = randomDirection(workload, random);
  const extreme = (sign) => {
    const { numerator, denominator } = supremum(
      cell,
      variables,
      coefficients.map((value) => sign * value),
    );
    return (sign * Number(numerator)) / Number(denominator);
  };
  const [low, high] = [extreme(-1), extreme(1)];
  if (high - low < 6) return undefined;
  const below = constraintOf(
    variables,
    coefficients,
    workload.strict && random.below(2) ? '<' : '<=',
    Math.round(low + (high - low) * (0.3 + 0.4 * random.fraction())),
  );
  return [below, otherSide(workload, below)];
}

/** In a closed rational workload, both sides hold the cut itself. */
export function otherSide({ domain, strict }, cut) {
  if (domain.startsWith('int')) return roundInwards(negation(cut));
  return strict ? negation(cut) : reversed(cut, '<=');
}

/** The box from `lows` to `highs`. */
export function boxBetween(lows, highs) {
  return lows.flatMap((low, variable) => [
    constraintOf([variable], [-1], '<=', 0 - low),
    constraintOf([variable], [1], '<=', highs[variable]),
  ]);
}

/** A cube is cut again and again, and a random share of its cells are the bodies. */
export function cellsOf(workload, random, share) {
  const indices = [...Array(workload.variables).keys()];
  const cube = boxBetween(
    indices.map(() => 0),
    indices.map(() => SIDE),
  );
  const cells = [new PolyhedraDomain(workload.variables).fromConstraints(cube)];
  let oldest = 0;
  while (cells.length - oldest < workload.disjuncts / share) {
    const cell = cells[oldest];
    cells[oldest++] = undefined;
    const sides = randomCut(workload, cell, random)?.map((side) => cell.with([side]));
    cells.push(...(sides?.every(Boolean) ? sides : [cell]));
  }
  const names = indices.map((variable) => `x${variable}`);
  // Of the cuts in one direction, the last is the tightest.
  const tightest = ({ system }) => [
    ...new Map(system.map((constraint) => [`${constraint.variables}|${constraint.coefficients}`, constraint])).values(),
  ];
  return random
    .shuffled(cells.slice(oldest))
    .slice(0, workload.disjuncts)
    .map((cell) => tightest(cell).map((constraint) => printConstraint(constraint, names)));
}

export function generate(workload, seed) {
  const names = Array.from({ length: workload.variables }, (_, variable) => `x${variable}`);
  return powersetText(names, workload.domain, cellsOf(workload, randomFrom(seed), SHARE_KEPT));
}

export function powersetText(names, domain, bodies, name = 'Cells') {
  return `powerset ${name}(${names.join(', ')}): ${domain} =\n${bodies.map((body) => `  | { ${body.join(', ')} }\n`).join('')}`;
}

/** Boxes, each around the one before by `growth`, in random order. */
export function concentricBoxes(count, growth, seed) {
  const names = ['x0', 'x1', 'x2', 'x3'];
  const bodies = Array.from({ length: count }, (_, i) =>
    names.flatMap((name) => [`${name} >= ${-i * growth}`, `${name} <= ${SIDE + i * growth}`]),
  );
  return powersetText(names, 'box', randomFrom(seed).shuffled(bodies));
}

/** Boxes from one corner, each wider and lower than the one before, in random order. All overlap, and none merge. */
export function staircase(count, seed) {
  const bodies = Array.from({ length: count }, (_, i) => [`0 <= x0 <= ${i + 1}`, `0 <= x1 <= ${count - i}`]);
  return powersetText(['x0', 'x1'], 'box', randomFrom(seed).shuffled(bodies));
}
