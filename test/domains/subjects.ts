// The product's domains, and the translation between their terms and the oracle's.
import { constraintOf, type Constraint } from '../../server/src/domains/constraint';
import type { Domain } from '../../server/src/domains/domain';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { SparseDomain } from '../../server/src/domains/sparse/sparse-domain';
import { kindSpelled } from '../../server/src/language/meaning/header';
import { fromBig } from '../../server/src/numbers/int';
import type { Point } from '../../server/src/numbers/rational';
import { FAMILIES, nameOf, VARIABLES, type Family } from '../support/arbitraries';
import type { Row, System } from '../support/oracle-rows';

export interface Subject extends Family {
  readonly name: string;
  create(dimension: number): Domain<object>;
}

export const createDomain = (name: string, dimension: number): Domain<object> =>
  kindSpelled(name, VARIABLES).value!.create(dimension);

export const SUBJECTS: Subject[] = FAMILIES.flatMap((family) => {
  const usual = { ...family, name: nameOf(family), create: (n: number) => createDomain(family.domain, n) };
  const sparse = {
    ...family,
    name: `${usual.name} with variables set aside`,
    create: (n: number) => new SparseDomain(usual.create, n, family.domain.startsWith('int')),
  };
  if (family.domain !== 'polyhedron') return /bds|octagon/.test(family.domain) ? [usual, sparse] : [usual];
  return [
    usual,
    sparse,
    { ...family, name: `${usual.name} by simplex`, create: (n: number) => new PolyhedraDomain(n, 0) },
    // So low a limit makes shapes of the two routes meet.
    { ...family, name: `${usual.name} by both routes`, create: (n: number) => new PolyhedraDomain(n, 3) },
  ];
});

export function toConstraint({ a, relation, b }: Row): Constraint {
  const variables = [...a.keys()].filter((variable) => a[variable] !== 0n);
  return constraintOf(
    variables,
    variables.map((variable) => fromBig(a[variable])),
    relation,
    fromBig(b),
  );
}

export function toSystem(constraints: readonly Constraint[], dimension: number): System {
  return constraints.map(({ variables, coefficients, relation, bound }) => ({
    a: Array.from({ length: dimension }, (_, variable) => BigInt(coefficients[variables.indexOf(variable)] ?? 0)),
    relation,
    b: BigInt(bound),
  }));
}

export const shapeOf = (domain: Domain<object>, system: System): unknown =>
  domain.fromConstraints(system.map(toConstraint));

export const systemOf = (domain: Domain<object>, shape: unknown): System =>
  toSystem(domain.constraints(shape), domain.dimension);

export function named([denominator, ...numerators]: Point): Record<string, string> {
  return Object.fromEntries(numerators.map((numerator, i) => [VARIABLES[i], `${numerator}/${denominator}`]));
}
