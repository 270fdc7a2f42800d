// An invariant as the definitions that a solver can put in place of the predicates.

import { holdsAt, type Constraint, type System } from '../../domains/constraint';
import { printUnion, type Spelling } from '../../language/writing/printer';
import type { Model } from '../../powerset/fixpoint/rules';
import { PREFIX } from '../smtlib/spelling';
import { argumentNames } from './arguments';
import type { HornClauses } from './reading';
import type { Predicate } from './script';

function definitionOf({ symbol, sorts }: Predicate, names: readonly string[], union: readonly System[]): string {
  /** Of a constraint on one Boolean alone: whether it holds for false, and for true. */
  const truthsOf = (constraint: Constraint): boolean[] | undefined =>
    constraint.variables.length === 1 && sorts[constraint.variables[0]] === 'Bool'
      ? [0, 1].map((value) => holdsAt({ ...constraint, variables: [0] }, [1, value]))
      : undefined;
  const spelling: Spelling = {
    ...PREFIX,
    atom(constraint) {
      const [truths, name] = [truthsOf(constraint), names[constraint.variables[0]]];
      if (constraint.variables.length === 0) return String(holdsAt(constraint, [1]));
      return truths && (truths[1] ? name : truths[0] ? `(not ${name})` : 'false');
    },
    or: (several) => `(or ${several.join('\n      ')})`,
  };
  const systems = union.map((system) => system.filter((constraint) => !truthsOf(constraint)?.every(Boolean)));
  const terms = names.map((name, at) => (sorts[at] === 'Bool' ? `(ite ${name} 1 0)` : name));
  const parameters = names.map((name, at) => `(${name} ${sorts[at]})`);
  return `(define-fun ${symbol.text} (${parameters.join(' ')}) Bool\n  ${printUnion(systems, terms, spelling)})\n`;
}

export function printModel(clauses: HornClauses, model: Model): string {
  const names = argumentNames(clauses);
  return clauses.predicates.map((own) => definitionOf(own, names.get(own) ?? [], model.get(own) ?? [])).join('');
}
