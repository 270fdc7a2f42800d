import { closesLine, hasLineBreak, newLineLike, opensLine, skipBlanks, skipBlanksBack } from './lines';
import { byPosition, spansWithin, type Edit, type Span } from './span';
import { endOfName, type Tokens } from './tokens';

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
 */
export function replaceCode(tokens: Tokens, replacements: readonly Edit[]): Edit[] {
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
  return joined.map((edit) => {
    const comments = spansWithin(tokens.comments, edit);
    if (comments.length > 0) return keepingComments(tokens.text, edit, comments);
    return edit.text === '' ? withoutLeftoverSpace(tokens.text, edit) : edit;
  });
}

function keepingComments(text: string, edit: Edit, comments: readonly Span[]): Edit {
  let kept = edit.text;
  let needsBreak = false;
  for (const comment of comments) {
    const ownLine = opensLine(text, comment.start) && (kept !== '' || !opensLine(text, edit.start));
    if (needsBreak || ownLine) kept += newLineLike(text, comment.start);
    else if (kept !== '' || text[edit.start - 1] === '/') kept += ' ';
    kept += text.slice(comment.start, comment.end);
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
  const wordsWouldFuse = endOfName(text, before - 1) >= before && endOfName(text, end) > end;
  return { start: before, end, text: wordsWouldFuse ? ' ' : '' };
}
