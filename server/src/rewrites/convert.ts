import { setNamed, setsIn, valuesOrReports } from '../analysis/results';
import { RAISE_BUDGET } from '../analysis/rules';
import { ValueStore } from '../analysis/values';
import { FALSE } from '../domains/constraint';
import type { Exported, Format } from '../formats/format';
import { FORMATS, type FormatName } from '../formats/formats';
import { importedText } from '../formats/importing';
import { spanOfAtom } from '../language/meaning/disjunct';
import { parseDocument, problemsOf, problemsOfStatement, type PolyDocument } from '../language/meaning/document';
import type { SetNode } from '../language/meaning/statements';
import { LIMITS } from '../language/text/limits';
import { opensLine } from '../language/text/lines';
import { attempt, InputError, problemAt, refuse, type ErrorCode, type Problem } from '../language/text/problem';
import { firstIndex, textAt, type Span } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { printSet } from '../language/writing/print';
import { UNDECIDED, withBudget } from '../numbers/budget';
import type { NamedSet } from '../powerset/named-set';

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
    const poly = importedText(FORMATS[from].read(text, { integer: false, budget }), stem, taken);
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
  const named = only === undefined ? undefined : setNamed(document, only);
  if (named && 'code' in named) refuse(named, 'unsupported', named.message);
  const chosen = named ? [named] : setsIn(document);
  const [problem] = named ? problemsOfStatement(named) : problemsOf(document);
  if (problem) throw new InputError(problem);
  if (chosen.length === 0) refuse(START, 'unsupported', 'There is no powerset to convert.');
  if (to === 'poly' && named?.type !== 'let') return named ? `${textAt(text, named)}\n` : text;

  const { sets, reports } = valuesOrReports(document, new ValueStore(budget), chosen);
  if (reports.length > 0) refuse(reports[0], reports[0].code as ErrorCode, reports[0].message);
  if (to === 'poly') return `${printSet([...sets.values()][0])}\n`;
  const format = FORMATS[to];
  if (chosen.length > 1 && !format.holdsSeveralPowersets) {
    refuse(
      chosen[1].header,
      'unsupported',
      `${format.title} holds one powerset, but there are ${counted(chosen.length, 'powerset')}. Choose one with --powerset NAME.`,
    );
  }
  const written = withBudget(budget, () =>
    format.write!(
      [...sets].map(([node, set]) => ({ ...prepared(node, set, format), comments: commentsAbove(document, node) })),
      () => undefined,
    ),
  );
  return written === UNDECIDED
    ? refuse(chosen[0].header, 'undecided', `The work budget ran out. ${RAISE_BUDGET}`)
    : written;
}

function prepared(
  node: SetNode,
  { name, variables, kind, systems }: NamedSet,
  { title, points }: Format,
): Omit<Exported, 'comments'> {
  const { header } = node;
  const { integer } = kind;
  const own = integer ? 'integer' : 'rational';
  if (points !== 'either' && points !== own)
    refuse(
      header.domain ?? header,
      'unsupported',
      `${title} has ${points} points, but ${quoted(name)} is a set of ${own} ones.`,
    );
  const shapes = (systems.length > 0 ? systems : [[FALSE]]).map((constraints, index) => {
    const disjunct = node.type === 'powerset' ? node.disjuncts[index] : undefined;
    const spanOf = (atom: number): Span => (disjunct ? spanOfAtom(disjunct, atom) : header);
    return { constraints, generators: disjunct?.sound?.generators, span: disjunct ?? header, spanOf };
  });
  return { name, header, variables, integer, shapes };
}

function commentsAbove({ text, tokens }: PolyDocument, { start }: Span): string[] {
  const lines: string[] = [];
  let next = start;
  for (
    let index = firstIndex(tokens.comments.length, (i) => tokens.comments[i].start > start) - 1;
    index >= 0;
    index--
  ) {
    const comment = tokens.comments[index];
    const adjoins = /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(comment.end, next));
    if (!adjoins || !opensLine(text, comment.start) || text[comment.start + 1] !== '/') break;
    lines.push(text.slice(comment.start + 2, comment.end).trim());
    next = comment.start;
  }
  return lines.reverse();
}
