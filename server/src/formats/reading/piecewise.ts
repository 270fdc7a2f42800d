// Numbers that “ite”, “abs”, “min” and “max” make linear only case by case.

import { keyOf, withRelation } from '../../domains/constraint';
import {
  compare,
  isConstant,
  keyOfForm,
  reduced,
  scaled,
  sumOf,
  ZERO,
  type Comparison,
  type Linear,
} from '../../domains/linear';
import { productOf, withinLimits } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { sign } from '../../numbers/int';
import { all, any, areOpposite, comparison, not, truth, type Formula } from './conditions';
import type { Locals } from './locals';
import type { Lexeme } from './scanner';

const MOST_CASES = 10_000;
const MOST_OPERANDS_OF_EXTREMUM = 100;

interface Case {
  readonly guard: Formula;
  readonly form: Linear;
}

export interface Piecewise {
  readonly type: 'piecewise';
  /** Just one guard holds at each point. No two cases have the same form. */
  readonly cases: readonly Case[];
  /** 1 if it is the greatest of its forms everywhere, and -1 if the least. A bound on it then needs no guard. */
  readonly extreme: number;
}

const ALWAYS = truth(true);
const both = (a: Formula, b: Formula): Formula => (a === ALWAYS || a === b ? b : b === ALWAYS ? a : all([a, b]));

export function linear(form: Linear): Piecewise {
  return { type: 'piecewise', cases: [{ guard: ALWAYS, form }], extreme: 0 };
}

/** Its form, if it has only one. */
export const soleForm = ({ cases }: Piecewise): Linear | undefined => (cases.length === 1 ? cases[0].form : undefined);

/** Whether it is an integer wherever its variables are. */
export const isWhole = ({ cases }: Piecewise): boolean => cases.every(({ form }) => reduced(form).denominator === 1);

function checkCount(cases: number, span: Span): void {
  if (cases > MOST_CASES) refuse(span, 'limit', `This term splits into more than ${counted(MOST_CASES, 'case')}.`);
}

/** Cases of one form become one, so that a sum of n counters has n + 1 cases. */
function gathered(cases: readonly Case[], extreme: number): Piecewise {
  const byForm = new Map<string, { form: Linear; guards: Formula[] }>();
  for (const { guard, form } of cases.length > 1 ? cases : []) {
    const key = keyOfForm(form);
    const group = byForm.get(key) ?? { form, guards: [] };
    group.guards.push(guard);
    byForm.set(key, group);
  }
  if (byForm.size <= 1) return linear(cases[0].form);
  return {
    type: 'piecewise',
    cases: [...byForm.values()].map(({ form, guards }) => ({ form, guard: any(guards) })),
    extreme,
  };
}

function combined(
  a: Piecewise,
  b: Piecewise,
  extreme: number,
  span: Span,
  step: (a: Linear, b: Linear) => Linear,
): Piecewise {
  const [left, right] = [soleForm(a), soleForm(b)];
  if (left && right) return linear(withinLimits(step(left, right), () => span));
  checkCount(a.cases.length * b.cases.length, span);
  const cases = a.cases.flatMap((first) =>
    b.cases
      .filter(({ guard }) => !areOpposite(first.guard, guard))
      .map(({ guard, form }) => ({
        guard: both(first.guard, guard),
        form: withinLimits(step(first.form, form), () => span),
      })),
  );
  return gathered(cases, extreme);
}

/** a + direction · b. */
export function sum(a: Piecewise, direction: 1 | -1, b: Piecewise, span: Span): Piecewise {
  const added = direction * b.extreme;
  const extreme = soleForm(a) ? added : soleForm(b) || a.extreme === added ? a.extreme : 0;
  return combined(a, b, extreme, span, (left, right) => sumOf(left, direction, right));
}

export function product(a: Piecewise, divide: boolean, b: Piecewise, span: Span): Piecewise {
  const [factor, other] = soleForm(b) ? [soleForm(b), a] : [divide ? undefined : soleForm(a), b];
  const extreme = factor && isConstant(factor) ? sign(factor.constant) * other.extreme : 0;
  return combined(a, b, extreme, span, (left, right) => productOf(left, divide, right, span));
}

export const opposite = (a: Piecewise, span: Span): Piecewise => sum(linear(ZERO), -1, a, span);

/** Rounding keeps the order of the forms, and so which is the extreme. */
export function floor({ cases, extreme }: Piecewise, locals: Locals, lexeme: Lexeme): Piecewise {
  return gathered(
    cases.map(({ guard, form }) => ({ guard, form: locals.floor(form, lexeme) })),
    extreme,
  );
}

/** The whole q for which 0 ≤ a − b · q < |b|. */
function quotientOf(a: Linear, b: Linear, locals: Locals, lexeme: Lexeme, span: Span): Linear {
  const direction = b.constant < 0 ? -1 : 1;
  return scaled(locals.floor(scaled(productOf(a, true, b, span), direction), lexeme), direction);
}

export function euclideanQuotient(a: Piecewise, b: Piecewise, locals: Locals, lexeme: Lexeme, span: Span): Piecewise {
  return combined(a, b, 0, span, (left, right) => quotientOf(left, right, locals, lexeme, span));
}

const remainderOf = (a: Linear, b: Linear, locals: Locals, lexeme: Lexeme, span: Span): Linear =>
  sumOf(a, -1, productOf(b, false, quotientOf(a, b, locals, lexeme, span), span));

/** Never negative, whatever the signs. */
export function remainder(a: Piecewise, b: Piecewise, locals: Locals, lexeme: Lexeme, span: Span): Piecewise {
  return combined(a, b, 0, span, (left, right) => remainderOf(left, right, locals, lexeme, span));
}

/** z3's `rem`: that remainder, with the sign of the divisor. */
export function signedRemainder(a: Piecewise, b: Piecewise, locals: Locals, lexeme: Lexeme, span: Span): Piecewise {
  return combined(a, b, 0, span, (left, right) =>
    scaled(remainderOf(left, right, locals, lexeme, span), sign(right.constant)),
  );
}

/** 1 if the test picks the greater of two forms, -1 if the lesser, and otherwise 0. */
function extremeOf(test: Formula, yes: Linear, no: Linear): number {
  if (test.type === 'not') return extremeOf(test.part, no, yes);
  if (test.type !== 'atom' || test.constraint.relation === '=') return 0;
  const key = keyOf(withRelation(test.constraint, '<='));
  return key === keyOf(compare(yes, '>=', no)) ? 1 : key === keyOf(compare(yes, '<=', no)) ? -1 : 0;
}

const under = (condition: Formula, { cases }: Piecewise): Case[] =>
  cases.map(({ guard, form }) => ({ guard: both(condition, guard), form }));

export function choice(test: Formula, yes: Piecewise, no: Piecewise, span: Span): Piecewise {
  checkCount(yes.cases.length + no.cases.length, span);
  const [first, second] = [soleForm(yes), soleForm(no)];
  return gathered([...under(test, yes), ...under(not(test), no)], first && second ? extremeOf(test, first, second) : 0);
}

/** The greatest of some numbers for 1, and the least for -1. Among equals, the case is that of the first. */
export function extremum(direction: 1 | -1, operands: readonly Piecewise[], span: Span): Piecewise {
  if (operands.length > MOST_OPERANDS_OF_EXTREMUM)
    refuse(span, 'limit', `“min” and “max” may have at most ${counted(MOST_OPERANDS_OF_EXTREMUM, 'operand')}.`);
  const [beats, matches] = direction > 0 ? (['>', '>='] as const) : (['<', '<='] as const);
  const cases = operands.flatMap((own, i) =>
    under(
      all(operands.flatMap((other, j) => (i === j ? [] : related(own, j < i ? beats : matches, other, span)))),
      own,
    ),
  );
  checkCount(cases.length, span);
  return gathered(cases, operands.every((own) => soleForm(own) ?? own.extreme === direction) ? direction : 0);
}

export function magnitude({ cases }: Piecewise, span: Span): Piecewise {
  checkCount(2 * cases.length, span);
  const signed = cases.flatMap(({ guard, form }): Case[] => {
    if (isConstant(form)) return [{ guard, form: scaled(form, sign(form.constant)) }];
    const test = comparison(form, '>=', ZERO, span);
    return [
      { guard: both(guard, test), form },
      { guard: both(guard, not(test)), form: scaled(form, -1) },
    ];
  });
  return gathered(signed, cases.length === 1 ? 1 : 0);
}

export function related(a: Piecewise, relation: Comparison | '!=', b: Piecewise, span: Span): Formula {
  const [left, right] = [soleForm(a), soleForm(b)];
  if (left && right) return comparison(left, relation, right, span);
  const { cases, extreme } = sum(a, -1, b, span);
  const atoms = cases.map(({ form }) => comparison(form, relation, ZERO, span));
  if (extreme === 0 || relation === '=' || relation === '!=')
    return any(cases.map(({ guard }, i) => both(guard, atoms[i])));
  return extreme > 0 === relation.startsWith('<') ? all(atoms) : any(atoms);
}
