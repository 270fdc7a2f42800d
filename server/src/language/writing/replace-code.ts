import { endOfName, type Tokens } from '../syntax/tokens';
import { closesLine, hasLineBreak, newLineLike, opensLine, skipBlanks, skipBlanksBack } from '../text/lines';
import { byPosition, spansWithin, type Edit, type Span } from '../text/span';

/** The text of a span without its comments, on one line. */
export function codeOf({ text, comments }: Tokens, span: Span): string {
  let code = '';
  let from = span.start;
  const raw = text.slice(span.start, span.end);
  if (!/\/[/*]|[\r\n]/.test(raw)) return raw;
  for (const comment of spansWithin(comments, span)) {
    code += `${text.slice(from, comment.start).trimEnd()} `;
    from = skipBlanks(text, comment.end);
  }
  code += text.slice(from, span.end);
  return hasLineBreak(code) ? code.replace(/\s+/g, ' ') : code;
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

function wordsWouldFuse(before: string, after: string): boolean {
  const [last = ''] = [...before.slice(-2)].slice(-1);
  return endOfName(last, 0) > 0 && endOfName(after.slice(0, 2), 0) > 0;
}

/** New text must not run into an `and` or an `or` beside it. */
function spaced(text: string, edit: Edit): Edit {
  const lead = wordsWouldFuse(text.slice(0, edit.start), edit.text) ? ' ' : '';
  return { ...edit, text: lead + edit.text + (wordsWouldFuse(edit.text, text.slice(edit.end)) ? ' ' : '') };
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
  const [before, after] = [skipBlanksBack(text, start), skipBlanks(text, end)];
  if (opensLine(text, start)) {
    if (!closesLine(text, end)) return { start, end: after, text: '' };
    const lineBreak = text.endsWith('\r\n', before) ? 2 : 1;
    return { start: Math.max(0, before - lineBreak), end: after, text: '' };
  }
  if (before === start && text[start - 1] === '{') return { start, end: closesLine(text, end) ? end : after, text: '' };
  return { start: before, end, text: wordsWouldFuse(text.slice(0, before), text.slice(end)) ? ' ' : '' };
}
