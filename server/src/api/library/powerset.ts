import { reportErrors } from '../../analysis/findings/reports';
import { outsideValue, setNamed, setsIn, valuesOrReports } from '../../analysis/values/results';
import { ValueStore } from '../../analysis/values/value-store';
import { allWords } from '../../domains/circular/circular';
import { allHoldAt, FALSE, type System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { cheapestKind, generalKind, isAtLeast, linearKindOf, type DomainKind } from '../../domains/kinds';
import { preimage } from '../../domains/linear';
import { parseDocument } from '../../language/meaning/document';
import { kindSpelled, repeated } from '../../language/meaning/header';
import { isName } from '../../language/syntax/tokens';
import { LIMITS, TOO_MANY_VARIABLES } from '../../language/text/limits';
import { counted, quoted } from '../../language/text/wording';
import { printSet } from '../../language/writing/print';
import { withBudget } from '../../numbers/budget';
import { toFraction } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import { aligned, compareSets } from '../../powerset/algebra/comparison';
import { compute } from '../../powerset/algebra/evaluation';
import { leafOf, unionOfAll, type Expression } from '../../powerset/algebra/formula';
import { Manager } from '../../powerset/manager';
import { linearSetOf, systemsOver, type NamedSet } from '../../powerset/named-set';
import { PowersetValue } from '../../powerset/value';
import { mixedPoints } from '../compare';
import { simplify } from './commands';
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
import {
  constraintFrom,
  linearFrom,
  pointFrom,
  rowOf,
  type Fraction,
  type LinearForm,
  type Numeric,
  type Row,
  type RowInput,
} from './rows';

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

export interface Comparison {
  /** The first of these that holds. */
  readonly relation: 'equal' | 'subset' | 'superset' | 'disjoint' | 'overlapping';
  /** A point of this set that the other lacks, if there is one. */
  readonly onlyFirst: Coordinates | undefined;
  readonly onlySecond: Coordinates | undefined;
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

  /** Reads a powerset of a `.poly` text, or the value of a `let`. */
  static parse(text: string, options: ParseOptions = {}): Powerset {
    const [document, budget] = [parseDocument(checkedText(text)), budgetOf(options)];
    throwFirst(text, reportErrors(document));
    const sets = setsIn(document);
    if (options.name === undefined && sets.length !== 1)
      badArgument(
        sets.length === 0
          ? 'The text has no set.'
          : `The text has ${counted(sets.length, 'set')}. Choose one with the option “name”.`,
      );
    const node = options.name === undefined ? sets[0] : setNamed(document, options.name);
    if ('code' in node) throw new PolyjoinError(node.code, node.message);
    const { sets: values, reports } = valuesOrReports(document, new ValueStore(budget), [node]);
    throwFirst(text, reports);
    return new Powerset(values.get(node) as NamedSet, budget);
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

  /** The rows of each disjunct. A circular one gives those of its strided pieces. */
  rows(): Row[][] {
    return this.linear.systems.map((system) => system.map((constraint) => rowOf(constraint, this.variables.length)));
  }

  /** Whether a point lies in the set. It is given by variable, or in the variables' order. */
  has(point: Readonly<Record<string, Numeric>> | readonly Numeric[]): boolean {
    const { variables, kind, systems } = this.set;
    const vector = pointFrom(isList(point) ? point : variables.map((variable) => point?.[variable]), variables);
    const words = kind.wordSize === undefined ? [] : allWords(kind.wordSize, variables.length);
    return (
      (!kind.integer || vector[0] === 1) &&
      allHoldAt(words, vector) &&
      systems.some((system) => allHoldAt(system, vector))
    );
  }

  /** The same set with no empty or subsumed disjunct, no pair left to merge, and no redundant constraint. */
  merge(): Powerset {
    const { kind, systems } = this.set;
    return this.with(decided(decided(this.valueIn(cheapestKind(kind, systems)).merged()).systems()));
  }

  /** The same set in as few disjuncts as it finds. They may overlap, unless `disjoint`. */
  simplify({ disjoint }: { readonly disjoint?: boolean } = {}): Powerset {
    const simplified = Powerset.parse(simplify(String(this), { from: 'poly', disjoint, budget: this.budget }), {
      budget: this.budget,
    });
    return this.with(simplified.set.systems.filter((system) => !system.includes(FALSE)));
  }

  join(): Join {
    const value = this.valueIn(this.set.kind);
    if (value.disjuncts.length === 0) return { exact: true, join: this.with([]), witness: undefined };
    const { exact, join, witness } = value.join((shape) => value.manager.domain.constraints(shape));
    if (!join || !(exact || witness)) outOfBudget();
    return { exact: !witness, join: this.with([join]), witness: witness && fractionsOf(witness, this.variables) };
  }

  // An operation matches variables by name, merges its result, and widens the domain where it must.

  union(other: Powerset): Powerset {
    return this.combined(other, unionOfAll);
  }

  intersect(other: Powerset): Powerset {
    return this.combined(other, (operands) => ({ type: 'and', operands }));
  }

  subtract(other: Powerset): Powerset {
    return this.combined(other, ([own, operand]) => ({ type: 'and', operands: [own, { type: 'not', operand }] }));
  }

  complement(): Powerset {
    return this.computed({ type: 'not', operand: leafOf(this.linear.systems) }, this.variables);
  }

  /** The projection on the other variables. */
  exists(variables: readonly string[]): Powerset {
    if (!isList(variables)) badArgument('Expected a list of variables.');
    for (const name of variables)
      if (!this.variables.includes(name))
        throw new PolyjoinError('unknown-variable', `${quoted(String(name))} is not a variable of this powerset.`);
    const kept = this.variables.filter((name) => !variables.includes(name));
    const order = [...new Set([...kept, ...variables])];
    const bound = [...order.keys()].slice(kept.length);
    return this.computed(
      { type: 'exists', variables: bound, operand: leafOf(systemsOver(this.linear, order)) },
      kept,
      order.length,
    );
  }

  /** The points, over new variables, at which some forms lie in this set. It takes one form for each of its own variables. */
  substitute(variables: readonly string[], forms: readonly LinearForm[]): Powerset {
    const { kind, systems } = this.linear;
    const space = checkedSpace({ variables });
    if (!isList(forms) || forms.length !== this.variables.length)
      throw new PolyjoinError(
        'wrong-arguments',
        `Expected ${counted(this.variables.length, 'form')}, one for each variable.`,
      );
    const linear = forms.map((form, i) => linearFrom(form, variables.length, `Form ${i + 1}`));
    return this.computed(
      leafOf(decided(withBudget(this.budget, () => preimage(systems, kind.integer, linear)))),
      space.variables,
      variables.length,
      kind,
    );
  }

  compare(other: Powerset): Comparison {
    const { variables, relation, onlyFirst, onlySecond } = compareSets(this.linear, this.operand(other), this.budget);
    return {
      relation: relation ?? outOfBudget(),
      onlyFirst: onlyFirst && fractionsOf(onlyFirst, variables),
      onlySecond: onlySecond && fractionsOf(onlySecond, variables),
    };
  }

  /** As `.poly` text. */
  toString(): string {
    return printSet(this.set);
  }

  private operand(other: Powerset): NamedSet {
    if (!(other instanceof Powerset)) badArgument('Expected a Powerset.');
    if (other.set.kind.integer !== this.set.kind.integer)
      throw new PolyjoinError('mixed-domains', mixedPoints(this.set, other.set));
    return other.linear;
  }

  private get linear(): NamedSet {
    return decided(linearSetOf(this.set, this.budget));
  }

  private combined(other: Powerset, combine: (operands: Expression[]) => Expression): Powerset {
    const { variables, sides } = aligned(this.linear, this.operand(other));
    const [own, theirs] = [this.set.kind, other.set.kind];
    const wider = isAtLeast(theirs, own) ? theirs : own;
    // A domain of words would drop the points that are none.
    const areAlike =
      own.name === theirs.name && [this, other].every((set) => set.variables.length === variables.length);
    const kind = areAlike ? wider : linearKindOf(wider);
    return this.computed(combine(sides.map(leafOf)), variables, variables.length, kind);
  }

  private computed(
    expression: Expression,
    variables: readonly string[],
    dimension = variables.length,
    wanted = this.set.kind,
  ): Powerset {
    if (variables.length > LIMITS.variables) throw new PolyjoinError('limit', TOO_MANY_VARIABLES);
    const { name, budget } = this;
    // A template names its variables, which may have moved or gone.
    const kind = kindSpelled(wanted.name, variables).value ?? generalKind(wanted.integer);
    const value = decided(compute(expression, { kind, dimension, free: variables.length, budget }));
    if ('systems' in value) return new Powerset({ name, variables, kind, systems: value.systems }, budget);
    if (value.wider) return new Powerset({ name, variables, ...value.wider }, budget);
    throw new PolyjoinError('outside-domain', outsideValue(kind, value.obstacle, variables, undefined));
  }

  private valueIn(kind: DomainKind): PowersetValue<AnyShape> {
    return decided(PowersetValue.of(new Manager(kind.create(this.variables.length), this.budget), this.set.systems));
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
  const { value: kind, problem } = kindSpelled(String(domain), variables);
  if (problem) throw new PolyjoinError(problem.code, problem.message);
  return { name, variables: [...variables], kind };
}

function fractionsOf([denominator, ...numerators]: Vector, variables: readonly string[]): Coordinates {
  return Object.fromEntries(variables.map((name, i) => [name, toFraction({ numerator: numerators[i], denominator })]));
}
