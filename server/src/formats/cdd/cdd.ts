import { constraintOf, FALSE, fromRow, roundInwards, toRow } from '../../domains/constraint';
import type { Generator } from '../../domains/polyhedra/generators';
import { refuse } from '../../language/text/problem';
import { counted, quoted } from '../../language/text/wording';
import { printConstraint } from '../../language/writing/print';
import { formatCoordinates } from '../../numbers/rational';
import { makePrimitive, unitVector } from '../../numbers/vector';
import type { Exported, Format, Imported, Reading, Shape } from '../format';
import { linesOf, readLinearity, readMatrix, type Entry, type Row } from './matrix';
import { optionsOf } from './options';
import { EVERYTHING, linearityOf, restatedRows } from './restating';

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

/** What lrs prints when it has left rows out, and when it was told that it may. */
const CUT_SHORT =
  /^\*(Tree\struncated|Maximum\snumber\sof\soutput|maxcobases\s=|countonly\s*$|.*\bcheckpoint(ing|ed)\b).*/m;
const LIMITED =
  /^\*((maxdepth|mindepth|maxoutput|maxcobases)\s+-?\d|truncate\s*$|restart\s+[VF]#|(Lower|Upper)\sbound\son\sobjective).*/m;

function incompletenessIn(text: string): string[] {
  if (/^\*Complete\senumeration\smay\snot/m.test(text) && !CUT_SHORT.test(text))
    return ['lrs says that this list may be incomplete, so it may not be the shape that lrs was given.'];
  const [certain, possible] = [CUT_SHORT, LIMITED].map((pattern) => pattern.exec(text)?.[0].slice(1).trim());
  const line = certain ?? possible;
  return line === undefined
    ? []
    : [
        `lrs ${certain ? 'cut' : 'may have cut'} this list short (${quoted(line)}), so it may not be the shape that lrs was given.`,
      ];
}

/** cddlib looks for its keywords in comments too, and takes any word that starts with one. */
const KEYWORD = /^(begin|end|linearity|equality|partial_enum|nonnegative|hull)/i;

function read(text: string, { integer }: Reading): Imported[] {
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

  const matrix = lines.slice(begin, end).flat().slice(1);
  const { rows, dimension } = readMatrix(matrix, lines[begin][0]);
  const options = optionsOf(text.slice(0, lines[begin][0].start), lines.slice(0, begin), lines.slice(end));
  const { linearities, nonnegative, numbersRows } = options;
  const linearity = linearities.at(-1);
  const linear = new Set(linearity && readLinearity(linearity, rows.length));
  const named = /^\uFEFF?\* variables:(.*)/m
    .exec(text)?.[1]
    .match(/\S+/g)
    ?.map((name) => name.replace(/^"(.+)"$/, '$1'));
  const variables = named?.length === dimension ? named : Array.from({ length: dimension }, (_, i) => `x${i + 1}`);
  const notes = [...incompletenessIn(text), ...options.notes];
  if (options.isHull) {
    if (integer)
      refuse(
        lines[begin][0],
        'unsupported',
        'A hull of vertices and rays is rational, so “--int” does not apply to a V-file.',
      );
    return [{ variables, integer, notes, shapes: [hullOf(rows, linear, dimension)] }];
  }
  if (nonnegative && linear.size > 0)
    refuse(
      nonnegative,
      'unsupported',
      'With “nonnegative”, lrs ignores “linearity” and cdd does not. Write the rows out.',
    );
  const floors = nonnegative ? variables.map((_, variable) => constraintOf([variable], [-1], '<=', 0)) : [];
  const layout = {
    begin: lines[begin][0],
    rowCount: matrix[0],
    rows,
    end: lines[end][0],
    linearities,
    floors,
    dimension,
  };
  return [
    {
      variables,
      integer,
      notes,
      // An option that names rows by their numbers would name others afterwards.
      restate: ([system = [FALSE]]) =>
        numbersRows ? [] : restatedRows(text, layout, integer ? system.map(roundInwards) : system),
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
    : (constraints.length > 0 ? constraints : [EVERYTHING]).map((constraint) => ({
        linear: constraint.relation === '=',
        entries: toRow(constraint, variables.length + 1),
      }));
  const linear = rows.flatMap((row, index) => (row.linear ? index : []));
  return [
    `* variables: ${variables.map((name) => (KEYWORD.test(name) ? `"${name}"` : name)).join(' ')}`,
    `${asHull ? 'V' : 'H'}-representation`,
    ...(linear.length > 0 ? [`linearity ${linearityOf(linear)}`] : []),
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
  shows: (text) => /^[ \t\uFEFF]*(begin|[HV]-representation)[ \t]*$/im.test(text),
  read,
  write,
};
