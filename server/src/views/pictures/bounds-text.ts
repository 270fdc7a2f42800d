// The bounds of a closed graph as lines of text in a picture, each number styled by where it came from.

import type { ViewedArc, ViewedEnd, ViewedInterval } from '../../domains/graph/view';
import { clipped } from '../../language/text/wording';
import type { Pair } from './geometry';
import { CHARACTER_WIDTH, element, escaped, type Attributes, type Palette } from './svg';

/** A piece of a line. A number has its arc. */
export interface Run {
  readonly text: string;
  readonly arc?: ViewedArc;
}

export type Line = readonly Run[];

/** The most characters of a name and of a number. */
export interface Clipping {
  readonly name: number;
  readonly number: number;
}

export const LINE_HEIGHT = 13;

/** Names that tools make tend to differ at their ends. */
export function nameText(name: string, clipping: Clipping): string {
  const characters = [...name];
  return characters.length <= clipping.name
    ? name
    : `${characters.slice(0, clipping.name - 4).join('')}…${characters.slice(-3).join('')}`;
}

/** A fraction is cut on both sides of its bar, so that it still reads as one. */
export function numberText(value: string, clipping: Clipping): string {
  const parts = value.replace('-', '−').split('/');
  const room = value.length <= clipping.number ? Infinity : Math.ceil(clipping.number / parts.length);
  return parts.map((part) => clipped(part, room)).join('/');
}

const runOf = ({ value, arc }: ViewedEnd, clipping: Clipping): Run => ({ text: numberText(value, clipping), arc });

/** The end that speaks for both, if they are one value. */
function soleValue({ lower, upper }: ViewedInterval): ViewedEnd | undefined {
  return lower && lower.value === upper?.value ? (lower.arc.inReduction ? lower : upper) : undefined;
}

/** `0 ≤ x − y < 3`. */
export function inequalityLine(interval: ViewedInterval, variables: readonly string[], clipping: Clipping): Line {
  const { first, second, isSum, lower, upper } = interval;
  const term = (second === undefined ? [first] : [first, second])
    .map((variable) => nameText(variables[variable], clipping))
    .join(isSum ? ' + ' : ' − ');
  const value = soleValue(interval);
  if (value) return [{ text: `${term} = ` }, runOf(value, clipping)];
  if (!upper)
    return lower ? [{ text: `${term} ${lower.arc.strict ? '>' : '≥'} ` }, runOf(lower, clipping)] : [{ text: term }];
  const rest = [{ text: `${term} ${upper.arc.strict ? '<' : '≤'} ` }, runOf(upper, clipping)];
  return lower ? [runOf(lower, clipping), { text: lower.arc.strict ? ' < ' : ' ≤ ' }, ...rest] : rest;
}

/** `[0, 3)`, or `< 3` with one end. */
export function intervalLine(interval: ViewedInterval, clipping: Clipping): Line {
  const { lower, upper } = interval;
  const value = soleValue(interval);
  if (value) return [{ text: '= ' }, runOf(value, clipping)];
  if (!lower) return upper ? [{ text: upper.arc.strict ? '< ' : '≤ ' }, runOf(upper, clipping)] : [];
  if (!upper) return [{ text: lower.arc.strict ? '> ' : '≥ ' }, runOf(lower, clipping)];
  return [
    { text: lower.arc.strict ? '(' : '[' },
    runOf(lower, clipping),
    { text: ', ' },
    runOf(upper, clipping),
    { text: upper.arc.strict ? ')' : ']' },
  ];
}

/** At least the width in the widest common sans-serif font. */
function characterWidth(character: string): number {
  if (/[ ,.ijl/]/.test(character)) return 3.8;
  if (/[()[\]frt]/.test(character)) return 4.6;
  if (/[mwMW…]/.test(character)) return 11;
  if (/[\da-z_]/.test(character)) return CHARACTER_WIDTH;
  return /[ -~−≤≥∞]/.test(character) ? 9.2 : 11;
}

export function widthOfLine(line: Line): number {
  let width = 0;
  for (const { text, arc } of line)
    for (const character of text) width += characterWidth(character) * (arc?.inReduction ? 1.1 : 1);
  return width;
}

export function arcsIn(intervals: readonly ViewedInterval[]): ViewedArc[] {
  return intervals.flatMap(({ lower, upper }) => [lower?.arc ?? [], upper?.arc ?? []].flat());
}

/** The attribute by which the panel finds what the pointer is on. */
export function arcsAttribute(arcs: readonly ViewedArc[]): Attributes {
  return { 'data-arcs': arcs.map(({ id }) => id).join(' ') || undefined };
}

function styleOf(arc: ViewedArc, palette: Palette): Attributes {
  return {
    fill: arc.inReduction ? palette.first : arc.origin === 'given' ? palette.text : palette.faint,
    'font-weight': arc.inReduction ? 'bold' : undefined,
    'font-style': arc.origin === 'given' ? undefined : 'italic',
  };
}

/** Centred on the point. */
export function drawLine(line: Line, [x, y]: Pair, palette: Palette, fill = palette.text): string {
  const runs = line.map(({ text, arc }) =>
    element('tspan', arc ? { ...styleOf(arc, palette), ...arcsAttribute([arc]) } : {}, escaped(text)),
  );
  return element('text', { x, y: y + 4, 'text-anchor': 'middle', fill }, runs.join(''));
}
