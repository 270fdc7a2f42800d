import { Token } from '../../language/syntax/tokens';
import { quoted } from '../../language/text/wording';
import { insertion, type ErrorFix } from './fix';

export const declareVariable: ErrorFix = ({ text, tokens }, { header, disjuncts }, problem) => {
  // Each generator would lack a coordinate.
  if (!header.name || disjuncts.some(({ isHull }) => isHull)) return undefined;
  const name = text.slice(problem.start, problem.end);
  const last = header.variables.at(-1);
  const afterName = tokens.indexAt(header.name.end);
  const edits = last
    ? insertion(last.end, `, ${name}`)
    : tokens.kinds[afterName] === Token.OpenParen
      ? insertion(tokens.ends[afterName], name)
      : insertion(header.name.end, `(${name})`);
  return { title: `Declare the variable ${quoted(name)}`, edits };
};
