// The least shape of a domain around a shape of a wider one.

import { spend } from '../numbers/budget';
import { gcd, sub, type Int } from '../numbers/int';
import {
  constraintOf,
  Form,
  reducedCongruence,
  valueAt,
  type Constraint,
  type Direction,
  type System,
} from './constraint';
import { InnerHull } from './integer/inner-hull';
import { IntegerSet } from './integer/integer-set';
import { admits, type DomainKind } from './kinds';
import { ascending } from './minimal-subset';
import { axisOf, bothWays, boundsAround, polyhedraOf } from './polyhedra/support';
import { systemAround } from './restricted/restriction';

/** `system` must have a point. */
export function enclosure(kind: DomainKind, system: System, dimension: number): System {
  if (system.every((constraint) => admits(kind, constraint))) return system;
  if (kind.restriction) return systemAround(kind.restriction, [system]);
  const variables = [...new Set(system.flatMap((constraint) => constraint.variables))].sort(ascending);
  const directions = directionsOf(kind.form, variables);
  if (!kind.integer) return boundsAround(polyhedraOf([system], dimension), directions);
  const set = IntegerSet.of(system, dimension) as IntegerSet;
  if (kind.form === Form.Linear) return new InnerHull([set], dimension).complete();
  const bounds = directions.flatMap((direction) => integerBound(set, direction) ?? []);
  return kind.form === Form.Stride
    ? [...bounds, ...variables.flatMap((variable) => strideOf(set, variable) ?? [])]
    : bounds;
}

function directionsOf(form: Form, variables: readonly number[]): Direction[] {
  const pairs = form === Form.Difference || form === Form.Octagonal ? variables : [];
  const signs = form === Form.Octagonal ? [-1, 1] : [-1];
  spend(10 * pairs.length ** 2);
  return bothWays([
    ...variables.map(axisOf),
    ...pairs.flatMap((second, i) =>
      pairs
        .slice(0, i)
        .flatMap((first) => signs.map((sign): Direction => ({ variables: [first, second], coefficients: [1, sign] }))),
    ),
  ]);
}

function integerBound(set: IntegerSet, direction: Direction): Constraint | undefined {
  const point = set.greatest(direction.variables, direction.coefficients);
  return point && { ...direction, relation: '<=', bound: valueAt(direction, point) };
}

/** The stride starts as the distance between two values, and each value that it misses divides it further. */
function strideOf(set: IntegerSet, variable: number): Constraint | undefined {
  const value = set.sample[variable + 1];
  const fixed = constraintOf([variable], [1], '=', value);
  let modulus: Int = 0;
  for (let other = set.pointOutside(fixed); other; other = set.pointOutside({ ...fixed, modulus }))
    modulus = gcd(modulus, sub(other[variable + 1], value));
  return modulus > 1 ? reducedCongruence({ ...fixed, modulus }) : undefined;
}
