/** A stretch of text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** The place of an error that has none in the text. */
export const NOWHERE: Span = { start: 0, end: 0 };

export function textAt(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/** The span alone, of something that has more to it. */
export function bareSpan({ start, end }: Span): Span {
  return { start, end };
}

export function shifted<T extends Span>(span: T, offset: number): T {
  return { ...span, start: span.start + offset, end: span.end + offset };
}

export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function byPosition(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The first index in [0, length) at which a test that turns true once does so. */
export function firstIndex(length: number, reached: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of sorted, disjoint spans, those that lie within `range`. */
export function spansWithin<T extends Span>(spans: readonly T[], range: Span): T[] {
  const from = firstIndex(spans.length, (i) => spans[i].start >= range.start);
  const to = firstIndex(spans.length, (i) => spans[i].end > range.end);
  return spans.slice(from, to);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted(byPosition)) {
    if (edit.start < copied) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** How many characters two texts share at their start, and how many of the rest at their end. */
export function commonEnds(a: string, b: string): { prefix: number; suffix: number } {
  const shorter = Math.min(a.length, b.length);
  const prefix = sharedLength(shorter, (from, to) => a.slice(from, to) === b.slice(from, to));
  const suffix = sharedLength(
    shorter - prefix,
    (from, to) => a.slice(a.length - to, a.length - from) === b.slice(b.length - to, b.length - from),
  );
  return { prefix, suffix };
}

/** Halves the stretch in doubt, since whole strings compare far faster than their characters. */
function sharedLength(most: number, agree: (from: number, to: number) => boolean): number {
  let low = 0;
  for (let high = most; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where an offset is after some edits. One within an edit stays as far into it as it can. */
export function offsetAfter(offset: number, edits: readonly Edit[]): number {
  return edits.reduce(
    (moved, { start, end, text }) =>
      start >= offset
        ? moved
        : end <= offset
          ? moved + text.length - (end - start)
          : moved - Math.max(0, offset - start - text.length),
    offset,
  );
}
