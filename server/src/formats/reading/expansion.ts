// From a formula to its disjuncts.

import { alternativesTo, type Constraint, type System } from '../../domains/constraint';
import { generalKind, workingKind } from '../../domains/kinds';
import { constantForm, excessOf, ZERO } from '../../domains/linear';
import { LIMITS } from '../../language/text/limits';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { ifDecided, UNDECIDED, withBudget } from '../../numbers/budget';
import { mod } from '../../numbers/int';
import { AS_GIVEN, operand, systemsOf, type Expression } from '../../powerset/algebra/evaluation';
import { subformulas } from '../../powerset/algebra/formula';
import { PowersetValue } from '../../powerset/value';
import type { Expansion, Reading } from '../format';
import { all, any, branchesOf, branching, checkDepth, comparison, not, type Formula } from './conditions';
import { Locals, packing, type Packing } from './locals';
import { linear, related, remainder } from './piecewise';
import type { Lexeme } from './scanner';

const MOST_COPIED_CONSTRAINTS = 16_000_000;

/** The part of the budget that one conjunction may take, since the formula can be read without. */
const TIDYING_SHARE = 1 / 10;

/** Beyond this many pairs of disjuncts, what the algebra might merge is not worth its time. */
const MOST_PAIRS_IN_BRANCHES = 10_000;

/** A longer union is searched for empty pieces only where a conjunct may have emptied some. */
const MOST_ALWAYS_TESTED = 1_000;

export interface ExpansionSetting extends Reading {
  readonly dimension: number;
  /** What to blame if the formula is too large. */
  readonly span: Span;
  /** Constraints that every disjunct has as well, and that the caller will add. */
  readonly implied?: System;
  readonly locals?: Locals;
}

/**
 * A union that is written out keeps its disjuncts and their order. Where a conjunction multiplies
 * unions, the algebra does it, so that empty pieces go and others merge as they arise.
 * Quotients and quantified variables are eliminated last, when all that bounds them is known.
 */
export function expand(formula: Formula, setting: ExpansionSetting): Expansion {
  const { span, locals, dimension, integer } = setting;
  checkDepth(formula, span);
  const expander = new Expander(setting);
  const unsplit = expander.systemsOf(formula, false);
  const splits = expander.eliminated(unsplit);
  const systems = splits.flat();
  const inhabited = unsplit.filter((_, index) => splits[index].length > 0);
  expander.charge(systems.length * (setting.implied?.length ?? 0));
  return {
    shapes: systems.map((constraints) => ({ constraints })),
    written: { disjuncts: formula.type === 'or' ? formula.parts.length : 1, comparisons: expander.comparisons.size },
    unsplit:
      locals?.isEmpty === false
        ? {
            disjuncts: Math.min(inhabited.length, breadthOf(formula, false)),
            withQuotients: () => (integer ? locals.withQuotients(inhabited, dimension) : undefined),
          }
        : undefined,
  };
}

/** How many disjuncts a formula shows when it is multiplied out. What is negated as a whole counts as one. */
function breadthOf(
  formula: Formula,
  negated: boolean,
  known = [new Map<Formula, number>(), new Map<Formula, number>()],
): number {
  if (formula.type === 'atom') return 1;
  if (formula.type === 'not') return breadthOf(formula.part, !negated, known);
  if (formula.type === 'exists') return negated ? 1 : breadthOf(formula.part, false, known);
  const isUnion = (formula.type === 'or') !== negated;
  const breadth =
    known[Number(negated)].get(formula) ??
    formula.parts
      .map((part) => breadthOf(part, negated, known))
      .reduce((a, b) => Math.min(isUnion ? a + b : a * b, LIMITS.expandedDisjuncts), isUnion ? 0 : 1);
  known[Number(negated)].set(formula, breadth);
  return breadth;
}

function areUnrelated(system: System, others: readonly System[]): boolean {
  const own = new Set(system.flatMap(({ variables }) => variables));
  return others.every((other) => other.every(({ variables }) => !variables.some((variable) => own.has(variable))));
}

/** The variables that the quantifiers in a formula bind. */
function boundIn(formula: Formula): Set<number> {
  return new Set([...subformulas([formula])].flatMap((part) => (part.type === 'exists' ? part.variables : [])));
}

class Expander {
  readonly comparisons = new Set<Formula>();
  /** Subformulas may be shared, so each is worked out once as it stands and once negated. */
  private readonly known = [new Map<Formula, readonly System[]>(), new Map<Formula, readonly System[]>()];
  private copied = 0;
  /** The algebra only tidies. Once it has been too slow, the rest is multiplied out as it stands. */
  private computes = true;

  private readonly locals: Locals;

  constructor(private readonly setting: ExpansionSetting) {
    this.locals = setting.locals ?? new Locals();
  }

  systemsOf(formula: Formula, negated: boolean): readonly System[] {
    const known = this.known[Number(negated)];
    const systems = known.get(formula) ?? this.expanded(formula, negated);
    known.set(formula, systems);
    return systems;
  }

  /** For each system, those that make up its projection. */
  eliminated(systems: readonly System[], bound?: ReadonlySet<number>): System[][] {
    return this.locals.eliminated(systems, this.setting, bound);
  }

  charge(constraints: number): void {
    if ((this.copied += constraints) > MOST_COPIED_CONSTRAINTS)
      refuse(this.setting.span, 'limit', 'This formula expands to more constraints than a file may hold.');
  }

  private expanded(formula: Formula, negated: boolean): readonly System[] {
    if (formula.type === 'not') return this.systemsOf(formula.part, !negated);
    if (formula.type === 'exists') {
      // Unless it is negated, a quantifier can move outwards, so its variables stay for now.
      const systems = this.systemsOf(formula.part, false);
      if (!negated) return systems;
      return this.systemsOf(this.noneOf(systems, boundIn(formula), this.locals.sourceOf(formula.variables[0])), false);
    }
    if (formula.type === 'atom') {
      const { constraint } = formula;
      this.comparisons.add(formula);
      return negated ? [...alternativesTo(constraint)].map((alternative) => [alternative]) : [[constraint]];
    }
    // De Morgan's law would meet each disjunct of a test with each of its negation, only to find no point there.
    const branches = negated ? branchesOf(formula) : undefined;
    if (branches) {
      const pairs = this.systemsOf(branches.test, false).length * this.systemsOf(branches.test, true).length;
      if (pairs > MOST_PAIRS_IN_BRANCHES)
        return this.systemsOf(branching(branches.test, not(branches.yes), not(branches.no)), false);
    }
    const parts = formula.parts.map((part) => this.systemsOf(part, negated));
    if ((formula.type === 'or') === negated) return this.product(parts);
    this.checkCount(parts.reduce((sum, { length }) => sum + length, 0));
    return parts.flat();
  }

  /** That no value of the bound variables satisfies any of the systems. */
  private noneOf(systems: readonly System[], bound: ReadonlySet<number>, lexeme: Lexeme): Formula {
    const union = (pieces: readonly System[]): Formula =>
      any(pieces.map((piece) => all(piece.map((constraint) => this.stated(constraint, lexeme)))));
    const { integer, budget } = this.setting;
    const whole = systems.map((system) => (integer ? this.locals.unquantified(system, bound) : undefined));
    const rest = systems.filter((_, index) => !whole[index]);
    const pieces = this.eliminated(rest, bound).flat();
    const complement = withBudget(budget, () =>
      this.computed(([own]) => not(own), [pieces], packing(pieces.flat()), budget),
    );
    return all([
      not(union(whole.filter((system) => system !== undefined))),
      complement === UNDECIDED ? not(union(pieces)) : union(complement),
    ]);
  }

  /** A congruence is stated of a remainder, so that a further negation has two sides rather than every other residue. */
  private stated(constraint: Constraint, lexeme: Lexeme): Formula {
    const { relation, bound, modulus } = constraint;
    if (modulus === undefined) return comparison(excessOf(constraint), relation, ZERO, lexeme);
    const [form, divisor, residue] = [
      excessOf({ ...constraint, bound: 0 }),
      constantForm(modulus),
      constantForm(mod(bound, modulus)),
    ].map(linear);
    return related(remainder(form, divisor, this.locals, lexeme, lexeme), '=', residue, lexeme);
  }

  private product(factors: readonly (readonly System[])[]): readonly System[] {
    if (factors.some(({ length }) => length === 0)) return [];
    const common = this.conjunction(factors.filter(({ length }) => length === 1).map(([only]) => only));
    const unions = [...new Set(factors)].filter(({ length }) => length > 1);
    const computed = unions.length > 1 ? this.intersection([[common], ...unions]) : undefined;
    this.checkCount(computed?.length ?? unions.reduce((count, { length }) => count * length, 1));
    if (computed) return computed;
    const pieces = unions.reduce<readonly System[]>(
      (product, choices) => product.flatMap((chosen) => choices.map((choice) => this.conjunction([chosen, choice]))),
      [common],
    );
    if (unions.length !== 1 || common.length === 0) return pieces;
    return pieces.length > MOST_ALWAYS_TESTED && areUnrelated(common, unions[0]) ? pieces : this.withPoints(pieces);
  }

  private intersection(unions: readonly (readonly System[])[]): System[] | undefined {
    const space = this.spaceOf(unions.flat());
    const implied = [...(this.setting.implied ?? []), ...space.definitions];
    return this.tidily((budget) => this.computed(all, [[implied], ...unions], space, budget));
  }

  private computed(
    operation: (operands: Expression[]) => Expression,
    unions: readonly (readonly System[])[],
    { dimension, packed, unpacked }: Packing,
    budget: number,
  ): System[] {
    const operands = unions.map((union) => operand(new PowersetValue(union.map(packed))));
    const kind = generalKind(this.setting.integer);
    return systemsOf(operation(operands), AS_GIVEN, { kind, dimension, budget }).map(unpacked);
  }

  private withPoints(pieces: readonly System[]): readonly System[] {
    const { dimension, definitions, packed } = this.spaceOf(pieces);
    const domain = workingKind(this.setting.integer, [...pieces, definitions]).create(dimension);
    return (
      this.tidily(() => pieces.filter((piece) => domain.fromConstraints(packed([...piece, ...definitions])))) ?? pieces
    );
  }

  /** Where to compute with some systems, which may have locals. */
  private spaceOf(systems: readonly System[]): Packing & { definitions: System } {
    const same = (system: System): System => system;
    if (this.locals.isEmpty)
      return { dimension: this.setting.dimension, definitions: [], packed: same, unpacked: same };
    const definitions = this.locals.definitionsFor(systems.flat());
    return { ...packing([...systems.flat(), ...definitions]), definitions };
  }

  private tidily<T>(work: (budget: number) => T): T | undefined {
    const budget = this.setting.budget * TIDYING_SHARE;
    const result = this.computes ? ifDecided(withBudget(budget, () => work(budget))) : undefined;
    this.computes &&= result !== undefined;
    return result;
  }

  private conjunction(systems: readonly System[]): System {
    const constraints = new Set<Constraint>();
    for (const system of systems) {
      this.charge(system.length + 1);
      for (const constraint of system) constraints.add(constraint);
    }
    return [...constraints];
  }

  private checkCount(disjuncts: number): void {
    if (disjuncts > LIMITS.expandedDisjuncts)
      refuse(
        this.setting.span,
        'limit',
        `This formula expands to more than ${counted(LIMITS.expandedDisjuncts, 'disjunct')}.`,
      );
  }
}
