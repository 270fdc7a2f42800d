// What the operators make of their operands.

import { ZERO, type Comparison } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import { all, any, branching, not, type Formula } from '../reading/conditions';
import type { Value } from '../reading/infix';
import type { Locals } from '../reading/locals';
import {
  choice,
  euclideanQuotient,
  floor,
  isWhole,
  linear,
  magnitude,
  opposite,
  product,
  related,
  remainder,
  signedRemainder,
  sum,
  type Piecewise,
} from '../reading/piecewise';
import type { Lexeme } from '../reading/scanner';

export const isCondition = (value: Value): value is Formula => value.type !== 'piecewise';

/** The operands of one application, which it takes as what it needs them to be. */
export class Operands {
  constructor(
    readonly values: readonly Value[],
    readonly operator: Lexeme,
    readonly span: Span,
    readonly locals: Locals,
  ) {}

  counted(least: number, most = Infinity): this {
    if (this.values.length >= least && this.values.length <= most) return this;
    const wanted = most > least ? `${least} or more operands` : counted(least, 'operand');
    return refuse(this.span, 'syntax', `${quoted(this.operator.text)} takes ${wanted}.`);
  }

  slice(start: number, end?: number): Operands {
    return new Operands(this.values.slice(start, end), this.operator, this.span, this.locals);
  }

  get formulas(): Formula[] {
    return this.values.map((value) => (isCondition(value) ? value : this.misused('a condition', 'a number')));
  }

  get numbers(): Piecewise[] {
    return this.values.map((value) => (isCondition(value) ? this.misused('a number', 'a condition') : value));
  }

  get integers(): Piecewise[] {
    const { numbers } = this;
    return numbers.every(isWhole) ? numbers : this.misused('an integer', 'a fraction');
  }

  private misused(wanted: string, found: string): never {
    return refuse(this.operator, 'syntax', `${quoted(this.operator.text)} has ${found} where it needs ${wanted}.`);
  }
}

const same = (a: Formula, b: Formula): Formula => branching(a, b, not(b));
const neighbours = <T>(list: readonly T[], relate: (a: T, b: T) => Formula): Formula =>
  all(list.slice(1).map((item, i) => relate(list[i], item)));
const chain =
  (relation: Comparison) =>
  (operands: Operands): Formula =>
    neighbours(operands.counted(2).numbers, (a, b) => related(a, relation, b, operands.span));

function implication(operands: Operands): Formula {
  return any(operands.counted(2).formulas.map((formula, i, { length }) => (i < length - 1 ? not(formula) : formula)));
}

function conditional(operands: Operands): Value {
  const [test] = operands.counted(3, 3).slice(0, 1).formulas;
  const branches = operands.slice(1);
  if (!isCondition(branches.values[0])) return choice(test, branches.numbers[0], branches.numbers[1], operands.span);
  const [yes, no] = branches.formulas;
  return branching(test, yes, no);
}

function equality(operands: Operands): Formula {
  const { values } = operands.counted(2);
  return isCondition(values[0]) ? neighbours(operands.formulas, same) : chain('=')(operands);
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

const modulo = (a: Piecewise, b: Piecewise, { locals, operator, span }: Operands): Piecewise =>
  remainder(a, b, locals, operator, span);

function quotient(operands: Operands): Piecewise {
  const { integers, locals, operator, span } = operands.counted(2);
  return integers.reduce((a, b) => euclideanQuotient(a, b, locals, operator, span));
}

function rem(operands: Operands): Piecewise {
  const { integers, locals, operator, span } = operands.counted(2, 2);
  return signedRemainder(integers[0], integers[1], locals, operator, span);
}

const rounded = (operands: Operands): Piecewise =>
  floor(operands.counted(1, 1).numbers[0], operands.locals, operands.operator);

/** `(_ divisible n)`, with its index as the first operand. */
function divisible(operands: Operands): Formula {
  const [divisor, dividend] = operands.integers;
  operands.slice(1).counted(1, 1);
  return related(modulo(dividend, divisor, operands), '=', linear(ZERO), operands.span);
}

/** How the sorts of the operands and of the result hang together. */
export type Signature =
  | 'logic'
  | 'choice'
  | 'equality'
  | 'order'
  | 'arithmetic'
  | 'quotient'
  | 'embedding'
  | 'whole'
  | 'divisibility'
  | 'rounding'
  | 'integrality';

export interface Operator {
  readonly signature: Signature;
  apply(operands: Operands): Value;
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
  ['to_real', 'embedding', (operands) => operands.counted(1, 1).integers[0]],
  ['div', 'whole', quotient],
  ['mod', 'whole', (operands) => operands.counted(2, 2).integers.reduce((a, b) => modulo(a, b, operands))],
  ['rem', 'whole', rem],
  ['to_int', 'rounding', rounded],
  ['is_int', 'integrality', (operands) => related(rounded(operands), '=', operands.numbers[0], operands.span)],
];

export const OPERATORS = new Map<string, Operator>(
  TABLE.map(([name, signature, apply]) => [name, { signature, apply }]),
);

export const DIVISIBLE: Operator = { signature: 'divisibility', apply: divisible };
