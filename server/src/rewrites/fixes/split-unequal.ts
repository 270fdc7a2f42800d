import { disjunctAt } from '../../language/meaning/document';
import { endOfLine, newLineLike, opensLine } from '../../language/text/lines';
import { spansWithin } from '../../language/text/span';
import { codeOf } from '../../language/writing/replace-code';
import { insertion, type ErrorFix } from './fix';

export const splitUnequal: ErrorFix = ({ text, tokens }, statement, problem) => {
  const disjunct = statement.type === 'powerset' ? disjunctAt(statement, problem.start) : undefined;
  if (!disjunct) return undefined;
  const { body, bar, end } = disjunct;
  const copy = `${codeOf(tokens, { start: body.start, end: problem.start })}>${codeOf(tokens, { start: problem.end, end })}`;
  const lineEnd = endOfLine(text, end);
  const rest = { start: end, end: lineEnd };
  const endsLine = codeOf(tokens, rest).trim() === '' && spansWithin(tokens.comments, rest).length <= 1;
  const added =
    bar && opensLine(text, bar.start) && endsLine
      ? insertion(lineEnd, `${newLineLike(text, bar.start)}| ${copy}`)
      : insertion(end, ` | ${copy}`);
  return { title: 'Split into “<” and “>”', edits: [{ start: problem.start, end: problem.end, text: '<' }, ...added] };
};
