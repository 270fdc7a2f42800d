// From one notation to another.

import { RAISE_BUDGET } from '../analysis/findings/rules';
import { setNamed } from '../analysis/values/results';
import type { ValueStore } from '../analysis/values/value-store';
import { FALSE } from '../domains/constraint';
import type { Exported, Format } from '../formats/format';
import { FORMATS, type FormatName } from '../formats/formats';
import { printImport } from '../formats/reading/importing';
import { spanOfAtom } from '../language/meaning/disjunct';
import { problemsOfStatement, type PolyDocument } from '../language/meaning/document';
import { LIMITS } from '../language/text/limits';
import { isOneLineBreak, opensLine } from '../language/text/lines';
import { attempt, fail, problemAt, refuse, type Attempt, type ErrorCode, type Problem } from '../language/text/problem';
import { firstIndex, NOWHERE, textAt, type Span } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { printSet } from '../language/writing/print';
import { ifDecided, withBudget } from '../numbers/budget';
import type { NamedSet } from '../powerset/value';
import { placeOf, sourcesIn, type Notation, type Source, type Sources } from './sources';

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

/** The same sets in another notation, or the first reason why that cannot be. Nothing is dropped or approximated. */
export function convert(
  text: string,
  conversion: Conversion,
  budget: number,
  values?: ValueStore,
): Attempt<ConvertedText> {
  return attempt(() => {
    const { from, to, powerset, taken = [] } = conversion;
    const format = from !== 'poly' && to === 'poly' && powerset === undefined ? FORMATS[from] : undefined;
    if (format?.translate) {
      const translation = format.translate(text, budget, taken);
      return { ...translation, text: withinSize(translation.text) };
    }
    const sources = sourcesIn(text, conversion, budget, undefined, values);
    const notes = new Set(sources.notes);
    const written = exported(sources, conversion, budget, (note) => notes.add(note));
    return { text: written, notes: [...notes] };
  });
}

const withinSize = (text: string): string =>
  text.length <= LIMITS.fileBytes ? text : refuse(NOWHERE, 'limit', 'As .poly it is larger than 64 MB.');

function failOn([first]: readonly (Omit<Problem, 'code'> & { code: string })[]): void {
  if (first) fail({ ...problemAt(first, first.code as ErrorCode, first.message), limit: first.limit });
}

function exported(
  sources: Sources,
  { to, powerset }: Conversion,
  budget: number,
  note: (text: string) => void,
): string {
  const { document, errors } = sources;
  if (!document || powerset === undefined) failOn(errors);
  const only = powerset === undefined ? undefined : setNamed(sources.sets, powerset);
  if (only && 'code' in only) fail({ ...only, code: 'unsupported' });
  if (only && only.type !== 'import') failOn(problemsOfStatement(only));
  const chosen = only ? [only] : sources.sets;
  if (chosen.length === 0) refuse(NOWHERE, 'unsupported', 'There is no powerset to convert.');
  if (to === 'poly' && !document)
    return withinSize(chosen.flatMap((set) => (set.type === 'import' ? printImport(set) : [])).join('\n'));
  if (to === 'poly' && document && !only) return document.text;
  if (to === 'poly' && document && only?.type === 'powerset') return `${textAt(document.text, only)}\n`;

  const { sets, reports } = sources.valuesOf(chosen);
  failOn(reports);
  if (to === 'poly') return `${printSet([...sets.values()][0])}\n`;
  const format = FORMATS[to];
  const { write } = format;
  if (!write) refuse(NOWHERE, 'unsupported', `The format ${quoted(to)} is only read.`);
  if (chosen.length > 1 && !format.holdsSeveralPowersets) {
    refuse(
      placeOf(chosen[1]),
      'unsupported',
      `The format ${quoted(to)} holds one powerset, but there are ${counted(chosen.length, 'powerset')}. Choose one with --powerset NAME.`,
    );
  }
  const powersets = [...sets].map(([source, set]) => ({
    ...prepared(source, ifDecided(set.linear(budget)) ?? outOfBudget(source), format),
    comments: source.type === 'import' ? source.comments : commentsAbove(document as PolyDocument, source),
  }));
  return ifDecided(withBudget(budget, () => write(powersets, note))) ?? outOfBudget(chosen[0]);
}

function outOfBudget(source: Source): never {
  return refuse(placeOf(source), 'undecided', `The work budget ran out. ${RAISE_BUDGET}`);
}

function prepared(
  source: Source,
  { name, variables, kind, systems }: NamedSet,
  { title, points }: Format,
): Omit<Exported, 'comments'> {
  const header = placeOf(source);
  const { integer } = kind;
  const own = integer ? 'integer' : 'rational';
  if (points !== 'either' && points !== own)
    refuse(
      (source.type !== 'import' && source.header.domain) || header,
      'unsupported',
      `${title} has ${points} points, but ${quoted(name)} is a set of ${own} ones.`,
    );
  const shapes = (systems.length > 0 ? systems : [[FALSE]]).map((constraints, index) => {
    const disjunct = source.type === 'powerset' && source.scope?.kind === kind ? source.disjuncts[index] : undefined;
    const spanOf = (atom: number): Span => (disjunct ? spanOfAtom(disjunct, atom) : header);
    const { generators } = (source.type === 'import' ? source.shapes.at(index) : disjunct?.sound) ?? {};
    return { constraints, generators, span: disjunct ?? header, spanOf };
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
    const adjoins = isOneLineBreak(text.slice(comment.end, next));
    if (!adjoins || !opensLine(text, comment.start) || text[comment.start + 1] !== '/') break;
    lines.push(text.slice(comment.start + 2, comment.end).trim());
    next = comment.start;
  }
  return lines.reverse();
}
