// Reading and replacing code apart from the comments within it.

import { endOfName, Token, type Tokens } from '../syntax/tokens';
import { closesLine, hasLineBreak, newLineLike, opensLine, skipBlanks, skipBlanksBack } from '../text/lines';
import { byPosition, spansWithin, type Edit, type Span } from '../text/span';

const COMMENT_OR_BREAK = /\/[/*]|[\r\n]/;

/** The text of a span without its comments, on one line. That of a part is a part of it, on which chains are cut. */
export function codeOf({ text, comments }: Tokens, span: Span): string {
  let code = '';
  let from = span.start;
  const raw = text.slice(span.start, span.end);
  if (!COMMENT_OR_BREAK.test(raw)) return raw;
  for (const comment of spansWithin(comments, span)) {
    code += `${text.slice(from, comment.start).trimEnd()} `;
    from = skipBlanks(text, comment.end);
  }
  code += text.slice(from, span.end);
  return code.replace(/\s+/g, (gap) => (hasLineBreak(gap) ? ' ' : gap));
}

/** `codeOf` for many stretches within one span, which is searched for comments only once. */
export function codeWithin(tokens: Tokens, outer: Span): (start: number, end: number) => string {
  const { text } = tokens;
  return COMMENT_OR_BREAK.test(text.slice(outer.start, outer.end))
    ? (start, end) => codeOf(tokens, { start, end })
    : (start, end) => text.slice(start, end);
}

/**
 * Turns replacements of code into edits that keep every comment. The comments within a replaced
 * span follow the new text, and a line left blank goes. Replacements must not overlap.
 * The `silenced` comments are commented out once more.
 */
export function replaceCode(tokens: Tokens, replacements: readonly Edit[], silenced: readonly Span[] = []): Edit[] {
  const joined: Edit[] = [];
  for (const next of replacements.toSorted(byPosition)) {
    const last = joined.at(-1);
    if (
      last &&
      skipBlanks(tokens.text, last.end) >= next.start &&
      (last.text === '' || next.text === '' || last.end === next.start)
    ) {
      joined[joined.length - 1] = { start: last.start, end: next.end, text: last.text + next.text };
    } else joined.push(next);
  }
  const { text } = tokens;
  const toSilence = new Set(silenced);
  const opener = ({ start }: Span): string => `${text.slice(start, start + 2)} `;
  const spelled = (comment: Span): string =>
    (toSilence.delete(comment) ? opener(comment) : '') + text.slice(comment.start, comment.end);
  const edits = joined.map((edit) => {
    const comments = spansWithin(tokens.comments, edit);
    if (comments.length > 0) return keepingComments(text, spaced(text, edit), comments, spelled);
    return edit.text === '' ? withoutLeftoverSpace(text, edit) : spaced(text, edit);
  });
  return edits.concat(
    [...toSilence].map((comment) => ({ start: comment.start, end: comment.start, text: opener(comment) })),
  );
}

/** After a number a name may need a `*`: `2x` must not become the number `2e1`. */
export function replaceName(tokens: Tokens, { start, end }: Span, name: string): Edit {
  const before = tokens.indexAt(start) - 1;
  const fuses = tokens.kinds[before] === Token.Number && tokens.ends[before] === start && /^e/i.test(name);
  return { start, end, text: fuses ? `*${name}` : name };
}

/** Whether what `before` has up to `end` would run into what `after` has from `start`. */
function wordsWouldFuse(before: string, end: number, after: string, start: number): boolean {
  if (end === 0 || !isNamePart(after, start)) return false;
  const endsInPair = end > 1 && (before.codePointAt(end - 2) as number) > 0xffff;
  return isNamePart(before, end - (endsInPair ? 2 : 1));
}

const isNamePart = (text: string, at: number): boolean => endOfName(text.slice(at, at + 2), 0) > 0;

/** New text must not run into an `and` or an `or` beside it. */
function spaced(text: string, { start, end, text: inserted }: Edit): Edit {
  const lead = wordsWouldFuse(text, start, inserted, 0) ? ' ' : '';
  return { start, end, text: lead + inserted + (wordsWouldFuse(inserted, inserted.length, text, end) ? ' ' : '') };
}

function keepingComments(
  text: string,
  edit: Edit,
  comments: readonly Span[],
  spelled: (comment: Span) => string,
): Edit {
  let kept = edit.text;
  let needsBreak = false;
  for (const comment of comments) {
    const ownLine = opensLine(text, comment.start) && (kept !== '' || !opensLine(text, edit.start));
    if (needsBreak || ownLine) kept += newLineLike(text, comment.start);
    else if (kept !== '' || text[edit.start - 1] === '/') kept += ' ';
    kept += spelled(comment);
    needsBreak = text[comment.start + 1] === '/';
  }
  if (!needsBreak) return { ...edit, text: kept };
  // Whatever follows must not end up inside a line comment, not even blanks.
  return {
    start: edit.start,
    end: skipBlanks(text, edit.end),
    text: closesLine(text, edit.end) ? kept : kept + newLineLike(text, edit.end),
  };
}

function withoutLeftoverSpace(text: string, { start, end }: Span): Edit {
  const before = skipBlanksBack(text, start);
  const after = skipBlanks(text, end);
  if (opensLine(text, start)) {
    if (!closesLine(text, end)) return { start, end: after, text: '' };
    const lineBreak = text.endsWith('\r\n', before) ? 2 : 1;
    return { start: Math.max(0, before - lineBreak), end: after, text: '' };
  }
  if (before === start && text[start - 1] === '{') return { start, end: closesLine(text, end) ? end : after, text: '' };
  return { start: before, end, text: wordsWouldFuse(text, before, text, end) ? ' ' : '' };
}
