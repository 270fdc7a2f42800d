import { Form } from '../../domains/constraint';
import { DOMAIN_KINDS } from '../../domains/kinds';
import { disjunctAt, parseDocument, problemsOf, type PolyDocument, type Powerset } from '../../language/document';
import { nearestDomain } from '../../language/header';
import { endOfLine, newLineLike, opensLine } from '../../language/lines';
import { nearestSpelling } from '../../language/nearest';
import { quoted, type ErrorCode, type Problem } from '../../language/problem';
import { codeOf } from '../../language/rewrite';
import { spansWithin, type Span } from '../../language/span';
import { Token } from '../../language/tokens';
import type { Fix } from '../quick-fixes';

type Mender = (document: PolyDocument, powerset: Powerset, problem: Problem) => Fix | undefined;

const insertion = (offset: number, text: string): Fix['edits'] => [{ start: offset, end: offset, text }];

function respelling({ start, end }: Span, spelling: string | undefined): Fix | undefined {
  return spelling === undefined
    ? undefined
    : { title: `Change to ${quoted(spelling)}`, edits: [{ start, end, text: spelling }] };
}

const respellVariable: Mender = ({ text }, { scope }, problem) =>
  respelling(problem, nearestSpelling(text.slice(problem.start, problem.end), scope?.variables ?? []));

const respellDomain: Mender = ({ tokens }, _, problem) => respelling(problem, nearestDomain(codeOf(tokens, problem)));

const declareVariable: Mender = ({ text, tokens }, { header, disjuncts }, problem) => {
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

/** To the narrowest domain over the same points that takes this disjunct and all that the present one does. */
const widenDomain: Mender = (_, powerset, problem) => {
  const { header, scope } = powerset;
  const disjunct = disjunctAt(powerset, problem.start);
  if (!scope || !disjunct || !header.domain) return undefined;
  const { integer, form } = scope.kind;
  const takesIt = (name: string): boolean =>
    !problemsOf(parseDocument(`powerset P(${scope.variables.join()}): ${name} = ${disjunct.text}`)).some(
      ({ code }) => code === 'outside-domain',
    );
  const isWider = (other: Form): boolean => (other === Form.Congruence ? form === Form.Bound : other > form);
  const wider = DOMAIN_KINDS.find((kind) => kind.integer === integer && isWider(kind.form) && takesIt(kind.name));
  return wider && { title: `Widen the domain to “${wider.name}”`, edits: [{ ...header.domain, text: wider.name }] };
};

const splitUnequal: Mender = ({ text, tokens }, powerset, problem) => {
  const disjunct = disjunctAt(powerset, problem.start);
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

const MENDERS: Partial<Record<ErrorCode, readonly Mender[]>> = {
  'unknown-variable': [respellVariable, declareVariable],
  'unknown-domain': [respellDomain],
  'outside-domain': [widenDomain],
  'not-convex': [splitUnequal],
};

/** The likeliest first. */
export function fixesForError(document: PolyDocument, powerset: Powerset, problem: Problem): Fix[] {
  return (MENDERS[problem.code] ?? []).flatMap((mend) => mend(document, powerset, problem) ?? []);
}
