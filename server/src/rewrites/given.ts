// The assumption of `simplify --given`, as a value over the variables of each set.

import { reportErrors } from '../analysis/findings/reports';
import { setsIn, valuesOrReports } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import { generalKind } from '../domains/kinds';
import type { Imported } from '../formats/format';
import { guessFormat } from '../formats/formats';
import { systemOf } from '../language/meaning/body';
import { parseDocument } from '../language/meaning/document';
import { attempt, fail, refuse, type ErrorCode } from '../language/text/problem';
import { NOWHERE } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { UNDECIDED, withBudget, type Undecided } from '../numbers/budget';
import { AS_GIVEN, operand, systemsOf } from '../powerset/algebra/evaluation';
import { exists } from '../powerset/algebra/formula';
import { NamedSet, PowersetValue } from '../powerset/value';
import { readIn } from './sources';

type Space = Pick<Imported, 'variables' | 'integer' | 'flags'>;

/** For each space. A variable that only some of them have is projected out for the others. */
export function assumptionsOver(spaces: readonly Space[], text: string, budget: number): PowersetValue[] {
  const known = [...new Set(spaces.flatMap(({ variables }) => variables))];
  const rational = new Set(spaces.flatMap(({ variables, integer }) => (integer ? [] : variables)));
  const { value, problem } = attempt(() =>
    spaces.map((space) => {
      const { set, flags } = read(text, known, space.integer, budget);
      for (const name of constrainedIn(set)) {
        const place = space.variables.indexOf(name);
        if (place >= 0 && flags.includes(name) !== (space.flags ?? []).includes(place))
          refuse(NOWHERE, 'mixed-domains', `${quoted(name)} is a Boolean on one side, and a number on the other.`);
      }
      // The shadow of a rational variable's integer values would be too small.
      const hidesRational = constrainedIn(set).some((name) => rational.has(name) && !space.variables.includes(name));
      return decided(
        space.integer && hidesRational
          ? shadowOn({ ...space, integer: false }, read(text, known, false, budget).set, budget, known)
          : shadowOn(space, set, budget, known),
      );
    }),
  );
  return problem ? fail({ ...problem, ...NOWHERE, message: `In the assumption: ${problem.message}` }) : value;
}

/** What a linear set says of the variables of a space. It may constrain only those that are `known`. */
export function shadowOn(
  space: Space,
  set: NamedSet,
  budget: number,
  known = space.variables,
): PowersetValue | Undecided {
  const { variables, integer } = space;
  const stranger = constrainedIn(set).find((name) => !known.includes(name));
  if (stranger !== undefined) refuse(NOWHERE, 'unknown-variable', `${quoted(stranger)} is not a variable of the set.`);
  if (set.kind.integer && !integer)
    refuse(NOWHERE, 'mixed-domains', 'It has integer points, but the set rational ones.');
  const names = [...new Set([...variables, ...constrainedIn(set)])];
  return withBudget(budget, () => {
    const value = set.over(names);
    if (names.length === variables.length) return value;
    const formula = exists([...names.keys()].slice(variables.length), operand(value));
    return new PowersetValue(
      systemsOf(formula, AS_GIVEN, { kind: generalKind(integer), dimension: names.length, budget }),
    );
  });
}

function constrainedIn({ systems, variables }: NamedSet): string[] {
  return [...new Set(systems.flat().flatMap((constraint) => constraint.variables))].map((place) => variables[place]);
}

function decided<T>(answer: T | Undecided): T {
  return answer === UNDECIDED ? refuse(NOWHERE, 'undecided', 'The work budget ran out.') : answer;
}

interface Assumption {
  readonly set: NamedSet;
  readonly flags: readonly string[];
}

const only = <T>(sets: readonly T[]): T =>
  sets.length === 1 ? sets[0] : refuse(NOWHERE, 'syntax', 'Expected one condition, like “x >= 0 && x <= y”.');

/** A set in any notation, what may follow the header of a `let`, or what may stand between braces. */
function read(text: string, known: readonly string[], integer: boolean, budget: number): Assumption {
  const header = `let Given(${known.join()}): ${integer ? 'int lattice' : 'polyhedron'} = `;
  const from = guessFormat(text, '', true)?.format ?? 'formula';
  if (from === 'poly') return readPoly(text, budget);
  const { value: sets, problem } = attempt(() => readIn(text, from, { from, integer }, budget));
  if (problem) {
    const own = attempt(() => readPoly(header + (text.includes('{') ? text : `{ ${text} }`), budget));
    const { code, message } = (from === 'formula' && text.includes('{') && own.problem) || problem;
    return own.value ?? refuse(NOWHERE, code, message);
  }
  const { variables, shapes, flags = [], ...points } = only(sets);
  // Booleans alone go with points of either kind.
  const kind = generalKind(flags.length === variables.length ? integer : points.integer);
  return {
    set: decided(
      NamedSet.of({ name: 'Given', variables, kind }, shapes, (shape) => systemOf(shape, variables.length), budget),
    ),
    flags: flags.map((place) => variables[place]),
  };
}

function readPoly(text: string, budget: number): Assumption {
  const document = parseDocument(text);
  const { sets, reports } = valuesOrReports(document, new ValueStore(budget), [only(setsIn(document))]);
  for (const { code, message, limit } of [...reportErrors(document), ...reports])
    fail({ ...NOWHERE, code: code as ErrorCode, message, limit });
  return { set: decided(only([...sets.values()]).linear(budget)), flags: [] };
}
