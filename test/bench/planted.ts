// Planted unions: a few overlapping shapes, cut into many pieces that do not overlap.
import { constraintOf } from '../../server/src/domains/constraint';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { supremum } from '../../server/src/domains/polyhedra/polyhedron';
import { floorDiv } from '../../server/src/numbers/int';
import { printConstraint } from '../../server/src/language/writing/print';
import { randomFrom } from '../support/random';
import { boxBetween, otherSide, powersetText, randomDirection, SIDE } from './workloads';

/** Each shape is a box with `cuts` further constraints, of at most `terms` variables. */
export const PLANTED = {
  'boxes-2d': { domain: 'box', variables: 2, shapes: 30, cuts: 0, strict: true },
  boxes: { domain: 'box', variables: 4, shapes: 40, cuts: 0, strict: true },
  zones: { domain: 'bds', variables: 4, shapes: 16, cuts: 4, terms: 2, strict: true },
  polygons: { domain: 'polyhedron', variables: 2, shapes: 25, cuts: 3, terms: 2 },
  polyhedra: { domain: 'polyhedron', variables: 4, shapes: 10, cuts: 4, terms: 4 },
  'polyhedra-nnc': { domain: 'polyhedron', variables: 3, shapes: 15, cuts: 3, terms: 3, strict: true },
  'int-boxes': { domain: 'int box', variables: 3, shapes: 60, cuts: 0 },
  'int-octagons': { domain: 'int octagon', variables: 3, shapes: 20, cuts: 4, terms: 2 },
};

/** The whole number at or above the greatest value of a form; undefined if it has none. */
function ceiling(shape, variables, coefficients) {
  const most = supremum(shape, variables, coefficients);
  return most && 0 - Number(floorDiv(-most.numerator, most.denominator));
}

function randomShape(workload, domain, random) {
  const between = (low, high) => Math.round(low + (high - low) * random.fraction());
  const centre = Array.from({ length: workload.variables }, () => between(0.2 * SIDE, 0.8 * SIDE));
  // Shapes must be wider in more variables to overlap as often.
  const reach = () => between(0.02 * SIDE * workload.variables, 0.08 * SIDE * workload.variables);
  const box = domain.fromConstraints(
    boxBetween(
      centre.map((at) => at - reach()),
      centre.map((at) => at + reach()),
    ),
  );
  const cuts = Array.from({ length: workload.cuts }, () => {
    const { variables, coefficients } = randomDirection(workload, random);
    const middle = variables.reduce((sum, variable, i) => sum + coefficients[i] * centre[variable], 0);
    const room = ceiling(box, variables, coefficients) - middle;
    return constraintOf(variables, coefficients, '<=', middle + between(0.3 * room, 0.7 * room));
  });
  return box.with(cuts);
}

/** The parts of a piece outside a shape: one beyond each of its walls in turn. */
function piecesOutside(workload, piece, shape, random) {
  if (!piece.with(shape.system)) return [piece];
  const parts = [];
  let rest = piece;
  for (const wall of random.shuffled(shape.system)) {
    if (rest.entails(wall)) continue;
    parts.push(rest.with([otherSide(workload, wall)]));
    rest = rest.with([wall]);
  }
  return parts.filter(Boolean);
}

/** Each shape is subtracted from the later ones, and the pieces are the disjuncts. */
export function plant(workload, seed) {
  const random = randomFrom(seed);
  const domain = new PolyhedraDomain(workload.variables);
  const shapes = Array.from({ length: workload.shapes }, () => randomShape(workload, domain, random));
  const pieces = shapes.flatMap((shape, index) =>
    shapes
      .slice(0, index)
      .reduce((parts, earlier) => parts.flatMap((part) => piecesOutside(workload, part, earlier, random)), [shape]),
  );
  const names = Array.from({ length: workload.variables }, (_, variable) => `x${variable}`);
  const bodies = random
    .shuffled(pieces)
    .map((piece) => domain.constraints(piece).map((constraint) => printConstraint(constraint, names)));
  return powersetText(names, workload.domain, bodies);
}

/** The least cube with whole bounds around a set's constraints, the same in every variable. */
export function boundingCube({ name, variables, systems }) {
  const domain = new PolyhedraDomain(variables.length);
  const shapes = systems
    .map((system) => domain.fromConstraints(system.filter(({ modulus }) => modulus === undefined)))
    .filter(Boolean);
  const furthest = (sign) => {
    const ends = shapes.flatMap((shape) => variables.map((_, variable) => ceiling(shape, [variable], [sign])));
    if (ends.length === 0 || ends.includes(undefined))
      throw new Error(`${name} is empty or unbounded, so it has no bounding cube.`);
    return ends.reduce((a, b) => Math.max(a, b));
  };
  const [low, high] = [-furthest(-1), furthest(1)];
  return boxBetween(
    variables.map(() => low),
    variables.map(() => high),
  );
}
