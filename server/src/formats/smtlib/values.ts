// A condition as a formula over the variables of its space.

import { variableForm } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import { counted, quoted } from '../../language/text/wording';
import { all, any, exists, flag, not, truth, type Formula } from '../reading/conditions';
import type { Value } from '../reading/infix';
import type { Locals } from '../reading/locals';
import { isWhole, linear } from '../reading/piecewise';
import type { Lexeme } from '../reading/scanner';
import { Evaluation, type Definition, type Meaning, type Sort } from './evaluation';
import { isCondition, Operands, type Signature } from './operators';
import type { Space } from './sorts';
import type { Condition } from './source';
import { nameOf, numeralForm, type Term } from './syntax';

const MOST_CASES_IN_ALL = 1_000_000;

const POINTS = { Bool: 'either', Int: 'integer', Real: 'rational' } as const;

const NEEDS_INTEGER_VARIABLES: readonly Signature[] = ['whole', 'divisibility', 'embedding', 'rounding', 'integrality'];

const valueOf = (variable: number, sort: Sort, lexeme: Lexeme): Value =>
  sort === 'Bool' ? flag(variable, lexeme) : linear(variableForm(variable));

export function meaningIn({ variables }: Pick<Space, 'variables'>, locals: Locals): Meaning<Value> {
  const indices = new Map(variables.map(({ symbol }, index) => [nameOf(symbol), index]));
  const reals = new Set(variables.flatMap(({ sort }, index) => (sort === 'Real' ? index : [])));
  // Where an integer must stand, z3 rounds a rational down without a word, and cvc5 refuses it or leaves it as it is.
  const hasReals = (value: Value): boolean =>
    !isCondition(value) &&
    value.cases.some(({ form }) =>
      form.variables.some((variable) => reals.has(variable) || locals.isRational(variable)),
    );
  let cases = 0;
  return {
    numeral: (lexeme) => linear(numeralForm(lexeme)),
    truth,
    variable(symbol) {
      const index = indices.get(nameOf(symbol));
      if (index === undefined || variables[index].symbol.start > symbol.start) return undefined;
      return valueOf(index, variables[index].sort, symbol);
    },
    applied(operator, lexeme, operands, span) {
      for (const operand of operands) if (operand.type === 'piecewise') cases += operand.cases.length - 1;
      if (cases > MOST_CASES_IN_ALL)
        refuse(
          span,
          'limit',
          `“ite” and “abs” split this formula into more than ${counted(MOST_CASES_IN_ALL, 'case')}.`,
        );
      if (NEEDS_INTEGER_VARIABLES.includes(operator.signature) && operands.some(hasReals))
        refuse(lexeme, 'unsupported', `${quoted(lexeme.text)} is read only where the variables are of the sort “Int”.`);
      return operator.apply(new Operands(operands, lexeme, span, locals));
    },
    quantifier(lexeme, sorts) {
      const bound = sorts.map((sort) => locals.bound(lexeme, POINTS[sort]));
      return {
        variables: bound.map((variable, i) => valueOf(variable, sorts[i], lexeme)),
        closed: (body) =>
          lexeme.text === 'exists' ? exists(bound, body as Formula) : not(exists(bound, not(body as Formula))),
      };
    },
    ofSort(value, sort, span) {
      if (sort === 'Int' && !isCondition(value) && (hasReals(value) || !isWhole(value)))
        refuse(span, 'syntax', 'Expected a term of the sort “Int”, but found one of the sort “Real”.');
      if (isCondition(value) === (sort === 'Bool')) return value;
      const [wanted, found] = sort === 'Bool' ? ['a condition', 'a number'] : ['a number', 'a condition'];
      return refuse(span, 'syntax', `Expected ${wanted}, but found ${found}.`);
    },
  };
}

export function formulaOf(
  condition: Condition,
  definitions: ReadonlyMap<string, Definition>,
  space: Space,
  locals: Locals,
): Formula {
  const meaning = meaningIn(space, locals);
  const parameters = condition.parameters.map(({ symbol }) => [nameOf(symbol), meaning.variable(symbol)!] as const);
  const evaluation = new Evaluation(meaning, definitions, new Map(parameters));
  const conjunction = (terms: readonly Term[]): Formula =>
    all(terms.map((term) => evaluation.condition(term) as Formula));
  return condition.type === 'goals'
    ? any(condition.goals.map(({ terms }) => conjunction(terms)))
    : conjunction(condition.terms);
}
