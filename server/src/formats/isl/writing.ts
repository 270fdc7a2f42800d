// Disjuncts as isl prints them: each constraint solved for its last variable, and opposite bounds chained.

import { coefficientOf, FALSE, isTrue, roundInwards, type Constraint, type System } from '../../domains/constraint';
import { excessOf, substituted, sumOf, variableForm } from '../../domains/linear';
import { printSum } from '../../language/text/terms';
import {
  INFIX,
  printChain,
  printConjuncts,
  printForm,
  printJoined,
  written,
  type Spelling,
} from '../../language/writing/printer';
import { abs } from '../../numbers/int';
import type { Exported } from '../format';
import { namesWith, type Division } from '../reading/quotients';
import { namesUnder } from '../writing/names';
import { filled, ISL_NAMES } from './parser';
import { spaceOf, withParameters, type IslSpace } from './spaces';

export interface IslHabits {
  readonly and: string;
  /** Absent where each disjunct is a piece of its own. */
  readonly or?: string;
  readonly mod: string;
  /** Between a number and its variable. */
  readonly times: string;
  /** What follows a `;` between pieces. */
  readonly gap: string;
}

const spellingOf = (habits: IslHabits): Spelling => ({
  ...INFIX,
  subject: 'last',
  moves: ({ variables }, position) => position < variables.length - 1,
  // `9 - i`, not `-i + 9`.
  sum: (terms) =>
    printSum(
      terms[0][0] === '-' && /^\d+$/.test(terms[terms.length - 1])
        ? [...terms.slice(-1), ...terms.slice(0, -1)]
        : terms,
    ),
  congruence: (sum, residue, { modulus }) => `(${sum}) ${habits.mod} ${modulus} = ${residue}`,
  chain: printChain,
  and: (several) => several.join(` ${habits.and} `),
  or: (several) => several.join(` ${habits.or} `),
});

/** Over the integers, `i - j <= -1` is `i < j`. */
const strictly = (constraint: Constraint): Constraint =>
  constraint.relation === '<=' && constraint.variables.length > 1 && constraint.bound === -1
    ? { ...constraint, relation: '<', bound: 0 }
    : constraint;

function conjunctsOf(system: System, names: readonly string[], spelling: Spelling): string[] {
  if (system.some((constraint) => constraint.variables.length === 0 && !isTrue(constraint))) return ['false'];
  return printConjuncts(system.filter(({ variables }) => variables.length > 0).map(strictly), names, spelling);
}

/** Takes out the equations that give the `unnamed` variables their values, which can then stand in the tuple: `[i, i + 1]`. */
function inlined(
  system: System,
  dimension: number,
  unnamed: readonly number[],
): { values: Map<number, Constraint>; rest: System } {
  const values = new Map<number, Constraint>();
  const forms = Array.from({ length: dimension }, (_, variable) => variableForm(variable));
  let rest = system;
  for (const variable of unnamed.toReversed()) {
    const equation = rest.find(
      ({ variables, coefficients, relation, modulus }) =>
        relation === '=' &&
        modulus === undefined &&
        variables.at(-1) === variable &&
        abs(coefficients[variables.length - 1]) === 1,
    );
    if (!equation) continue;
    const value = sumOf(forms[variable], coefficientOf(equation, variable) > 0 ? -1 : 1, excessOf(equation));
    const withValue = forms.with(variable, value);
    const without = (constraint: Constraint): Constraint =>
      constraint.variables.includes(variable) ? roundInwards(substituted(constraint, withValue)) : constraint;
    rest = rest.filter((constraint) => constraint !== equation).map(without);
    for (const [later, own] of values) values.set(later, without(own));
    values.set(variable, equation);
  }
  return { values, rest };
}

function divisionTerm({ type, dividend, divisor }: Division, names: readonly string[], { mod }: IslHabits): string {
  const sum = printForm(dividend, names, INFIX);
  return type === 'quotient' ? `floor((${sum})/${divisor})` : `(${sum}) ${mod} ${divisor}`;
}

/** What stands in the braces for one space. */
export function piecesOf(
  systems: readonly System[],
  { names, parameterCount, tuples = '' }: IslSpace,
  habits: IslHabits,
  unnamed: readonly number[] = [],
  divisions: readonly Division[] = [],
): string {
  const spelling = spellingOf(habits);
  const terms = namesWith(names, divisions, (division, known) => divisionTerm(division, known, habits));
  // A variable that a division names must keep its name.
  const divided = new Set(divisions.flatMap(({ dividend }) => dividend.variables));
  const pieces: { tuple: string; disjuncts: string[][] }[] = [];
  for (const system of systems.length > 0 ? systems : [[FALSE]]) {
    const { values, rest } = inlined(
      system.map(roundInwards),
      terms.length,
      unnamed.filter((variable) => !divided.has(variable)),
    );
    const elements = names.map((name, variable) => {
      const equation = values.get(variable);
      return equation ? written(equation, names, spelling).right : name;
    });
    const tuple = filled(tuples, elements.slice(parameterCount));
    const conjuncts = conjunctsOf(rest, terms, spelling);
    const latest = pieces.at(-1);
    if (habits.or && latest?.tuple === tuple) latest.disjuncts.push(conjuncts);
    else pieces.push({ tuple, disjuncts: [conjuncts] });
  }
  const texts = pieces.map(({ tuple, disjuncts }) => {
    const condition = printJoined(disjuncts, spelling);
    return condition === 'true' && tuple ? tuple : `${tuple} : ${condition}`.trimStart();
  });
  // isl needs the “*” before a function.
  return texts.join(`;${habits.gap}`).replace(/\*(?!floor\()/g, habits.times);
}

const PLAIN: IslHabits = { and: 'and', mod: 'mod', times: '*', gap: '\n  ' };

export function writeIsl(powersets: readonly Exported[], note: (sentence: string) => void): string {
  const unions: { first: IslSpace; key: string; bodies: Map<string | undefined, string> }[] = [];
  for (const powerset of powersets) {
    const given = spaceOf(powerset, note);
    const space = { ...given, names: namesUnder(given.names, ISL_NAMES, note) };
    const { union, tuples } = space;
    const key = union && tuples !== undefined ? `${union} ${withParameters(space, '')}` : '';
    const systems = powerset.shapes.map(({ constraints }) => constraints);
    const body = tuples === undefined ? '' : piecesOf(systems, space, PLAIN);
    const latest = unions.at(-1);
    // Two sets of one space would become one set.
    if (key && latest?.key === key && !latest.bodies.has(tuples)) latest.bodies.set(tuples, body);
    else unions.push({ first: space, key, bodies: new Map([[tuples, body]]) });
  }
  return unions
    .map(({ first, bodies }) => `${withParameters(first, [...bodies.values()].join(`;${PLAIN.gap}`))}\n`)
    .join('');
}
