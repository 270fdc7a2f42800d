// The convex hull of polyhedra: from generators, or as the shadow of a larger system.

import { neg, type Int } from '../../numbers/int';
import { zeros } from '../../numbers/vector';
import { fromRow, keyOf, toRow, type Constraint, type Relation, type System } from '../constraint';
import { constraintsOfGenerators, generatorsOf, originOf } from './generators';

/** The constraints of the least polyhedron around several, by way of their generators. */
export function hullOf(systems: readonly System[], dimension: number): Constraint[] {
  const differing = differingVariables(systems);
  const isShared = ({ variables }: Constraint): boolean => !differing.has(variables[0]);
  const shared = systems[0].filter(isShared);
  const generators = systems.flatMap(
    (system) =>
      (shared.length === 0 && originOf(system, dimension)) ||
      generatorsOf(
        system.filter((constraint) => !isShared(constraint)),
        dimension,
      ),
  );
  const hull = constraintsOfGenerators(generators, dimension);
  return shared.length === 0 ? hull : [...hull, ...shared];
}

/**
 * The variables that constraints link to a difference between the systems, or to `seeds`. On the others all
 * systems are the same factor of a product, whose generators need not be listed.
 */
export function differingVariables(systems: readonly System[], seeds: readonly number[] = []): Set<number> {
  const keys = systems.map((system) => new Set(system.map(keyOf)));
  const all = systems.flat();
  const differing = new Set(
    all.filter((constraint) => !keys.every((own) => own.has(keyOf(constraint)))).flatMap(({ variables }) => variables),
  );
  for (const variable of seeds) differing.add(variable);
  for (let before = -1; before !== differing.size;) {
    before = differing.size;
    for (const { variables } of all) {
      if (variables.some((variable) => differing.has(variable)))
        variables.forEach((variable) => differing.add(variable));
    }
  }
  return differing;
}

/**
 * A system whose shadow on the first variables is the part of the hull with positive weight on a
 * point of the first system; the hull is the union of these over each choice of first. After x it
 * has a block (λ, y) for each other system, with y in λ times that system's closure (Balas).
 */
export function liftedHull(
  [first, ...others]: readonly System[],
  dimension: number,
): { system: Constraint[]; dimension: number } {
  const block = dimension + 1;
  const length = block * (others.length + 1);
  const positive = fromRow([1], '<');
  const lift = (constraint: Constraint, relation: Relation, signOf: (part: number) => number): Constraint => {
    const row = toRow(constraint, block);
    const entry = (_: Int, i: number): Int => {
      const sign = signOf(Math.floor(i / block));
      return sign === 0 ? 0 : sign > 0 ? row[i % block] : neg(row[i % block]);
    };
    return fromRow(zeros(length).map(entry), relation);
  };
  const system = [
    // What the others leave of (1, x) lies in the first system's cone.
    ...[positive, ...first].map((constraint) => lift(constraint, constraint.relation, (part) => (part === 0 ? 1 : -1))),
    ...others.flatMap((other, index) =>
      [positive, ...other].map((constraint) =>
        lift(constraint, constraint.relation === '=' ? '=' : '<=', (part) => (part === index + 1 ? 1 : 0)),
      ),
    ),
  ];
  return { system, dimension: length - 1 };
}
