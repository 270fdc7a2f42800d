// The table of domains, and which constraints each takes.

import { Form, formOf, type Constraint, type System } from './constraint';
import type { AnyShape, Domain } from './domain';
import { GraphDomain } from './graph/graph-domain';
import { IntegerPolyhedraDomain } from './integer/integer-polyhedra-domain';
import { PolyhedraDomain } from './polyhedra/polyhedra-domain';
import { intervals } from './product/interval';
import { ProductDomain } from './product/product-domain';
import { StridedDomain } from './product/strided-domain';
import { SparseDomain } from './sparse/sparse-domain';

/** A domain as a file names it. */
export interface DomainKind {
  readonly name: string;
  readonly integer: boolean;
  /** The widest form of constraint it takes. */
  readonly form: Form;
  create(dimension: number): Domain<AnyShape>;
}

/** Up to here a dense shape costs less than setting variables aside. */
const NARROW = 48;

function sparseIfWide(integer: boolean, createDense: DomainKind['create']): DomainKind['create'] {
  return (dimension) =>
    dimension > NARROW ? new SparseDomain(createDense, dimension, integer) : createDense(dimension);
}

/** Narrowest first. */
export const DOMAIN_KINDS: readonly DomainKind[] = [
  { name: 'box', integer: false, form: Form.Bound, create: (n) => new ProductDomain(intervals(false), n) },
  {
    name: 'bds',
    integer: false,
    form: Form.Difference,
    create: sparseIfWide(false, (n) => new GraphDomain(false, false, n)),
  },
  {
    name: 'octagon',
    integer: false,
    form: Form.Octagonal,
    create: sparseIfWide(false, (n) => new GraphDomain(true, false, n)),
  },
  { name: 'polyhedron', integer: false, form: Form.Linear, create: sparseIfWide(false, (n) => new PolyhedraDomain(n)) },
  { name: 'int box', integer: true, form: Form.Bound, create: (n) => new ProductDomain(intervals(true), n) },
  {
    name: 'int bds',
    integer: true,
    form: Form.Difference,
    create: sparseIfWide(true, (n) => new GraphDomain(false, true, n)),
  },
  {
    name: 'int octagon',
    integer: true,
    form: Form.Octagonal,
    create: sparseIfWide(true, (n) => new GraphDomain(true, true, n)),
  },
  { name: 'int polyhedron', integer: true, form: Form.Linear, create: (n) => new IntegerPolyhedraDomain(n) },
  { name: 'int strided', integer: true, form: Form.Congruence, create: (n) => new StridedDomain(n) },
];

export function admits(kind: DomainKind, constraint: Constraint): boolean {
  return kind.form === Form.Congruence ? constraint.variables.length <= 1 : formOf(constraint) <= kind.form;
}

/** Whether every shape of `other` is one of `kind`. */
export function isAtLeast(kind: DomainKind, other: DomainKind): boolean {
  if (kind.integer !== other.integer) return false;
  return kind === other || (kind.form === Form.Congruence ? other.form === Form.Bound : kind.form > other.form);
}

/** The polyhedra over the same points. Over the integers their shapes can carry congruences, though no file can say so. */
export function generalKind(integer: boolean): DomainKind {
  return DOMAIN_KINDS.find((kind) => kind.integer === integer && kind.form === Form.Linear) as DomainKind;
}

/** The narrowest domain over the same points that takes all the constraints. */
export function narrowestKind(integer: boolean, constraints: System): DomainKind | undefined {
  return DOMAIN_KINDS.find(
    (kind) => kind.integer === integer && constraints.every((constraint) => admits(kind, constraint)),
  );
}

/** A domain in which to compute with these systems. */
export function workingKind(integer: boolean, systems: readonly System[]): DomainKind {
  return narrowestKind(integer, systems.flat()) ?? generalKind(integer);
}

/**
 * The cheapest domain with the same exact joins as `declared`. A convex union of closed rational
 * shapes needs no constraint but theirs. Strict or integer shapes may: a square less a corner.
 */
export function cheapestKind(declared: DomainKind, systems: Iterable<System>): DomainKind {
  if (declared.integer) return declared;
  let widest = Form.Bound;
  for (const system of systems) {
    for (const constraint of system) {
      widest = Math.max(widest, formOf(constraint));
      if (constraint.relation === '<' || widest === declared.form) return declared;
    }
  }
  return DOMAIN_KINDS.find((kind) => !kind.integer && kind.form === widest) ?? declared;
}
