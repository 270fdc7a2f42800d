// From definitions to rules: one for each way through the unions of a formula.

import { relocated, type System } from '../../domains/constraint';
import { generalKind, universeOf } from '../../domains/kinds';
import { compare, variableForm, type Linear } from '../../domains/linear';
import { spend } from '../../numbers/budget';
import { AS_GIVEN, systemsOf } from '../algebra/evaluation';
import { all, any, not } from '../algebra/formula';
import { boundOf, hasStep, usesIn, type BracketOf, type Definition, type Side, type Term } from './definitions';
import { choicesOf, pointIn } from './images';
import { moved, upTo, type Rule } from './rules';

/** A step that a rule takes. */
export interface Stage {
  /** The number of the relation's disjunct that makes it. */
  readonly disjunct: number;
  readonly relation: Term;
  /** For each variable of the formula, the rule's that holds its value before the step, and after it. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export interface UnfoldedRule extends Rule {
  readonly head: Definition;
  /** In the order in which they are taken. */
  readonly stages: readonly Stage[];
}

/** One conjunction. Each `exists` in it has variables of its own. */
interface Branch {
  readonly system: System;
  readonly calls: readonly { readonly defined: Definition; readonly arguments: readonly Linear[] }[];
  readonly stages: readonly Stage[];
}

/** Where a subformula stands. */
interface Place {
  /** For each variable of the formula, the branch's. */
  readonly variables: readonly number[];
  readonly isNegated: boolean;
}

/** The definitions that `isOpen` are called where they can be. Any other gives way to its bound on the sound side. */
export function rulesOf(
  definition: Definition,
  side: Side,
  isOpen: (other: Definition) => boolean,
  bracketOf: BracketOf,
): UnfoldedRule[] {
  const { formula, setting, arity } = definition;
  const { integer } = setting.kind;
  const linear = { ...setting, kind: generalKind(integer) };
  let width = setting.dimension;
  const isConstant = (term: Term, isNegated: boolean): boolean =>
    term.type === 'atom' && 'joined' in term
      ? true
      : !(hasStep(term) && !isNegated) &&
        !usesIn(term, isNegated).some((use) => !use.isNegated && !use.isWhole && isOpen(use.defined));

  const constant = (term: Term, { variables, isNegated }: Place): System[] => {
    const bound = boundOf(isNegated ? not(term) : term, side, setting, bracketOf);
    const systems = bound.type === 'atom' ? bound.value.systems : systemsOf(bound, AS_GIVEN, linear);
    return systems.map((system) => moved(system, (own) => variables[own]));
  };

  const branchesOf = (term: Term, place: Place): Branch[] => {
    const { variables, isNegated } = place;
    if (term.type === 'atom' && 'defined' in term && !isNegated && isOpen(term.defined)) {
      const forms = term.arguments.map((form) => relocated(form, (own) => variables[own]));
      return [{ system: [], calls: [{ defined: term.defined, arguments: forms }], stages: stagesOf(term, 0, place) }];
    }
    if (term.type === 'atom' || isConstant(term, isNegated))
      return constant(term, place).map((system, at) => ({ system, calls: [], stages: stagesOf(term, at, place) }));
    if (term.type === 'not') return branchesOf(term.part, { ...place, isNegated: !isNegated });
    if (term.type === 'exists')
      return branchesOf(term.part, {
        ...place,
        variables: variables.map((own, at) => (term.variables.includes(at) ? width++ : own)),
      });
    if ((term.type === 'or') !== isNegated) return term.parts.flatMap((part) => branchesOf(part, place));
    const step = term.parts.find((part) => part.type === 'atom' && part.step);
    const fixed = term.parts.filter((part) => part !== step && isConstant(part, isNegated));
    const parts = [
      ...term.parts.filter((part) => part !== step && !fixed.includes(part)),
      ...(fixed.length > 0 ? [(isNegated ? any : all)(fixed)] : []),
    ];
    return [...parts, ...(step ? [step] : [])].reduce<Branch[]>(
      (branches, part) =>
        [...choicesOf([branches, branchesOf(part, place)])]
          .map(([a, b]) => both(a, b, part === step))
          .filter(({ system }) => pointIn(system, width, integer)),
      [{ system: [], calls: [], stages: [] }],
    );
  };

  const universe = universeOf(setting.kind, arity);
  return branchesOf(formula, { variables: upTo(setting.dimension), isNegated: false }).map(
    ({ system, calls, stages }) => {
      const passed = calls.flatMap((call) => call.arguments);
      // The arguments of the body come between the head's variables and the local ones.
      const placeOf = (own: number): number =>
        own < arity ? own : own < width ? own + passed.length : own - width + arity;
      const passing = passed.map((form, at) => compare(variableForm(width + at), '=', form));
      return {
        head: definition,
        body: calls.map(({ defined }) => defined),
        system: moved([...universe, ...system, ...passing], placeOf),
        width: width + passed.length,
        stages: stages.map((stage) => ({
          ...stage,
          before: stage.before.map(placeOf),
          after: stage.after.map(placeOf),
        })),
      };
    },
  );
}

function stagesOf(term: Term, disjunct: number, { variables, isNegated }: Place): Stage[] {
  if (term.type !== 'atom' || !term.step || isNegated) return [];
  const { step } = term;
  return [
    { disjunct, relation: term, before: variables.map((_, own) => variables[step.get(own) ?? own]), after: variables },
  ];
}

/** Intersections of unions multiply, so a branch pays for the room that it and its rule will take. */
const [BRANCH_COST, CALL_COST] = [500, 500];

/** Of two sets that are intersected, a trace follows the first that it can. */
function both(a: Branch, b: Branch, isStep: boolean): Branch {
  spend(BRANCH_COST + 10 * (a.system.length + b.system.length) + CALL_COST * (a.calls.length + b.calls.length));
  const followsFirst = a.calls.length > 0 || (b.calls.length === 0 && a.stages.length > 0);
  return {
    system: [...a.system, ...b.system],
    calls: [...a.calls, ...b.calls],
    stages: isStep ? [...a.stages, ...b.stages] : followsFirst ? a.stages : b.stages,
  };
}
