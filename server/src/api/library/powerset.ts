import { reportErrors } from '../../analysis/reports';
import { allHoldAt, type System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { cheapestKind, type DomainKind } from '../../domains/kinds';
import { systemOf } from '../../language/meaning/body';
import { bodiesOf, parseDocument } from '../../language/meaning/document';
import { kindNamed, repeated, unknownDomain } from '../../language/meaning/header';
import { isName } from '../../language/syntax/tokens';
import { LIMITS, TOO_MANY_VARIABLES } from '../../language/text/limits';
import { counted, quoted } from '../../language/text/wording';
import { printPowerset, printSystem } from '../../language/writing/print';
import { withBudget } from '../../numbers/budget';
import { toFraction } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import type { NamedSet } from '../../powerset/named-set';
import { Solver } from '../../powerset/solver';
import { PowersetValue } from '../../powerset/value';
import {
  badArgument,
  budgetOf,
  checkedText,
  decided,
  outOfBudget,
  PolyjoinError,
  throwFirst,
  type Options,
} from './errors';
import { constraintFrom, pointFrom, rowOf, type Fraction, type Numeric, type Row, type RowInput } from './rows';

/** What a powerset's header says. */
export interface Space {
  readonly variables: readonly string[];
  /** As a file names it; `polyhedron` by default. */
  readonly domain?: string;
  /** `P` by default. */
  readonly name?: string;
}

export interface ParseOptions extends Options {
  /** Which set to take, if the text has several. */
  readonly name?: string;
}

/** A value for each variable. */
export type Coordinates = Readonly<Record<string, Fraction>>;

export interface Join {
  /** Whether the join holds no point outside the union. */
  readonly exact: boolean;
  /** The least shape of the domain around all the disjuncts. */
  readonly join: Powerset;
  /** If it is not exact, a point of the join that is in no disjunct. */
  readonly witness: Coordinates | undefined;
}

/** A finite union of convex shapes, in exact arithmetic. It is immutable, and hands its budget on to every result. */
export class Powerset {
  readonly name: string;
  readonly variables: readonly string[];
  readonly domain: string;
  /** The number of disjuncts. Empty ones count until it is merged. */
  readonly size: number;

  private constructor(
    private readonly set: NamedSet,
    private readonly budget: number,
  ) {
    this.name = set.name;
    this.variables = Object.freeze([...set.variables]);
    this.domain = set.kind.name;
    this.size = set.systems.length;
    Object.freeze(this);
  }

  /** Reads a `.poly` text. */
  static parse(text: string, options: ParseOptions = {}): Powerset {
    const [document, budget] = [parseDocument(checkedText(text)), budgetOf(options)];
    throwFirst(text, reportErrors(document));
    const { name } = options;
    const named = document.powersets.filter((powerset) => (name ?? powerset.name) === powerset.name);
    if (named.length > 1)
      badArgument(`The text has ${counted(named.length, 'set')}. Choose one with the option “name”.`);
    const [powerset] = named;
    if (!powerset?.scope)
      throw new PolyjoinError(
        'unknown-set',
        `The text has no set${name === undefined ? '' : ` named ${quoted(name)}`}.`,
      );
    const { kind, variables } = powerset.scope;
    const bodies = bodiesOf(powerset, [...powerset.disjuncts.keys()]);
    const systems = bodies.map((body) => decided(withBudget(budget, () => systemOf(body, variables.length))));
    return new Powerset({ name: powerset.name, variables, kind, systems }, budget);
  }

  /** Takes a list of rows for each disjunct. */
  static fromRows(space: Space, disjuncts: readonly (readonly RowInput[])[], options: Options = {}): Powerset {
    const { name, variables, kind } = checkedSpace(space);
    if (!isList(disjuncts) || !disjuncts.every(isList)) badArgument('Expected a list of rows for each disjunct.');
    const systems = disjuncts.map((rows, i) =>
      rows.map((row, j) => constraintFrom(row, kind, variables.length, `Disjunct ${i + 1}, row ${j + 1}`)),
    );
    return new Powerset({ name, variables, kind, systems }, budgetOf(options));
  }

  /** The rows of each disjunct. */
  rows(): Row[][] {
    return this.set.systems.map((system) => system.map((constraint) => rowOf(constraint, this.variables.length)));
  }

  /** Whether a point lies in the set. It is given by variable, or in the variables' order. */
  has(point: Readonly<Record<string, Numeric>> | readonly Numeric[]): boolean {
    const { variables, kind, systems } = this.set;
    const vector = pointFrom(isList(point) ? point : variables.map((variable) => point?.[variable]), variables);
    return (!kind.integer || vector[0] === 1) && systems.some((system) => allHoldAt(system, vector));
  }

  /** The same set with no empty or subsumed disjunct, no pair left to merge, and no redundant constraint. */
  merge(): Powerset {
    const { kind, systems } = this.set;
    return this.with(decided(decided(this.valueIn(cheapestKind(kind, systems)).merged()).systems()));
  }

  join(): Join {
    const value = this.valueIn(this.set.kind);
    if (value.disjuncts.length === 0) return { exact: true, join: this.with([]), witness: undefined };
    const { exact, join, witness } = value.join((shape) => value.solver.domain.constraints(shape));
    if (!join || !(exact || witness)) outOfBudget();
    return { exact: !witness, join: this.with([join]), witness: witness && fractionsOf(witness, this.variables) };
  }

  /** As `.poly` text. */
  toString(): string {
    const { name, variables, domain } = this;
    return printPowerset(
      name,
      variables,
      domain,
      this.set.systems.map((system) => printSystem(system, variables)),
    );
  }

  private valueIn(kind: DomainKind): PowersetValue<AnyShape> {
    return decided(PowersetValue.of(new Solver(kind.create(this.variables.length), this.budget), this.set.systems));
  }

  private with(systems: readonly System[]): Powerset {
    return new Powerset({ ...this.set, systems }, this.budget);
  }
}

const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

function checkedSpace({ name = 'P', variables, domain = 'polyhedron' }: Space): Omit<NamedSet, 'systems'> {
  if (!isList(variables)) badArgument('Expected a list of variables.');
  if (variables.length > LIMITS.variables) throw new PolyjoinError('limit', TOO_MANY_VARIABLES);
  for (const word of [name, ...variables])
    if (typeof word !== 'string' || !isName(word))
      throw new PolyjoinError('syntax', `${quoted(String(word))} is not a name.`);
  const [twice] = repeated(
    variables.map((variable) => ({ name: variable, start: 0, end: 0 })),
    'variable',
  );
  if (twice) throw new PolyjoinError(twice.code, twice.message);
  const kind = kindNamed(String(domain));
  if (!kind) throw new PolyjoinError('unknown-domain', unknownDomain(String(domain)));
  return { name, variables: [...variables], kind };
}

function fractionsOf([denominator, ...numerators]: Vector, variables: readonly string[]): Coordinates {
  return Object.fromEntries(variables.map((name, i) => [name, toFraction({ numerator: numerators[i], denominator })]));
}
