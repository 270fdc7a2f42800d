// Where the constraints stand in one of IMITATOR's result files, and what the file says of them.

import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { clipped } from '../../language/text/wording';
import type { Imported } from '../format';

/** A constraint, or a good and a bad one. */
interface Block extends Span {
  /** The lines after it, which say what it means. */
  readonly report: string;
  /** Of a cartography: its number, and the point from which it was found. */
  readonly tile?: { readonly number: string; readonly point?: Span };
}

export const SEPARATOR = '<good|bad>';

/** IMITATOR's comments nest. One that does so deeper than this is not taken for a comment. */
const DEEPEST_COMMENT = 8;

function commentPattern(depth: number): string {
  const inner = depth > 1 ? `|${commentPattern(depth - 1)}` : '';
  return String.raw`\(\*(?:[^(*]+(?![^(*])|\((?!\*)|\*(?!\))${inner})*\*\)`;
}

export const COMMENT = commentPattern(DEEPEST_COMMENT);

const MARK_OR_COMMENT = new RegExp(String.raw`\b(BEGIN|END)\sCONSTRAINT\b|${COMMENT}`, 'gi');
const TILE = /^[^\S\r\n]*K(\d+)\s?:/gm;

export function isResult(text: string): boolean {
  return (
    /\bBEGIN\sCONSTRAINT\b|<good\|bad>|\bResult\sby\s?:\sIMITATOR\b|^Number\sof\sIPTAs\b/im.test(text) ||
    (/\bTile\s#\d/.test(text) && text.search(TILE) >= 0)
  );
}

function markedBlocks(text: string): Block[] {
  const marks = [...text.matchAll(MARK_OR_COMMENT)]
    .filter(([, word]) => word)
    .map(({ 0: whole, 1: word, index }) => ({
      start: index,
      end: index + whole.length,
      begins: word.toUpperCase() === 'BEGIN',
    }));
  return marks.flatMap((mark, i) => {
    if (mark.begins !== (i % 2 === 0) || (mark.begins && i === marks.length - 1))
      refuse(mark, 'syntax', '“BEGIN CONSTRAINT” and “END CONSTRAINT” must come in pairs.');
    return mark.begins
      ? { start: mark.end, end: marks[i + 1].start, report: text.slice(marks[i + 1].end, marks.at(i + 2)?.start) }
      : [];
  });
}

function tiles(text: string): Block[] {
  const heads = [...text.matchAll(TILE)];
  return heads.map(({ 0: head, 1: number, index }, i) => {
    const [before, start] = [heads[i - 1]?.index ?? 0, index + head.length];
    const rest = text.slice(start, heads.at(i + 1)?.index);
    const length = rest.search(/^[^\S\r\n]*-{5}/m);
    if (length < 0)
      refuse({ start: index, end: start }, 'syntax', 'Expected a line of dashes after this tile’s constraint.');
    const point = new RegExp(`\\bPi${number.slice(0, 20)}\\s?:`).exec(text.slice(before, index));
    return {
      start,
      end: start + length,
      report: rest.slice(length),
      tile: { number, point: point ? { start: before + point.index + point[0].length, end: index } : undefined },
    };
  });
}

export function blocksIn(text: string): Block[] {
  const marked = markedBlocks(text);
  const blocks = marked.length > 0 ? marked : tiles(text);
  if (blocks.length > 0) return blocks;
  if (isResult(text) && !text.toLowerCase().includes(SEPARATOR))
    refuse(
      { start: 0, end: 0 },
      'unsupported',
      'This result of IMITATOR holds no constraint: it has neither “BEGIN CONSTRAINT” nor a tile.',
    );
  return [{ start: 0, end: text.length, report: '' }];
}

function entries(report: string, label: string): string[] {
  const pattern = new RegExp(`^[^\\S\\r\\n]*${label}\\s*:(.*)`, 'gim');
  // A copy from the terminal has colour codes.
  const plain = report.replace(/\p{Cc}\[[\d;]*m/gu, '');
  return [...plain.matchAll(pattern)].map((match) => match[1].replace(/[\s\p{Cc}]+/gu, ' ').trim()).filter(Boolean);
}

/** The name of each of a block's sets, and what its report says of it. */
export function described(
  { report, tile }: Block,
  count: number,
): Pick<Imported, 'name' | 'title' | 'comments' | 'notes'>[] {
  const [nature] = entries(report, 'Constraint\\snature').map((entry) => entry.toLowerCase());
  const soundnesses = entries(report, 'Constraint\\ssoundness')[0]?.split(/ ?<good\|bad> ?/i) ?? [];
  const stops = entries(report, 'Termination').filter((reason) => !/^regular termination$/i.test(reason));
  const own = ['Good', 'Bad'].find((name) => name.toLowerCase() === nature);
  return (count === 2 ? ['Good', 'Bad'] : [tile ? '' : own]).map((side, i) => {
    const name = tile ? `Tile${tile.number}${side}` : side;
    const title = tile ? `Tile #${tile.number}${side && ` (${side})`}` : side;
    const soundness = soundnesses.length === count ? soundnesses[i] : soundnesses.join(` ${SEPARATOR} `);
    const isExact = /^exact$/i.test(soundness);
    return {
      name,
      title,
      comments: [
        ...(isExact ? ['Soundness: exact'] : []),
        ...(tile && nature && count === 1 ? [`Nature: ${nature}`] : []),
      ],
      notes: [
        ...(soundness && !isExact ? [`Soundness${title ? ` of ${title}` : ''}: ${clipped(soundness, 200)}.`] : []),
        ...stops.map((reason) => `IMITATOR’s run was cut short: ${clipped(reason, 200)}.`),
      ],
    };
  });
}
