// The table of domains, and which constraints each takes.

import { fromBig, sub, type Int } from '../numbers/int';
import { allWords, circularConstraint, unfolded } from './circular/circular';
import { CircularDomain } from './circular/circular-domain';
import { Form, formOf, formOfSystems, includesForm, widestForm, type Constraint, type System } from './constraint';
import type { AnyShape, Domain } from './domain';
import { GraphDomain } from './graph/graph-domain';
import { IntegerPolyhedraDomain } from './integer/integer-polyhedra-domain';
import { LatticeDomain } from './integer/lattice-domain';
import { isConstant, type Linear } from './linear';
import { PolyhedraDomain } from './polyhedra/polyhedra-domain';
import { intervals } from './product/interval';
import { ProductDomain } from './product/product-domain';
import { PROGRESSIONS } from './product/progression';
import { StridedDomain } from './product/strided-domain';
import { OCTAHEDRON } from './restricted/octahedron';
import { PENTAGON } from './restricted/pentagon';
import { RestrictedDomain } from './restricted/restricted-domain';
import { isAdmitted, type Restriction } from './restricted/restriction';
import { template } from './restricted/template';
import { TVPI } from './restricted/tvpi';
import { SparseDomain } from './sparse/sparse-domain';

/** A domain as a file names it. */
export interface DomainKind {
  readonly name: string;
  /** Present if that is another name for one in the table. */
  readonly aliasOf?: DomainKind;
  readonly integer: boolean;
  /** Its constraints, as a message describes them. */
  readonly takes: string;
  /** The form of the narrowest plain domain that holds its sets. */
  readonly form: Form;
  /** Present if it takes only some constraints of that form. */
  readonly restriction?: Restriction;
  /** Present if its points are words below this, and its constraints circular. */
  readonly wordSize?: Int;
  create(dimension: number): Domain<AnyShape>;
}

/** Up to here a dense shape costs less than setting variables aside. */
const NARROW = 48;

function sparseIfWide(integer: boolean, createDense: DomainKind['create']): DomainKind['create'] {
  return (dimension) =>
    dimension > NARROW ? new SparseDomain(createDense, dimension, integer) : createDense(dimension);
}

const DESCRIPTIONS = {
  [Form.Bound]: 'bounds on one variable',
  [Form.Difference]: 'bounds on x and on x - y',
  [Form.Octagonal]: 'bounds on x, x - y and x + y',
  [Form.Linear]: 'linear comparisons',
  [Form.Stride]: 'bounds and congruences on one variable',
  [Form.Congruence]: 'linear comparisons and congruences',
};

function plain(name: string, form: keyof typeof DESCRIPTIONS, create: DomainKind['create']): DomainKind {
  return { name, integer: name.startsWith('int '), takes: DESCRIPTIONS[form], form, create };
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
  plain('int strided', Form.Stride, (n) => new StridedDomain(PROGRESSIONS, n)),
  plain('int lattice', Form.Congruence, (n) => new LatticeDomain(n)),
];

function restricted(name: string, form: Form, restriction: Restriction): DomainKind {
  const wider = plainKind(name.startsWith('int '), form);
  const create: DomainKind['create'] = (n) => new RestrictedDomain(wider.create(n), restriction);
  return { ...wider, name, takes: restriction.takes, restriction, create };
}

export const DOMAIN_KINDS: readonly DomainKind[] = [
  ...PLAIN_KINDS,
  restricted('tvpi', Form.Linear, TVPI),
  restricted('octahedron', Form.Linear, OCTAHEDRON),
  restricted('int pentagon', Form.Difference, PENTAGON),
];

/** Domains whose name is followed by arguments in brackets. */
export interface DomainFamily {
  readonly name: string;
  /** A description of what the brackets hold, and an example. */
  readonly expects: string;
  readonly example: string;
  /** Undefined if the arguments are not what it expects. `name` spells them out. */
  kindOf(name: string, forms: readonly Linear[]): DomainKind | undefined;
}

const WIDEST_WORD = 64;

function circularKind(name: string, forms: readonly Linear[]): DomainKind | undefined {
  const bits = forms.length === 1 && isConstant(forms[0]) && forms[0].denominator === 1 ? forms[0].constant : 0;
  if (bits < 1 || bits > WIDEST_WORD) return undefined;
  const wordSize = fromBig(1n << BigInt(bits));
  const takes = 'one “x in a..b” or “x in a..b by s” for each variable';
  return { name, integer: true, takes, form: Form.Stride, wordSize, create: (n) => new CircularDomain(wordSize, n) };
}

export const DOMAIN_FAMILIES: readonly DomainFamily[] = [
  {
    name: 'template',
    expects: 'linear forms in the variables',
    example: 'x + y',
    kindOf: (name, forms) => (forms.some(isConstant) ? undefined : restricted(name, Form.Linear, template(forms))),
  },
  { name: 'int circular', expects: `a number of bits from 1 to ${WIDEST_WORD}`, example: '8', kindOf: circularKind },
];

export function admits({ form, restriction, wordSize }: DomainKind, constraint: Constraint): boolean {
  if (restriction) return isAdmitted(restriction, constraint);
  if (wordSize === undefined) return includesForm(form, formOf(constraint));
  return constraint.variables.length === 0 || constraint.circle?.size === wordSize;
}

/** Whether it takes every constraint of a form. */
export function takesAll(kind: DomainKind, form: Form): boolean {
  return kind.wordSize === undefined && includesForm(kind.restriction?.whole ?? kind.form, form);
}

/** What `x in a..b by s` means in a domain that takes it. */
export interface Ranges {
  /** The ends of a range are whole numbers from 0 to this. */
  readonly greatest: Int;
  constraint(variable: number, first: Int, last: Int, stride: Int): Constraint;
}

export function rangesOf({ wordSize }: DomainKind): Ranges | undefined {
  if (wordSize === undefined) return undefined;
  return {
    greatest: sub(wordSize, 1),
    constraint: (variable, ...range) => circularConstraint(variable, wordSize, ...range),
  };
}

export const takesRanges = ({ wordSize }: DomainKind): boolean => wordSize !== undefined;

/** The shadow of a general integer polyhedron has holes, which `project` fills. */
export const projectsExactly = (kind: DomainKind): boolean => !kind.integer || !takesAll(kind, Form.Linear);

/** The graph that shows one of its systems, if one does. */
export function graphOver(kind: DomainKind, system: System): 'bds' | 'octagon' | undefined {
  const form = widestForm(system);
  if (takesRanges(kind) || form > Form.Octagonal) return undefined;
  return kind.form === Form.Octagonal || form === Form.Octagonal ? 'octagon' : 'bds';
}

/** Whether every shape of `other` is one of `kind`. */
export function isAtLeast(kind: DomainKind, other: DomainKind): boolean {
  return kind.integer === other.integer && (kind.name === other.name || takesAll(kind, other.form));
}

export function plainKind(integer: boolean, form: Form): DomainKind {
  return PLAIN_KINDS.find((kind) => kind.integer === integer && kind.form === form) as DomainKind;
}

/** Itself, or the strided domain in which circular shapes are computed. */
export function linearKindOf(kind: DomainKind): DomainKind {
  return kind.wordSize === undefined ? kind : plainKind(true, kind.form);
}

/** What all its points satisfy, over so many variables. */
export function universeOf({ wordSize }: DomainKind, dimension: number): System {
  return wordSize === undefined ? [] : allWords(wordSize, dimension);
}

/** The universe that the constraints of a system presume. */
export function universeAround(system: System, dimension: number): System {
  const circle = system.find((constraint) => constraint.circle)?.circle;
  return circle ? allWords(circle.size, dimension) : [];
}

/** Systems of its linear kind with the same union, within a universe. */
export function linearised(systems: readonly System[], universe: System = []): System[] {
  return systems.flatMap((system) => {
    const ranged = new Set(system.map(({ variables }) => variables[0]));
    return unfolded([...universe.filter(({ variables }) => !ranged.has(variables[0])), ...system]);
  });
}

/** The polyhedra over the same points. Over the integers their shapes can carry congruences, which their joins ignore. */
export function generalKind(integer: boolean): DomainKind {
  return plainKind(integer, Form.Linear);
}

/** The narrowest plain domain over the same points in which to compute with these systems. */
export function workingKind(integer: boolean, systems: readonly System[]): DomainKind {
  return narrowestKind(integer, formOfSystems(systems));
}

export function narrowestKind(integer: boolean, form: Form): DomainKind {
  return PLAIN_KINDS.find((kind) => kind.integer === integer && kind.form === form) ?? generalKind(integer);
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
