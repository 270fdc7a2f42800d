import { constraintOf, fromRow, toRow } from '../domains/constraint';
import type { Generator } from '../domains/polyhedra/generators';
import { parseRatio } from '../language/meaning/linear';
import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import { counted, quoted } from '../language/text/wording';
import { printConstraint } from '../language/writing/print';
import { formatCoordinates, pointOf } from '../numbers/rational';
import { makePrimitive, unitVector, type Vector } from '../numbers/vector';
import type { Exported, Format, Imported, Shape } from './format';
import { checkVariableCount } from './scanner';

interface Entry extends Span {
  readonly text: string;
}

interface Row {
  readonly vector: Vector;
  readonly span: Span;
}

/** The words of each line but the comments. A row of stars is lrs's row count, and `V#` starts its note on a basis. */
function linesOf(text: string): Entry[][] {
  return [...text.matchAll(/[^\r\n]+/g)]
    .filter(([line]) => !/^\s*([*#%]|[VF]#)/.test(line) || /^\s*\*{3,}\s+\d+\s+(integer|rational|real)\b/i.test(line))
    .map(({ 0: line, index }) =>
      [...line.matchAll(/\S+/g)].map((word) => ({
        text: word[0],
        start: index + word.index,
        end: index + word.index + word[0].length,
      })),
    )
    .filter(({ length }) => length > 0);
}

function countOf(entry: Entry | undefined, after: Span, what: string): number {
  return entry && /^\d{1,9}$/.test(entry.text)
    ? Number(entry.text)
    : refuse(entry ?? after, 'syntax', `Expected ${what}.`);
}

function readMatrix(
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
  });
  return { rows: Array.from({ length: rows }, (_, row) => rowAt(row * columns)), dimension: columns - 1 };
}

function readLinearity([keyword, count, ...entries]: readonly Entry[], rows: number): number[] {
  if (countOf(count, keyword, 'the number of rows that follow') !== entries.length)
    refuse(count, 'syntax', `Expected ${counted(Number(count.text), 'row number')}, but found ${entries.length}.`);
  return entries.map((entry) => {
    const row = countOf(entry, keyword, 'a row number');
    return row >= 1 && row <= rows ? row - 1 : refuse(entry, 'syntax', `There is no row ${row}.`);
  });
}

function hullOf(rows: readonly Row[], linear: ReadonlySet<number>, dimension: number): Shape {
  const generators = rows.flatMap(({ vector, span }, row): Generator[] => {
    if (vector[0] < 0 || (vector[0] > 0 && linear.has(row)))
      refuse(
        span,
        'unsupported',
        'A row must be a vertex, which starts with 1, or a ray, which starts with 0. Only a ray can be in “linearity”.',
      );
    return vector.every((entry) => entry === 0)
      ? []
      : [{ kind: vector[0] > 0 ? 'point' : linear.has(row) ? 'line' : 'ray', vector: makePrimitive([...vector]) }];
  });
  // Rays alone describe a cone at the origin.
  if (rows.length > 0 && !generators.some(({ kind }) => kind === 'point'))
    generators.unshift({ kind: 'point', vector: unitVector(dimension + 1, 0) });
  return { constraints: [], generators };
}

function read(text: string): Imported[] {
  const lines = linesOf(text);
  const startsWith =
    (pattern: RegExp) =>
    ([first]: readonly Entry[]): boolean =>
      pattern.test(first.text);
  const end = lines.findIndex(startsWith(/^end$/i));
  // lrs begins again when its numbers outgrow their size.
  const begin = lines.findLastIndex((line, index) => index < end && startsWith(/^begin$/i)(line));
  if (begin < 0)
    refuse(
      lines.at(-1)?.at(-1) ?? { start: 0, end: 0 },
      'syntax',
      'Expected a matrix between lines that say “begin” and “end”.',
    );
  const another = lines.slice(end).find(startsWith(/^([HV]-representation|begin)$/i));
  if (another) refuse(another[0], 'unsupported', 'A cdd file holds one shape, but another starts here.');

  const { rows, dimension } = readMatrix(lines.slice(begin, end).flat().slice(1), lines[begin][0]);
  const options = [...lines.slice(0, begin), ...lines.slice(end)];
  const linearity = options.findLast(startsWith(/^(linearity|equality|partial_enum)$/i));
  const linear = new Set(linearity && readLinearity(linearity, rows.length));
  const named = /^\* variables:(.*)/m.exec(text)?.[1].match(/\S+/g);
  const variables = named?.length === dimension ? named : Array.from({ length: dimension }, (_, i) => `x${i + 1}`);
  // A line of free text may start with any word, so a flag counts only alone on its line.
  const flag = (pattern: RegExp): Entry[] | undefined =>
    options.find((line) => line.length === 1 && pattern.test(line[0].text));
  if (options.some(startsWith(/^V-representation$/i)) || (flag(/^hull$/i) && !flag(/^H-representation$/i)))
    return [{ variables, integer: false, shapes: [hullOf(rows, linear, dimension)] }];
  const nonnegative = flag(/^nonnegative$/i);
  if (nonnegative && linear.size > 0)
    refuse(
      nonnegative[0],
      'unsupported',
      'With “nonnegative”, lrs ignores “linearity” and cdd does not. Write the rows out.',
    );
  const floors = nonnegative ? variables.map((_, variable) => constraintOf([variable], [-1], '<=', 0)) : [];
  return [
    {
      variables,
      integer: false,
      shapes: [
        { constraints: [...rows.map(({ vector }, row) => fromRow(vector, linear.has(row) ? '=' : '<=')), ...floors] },
      ],
    },
  ];
}

function write([{ variables, shapes }]: readonly Exported[]): string {
  if (shapes.length > 1)
    refuse(
      shapes[1].span,
      'unsupported',
      `A cdd file holds one shape, but this powerset has ${counted(shapes.length, 'disjunct')}.`,
    );
  const [{ constraints, generators = [], spanOf }] = shapes;
  const strict = constraints.findIndex(({ relation }) => relation === '<');
  if (strict >= 0)
    refuse(
      spanOf(strict),
      'unsupported',
      `cdd has no strict constraints, such as ${quoted(printConstraint(constraints[strict], variables))}.`,
    );
  const asHull = generators.length > 0 && generators.every(({ kind }) => kind !== 'closure_point');
  const rows = asHull
    ? generators.map(({ kind, vector }) => ({
        linear: kind === 'line',
        entries: [kind === 'point' ? 1 : 0, ...formatCoordinates(vector)],
      }))
    : // The tools want a row even for the whole space.
      (constraints.length > 0 ? constraints : [constraintOf([], [], '<=', 1)]).map((constraint) => ({
        linear: constraint.relation === '=',
        entries: toRow(constraint, variables.length + 1),
      }));
  const linear = rows.flatMap((row, index) => (row.linear ? index + 1 : []));
  return [
    `* variables: ${variables.join(' ')}`,
    `${asHull ? 'V' : 'H'}-representation`,
    ...(linear.length > 0 ? [`linearity ${linear.length} ${linear.join(' ')}`] : []),
    'begin',
    ` ${rows.length} ${variables.length + 1} ${asHull ? 'rational' : 'integer'}`,
    ...rows.map(({ entries }) => ` ${entries.join(' ')}`),
    'end\n',
  ].join('\n');
}

export const cdd: Format = {
  title: 'cdd',
  points: 'rational',
  holdsSeveralPowersets: false,
  endings: ['ine', 'ext'],
  shows: (text) => /^[ \t]*(begin|[HV]-representation)[ \t]*$/im.test(text),
  read,
  write,
};
