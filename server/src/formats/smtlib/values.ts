// A condition as a formula over the variables of its space.

import { variableForm } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import { counted } from '../../language/text/wording';
import { all, any, flag, truth, type Formula } from '../conditions';
import { Evaluation, type Definition, type Meaning } from './evaluation';
import { isCondition, Operands, type TermValue } from './operators';
import { linear } from './piecewise';
import type { Space } from './sorts';
import type { Condition } from './source';
import { nameOf, numeralForm, type Term } from './syntax';

const MOST_CASES_IN_ALL = 1_000_000;

function meaningIn({ variables }: Space): Meaning<TermValue> {
  const indices = new Map(variables.map(({ symbol }, index) => [nameOf(symbol), index]));
  let cases = 0;
  return {
    numeral: (word) => linear(numeralForm(word)),
    truth,
    variable(symbol) {
      const index = indices.get(nameOf(symbol));
      if (index === undefined || variables[index].symbol.start > symbol.start) return undefined;
      return variables[index].sort === 'Bool' ? flag(index, symbol) : linear(variableForm(index));
    },
    applied(operator, word, operands, span) {
      for (const operand of operands) if (operand.type === 'piecewise') cases += operand.cases.length - 1;
      if (cases > MOST_CASES_IN_ALL)
        refuse(
          span,
          'limit',
          `“ite” and “abs” split this formula into more than ${counted(MOST_CASES_IN_ALL, 'case')}.`,
        );
      return operator.apply(new Operands(operands, word, span));
    },
    ofSort(value, sort, span) {
      if (isCondition(value) === (sort === 'Bool')) return value;
      const [wanted, found] = sort === 'Bool' ? ['a condition', 'a number'] : ['a number', 'a condition'];
      return refuse(span, 'syntax', `Expected ${wanted}, but found ${found}.`);
    },
  };
}

export function formulaOf(condition: Condition, definitions: ReadonlyMap<string, Definition>, space: Space): Formula {
  const meaning = meaningIn(space);
  const parameters = condition.parameters.map(({ symbol }) => [nameOf(symbol), meaning.variable(symbol)!] as const);
  const evaluation = new Evaluation(meaning, definitions, new Map(parameters));
  const conjunction = (terms: readonly Term[]): Formula =>
    all(terms.map((term) => evaluation.condition(term) as Formula));
  return condition.type === 'goals'
    ? any(condition.goals.map(({ terms }) => conjunction(terms)))
    : conjunction(condition.terms);
}
