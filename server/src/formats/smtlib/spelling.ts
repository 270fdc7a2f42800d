// Constraints as SMT-LIB spells them, and in the words of a text that they replace: its numerals and its chains.

import { isCongruence, isTrue } from '../../domains/constraint';
import { constantForm, excessOf, reduced, scaled, ZERO, type Linear } from '../../domains/linear';
import { LIMITS } from '../../language/text/limits';
import { printConjuncts, printForm, type Spelling } from '../../language/writing/printer';
import { abs, neg, type Int } from '../../numbers/int';
import { formatDecimal, formatRatio } from '../../numbers/rational';
import { saysTrue } from '../reading/conditions';
import type { Division } from '../reading/quotients';
import type { Space } from './sorts';
import { headOf, numeralForm, subterms, type Term } from './syntax';

export const applied = (operator: string, operands: readonly string[], neutral = '', gap = ' '): string =>
  operands.length > 1 ? `(${operator}${gap}${operands.join(gap)})` : (operands[0] ?? neutral);

const withNumbers = (number: Spelling['number']): Spelling => ({
  subject: 'first',
  number,
  term: (coefficient, name) => (coefficient === 1 ? name : `(* ${number(coefficient, 1)} ${name})`),
  sum: (terms) => applied('+', terms, '0'),
  congruence: (sum, residue, { modulus }) => `(= (mod ${sum} ${modulus}) ${residue})`,
  comparison: ({ left, comparison, right }) => `(${comparison} ${left} ${right})`,
  truth: ['false', 'true'],
  and: (several) => applied('and', several),
  or: (several) => applied('or', several, '', '\n  '),
  disjunct: (text) => text,
});

export const PREFIX = withNumbers((value) => (value < 0 ? `(- ${neg(value)})` : String(value)));

export const divisionTerm = ({ type, dividend, divisor }: Division, names: readonly string[]): string =>
  `(${type === 'quotient' ? 'div' : 'mod'} ${printForm(dividend, names, PREFIX)} ${divisor})`;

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

/** A number as the terms have it, or else in the manner of their `2.0`, `2.5` and `-2`. */
function numbersLike(terms: readonly Term[], { integer, surelyReal }: Space): Spelling['number'] {
  const numerals = [...subterms(terms)].flatMap((term) => (term.kind === 'number' ? term.text : []));
  const [points, decimals, signs] = [/\./, /\.\d*[1-9]|e/i, /^-/].map((habit) =>
    numerals.some((own) => habit.test(own)),
  );
  const known = new Map<string, string>();
  for (const term of surelyReal ? subterms(terms, (list) => !constantIn(list)) : []) {
    const constant = constantIn(term);
    const key = constant && formatRatio(constant.value.constant, constant.value.denominator);
    if (key && !known.has(key)) known.set(key, constant.text);
  }
  const whole = (value: Int): string => `${value}${points && !integer ? '.0' : ''}`;
  return (top, bottom) => {
    const { constant, denominator } = reduced(constantForm(top, bottom));
    const size = abs(constant);
    const decimal = decimals && denominator !== 1 ? formatDecimal(size, denominator) : undefined;
    const fitting = decimal && decimal.length <= LIMITS.digits ? decimal : undefined;
    const text = denominator === 1 ? whole(size) : (fitting ?? `(/ ${whole(size)} ${whole(denominator)})`);
    const signed = constant >= 0 ? text : signs && !text.startsWith('(') ? `-${text}` : `(- ${text})`;
    return known.get(formatRatio(constant, denominator)) ?? signed;
  };
}

/** No variable is subtracted. Chains like `(<= 0 x 2)` and `(_ divisible 2)` are written only if the terms have such. */
export function spellingLike(terms: readonly Term[], space: Space): Spelling {
  const lists = [...subterms(terms)].filter((term) => term.kind === 'list');
  const chains = lists.some((list) => /^[<>]=?$/.test(headOf(list)) && list.items.length > 3);
  const divisible = lists.some((list) => headOf(list) === '_');
  return {
    ...withNumbers(numbersLike(terms, space)),
    moves: ({ coefficients }, position) => coefficients[position] < 0,
    // Whole numbers are right for either sort.
    divides: () => space.surelyReal,
    atom(constraint, names) {
      const [first] = constraint.variables;
      if (first === undefined) return String(isTrue(constraint));
      if (space.variables.at(first)?.sort === 'Bool')
        return saysTrue(constraint) ? names[first] : `(not ${names[first]})`;
      if (!isCongruence(constraint)) return undefined;
      return divisible
        ? `((_ divisible ${constraint.modulus}) ${printForm(excessOf(constraint), names, PREFIX)})`
        : printConjuncts([constraint], names, PREFIX)[0];
    },
    chain: (lower, upper, [a, b]) =>
      chains && a.relation === b.relation && a.variables.length === 1 && b.variables.length === 1
        ? `(${upper.comparison} ${lower.right} ${upper.left} ${upper.right})`
        : undefined,
  };
}
