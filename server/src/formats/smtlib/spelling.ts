// Constraints in the words of the text that they replace: its names, its numerals and its chains.

import { isCongruence, isTrue, keyOf, roundInwards, type Constraint, type System } from '../../domains/constraint';
import { constantForm, reduced, scaled, ZERO, type Comparison, type Linear } from '../../domains/linear';
import { LIMITS } from '../../language/text/limits';
import { MIRRORED } from '../../language/writing/print';
import { abs, gcd, mul, sign, type Int } from '../../numbers/int';
import { formatDecimal, formatRatio } from '../../numbers/rational';
import { saysTrue } from '../reading/conditions';
import { namesWith, type Division } from '../reading/quotients';
import type { Space } from './sorts';
import { headOf, numeralForm, subterms, type Term } from './syntax';
import { applied, writeConstraint, writeDivisibility, writeDivision } from './writing';

/** A number as a text may spell it: `2.5`, `(- 1.0)`, `(/ (- 3) 2)`, `(to_real 0)`. */
function constantIn(term: Term, depth = 3): { value: Linear; text: string } | undefined {
  if (term.kind !== 'list') return term.kind === 'number' ? { value: numeralForm(term), text: term.text } : undefined;
  const head = headOf(term);
  if (depth === 0 || term.items.length !== (head === '/' ? 3 : 2) || !['-', '/', 'to_real'].includes(head))
    return undefined;
  const [a, b = a] = term.items.slice(1).map((item) => constantIn(item, depth - 1) ?? false);
  if (!a || !b) return undefined;
  if (head !== '/') return { value: scaled(a.value, head === '-' ? -1 : 1), text: `(${head} ${a.text})` };
  const value = b.value.constant === 0 ? ZERO : scaled(a.value, b.value.denominator, b.value.constant);
  return value.denominator === 1 ? undefined : { value, text: `(/ ${a.text} ${b.text})` };
}

export class Spelling {
  private readonly names: readonly string[];
  /** The text's own spelling of each number that it has. */
  private readonly constants = new Map<string, string>();
  /** Whether it has numerals like `2.0`, `2.5` and `-2`, chains like `(<= 0 x 2)`, and `(_ divisible 2)`. */
  private readonly habits = { points: false, decimals: false, signs: false, chains: false, divisible: false };

  constructor(
    terms: readonly Term[],
    private readonly space: Space,
    divisions: readonly Division[],
  ) {
    this.names = namesWith(
      space.variables.map(({ symbol }) => symbol.text),
      divisions,
      writeDivision,
    );
    const { habits } = this;
    for (const term of subterms(terms)) {
      if (term.kind === 'list') habits.chains ||= /^[<>]=?$/.test(headOf(term)) && term.items.length > 3;
      habits.divisible ||= headOf(term) === '_';
      if (term.kind !== 'number') continue;
      habits.signs ||= term.text.startsWith('-');
      habits.points ||= !space.integer && term.text.includes('.');
      habits.decimals ||= /\.\d*[1-9]|e/i.test(term.text);
    }
    for (const term of space.surelyReal ? subterms(terms, (list) => !constantIn(list)) : []) {
      const constant = constantIn(term);
      const key = constant && formatRatio(constant.value.constant, constant.value.denominator);
      if (key && !this.constants.has(key)) this.constants.set(key, constant.text);
    }
  }

  /** A union, with `gap` before each of several disjuncts. */
  union(systems: readonly System[], gap: string): string {
    return applied(
      'or',
      systems.map((system) => applied('and', this.conjuncts(system), 'true')),
      'false',
      gap,
    );
  }

  /** The same union, with the constraints that all its disjuncts share said once, if there are any. */
  factored(systems: readonly System[], gap: string): string | undefined {
    const keys = systems.map((system) => new Set(system.map(keyOf)));
    const shared = new Set([...(keys[0] ?? [])].filter((key) => keys.every((own) => own.has(key))));
    if (systems.length < 2 || shared.size === 0) return undefined;
    const common = systems[0].filter((constraint) => shared.has(keyOf(constraint)));
    const rests = systems.map((system) => system.filter((constraint) => !shared.has(keyOf(constraint))));
    return applied('and', [...this.conjuncts(common), this.union(rests, `${gap}  `)], '', gap);
  }

  conjuncts(system: System): string[] {
    const constraints = this.space.integer ? system.map(roundInwards) : system;
    const conjuncts: string[] = [];
    for (let i = 0; i < constraints.length; i++) {
      const chain = this.habits.chains && i + 1 < constraints.length && this.chain(constraints[i], constraints[i + 1]);
      conjuncts.push(chain || this.constraint(constraints[i]));
      if (chain) i++;
    }
    return conjuncts;
  }

  private isFlag({ variables }: Constraint): boolean {
    return this.space.variables.at(variables[0])?.sort === 'Bool';
  }

  private constraint(constraint: Constraint): string {
    if (constraint.variables.length === 0) return String(isTrue(constraint));
    const name = this.names[constraint.variables[0]];
    if (this.isFlag(constraint)) return saysTrue(constraint) ? name : `(not ${name})`;
    if (isCongruence(constraint))
      return (this.habits.divisible ? writeDivisibility : writeConstraint)(constraint, this.names);
    const { relation, left, right } = this.sides(constraint);
    return `(${relation} ${left} ${right})`;
  }

  private chain(a: Constraint, b: Constraint): string | undefined {
    if (
      a.relation !== b.relation ||
      a.relation === '=' ||
      a.variables.length !== 1 ||
      b.variables.length !== 1 ||
      this.isFlag(a)
    )
      return undefined;
    const [lower, upper] = (a.coefficients[0] < 0 ? [a, b] : [b, a]).map((bound) => this.sides(bound));
    return lower.left === upper.left && lower.relation !== upper.relation
      ? `(${upper.relation} ${lower.right} ${upper.left} ${upper.right})`
      : undefined;
  }

  /** The first variable is on the left, and no variable is subtracted. */
  private sides({ variables, coefficients, relation, bound }: Constraint): {
    relation: Comparison;
    left: string;
    right: string;
  } {
    const direction = sign(coefficients[0]);
    // Whole numbers are right for either sort.
    const divisor = this.space.surelyReal ? coefficients.reduce<Int>(gcd, 0) : 1;
    const termsOf = (side: number): string[] =>
      variables.flatMap((variable, i) => {
        if (sign(coefficients[i]) !== side) return [];
        const [size, name] = [abs(coefficients[i]), this.names[variable]];
        return size === divisor ? name : `(* ${this.number(size, divisor)} ${name})`;
      });
    const right = termsOf(-direction);
    if (bound !== 0 || right.length === 0) right.push(this.number(mul(direction, bound), divisor));
    return {
      relation: direction < 0 ? MIRRORED[relation] : relation,
      left: applied('+', termsOf(direction), ''),
      right: applied('+', right, ''),
    };
  }

  private number(top: Int, bottom: Int): string {
    const { constant, denominator } = reduced(constantForm(top, bottom));
    const known = this.constants.get(formatRatio(constant, denominator));
    if (known) return known;
    const { points, decimals, signs } = this.habits;
    const whole = (value: Int): string => `${value}${points ? '.0' : ''}`;
    const size = abs(constant);
    const decimal = decimals && denominator !== 1 ? formatDecimal(size, denominator) : undefined;
    const fitting = decimal && decimal.length <= LIMITS.digits ? decimal : undefined;
    const text = denominator === 1 ? whole(size) : (fitting ?? `(/ ${whole(size)} ${whole(denominator)})`);
    return constant >= 0 ? text : signs && !text.startsWith('(') ? `-${text}` : `(- ${text})`;
  }
}
