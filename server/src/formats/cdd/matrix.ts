// The lines, rows and numbers of a file of cdd or lrs.

import { parseRatio } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { pointOf } from '../../numbers/rational';
import type { Vector } from '../../numbers/vector';
import { checkVariableCount } from '../reading/scanner';

export interface Entry extends Span {
  readonly text: string;
}

export interface Row {
  readonly vector: Vector;
  readonly span: Span;
  readonly entries: readonly Entry[];
}

/** The lexemes of each line but the comments. A row of stars is lrs's row count, and `V#` starts its note on a basis. */
export function linesOf(text: string): Entry[][] {
  return [...text.matchAll(/[^\r\n]+/g)]
    .filter(([line]) => !/^\s*([*#%]|[VF]#)/.test(line) || /^\s*\*{3,}\s+\d+\s+(integer|rational|real)\b/i.test(line))
    .map(({ 0: line, index }) =>
      [...line.matchAll(/\S+/g)].map((lexeme) => ({
        text: lexeme[0],
        start: index + lexeme.index,
        end: index + lexeme.index + lexeme[0].length,
      })),
    )
    .filter(({ length }) => length > 0);
}

function countOf(entry: Entry | undefined, after: Span, what: string): number {
  return entry && /^\d{1,9}$/.test(entry.text)
    ? Number(entry.text)
    : refuse(entry ?? after, 'syntax', `Expected ${what}.`);
}

export function readMatrix(
  [rowCount, columnCount, numberType, ...entries]: readonly Entry[],
  begin: Span,
): { rows: Row[]; dimension: number } {
  const columns = countOf(columnCount, begin, 'the numbers of rows and columns after “begin”');
  if (columns === 0) refuse(columnCount, 'syntax', 'Expected at least one column.');
  checkVariableCount(columns - 1, columnCount);
  if (!/^(integer|rational|real)$/i.test(numberType?.text ?? ''))
    refuse(numberType ?? columnCount, 'syntax', 'Expected “integer”, “rational” or “real”.');
  const ratios = entries.map((entry) => parseRatio(entry.text, entry));
  const rows = /^\*+$/.test(rowCount.text)
    ? Math.ceil(entries.length / columns)
    : countOf(rowCount, begin, 'the number of rows');
  if (entries.length !== rows * columns)
    refuse(
      rowCount,
      'syntax',
      `Expected ${counted(rows, 'row')} of ${columns} numbers, but found ${counted(entries.length, 'number')}.`,
    );
  const rowAt = (from: number): Row => ({
    vector: pointOf(ratios.slice(from, from + columns)).slice(1),
    span: { start: entries[from].start, end: entries[from + columns - 1].end },
    entries: entries.slice(from, from + columns),
  });
  return { rows: Array.from({ length: rows }, (_, row) => rowAt(row * columns)), dimension: columns - 1 };
}

export function readLinearity([keyword, count, ...entries]: readonly Entry[], rows: number): number[] {
  if (countOf(count, keyword, 'the number of rows that follow') !== entries.length)
    refuse(count, 'syntax', `Expected ${counted(Number(count.text), 'row number')}, but found ${entries.length}.`);
  return entries.map((entry) => {
    const row = countOf(entry, keyword, 'a row number');
    return row >= 1 && row <= rows ? row - 1 : refuse(entry, 'syntax', `There is no row ${row}.`);
  });
}
