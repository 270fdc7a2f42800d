// The sets of a text in any notation.

import { reportAt, reportError, reportErrors, type Report } from '../analysis/findings/reports';
import { Reader } from '../analysis/incremental/reader';
import { setsIn, valuesOrReports, type Values } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import type { Imported } from '../formats/format';
import { FORMATS, type FormatName } from '../formats/formats';
import { named, valueOfImport, withFlagValues, type NamedImport, type Naming } from '../formats/reading/importing';
import type { PolyDocument } from '../language/meaning/document';
import type { SetNode } from '../language/meaning/statements';
import { LIMITS } from '../language/text/limits';
import { attempt, refuse } from '../language/text/problem';
import { NOWHERE, type Span } from '../language/text/span';
import { UNDECIDED } from '../numbers/budget';
import type { NamedSet } from '../powerset/value';

/** How to read a text. */
export interface Notation extends Naming {
  readonly from: FormatName;
  /** What the guess at `from` assumed. */
  readonly assumption?: string;
  /** Whether variables that it does not declare are integers. */
  readonly integer?: boolean;
}

export type Source = SetNode | NamedImport;

/** Where to blame a set. One that was imported has no place of its own. */
export const placeOf = (source: Source): Span => (source.type === 'import' ? NOWHERE : source.header);

export interface Sources {
  /** Of a .poly text. */
  readonly document?: PolyDocument;
  readonly sets: readonly Source[];
  readonly errors: readonly Report[];
  /** Whatever affects the meaning and does not show. */
  readonly notes: readonly string[];
  /** The values of some of the sets, and what is in the way of the others. */
  valuesOf(wanted: readonly Source[]): Values<Source>;
}

export function sourcesIn(
  text: string,
  notation: Notation,
  budget: number,
  reader = new Reader(),
  store = new ValueStore(budget),
): Sources {
  const { from } = notation;
  if (from === 'poly') {
    const document = reader.read(text);
    return {
      document,
      sets: setsIn(document),
      errors: reportErrors(document),
      notes: [],
      valuesOf: (wanted) => valuesOrReports(document, store, wanted as SetNode[]),
    };
  }
  const { value: sets = [], problem } = attempt(() =>
    named(readIn(text, from, notation, budget).map(withFlagValues), notation),
  );
  return {
    sets,
    errors: problem ? [reportError(problem)] : [],
    notes: [...new Set(sets.flatMap(({ notes }) => notes))],
    valuesOf(wanted) {
      const values = new Map<Source, NamedSet>();
      for (const set of wanted as NamedImport[]) {
        const value = valueOfImport(set, budget);
        if (value !== UNDECIDED) values.set(set, value);
      }
      return {
        sets: values,
        bounds: new Map(),
        reports: values.size < wanted.length ? [reportAt(NOWHERE, 'undecided')] : [],
      };
    },
  };
}

export function readIn(
  text: string,
  from: keyof typeof FORMATS,
  { integer = false, assumption }: Notation,
  budget: number,
): Imported[] {
  if (text.length > LIMITS.fileBytes) refuse(NOWHERE, 'limit', 'The text is larger than 64 MB.');
  const sets = FORMATS[from].read(text, { integer, budget });
  return assumption === undefined ? sets : sets.map((set) => ({ ...set, notes: [assumption, ...(set.notes ?? [])] }));
}
