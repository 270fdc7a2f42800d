import { firstIndex, type Edit } from './span';

const isBreak = (character: string): boolean => character === '\n' || character === '\r';

export function startOfLine(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isBreak(text[at - 1])) at--;
  return at;
}

export function endOfLine(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isBreak(text[at])) at++;
  return at;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

const isBlank = (character: string | undefined): boolean =>
  character === ' ' || character === '\t' || character === '\u00A0';

export function skipBlanks(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at])) at++;
  return at;
}

export function skipBlanksBack(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at - 1])) at--;
  return at;
}

export function opensLine(text: string, offset: number): boolean {
  const at = skipBlanksBack(text, offset);
  return at === 0 || isBreak(text[at - 1]);
}

export function closesLine(text: string, offset: number): boolean {
  const at = skipBlanks(text, offset);
  return at === text.length || isBreak(text[at]);
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** Whether a gap holds one line break, and blanks at most. */
export function isOneLineBreak(gap: string): boolean {
  return /^[ \t]*(\r\n?|\n)[ \t]*$/.test(gap);
}

/** The line end that the text uses first. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** A line break, and the indentation of the line at `offset`. */
export function newLineLike(text: string, offset: number): string {
  const start = startOfLine(text, offset);
  return lineEndOf(text) + text.slice(start, skipBlanks(text, start));
}

/** Offsets as lines and columns, both from 0; columns count UTF-16 units, as editors do. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  positionAt(offset: number): { line: number; character: number } {
    const line = firstIndex(this.starts.length, (index) => this.starts[index] > offset) - 1;
    return { line, character: offset - this.starts[line] };
  }
}

/** Edits of whole lines that turn a text into another. Lines that occur once in each, in order, are left alone. */
export function difference(before: string, after: string): Edit[] {
  const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const starts = new Map<string, number>();
  let offset = 0;
  for (const line of linesOf(before)) {
    starts.set(line, starts.has(line) ? -1 : offset);
    offset += line.length;
  }
  const edits: Edit[] = [];
  let [kept, pending] = [0, ''];
  const reach = (start: number): void => {
    if (before.slice(kept, start) !== pending) edits.push({ start: kept, end: start, text: pending });
  };
  for (const line of linesOf(after)) {
    const start = starts.get(line) ?? -1;
    if (start < kept) pending += line;
    else {
      reach(start);
      [kept, pending] = [start + line.length, ''];
    }
  }
  reach(before.length);
  return edits;
}
