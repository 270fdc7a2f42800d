// The variables that a formula has besides those of its set: quotients, and those that a quantifier binds.

import { coefficientOf, inequalitiesOf, roundInwards, type System } from '../../domains/constraint';
import type { AnyShape, Domain } from '../../domains/domain';
import { generalKind } from '../../domains/kinds';
import {
  compare,
  constantForm,
  excessOf,
  isConstant,
  keyOfForm,
  reduced,
  scaled,
  sumOf,
  variableForm,
  ZERO,
  type Linear,
} from '../../domains/linear';
import { ascending } from '../../domains/minimal-subset';
import { Subspace } from '../../domains/sparse/subspace';
import { LIMITS } from '../../language/text/limits';
import { refuse } from '../../language/text/problem';
import { clipped, counted, quoted } from '../../language/text/wording';
import { UNDECIDED, withBudget } from '../../numbers/budget';
import { abs, add, floorDiv, neg, type Int } from '../../numbers/int';
import { firstSplitOf, projected } from '../../powerset/algebra/projection';
import { domainOf } from '../../powerset/manager';
import type { Format, Reading } from '../format';
import type { Division, WithQuotients } from './quotients';
import { checkVariableCount, type Lexeme } from './scanner';

/** Past the variables of any set, whose number a parser may not know yet. */
const FIRST_LOCAL = 2 * LIMITS.variables;

const MOST_PAIRS_OF_BOUNDS = 100;

const isLocal = (variable: number): boolean => variable >= FIRST_LOCAL;
const variablesIn = (system: System): Set<number> => new Set(system.flatMap(({ variables }) => variables));

interface Local {
  /** The operator that brought it in. */
  readonly lexeme: Lexeme;
  readonly points: Format['points'];
  /** Of a quotient: the two bounds that fix it. */
  readonly definition: System;
  /** Of a quotient: what it rounds down. */
  readonly form?: Linear;
}

export class Locals {
  private readonly locals: Local[] = [];
  private readonly quotients = new Map<string, number>();

  /** The first operator that needed one of each kind. A Boolean is of either. */
  readonly firstOver: Partial<Record<Format['points'], Lexeme>> = {};

  get isEmpty(): boolean {
    return this.locals.length === 0;
  }

  /** A new variable for a quantifier. */
  bound(lexeme: Lexeme, points: Format['points'] = 'integer'): number {
    return this.added({ lexeme, points, definition: [] });
  }

  /** The operator that brought a variable in. */
  sourceOf(variable: number): Lexeme {
    return this.locals[variable - FIRST_LOCAL].lexeme;
  }

  isRational(variable: number): boolean {
    return isLocal(variable) && this.locals[variable - FIRST_LOCAL].points === 'rational';
  }

  /** A form rounded down. Its quotient has one value at each point, so a comparison with it is negated like any other. */
  floor(given: Linear, lexeme: Lexeme): Linear {
    const form = reduced(given);
    if (form.denominator === 1) return form;
    if (isConstant(form)) return constantForm(floorDiv(form.constant, form.denominator));
    const key = keyOfForm(form);
    const known = this.quotients.get(key);
    if (known !== undefined) return variableForm(known);
    const quotient = variableForm(FIRST_LOCAL + this.locals.length);
    const definition = [compare(quotient, '<=', form), compare(form, '<', sumOf(quotient, 1, constantForm(1)))];
    this.quotients.set(key, this.added({ lexeme, points: 'integer', definition, form }));
    return quotient;
  }

  /** The bounds that fix the quotients in some constraints, and those within them. */
  definitionsFor(system: System): System {
    if (this.isEmpty) return [];
    // A set grows as it is gone through.
    const variables = variablesIn(system);
    for (const variable of variables)
      for (const inner of variablesIn(this.definitionOf(variable))) variables.add(inner);
    return [...variables].flatMap((variable) => this.definitionOf(variable));
  }

  /**
   * For each system, those whose union is its projection: without any local, or without the `bound` ones and the quotients
   * of those. Congruences take their place.
   */
  eliminated(systems: readonly System[], reading: Reading, bound?: ReadonlySet<number>): System[][] {
    const checkCount = (count: Int): void => {
      if (count > LIMITS.expandedDisjuncts) this.refuseSplit(systems.flat());
    };
    // A long union is refused before its pieces are made. No step makes more of them than its coefficients add up to.
    if (systems.length > 1 && this.weightOf(systems) > LIMITS.expandedDisjuncts) {
      let expected: Int = 0;
      for (const system of systems)
        checkCount((expected = add(expected, this.projecting(system, reading, bound, firstSplitOf) ?? 0)));
    }
    let count = 0;
    return systems.map((system) => {
      const pieces = system.some(({ variables }) => variables.some(isLocal))
        ? (this.projecting(system, reading, bound, (domain, shape, places, { unpacked }) =>
            projected(domain, shape, places)
              .reverse()
              .map((piece) => unpacked(domain.constraints(piece))),
          ) ?? [])
        : [system];
      checkCount((count += pieces.length));
      return pieces;
    });
  }

  /** The sum of all coefficients of locals. */
  private weightOf(systems: readonly System[]): Int {
    let weight: Int = 0;
    for (const system of this.isEmpty ? [] : systems)
      for (const { variables, coefficients } of [...system, ...this.definitionsFor(system)])
        for (const [i, variable] of variables.entries())
          if (isLocal(variable)) weight = add(weight, abs(coefficients[i]));
    return weight;
  }

  /** Asks a question about the projection of a system. Undefined if that has no point. */
  private projecting<Answer>(
    given: System,
    { integer, budget }: Reading,
    bound: ReadonlySet<number> | undefined,
    question: (domain: Domain<AnyShape>, shape: AnyShape, places: number[], space: Packing) => Answer,
  ): Answer | undefined {
    const system = [...given, ...this.definitionsFor(given)];
    const space = packing(system);
    const { order } = space;
    const gone = new Set<number>();
    for (const variable of order.filter(isLocal))
      if (!bound || bound.has(variable) || this.definitionOf(variable)[0]?.variables.some((own) => gone.has(own)))
        gone.add(variable);
    const domain = domainOf(generalKind(integer), order.length);
    const answer = withBudget(budget, () => {
      const shape = domain.fromConstraints(space.packed(system));
      const places = [...gone].map((variable) => order.indexOf(variable));
      return shape && question(domain, shape, places, space);
    });
    return answer === UNDECIDED ? this.refuseSplit(system) : answer;
  }

  /** The same union over a set's variables and quotients alone, unless a quotient is of a quantified variable. */
  withQuotients(given: readonly System[], variables: number): WithQuotients | undefined {
    const systems = given.map((system) => this.unquantified(system));
    if (!systems.every((system) => system !== undefined)) return undefined;
    const definitions = this.definitionsFor(systems.flat());
    const used = [...variablesIn(definitions)].filter(isLocal).sort(ascending);
    const placed = <T extends Pick<Linear, 'variables'>>(own: T): T => ({
      ...own,
      variables: own.variables.map((variable) => (isLocal(variable) ? variables + used.indexOf(variable) : variable)),
    });
    return {
      dimension: variables + used.length,
      quotients: used.map((variable): Division => {
        const form = this.locals[variable - FIRST_LOCAL].form as Linear;
        return { type: 'quotient', dividend: placed({ ...form, denominator: 1 }), divisor: form.denominator };
      }),
      definitions: definitions.map(placed),
      systems: systems.map((system) => system.map(placed)),
    };
  }

  /**
   * An integer projection as one system with more quotients: an integer fits between some bounds just if each upper one, rounded
   * down, keeps to the lower ones. There is none if a quotient is of a variable that has to go.
   */
  unquantified(given: System, bound?: ReadonlySet<number>): System | undefined {
    const isBound = (variable: number): boolean =>
      bound?.has(variable) ?? (isLocal(variable) && this.definitionOf(variable).length === 0);
    let system: System = given.map(roundInwards);
    for (;;) {
      if ([...variablesIn(this.definitionsFor(system))].some(isBound)) return undefined;
      const variable = [...variablesIn(system)].find(isBound);
      if (variable === undefined) return system;
      const involved = system.filter(({ variables }) => variables.includes(variable));
      const equality = involved.find(({ relation }) => relation === '=');
      const uppers = (equality ? inequalitiesOf(equality) : involved).filter((own) => coefficientOf(own, variable) > 0);
      const others = involved.filter((own) => !uppers.includes(own));
      if (uppers.length * others.length > MOST_PAIRS_OF_BOUNDS) return undefined;
      const met = uppers.flatMap((upper) => {
        const own = variableForm(variable);
        const limit = sumOf(own, 1, scaled(excessOf(upper), 1, neg(coefficientOf(upper, variable))));
        const step = sumOf(this.floor(limit, this.sourceOf(variable)), -1, own);
        return others.map((other) =>
          compare(sumOf(excessOf(other), 1, scaled(step, coefficientOf(other, variable))), other.relation, ZERO),
        );
      });
      system = [...system.filter((own) => !involved.includes(own)), ...met];
    }
  }

  /** Blames the local with the largest divisor. */
  private refuseSplit(given: System): never {
    let worst: { variable: number; divisor: Int } = { variable: FIRST_LOCAL, divisor: 0 };
    for (const { variables, coefficients } of [...given, ...this.definitionsFor(given)])
      for (const [i, variable] of variables.entries())
        if (isLocal(variable) && abs(coefficients[i]) > worst.divisor)
          worst = { variable, divisor: abs(coefficients[i]) };
    const lexeme = this.sourceOf(worst.variable);
    const divisor = worst.divisor > 1 ? ` with the divisor ${clipped(String(worst.divisor), 40)}` : '';
    return refuse(
      lexeme,
      'limit',
      `${quoted(lexeme.text)}${divisor} splits this set into too many disjuncts: more than the work budget allows, or than ${counted(LIMITS.expandedDisjuncts, 'disjunct')}.`,
    );
  }

  definitionOf(variable: number): System {
    return isLocal(variable) ? this.locals[variable - FIRST_LOCAL].definition : [];
  }

  private added(local: Local): number {
    this.firstOver[local.points] ??= local.lexeme;
    checkVariableCount(this.locals.push(local), local.lexeme);
    return FIRST_LOCAL + this.locals.length - 1;
  }
}

/** Takes systems to the variables from 0 that a domain has, and back. */
export interface Packing {
  readonly dimension: number;
  readonly packed: (system: System) => System;
  readonly unpacked: (system: System) => System;
}

/** For the variables of some constraints, which keep their order. */
export function packing(constraints: System): Packing & { order: readonly number[] } {
  const space = new Subspace(variablesIn(constraints));
  const order = space.variables;
  return {
    order,
    dimension: order.length,
    packed: (system) => system.map((constraint) => space.inward(constraint)),
    unpacked: (system) => system.map((constraint) => space.outward(constraint)),
  };
}
