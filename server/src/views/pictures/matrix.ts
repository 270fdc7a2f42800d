// The matrix of a closed graph as a picture.

import type { GraphView, ViewedArc } from '../../domains/graph/view';
import {
  arcsAttribute,
  arcsIn,
  drawLine,
  intervalLine,
  LINE_HEIGHT,
  nameText,
  numberText,
  widthOfLine,
  type Clipping,
  type Line,
} from './bounds-text';
import type { Size } from './geometry';
import { element, mixed, svgDocument, type Palette } from './svg';

export interface MatrixPicture {
  readonly svg: string;
  /** The number of variables shown, from the first. */
  readonly shown: number;
}

interface Cell {
  readonly line: Line;
  readonly arcs: readonly ViewedArc[];
  readonly shaded?: boolean;
}

const TALLEST_ROW = 20;
const PADDING = 10;

const plain = (text: string): Cell => ({ line: [{ text }], arcs: [] });

/** A zone has its difference-bound matrix. */
function zoneCells({ nodes, arcs }: GraphView, clipping: Clipping): Cell[][] {
  const cells = nodes.map((_, from) =>
    nodes.map((_, to) => (from === to ? { ...plain('0'), shaded: true } : plain('∞'))),
  );
  for (const arc of arcs) {
    const text = `${arc.strict ? '<' : '≤'} ${numberText(arc.bound, clipping)}`;
    cells[arc.from][arc.to] = { line: [{ text, arc }], arcs: [arc] };
  }
  return cells;
}

/** An octagon has ranges on the diagonal, differences above it and sums below: half the cells of its full matrix. */
function octagonCells({ variables, ranges, relations }: GraphView, clipping: Clipping): Cell[][] {
  const cells = variables.map((_, row) =>
    variables.map((_, column): Cell => ({ ...plain('any'), shaded: row === column })),
  );
  for (const interval of [...ranges, ...relations]) {
    const { first, second = first, isSum } = interval;
    const [row, column] = isSum ? [second, first] : [first, second];
    const arcs = arcsIn([interval]);
    if (arcs.length > 0) cells[row][column] = { line: intervalLine(interval, clipping), arcs, shaded: row === column };
  }
  return cells;
}

export function matrixKey({ octagonal }: GraphView): string {
  return octagonal ? 'row − column above the diagonal, row + column below' : 'row − column';
}

type Table = readonly (readonly Cell[])[];

function tableOf(view: GraphView, clipping: Clipping): Table {
  const heads = (view.octagonal ? view.variables : view.nodes).map((name) => plain(nameText(name, clipping)));
  const body = (view.octagonal ? octagonCells : zoneCells)(view, clipping);
  return [[plain(''), ...heads], ...body.map((cells, row) => [heads[row], ...cells])];
}

const widthsOf = (table: Table): number[] =>
  table[0].map((_, column) => PADDING + Math.max(...table.map((cells) => widthOfLine(cells[column].line))));
const sum = (widths: readonly number[]): number => widths.reduce((total, width) => total + width, 0);

function drawTable(table: Table, height: number, palette: Palette): string {
  const widths = widthsOf(table);
  const cells = table.flatMap((cells, row) =>
    widths.map((width, column) => {
      const { line, arcs, shaded } = cells[column];
      const [x, y] = [sum(widths.slice(0, column)), row * height];
      const isHead = row === 0 || column === 0;
      const fill = mixed(isHead ? palette.first : palette.faint, palette.background, isHead || shaded ? 0.1 : 0);
      const text = drawLine(line, [x + width / 2, y + height / 2], palette, isHead ? palette.text : palette.faint);
      return element(
        'g',
        arcsAttribute(arcs),
        element('rect', { x, y, width, height, fill, stroke: palette.grid }) + text,
      );
    }),
  );
  return svgDocument(Math.ceil(sum(widths)), table.length * height, palette, cells.join(''));
}

/** Of as many variables as fit the room, and at least one. */
export function drawMatrix(view: GraphView, room: Size, clipping: Clipping, palette: Palette): MatrixPicture {
  const table = tableOf(view, clipping);
  const corner = (count: number): Table => table.slice(0, count).map((cells) => cells.slice(0, count));
  const extra = table.length - view.variables.length;
  let count = Math.max(extra + 1, Math.min(table.length, Math.floor(room.height / LINE_HEIGHT)));
  while (count > extra + 1 && sum(widthsOf(corner(count))) > room.width) count--;
  const height = Math.max(LINE_HEIGHT, Math.min(TALLEST_ROW, Math.floor(room.height / count)));
  return { svg: drawTable(corner(count), height, palette), shown: count - extra };
}

/** All of it, cut into bands of as many columns as fit a width. Each has the heads of the rows. */
export function drawMatrixInBands(view: GraphView, width: number, clipping: Clipping, palette: Palette): string[] {
  const table = tableOf(view, clipping);
  const widths = widthsOf(table);
  const bands: string[] = [];
  for (let start = 1; start < widths.length;) {
    let end = start + 1;
    while (end < widths.length && widths[0] + sum(widths.slice(start, end + 1)) <= width) end++;
    const band = table.map((cells) => [cells[0], ...cells.slice(start, end)]);
    bands.push(drawTable(band, TALLEST_ROW, palette));
    start = end;
  }
  return bands;
}
