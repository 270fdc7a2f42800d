import { RAISE_BUDGET } from '../analysis/rules';
import type { Exported, Format } from '../formats/format';
import { FORMATS, type FormatName } from '../formats/formats';
import { importedText } from '../formats/importing';
import { systemOf } from '../language/meaning/body';
import { spanOfAtom } from '../language/meaning/disjunct';
import { bodiesOf, parseDocument, problemsOf, problemsOfPowerset } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { LIMITS } from '../language/text/limits';
import { attempt, InputError, problemAt, refuse, type Problem } from '../language/text/problem';
import { counted, quoted } from '../language/text/wording';
import { UNDECIDED, withBudget } from '../numbers/budget';

export interface Conversion {
  readonly from: FormatName;
  readonly to: FormatName;
  /** The name of the only powerset to write. */
  readonly powerset?: string;
  /** For imported powersets: a name for those that have none, and the names to avoid. */
  readonly stem?: string;
  readonly taken?: readonly string[];
}

const START = { start: 0, end: 0 };

/** The same sets in another notation, or the first reason why that cannot be. Nothing is dropped or approximated. */
export function convert({
  text,
  from,
  to,
  budget,
  powerset,
  stem = 'Imported',
  taken = [],
}: Conversion & { readonly text: string; readonly budget: number }):
  { value: string; problem?: undefined } | { value?: undefined; problem: Problem } {
  return attempt(() => {
    if (from === 'poly') return exported(text, to, powerset, budget);
    if (text.length > LIMITS.fileBytes) refuse(START, 'limit', 'The text is larger than 64 MB.');
    const poly = importedText(FORMATS[from].read(text), stem, taken);
    // It is read back unless it is plainly within the limits; its places mean nothing in the source.
    const { value, problem } = attempt(() =>
      to === 'poly' && powerset === undefined && poly.length < LIMITS.digits
        ? poly
        : exported(poly, to, powerset, budget),
    );
    if (problem) throw new InputError(problemAt(START, problem.code, problem.message));
    return value;
  });
}

function exported(text: string, to: FormatName, only: string | undefined, budget: number): string {
  const document = parseDocument(text);
  const chosen = document.powersets.filter(({ name }) => (only ?? name) === name);
  const [problem] = only === undefined ? problemsOf(document) : chosen.flatMap(problemsOfPowerset);
  if (problem) throw new InputError(problem);
  if (chosen.length === 0)
    refuse(
      START,
      'unsupported',
      only === undefined ? 'There is no powerset to convert.' : `There is no powerset named ${quoted(only)}.`,
    );
  if (to === 'poly') return only === undefined ? text : `${text.slice(chosen[0].start, chosen[0].end)}\n`;

  const format = FORMATS[to];
  if (chosen.length > 1 && !format.holdsSeveralPowersets) {
    refuse(
      chosen[1].header,
      'unsupported',
      `${format.title} holds one powerset, but there are ${counted(chosen.length, 'powerset')}. Choose one with --powerset NAME.`,
    );
  }
  const written = withBudget(budget, () => format.write(chosen.map((powerset) => prepared(powerset, format))));
  return written === UNDECIDED
    ? refuse(chosen[0].header, 'undecided', `The work budget ran out. ${RAISE_BUDGET}`)
    : written;
}

function prepared(powerset: PowersetNode, { title, points }: Format): Exported {
  const { name, header, disjuncts } = powerset;
  const integer = header.kind?.integer ?? false;
  const own = integer ? 'integer' : 'rational';
  if (points !== 'either' && points !== own)
    refuse(
      header.domain ?? header,
      'unsupported',
      `${title} has ${points} points, but ${quoted(name)} is a set of ${own} ones.`,
    );
  const variables = header.variables.map((variable) => variable.name);
  const shapes = bodiesOf(powerset, [...disjuncts.keys()]).map((parsed, index) => ({
    constraints: systemOf(parsed, variables.length),
    generators: parsed.generators,
    span: disjuncts[index],
    spanOf: (atom: number) => spanOfAtom(disjuncts[index], atom),
  }));
  return { name, header, variables, integer, shapes };
}
