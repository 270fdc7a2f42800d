// The table of domains, and which constraints each takes.

import { Form, formOf, includesForm, type Constraint, type System } from './constraint';
import type { AnyShape, Domain } from './domain';
import { GraphDomain } from './graph/graph-domain';
import { IntegerPolyhedraDomain } from './integer/integer-polyhedra-domain';
import { LatticeDomain } from './integer/lattice-domain';
import { PolyhedraDomain } from './polyhedra/polyhedra-domain';
import { intervals } from './product/interval';
import { ProductDomain } from './product/product-domain';
import { StridedDomain } from './product/strided-domain';
import { SparseDomain } from './sparse/sparse-domain';

/** A domain as a file names it. */
export interface DomainKind {
  readonly name: string;
  readonly integer: boolean;
  /** Its constraints, in words. */
  readonly takes: string;
  /** The widest form of constraint that its shapes need. It takes all of that form, unless it has a restriction. */
  readonly form: Form;
  create(dimension: number): Domain<AnyShape>;
}

/** Up to here a dense shape costs less than setting variables aside. */
const NARROW = 48;

function sparseIfWide(integer: boolean, createDense: DomainKind['create']): DomainKind['create'] {
  return (dimension) =>
    dimension > NARROW ? new SparseDomain(createDense, dimension, integer) : createDense(dimension);
}

const WORDS_FOR = {
  [Form.Bound]: 'bounds on one variable',
  [Form.Difference]: 'bounds on x and on x - y',
  [Form.Octagonal]: 'bounds on x, x - y and x + y',
  [Form.Linear]: 'linear comparisons',
  [Form.Stride]: 'bounds and congruences on one variable',
  [Form.Congruence]: 'linear comparisons and congruences',
};

function plain(name: string, form: keyof typeof WORDS_FOR, create: DomainKind['create']): DomainKind {
  return { name, integer: name.startsWith('int '), takes: WORDS_FOR[form], form, create };
}

const graphs = (octagonal: boolean, integer: boolean): DomainKind['create'] =>
  sparseIfWide(integer, (n) => new GraphDomain(octagonal, integer, n));

/** The domains that take every constraint of a form, narrowest first. Imports, the algebra and fixes choose among these. */
export const PLAIN_KINDS: readonly DomainKind[] = [
  plain('box', Form.Bound, (n) => new ProductDomain(intervals(false), n)),
  plain('bds', Form.Difference, graphs(false, false)),
  plain('octagon', Form.Octagonal, graphs(true, false)),
  plain(
    'polyhedron',
    Form.Linear,
    sparseIfWide(false, (n) => new PolyhedraDomain(n)),
  ),
  plain('int box', Form.Bound, (n) => new ProductDomain(intervals(true), n)),
  plain('int bds', Form.Difference, graphs(false, true)),
  plain('int octagon', Form.Octagonal, graphs(true, true)),
  plain('int polyhedron', Form.Linear, (n) => new IntegerPolyhedraDomain(n)),
  plain('int strided', Form.Stride, (n) => new StridedDomain(n)),
  plain('int lattice', Form.Congruence, (n) => new LatticeDomain(n)),
];

export const DOMAIN_KINDS: readonly DomainKind[] = [...PLAIN_KINDS];

export function admits(kind: DomainKind, constraint: Constraint): boolean {
  return includesForm(kind.form, formOf(constraint));
}

/** Whether it takes every constraint of a form. */
export function takesAll(kind: DomainKind, form: Form): boolean {
  return includesForm(kind.form, form);
}

/** Whether every shape of `other` is one of `kind`. */
export function isAtLeast(kind: DomainKind, other: DomainKind): boolean {
  return kind.integer === other.integer && (kind.name === other.name || takesAll(kind, other.form));
}

function plainKind(integer: boolean, form: Form): DomainKind {
  return PLAIN_KINDS.find((kind) => kind.integer === integer && kind.form === form) as DomainKind;
}

/** The polyhedra over the same points. Over the integers their shapes can carry congruences, which their joins ignore. */
export function generalKind(integer: boolean): DomainKind {
  return plainKind(integer, Form.Linear);
}

/** The narrowest domain over the same points that takes all the constraints. */
export function narrowestKind(integer: boolean, constraints: System): DomainKind | undefined {
  return PLAIN_KINDS.find(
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
  return takesAll(declared, widest) ? plainKind(false, widest) : declared;
}
