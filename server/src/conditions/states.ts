// What a program's variables may be, as far as the tests so far tell: a zone, and which opaque tests hold.

import { Form, isTrue, roundInwards, type Constraint } from '../domains/constraint';
import { inhabited, type AnyShape, type Domain } from '../domains/domain';
import { plainKind } from '../domains/kinds';
import { compare, variableForm, type Comparison, type Linear } from '../domains/linear';
import { spend } from '../numbers/budget';
import { domainOf } from '../powerset/manager';
import type { Language } from './languages';
import { blurredAmong } from './literals';
import { integersShownBy, mayBeFraction, mayBeUndefined } from './operands';
import {
  isEquality,
  keyOf,
  operandsOf,
  subjectsOf,
  variableOf,
  type Compared,
  type Operand,
  type Relation,
  type Test,
} from './tree';

export interface Numbers {
  /** Whether every variable is an integer. */
  readonly integer?: boolean;
  /** As in mathematics: no NaN, and no rounding. */
  readonly exact?: boolean;
}

export interface State {
  readonly zone: AnyShape;
  /** Of tests by their keys, and of whether a variable is NaN. */
  readonly facts: ReadonlyMap<string, boolean>;
}

interface Variable {
  readonly form: Linear;
  readonly isInteger: boolean;
  readonly mayBeNaN: boolean;
}

/** The cases in which each relation of two numbers fails, and those in which it holds. */
const CASES: Record<Relation, readonly [Comparison[], Comparison[]]> = {
  '<': [['>='], ['<']],
  '<=': [['>'], ['<=']],
  '=': [['<', '>'], ['=']],
  '!=': [['='], ['<', '>']],
  '>=': [['<'], ['>=']],
  '>': [['<='], ['>']],
};

/**
 * Each operand is a variable of its own, so nothing is assumed of a sum from its parts. The zone is rational, and
 * constraints between integers are rounded inwards: every state of the program is then one of its points.
 */
export class StateSpace {
  readonly start: State;
  private readonly domain: Domain<AnyShape>;
  private readonly variables = new Map<string, Variable>();
  private readonly blurred: ReadonlySet<string>;
  private readonly mayBeObjects: boolean;
  /** The keys of the tests for JavaScript's null, by the epoch and code of what they test. */
  private readonly nullTests = new Map<string, string>();

  constructor(
    tests: readonly Test[],
    readonly language: Language,
    { integer = false, exact = false }: Numbers,
  ) {
    const { has } = language;
    this.mayBeObjects = has.includes('equality by identity') && !integer;
    for (const test of tests)
      if (test.type === 'opaque' && has.includes('undefined')) {
        const code = test.code.replace(/^null ===? | ===? null$/, '');
        if (code !== test.code) this.nullTests.set(`${test.epoch} ${code}`, subjectsOf(test)[0]);
      }
    const comparisons = tests.filter((test) => test.type === 'comparison');
    const sides = comparisons.flatMap(({ left, right }) => [left, right]);
    this.blurred = exact
      ? new Set()
      : blurredAmong(new Map(sides.flatMap(({ code, literal }) => (literal ? [[code, literal]] : []))));
    const shown = new Set(tests.flatMap(operandsOf).flatMap(({ items }) => integersShownBy(items, language)));
    const besideFloats = new Set(
      comparisons
        .filter(({ left, right }) => [left, right].some(({ items }) => mayBeFraction(items, language)))
        .flatMap((test) => operandsOf(test).map(({ code }) => code)),
    );
    const seen = new Set<string>();
    for (const test of comparisons)
      for (const operand of operandsOf(test)) {
        const name = variableOf(operand, test);
        // One that is compared only once tells nothing, and would only multiply the states.
        if (seen.size < seen.add(name).size || this.variables.has(name)) continue;
        const isInteger =
          !test.conversion.includes('text') && !besideFloats.has(operand.code) && (integer || shown.has(operand.code));
        const mayBeNull = has.includes('nullable numbers') && !integer;
        const mayBeNaN = !exact && (!isInteger || mayBeNull || mayBeUndefined(operand.items, language));
        this.variables.set(name, { form: variableForm(this.variables.size), isInteger, mayBeNaN });
      }
    this.domain = domainOf(plainKind(false, Form.Difference), this.variables.size);
    this.start = { zone: inhabited(this.domain.fromConstraints([])), facts: new Map() };
  }

  /** The parts of a state in which a test fails, and those in which it holds. */
  split(test: Test, state: State): State[][] {
    if (test.type === 'opaque') {
      const parts = byFact(subjectsOf(test)[0], state);
      return test.isNegation ? parts.reverse() : parts;
    }
    const key = keyOf(test);
    const sides = state.facts.has(key) ? [] : [test.left, test.right].map((operand) => this.variableFor(operand, test));
    const [left, right] = sides;
    if (!left || !right) return byFact(key, state);
    let numbers = [state];
    const unordered: State[] = [];
    for (const { form, mayBeNaN } of [left, right])
      if (mayBeNaN && numbers.length > 0) {
        const [number, other] = byFact(`NaN ${form.variables[0]}`, numbers[0]);
        numbers = number;
        unordered.push(...other);
      }
    const parts = CASES[test.relation].map((cases) => {
      const constraints = cases.map((relation) => compare(left.form, relation, right.form));
      const rounded = left.isInteger && right.isInteger ? constraints.map(roundInwards) : constraints;
      return numbers.flatMap((own) => rounded.flatMap((constraint) => this.within(own, constraint)));
    });
    const unequal = Number(test.relation === '!=');
    const distinction = this.distinctionIn(test);
    const doubtful = distinction ? parts[1 - unequal].splice(0) : [];
    // Two nulls have no order, and are equal.
    (distinction && operandsOf(test).length === 2 ? doubtful : parts[unequal]).push(...unordered);
    for (const [same, distinct] of doubtful.map((own) => byFact(distinction as string, own))) {
      parts[1 - unequal].push(...same);
      parts[unequal].push(...distinct);
    }
    return parts.map((states, truth) => states.map((part) => knowing(part, key, truth === 1)));
  }

  /** The fact by which two sides are unequal though neither is less: they are two objects, or null and 0. */
  private distinctionIn(test: Compared): string | undefined {
    if (!isEquality(test.relation)) return undefined;
    const operands = operandsOf(test);
    if (operands.length === 1) return this.nullTests.get(`${test.epoch} ${operands[0].code}`);
    return this.mayBeObjects ? `distinct ${subjectsOf(test).sort().join()}` : undefined;
  }

  private variableFor(operand: Operand, test: Compared): Variable | undefined {
    if (!operand.literal) return this.variables.get(variableOf(operand, test));
    // Rounding inwards is right for a bound of any value.
    return this.blurred.has(operand.code)
      ? undefined
      : { form: operand.literal.value, isInteger: true, mayBeNaN: false };
  }

  private within(state: State, constraint: Constraint): State[] {
    if (constraint.variables.length === 0) return isTrue(constraint) ? [state] : [];
    const zone = this.domain.meet(state.zone, constraint);
    return zone ? [{ zone, facts: state.facts }] : [];
  }
}

function byFact(key: string, state: State): State[][] {
  const known = state.facts.get(key);
  return [false, true].map((truth) =>
    known === undefined ? [knowing(state, key, truth)] : known === truth ? [state] : [],
  );
}

function knowing({ zone, facts }: State, key: string, truth: boolean): State {
  spend(200 + 20 * facts.size);
  return { zone, facts: new Map(facts).set(key, truth) };
}
