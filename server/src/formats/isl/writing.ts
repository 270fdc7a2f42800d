// Disjuncts as isl prints them: each constraint solved for its last variable, and opposite bounds chained.

import { coefficientOf, FALSE, isTrue, roundInwards, type Constraint, type System } from '../../domains/constraint';
import { excessOf, substituted, sumOf, variableForm } from '../../domains/linear';
import { printTerms } from '../../language/text/terms';
import { MIRRORED, printChain, type Written } from '../../language/writing/print';
import { abs, mod, neg, type Int } from '../../numbers/int';
import { negated } from '../../numbers/vector';
import type { Exported } from '../format';
import { namesWith, type Division } from '../reading/quotients';
import { asciiNames, systemsOf } from '../writing/names';
import { filled, ISL_NAMES } from './parser';
import { spaceOf, withParameters, type IslSpace } from './spaces';

export interface IslSpelling {
  readonly and: string;
  /** Absent where each disjunct is a piece of its own. */
  readonly or?: string;
  readonly mod: string;
  /** Between a number and its variable. */
  readonly times: string;
  /** What follows a `;` between pieces. */
  readonly gap: string;
}

const sumText = (terms: string, constant: Int): string =>
  constant === 0 ? terms : `${terms} ${constant < 0 ? '-' : '+'} ${abs(constant)}`;

/** `subject ⋈ other`, where the subject is the last term. */
function solved({ variables, coefficients, relation, bound }: Constraint, names: readonly string[]): Written {
  const last = variables.length - 1;
  const isUpper = coefficients[last] > 0;
  const rest = coefficients.slice(0, last);
  const isStrict = relation === '<=' && last > 0 && bound === -1;
  const constant = isStrict ? 0 : isUpper ? bound : neg(bound);
  const terms = printTerms(variables.slice(0, last), isUpper ? negated(rest) : rest, names);
  const sum = sumText(terms, constant);
  const comparison = isStrict ? '<' : relation;
  return {
    left: printTerms([variables[last]], [abs(coefficients[last])], names),
    comparison: isUpper ? comparison : MIRRORED[comparison],
    right: last === 0 ? String(constant) : terms[0] === '-' && constant > 0 ? `${constant} - ${terms.slice(1)}` : sum,
  };
}

function conjunctsOf(system: System, names: readonly string[], spelling: IslSpelling): string[] {
  const texts: string[] = [];
  const unpaired = new Map<string, { at: number; bound: Written }>();
  for (const constraint of system) {
    const { variables, coefficients, modulus } = constraint;
    if (variables.length === 0) {
      if (!isTrue(constraint)) return ['false'];
    } else if (modulus !== undefined) {
      texts.push(
        `(${printTerms(variables, coefficients, names)}) ${spelling.mod} ${modulus} = ${mod(constraint.bound, modulus)}`,
      );
    } else {
      const bound = solved(constraint, names);
      const wanted = MIRRORED[bound.comparison][0] + bound.left;
      const opposite = bound.comparison === '=' ? undefined : unpaired.get(wanted);
      if (opposite) {
        texts[opposite.at] = printChain(bound, opposite.bound);
        unpaired.delete(wanted);
      } else {
        const own = bound.comparison[0] + bound.left;
        if (!unpaired.has(own)) unpaired.set(own, { at: texts.length, bound });
        texts.push(`${bound.left} ${bound.comparison} ${bound.right}`);
      }
    }
  }
  return texts;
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

function divisionTerm({ type, dividend, divisor }: Division, names: readonly string[], spelling: IslSpelling): string {
  const sum = sumText(printTerms(dividend.variables, dividend.coefficients, names), dividend.constant);
  return type === 'quotient' ? `floor((${sum})/${divisor})` : `(${sum}) ${spelling.mod} ${divisor}`;
}

/** What stands in the braces for one space. */
export function piecesOf(
  systems: readonly System[],
  { names, parameterCount, tuples = '' }: IslSpace,
  spelling: IslSpelling,
  unnamed: readonly number[] = [],
  divisions: readonly Division[] = [],
): string {
  const terms = namesWith(names, divisions, (division, known) => divisionTerm(division, known, spelling));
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
      return equation ? solved(equation, names).right : name;
    });
    const tuple = filled(tuples, elements.slice(parameterCount));
    const conjuncts = conjunctsOf(rest, terms, spelling);
    const latest = pieces.at(-1);
    if (spelling.or && latest?.tuple === tuple) latest.disjuncts.push(conjuncts);
    else pieces.push({ tuple, disjuncts: [conjuncts] });
  }
  const texts = pieces.map(({ tuple, disjuncts }) => {
    const condition = disjuncts
      .map((conjuncts) => {
        const text = conjuncts.join(` ${spelling.and} `) || 'true';
        return conjuncts.length > 1 && disjuncts.length > 1 ? `(${text})` : text;
      })
      .join(` ${spelling.or} `);
    return condition === 'true' && tuple ? tuple : `${tuple} : ${condition}`.trimStart();
  });
  // isl needs the “*” before a function.
  return texts.join(`;${spelling.gap}`).replace(/\*(?!floor\()/g, spelling.times);
}

const PLAIN: IslSpelling = { and: 'and', mod: 'mod', times: '*', gap: '\n  ' };

export function writeIsl(powersets: readonly Exported[], note: (sentence: string) => void): string {
  const unions: { first: IslSpace; key: string; bodies: Map<string | undefined, string> }[] = [];
  for (const powerset of powersets) {
    const given = spaceOf(powerset, note);
    const space = { ...given, names: asciiNames(given.names, ISL_NAMES, note) };
    const { union, tuples } = space;
    const key = union && tuples !== undefined ? `${union} ${withParameters(space, '')}` : '';
    const body = tuples === undefined ? '' : piecesOf(systemsOf(powerset), space, PLAIN);
    const latest = unions.at(-1);
    // Two sets of one space would become one set.
    if (key && latest?.key === key && !latest.bodies.has(tuples)) latest.bodies.set(tuples, body);
    else unions.push({ first: space, key, bodies: new Map([[tuples, body]]) });
  }
  return unions
    .map(({ first, bodies }) => `${withParameters(first, [...bodies.values()].join(`;${PLAIN.gap}`))}\n`)
    .join('');
}
