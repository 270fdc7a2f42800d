// Other constraints for an H-file. The rows that survive stay as they are written.

import {
  constraintOf,
  fromRow,
  inequalitiesOf,
  keyOf,
  toRow,
  type Constraint,
  type System,
} from '../../domains/constraint';
import { hasLineBreak, lineEndOf, startOfLine } from '../../language/text/lines';
import { textAt, type Edit } from '../../language/text/span';
import { removedLines, spanOf } from '../writing/restating';
import type { Entry, Row } from './matrix';

/** The tools want a row even for the whole space. */
export const EVERYTHING = constraintOf([], [], '<=', 1);

/** Where the parts of an H-file stand. */
export interface Layout {
  readonly begin: Entry;
  readonly rowCount: Entry;
  readonly rows: readonly Row[];
  readonly end: Entry;
  readonly linearities: readonly (readonly Entry[])[];
  /** What `nonnegative` adds. It cannot stand beside `linearity`. */
  readonly floors: System;
  readonly dimension: number;
}

export const linearityOf = (rows: readonly number[]): string =>
  `${rows.length} ${rows.map((row) => row + 1).join(' ')}`;

/** Takes out the lexemes, with their line if they have it to themselves. */
function removal(text: string, entries: readonly Entry[]): Edit[] {
  const line = !hasLineBreak(textAt(text, spanOf(entries))) && removedLines(text, spanOf(entries));
  return line ? [line] : entries.map(({ start, end }) => ({ start, end, text: '' }));
}

export function restatedRows(text: string, layout: Layout, system: System): Edit[] {
  const { begin, rowCount, rows, end, linearities, floors, dimension } = layout;
  const implied = new Set(floors.map(keyOf));
  const needed =
    floors.length > 0 ? system.flatMap(inequalitiesOf).filter((half) => !implied.has(keyOf(half))) : system;
  const known = new Map(rows.map((row) => [keyOf(fromRow(row.vector, '<=')), row] as const).reverse());
  const kept = new Map<Row, Constraint>();
  const added: Constraint[] = [];
  for (const constraint of needed.length > 0 ? needed : [EVERYTHING]) {
    const [row] = inequalitiesOf(constraint)
      .flatMap((half) => known.get(keyOf(half)) ?? [])
      .filter((own) => !kept.has(own))
      .sort((a, b) => a.entries[0].start - b.entries[0].start);
    if (row) kept.set(row, constraint);
    else added.push(constraint);
  }
  const constraints = [...rows.flatMap((row) => kept.get(row) ?? []), ...added];
  const linear = constraints.flatMap(({ relation }, row) => (relation === '=' ? row : []));
  const linesBefore = (lexeme: Entry, lines: readonly string[]): Edit => {
    const start = Math.max(startOfLine(text, lexeme.start), Number(text.startsWith('\uFEFF')));
    return { start, end: start, text: lines.map((line) => line + lineEndOf(text)).join('') };
  };
  const linearity = linear.length > 0 ? linearities.at(-1) : undefined;
  return [
    ...linearities.flatMap((line) =>
      line === linearity ? { ...spanOf(line.slice(1)), text: linearityOf(linear) } : removal(text, line),
    ),
    linesBefore(begin, linear.length > 0 && !linearity ? [`linearity ${linearityOf(linear)}`] : []),
    ...(rowCount.text.startsWith('*') ? [] : [{ ...rowCount, text: String(constraints.length) }]),
    ...rows.flatMap((row) => (kept.has(row) ? [] : removal(text, row.entries))),
    linesBefore(
      end,
      added.map((constraint) => ` ${toRow(constraint, dimension + 1).join(' ')}`),
    ),
  ];
}
