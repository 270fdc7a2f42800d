// From one notation to another, always by way of .poly.

import { RAISE_BUDGET } from '../analysis/findings/rules';
import { setNamed, setsIn, valuesOrReports } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import { FALSE } from '../domains/constraint';
import type { Exported, Format, Imported } from '../formats/format';
import { FORMATS, type FormatName } from '../formats/formats';
import { importedText, withFlagValues, type Naming } from '../formats/reading/importing';
import { spanOfAtom } from '../language/meaning/disjunct';
import { parseDocument, problemsOf, problemsOfStatement, type PolyDocument } from '../language/meaning/document';
import type { SetNode } from '../language/meaning/statements';
import { LIMITS } from '../language/text/limits';
import { opensLine } from '../language/text/lines';
import { attempt, InputError, refuse, type Attempt, type ErrorCode } from '../language/text/problem';
import { firstIndex, textAt, type Span } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { printSet } from '../language/writing/print';
import { ifDecided, withBudget } from '../numbers/budget';
import { linearSetOf, type NamedSet } from '../powerset/named-set';

/** How to read a text. */
export interface Notation extends Naming {
  readonly from: FormatName;
  /** What the guess at `from` assumed. */
  readonly assumption?: string;
  /** Whether variables that it does not declare are integers. */
  readonly integer?: boolean;
}

export interface Conversion extends Notation {
  readonly to: FormatName;
  /** The name of the only set to write. */
  readonly powerset?: string;
}

export interface ConvertedText {
  readonly text: string;
  /** Whatever affects the meaning and does not show. */
  readonly notes: readonly string[];
}

const START = { start: 0, end: 0 };

/** The same sets in another notation, or the first reason why that cannot be. Nothing is dropped or approximated. */
export function convert(text: string, conversion: Conversion, budget: number): Attempt<ConvertedText> {
  const { from, to, powerset } = conversion;
  return attempt(() => {
    if (from === 'poly') return exported(text, to, powerset, budget);
    const poly = importedText(readIn(text, from, conversion, budget).map(withFlagValues), conversion);
    // It is read back unless it is plainly within the limits.
    if (to === 'poly' && powerset === undefined && poly.text.length < LIMITS.digits) return poly;
    const written = unplaced(() => exported(poly.text, to, powerset, budget));
    return { text: written.text, notes: [...poly.notes, ...written.notes] };
  });
}

export function readIn(
  text: string,
  from: keyof typeof FORMATS,
  { integer = false, assumption }: Notation,
  budget: number,
): Imported[] {
  if (text.length > LIMITS.fileBytes) refuse(START, 'limit', 'The text is larger than 64 MB.');
  const sets = FORMATS[from].read(text, { integer, budget });
  return assumption === undefined ? sets : sets.map((set) => ({ ...set, notes: [assumption, ...(set.notes ?? [])] }));
}

/** For work on an imported text, whose places mean nothing in the source. */
function unplaced<T>(work: () => T): T {
  const { value, problem } = attempt(work);
  return problem ? refuse(START, problem.code, problem.message) : value;
}

function exported(text: string, to: FormatName, only: string | undefined, budget: number): ConvertedText {
  const document = parseDocument(text);
  const named = only === undefined ? undefined : setNamed(document, only);
  if (named && 'code' in named) refuse(named, 'unsupported', named.message);
  const chosen = named ? [named] : setsIn(document);
  const [problem] = named ? problemsOfStatement(named) : problemsOf(document);
  if (problem) throw new InputError(problem);
  if (chosen.length === 0) refuse(START, 'unsupported', 'There is no powerset to convert.');
  if (to === 'poly' && named?.type !== 'let') return { text: named ? `${textAt(text, named)}\n` : text, notes: [] };

  const { sets, reports } = valuesOrReports(document, new ValueStore(budget), chosen);
  if (reports.length > 0) refuse(reports[0], reports[0].code as ErrorCode, reports[0].message);
  if (to === 'poly') return { text: `${printSet([...sets.values()][0])}\n`, notes: [] };
  const format = FORMATS[to];
  const { write } = format;
  if (!write) refuse(START, 'unsupported', `The format ${quoted(to)} is only read.`);
  if (chosen.length > 1 && !format.holdsSeveralPowersets) {
    refuse(
      chosen[1].header,
      'unsupported',
      `The format ${quoted(to)} holds one powerset, but there are ${counted(chosen.length, 'powerset')}. Choose one with --powerset NAME.`,
    );
  }
  const notes = new Set<string>();
  const powersets = [...sets].map(([node, set]) => ({
    ...prepared(node, ifDecided(linearSetOf(set, budget)) ?? outOfBudget(node), format),
    comments: commentsAbove(document, node),
  }));
  const written = withBudget(budget, () => write(powersets, (note) => notes.add(note)));
  return { text: ifDecided(written) ?? outOfBudget(chosen[0]), notes: [...notes] };
}

function outOfBudget({ header }: SetNode): never {
  return refuse(header, 'undecided', `The work budget ran out. ${RAISE_BUDGET}`);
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
    const disjunct = node.type === 'powerset' && node.scope?.kind === kind ? node.disjuncts[index] : undefined;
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
