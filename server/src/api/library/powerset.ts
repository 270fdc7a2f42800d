import { computationsOn } from '..';
import { outsideValue } from '../../analysis/values/results';
import { allHoldAt } from '../../domains/constraint';
import { generalKind, isAtLeast, linearKindOf, universeOf, type DomainKind } from '../../domains/kinds';
import { kindSpelled, repeated } from '../../language/meaning/header';
import { isName } from '../../language/syntax/tokens';
import { LIMITS, TOO_MANY_IN_SCOPE, TOO_MANY_VARIABLES } from '../../language/text/limits';
import { attempt } from '../../language/text/problem';
import { counted, quoted } from '../../language/text/wording';
import { isUnwritable, printSet } from '../../language/writing/print';
import { needed, UNDECIDED, withBudget, withLimitMet } from '../../numbers/budget';
import { toFraction } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import { aligned, compareSets } from '../../powerset/algebra/comparison';
import { compute } from '../../powerset/algebra/compute';
import { AS_GIVEN, operand, QUESTIONS_PER_FORMULA, type Expression } from '../../powerset/algebra/evaluation';
import { all, any, exists, not } from '../../powerset/algebra/formula';
import { widenedUnion } from '../../powerset/fixpoint/powerset-widening';
import { Derivation } from '../../powerset/merging/derivation';
import { simplified, tidied } from '../../powerset/minimiser/simplify';
import { joinOfSet, NamedSet, type Signature } from '../../powerset/value';
import { shadowOn } from '../../rewrites/given';
import { mixedPoints } from '../compare';
import {
  badArgument,
  budgetOf,
  checkedText,
  decided,
  outOfBudget,
  PolyjoinError,
  undecided,
  throwReport,
  type Options,
} from './errors';
import {
  constraintFrom,
  linearFrom,
  pointFrom,
  rowOf,
  wholeFormOf,
  type Fraction,
  type LinearForm,
  type Numeric,
  type Row,
  type RowInput,
} from './rows';
import { Steps } from './steps';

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

/** By this a console shows the values of getters. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const BRACKETED =
  'Undecided: the set that the steps reach is bracketed, so known only between two bounds. “widen” leads to an upper one. ' +
  'A larger budget helps only if the set is a finite union.';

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
    variables: readonly string[] = Object.freeze([...set.variables]),
  ) {
    this.name = set.name;
    this.variables = variables;
    this.domain = (set.kind.aliasOf ?? set.kind).name;
    this.size = set.size;
    Object.freeze(this);
  }

  /** Reads a powerset of a `.poly` text, or the value of a `let`. */
  static parse(text: string, options: ParseOptions = {}): Powerset {
    const budget = budgetOf(options);
    const value = computationsOn(checkedText(text), budget).value(options.name);
    if ('code' in value) throw new PolyjoinError(value.code, value.message);
    if ('reports' in value)
      throwReport(text, value.reports.find(({ severity }) => severity === 'error') ?? value.reports[0]);
    return new Powerset(value.set, budget);
  }

  /** Takes a list of rows for each disjunct. */
  static fromRows(space: Space, disjuncts: readonly (readonly RowInput[])[], options: Options = {}): Powerset {
    const { name, variables, kind } = checkedSpace(space);
    if (!isList(disjuncts) || !disjuncts.every(isList)) badArgument('Expected a list of rows for each disjunct.');
    const systems = disjuncts.map((rows, i) =>
      rows.map((row, j) => constraintFrom(row, kind, variables.length, `Disjunct ${i + 1}, row ${j + 1}`)),
    );
    return new Powerset(new NamedSet({ name, variables, kind }, systems), budgetOf(options));
  }

  /** The rows of each disjunct. A circular one gives those of its strided pieces. */
  rows(): Row[][] {
    return decided(this.spelled.linear(this.budget)).systems.map((system) =>
      system.map((constraint) => rowOf(constraint, this.variables.length)),
    );
  }

  /** Whether a point lies in the set. It is given by variable, or in the variables' order. */
  has(point: Readonly<Record<string, Numeric>> | readonly Numeric[]): boolean {
    const { variables, kind, systems } = this.set;
    const vector = pointFrom(isList(point) ? point : variables.map((variable) => point?.[variable]), variables);
    return (
      (!kind.integer || vector[0] === 1) &&
      allHoldAt(universeOf(kind, variables.length), vector) &&
      systems.some((system) => allHoldAt(system, vector))
    );
  }

  /** The same set with no empty or subsumed disjunct, no pair left to merge, and no redundant constraint. */
  merge(): Powerset {
    return this.derived((start) => tidied(start.mergedByPairs()));
  }

  /**
   * The same set in as few disjuncts as it finds. They may overlap, unless `disjoint`. With `given`, a set on the same
   * variables, it stays the same only within that.
   */
  simplify({ disjoint, given }: { readonly disjoint?: boolean; readonly given?: Powerset } = {}): Powerset {
    const space = { variables: this.variables, integer: this.set.kind.integer };
    const { value, problem } = attempt(() =>
      given === undefined ? given : decided(shadowOn(space, Powerset.checked(given).linear, this.budget)),
    );
    if (problem) throw new PolyjoinError(problem.code, `In the assumption: ${problem.message}`);
    return this.derived((start) => simplified(start, { disjoint, given: value }).result);
  }

  join(): Join {
    const { exact, join, witness } = joinOfSet(this.set, this.budget);
    if (!join || !(exact || witness)) outOfBudget();
    return {
      exact: !witness,
      join: new Powerset(join, this.budget),
      witness: witness && fractionsOf(witness, this.variables),
    };
  }

  // An operation matches variables by name, merges its result, and widens the domain where it must.

  union(other: Powerset): Powerset {
    return this.combined(other, any);
  }

  intersect(other: Powerset): Powerset {
    return this.combined(other, all);
  }

  subtract(other: Powerset): Powerset {
    return this.combined(other, ([own, taken]) => all([own, not(taken)]));
  }

  complement(): Powerset {
    return this.computed(not(operand(this.linear)), this.set.variables);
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
    return this.computed(exists(bound, operand(this.linear.over(order))), kept, order.length);
  }

  /** The points, over new variables, at which some forms lie in this set. It takes one form for each of its own variables. */
  substitute(variables: readonly string[], forms: readonly LinearForm[]): Powerset {
    const set = this.linear;
    const names = this.hasVariables(variables) ? this.set.variables : checkedSpace({ variables }).variables;
    if (!isList(forms) || forms.length !== this.variables.length)
      throw new PolyjoinError(
        'wrong-arguments',
        `Expected ${counted(this.variables.length, 'form')}, one for each variable.`,
      );
    const linear = forms.map(
      (form, i) => wholeFormOf(form, names.length) ?? linearFrom(form, names.length, `Form ${i + 1}`),
    );
    return this.computed(
      operand(decided(withBudget(this.budget, () => set.at(linear)))),
      names,
      names.length,
      set.kind,
    );
  }

  /**
   * The points that one step of a relation leads to. In it `x` is the value before the step and `x'` the value after. A
   * variable keeps its value if the relation has no primed twin of it.
   */
  after(step: Powerset): Powerset {
    return this.stepped(step, (steps) => steps.image(true));
  }

  /** The points from which one step of a relation leads into this set. */
  before(step: Powerset): Powerset {
    return this.stepped(step, (steps) => steps.image(false));
  }

  /** The points that any number of steps lead to, exactly. It throws `undecided` if it finds no finite union for them. */
  reach(step: Powerset): Powerset {
    return this.stepped(step, (steps, kind) => {
      const setting = { kind, dimension: steps.dimension, free: steps.variables.length, budget: this.budget };
      const reached = decided(withBudget(Number.MAX_SAFE_INTEGER, () => steps.closure(setting)));
      if (!reached) throw new PolyjoinError('undecided', BRACKETED);
      return operand(reached);
    });
  }

  /** A set that holds both. Every chain `a = a.widen(b)` comes to rest, whatever each `b` is. */
  widen(other: Powerset): Powerset {
    const { budget } = this;
    const pair = aligned(this.linear, this.operand(other));
    const { relation, onlySecond } = compareSets(pair, budget);
    if (!onlySecond && relation === null) outOfBudget();
    if (!onlySecond && this.hasVariables(pair.variables)) return this;
    const union = this.union(other);
    if (!onlySecond) return union;
    const { name, variables, kind } = union.set;
    const setting = { kind, dimension: variables.length, budget };
    const candidates = new Map<NamedSet, NamedSet>();
    const valueOf = (expression: Expression): NamedSet | undefined => {
      const [value, limit] = withLimitMet(() => compute(expression, AS_GIVEN, { name, variables, kind }, setting));
      const set = limit && value === UNDECIDED ? undefined : needed(value);
      if (!(set instanceof NamedSet)) return undefined;
      const linear = needed(set.linear(budget));
      candidates.set(linear, set);
      return linear;
    };
    const wide = withBudget(QUESTIONS_PER_FORMULA * budget, () =>
      widenedUnion(pair.sides, kind, variables.length, valueOf),
    );
    return new Powerset(candidates.get(decided(wide)) as NamedSet, budget);
  }

  compare(other: Powerset): Comparison {
    const both = aligned(this.linear, this.operand(other));
    const { variables } = both;
    const { relation, onlyFirst, onlySecond } = compareSets(both, this.budget);
    if (relation === 'equal') return { relation, onlyFirst: undefined, onlySecond: undefined };
    let first: Coordinates | undefined, second: Coordinates | undefined;
    const comparison: Comparison = {
      relation: relation ?? outOfBudget(),
      get onlyFirst() {
        return (first ??= onlyFirst && fractionsOf(onlyFirst(), variables));
      },
      get onlySecond() {
        return (second ??= onlySecond && fractionsOf(onlySecond(), variables));
      },
    };
    return Object.defineProperty(comparison, INSPECT, { value: () => ({ ...comparison }) });
  }

  /** As `.poly` text. */
  toString(): string {
    return printSet(this.spelled);
  }

  private static checked(other: Powerset): Powerset {
    return other instanceof Powerset ? other : badArgument('Expected a Powerset.');
  }

  private operand(other: Powerset): NamedSet {
    if (Powerset.checked(other).set.kind.integer !== this.set.kind.integer)
      throw new PolyjoinError('mixed-domains', mixedPoints(this.set, other.set));
    return other.linear;
  }

  private hasVariables(names: readonly string[]): boolean {
    const own = this.set.variables;
    return names === own || (isList(names) && names.length === own.length && own.every((name, i) => name === names[i]));
  }

  private get spelled(): NamedSet {
    const [set, limit] = withLimitMet(() => this.set.spelledOut());
    return set === UNDECIDED ? undecided(limit) : set;
  }

  private get linear(): NamedSet {
    return decided(this.set.linear(this.budget));
  }

  private stepped(step: Powerset, expressionOf: (steps: Steps, kind: DomainKind) => Expression): Powerset {
    const steps = new Steps(this.linear, this.operand(step));
    const { variables, dimension } = steps;
    if (dimension > LIMITS.variables) throw new PolyjoinError('limit', TOO_MANY_IN_SCOPE);
    // A domain of words would drop the points at which a new variable is none.
    const kind = this.hasVariables(variables) ? this.set.kind : linearKindOf(this.set.kind);
    return this.computed(expressionOf(steps, kind), variables, dimension, kind);
  }

  private combined(other: Powerset, combine: (operands: Expression[]) => Expression): Powerset {
    const { variables, sides } = aligned(this.linear, this.operand(other));
    const [own, theirs] = [this.set.kind, other.set.kind];
    const wider = isAtLeast(theirs, own) ? theirs : own;
    // A domain of words would drop the points that are none.
    const areAlike =
      own.name === theirs.name && [this, other].every((set) => set.variables.length === variables.length);
    const kind = areAlike ? wider : linearKindOf(wider);
    return this.computed(combine(sides.map(operand)), variables, variables.length, kind);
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
    const isSameSpace = this.hasVariables(variables);
    const kind =
      isSameSpace && wanted === this.set.kind
        ? wanted
        : (kindSpelled(wanted.name, variables).value ?? generalKind(wanted.integer));
    const setting = { kind, dimension, free: variables.length, budget };
    const [value, limit] = withLimitMet(() => compute(expression, AS_GIVEN, { name, variables, kind }, setting));
    if (value === UNDECIDED) return undecided(limit);
    if (value instanceof NamedSet) return new Powerset(value, budget, isSameSpace ? this.variables : undefined);
    if (value.wider) return new Powerset(value.wider, budget);
    throw new PolyjoinError('outside-domain', outsideValue(kind, value.obstacle, variables, undefined));
  }

  private derived(step: (start: Derivation) => Derivation): Powerset {
    const [result, limit] = withLimitMet(() => step(Derivation.of(this.spelled, this.budget, isUnwritable)));
    return result.undecided.length > 0 ? undecided(limit) : new Powerset(result.value(), this.budget);
  }
}

const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

function checkedSpace({ name = 'P', variables, domain = 'polyhedron' }: Space): Signature {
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

function fractionsOf(point: Vector, variables: readonly string[]): Coordinates {
  const coordinates: Record<string, Fraction> = {};
  variables.forEach((name, i) => {
    const value = toFraction({ numerator: point[i + 1], denominator: point[0] });
    // Assignment is several times as fast, but would take this one name for the prototype.
    if (name !== '__proto__') coordinates[name] = value;
    else Object.defineProperty(coordinates, name, { value, enumerable: true, writable: true, configurable: true });
  });
  return coordinates;
}
