// What the operators make of their operands.

import type { Comparison, Linear } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import { all, any, not, refuseRemainder, remainderIs, remainderOf, type Formula, type Remainder } from '../conditions';
import type { Word } from '../scanner';
import { choice, magnitude, opposite, product, related, soleForm, sum, type Piecewise } from './piecewise';

export type TermValue = Formula | Remainder | Piecewise;

export const isCondition = (value: TermValue): value is Formula =>
  value.type !== 'piecewise' && value.type !== 'remainder';

/** The operands of one application, which it takes as what it needs them to be. */
export class Operands {
  constructor(
    readonly values: readonly TermValue[],
    private readonly operator: Word,
    readonly span: Span,
  ) {}

  counted(least: number, most = Infinity): this {
    if (this.values.length >= least && this.values.length <= most) return this;
    const wanted = most > least ? `${least} or more operands` : counted(least, 'operand');
    return refuse(this.span, 'syntax', `${quoted(this.operator.text)} takes ${wanted}.`);
  }

  slice(start: number, end?: number): Operands {
    return new Operands(this.values.slice(start, end), this.operator, this.span);
  }

  get formulas(): Formula[] {
    return this.values.map((value) => (isCondition(value) ? value : this.misused('a condition', 'a number')));
  }

  get numbers(): Piecewise[] {
    return this.values.map((value) =>
      value.type === 'piecewise'
        ? value
        : value.type === 'remainder'
          ? refuseRemainder(value.span)
          : this.misused('a number', 'a condition'),
    );
  }

  private misused(wanted: string, found: string): never {
    return refuse(this.operator, 'syntax', `${quoted(this.operator.text)} has ${found} where it needs ${wanted}.`);
  }
}

const same = (a: Formula, b: Formula): Formula => any([all([a, b]), all([not(a), not(b)])]);
const neighbours = <T>(list: readonly T[], relate: (a: T, b: T) => Formula): Formula =>
  all(list.slice(1).map((item, i) => relate(list[i], item)));
const chain =
  (relation: Comparison) =>
  (operands: Operands): Formula =>
    neighbours(operands.counted(2).numbers, (a, b) => related(a, relation, b, operands.span));
const plain = (number: Piecewise, span: Span): Linear => soleForm(number) ?? refuseRemainder(span);

function implication(operands: Operands): Formula {
  return any(operands.counted(2).formulas.map((formula, i, { length }) => (i < length - 1 ? not(formula) : formula)));
}

function conditional(operands: Operands): TermValue {
  const [test] = operands.counted(3, 3).slice(0, 1).formulas;
  const branches = operands.slice(1);
  if (!isCondition(branches.values[0])) return choice(test, branches.numbers[0], branches.numbers[1], operands.span);
  const [yes, no] = branches.formulas;
  return any([all([test, yes]), all([not(test), no])]);
}

function equality(operands: Operands): Formula {
  const { values } = operands.counted(2);
  if (isCondition(values[0])) return neighbours(operands.formulas, same);
  const [a, b] = values[1].type === 'remainder' ? values.toReversed() : values;
  return values.length === 2 && a.type === 'remainder' && b.type === 'piecewise'
    ? remainderIs(a, plain(b, a.span))
    : chain('=')(operands);
}

function distinct(operands: Operands): Formula {
  const pairs = <T>(list: readonly T[], differ: (a: T, b: T) => Formula): Formula =>
    all(list.flatMap((a, i) => list.slice(0, i).map((b) => differ(b, a))));
  if (operands.counted(2).values.length > 100)
    refuse(operands.span, 'limit', '“distinct” may have at most 100 operands.');
  return isCondition(operands.values[0])
    ? pairs(operands.formulas, (a, b) => not(same(a, b)))
    : pairs(operands.numbers, (a, b) => related(a, '!=', b, operands.span));
}

function difference(operands: Operands): Piecewise {
  const { numbers, span } = operands.counted(1);
  return numbers.length === 1 ? opposite(numbers[0], span) : numbers.reduce((a, b) => sum(a, -1, b, span));
}

function remainder(operands: Operands): Remainder {
  const [form, modulus] = operands.counted(2, 2).numbers.map((number) => plain(number, operands.span));
  return remainderOf(form, modulus, operands.span);
}

/** How the sorts of the operands and of the result hang together. */
export type Signature = 'logic' | 'choice' | 'equality' | 'order' | 'arithmetic' | 'quotient' | 'embedding' | 'whole';

export interface Operator {
  readonly signature: Signature;
  apply(operands: Operands): TermValue;
}

const TABLE: readonly (readonly [string, Signature, Operator['apply']])[] = [
  ['and', 'logic', ({ formulas }) => all(formulas)],
  ['or', 'logic', ({ formulas }) => any(formulas)],
  ['not', 'logic', (operands) => not(operands.counted(1, 1).formulas[0])],
  ['=>', 'logic', implication],
  ['xor', 'logic', (operands) => operands.counted(2).formulas.reduce((a, b) => not(same(a, b)))],
  ['ite', 'choice', conditional],
  ['=', 'equality', equality],
  ['distinct', 'equality', distinct],
  ['<', 'order', chain('<')],
  ['<=', 'order', chain('<=')],
  ['>', 'order', chain('>')],
  ['>=', 'order', chain('>=')],
  ['+', 'arithmetic', (operands) => operands.counted(1).numbers.reduce((a, b) => sum(a, 1, b, operands.span))],
  ['-', 'arithmetic', difference],
  ['*', 'arithmetic', (operands) => operands.counted(1).numbers.reduce((a, b) => product(a, false, b, operands.span))],
  ['abs', 'arithmetic', (operands) => magnitude(operands.counted(1, 1).numbers[0], operands.span)],
  ['/', 'quotient', (operands) => operands.counted(2).numbers.reduce((a, b) => product(a, true, b, operands.span))],
  ['to_real', 'embedding', (operands) => operands.counted(1, 1).numbers[0]],
  ['mod', 'whole', remainder],
];

export const OPERATORS = new Map<string, Operator>(
  TABLE.map(([name, signature, apply]) => [name, { signature, apply }]),
);

const ROUNDS = 'it rounds, and so is not linear.';
const QUANTIFIES = 'let the solver eliminate the quantifier first, as “(apply qe)” and “get-qe” do.';

/** Why some operators that solvers print are refused. */
export const UNREAD = new Map([
  ['div', ROUNDS],
  ['rem', ROUNDS],
  ['to_int', ROUNDS],
  ['is_int', ROUNDS],
  ['exists', QUANTIFIES],
  ['forall', QUANTIFIES],
]);
