import { Form, type Constraint } from '../../domains/constraint';
import type { Generator } from '../../domains/polyhedra/generators';
import { checkItemSize, endOfItem } from '../syntax/items';
import { matchPattern, patternOf } from '../syntax/patterns';
import { mismatchIn, unexpected } from '../syntax/syntax-errors';
import type { Tokens } from '../syntax/tokens';
import { attempt, problemAt, refuse, type Problem } from '../text/problem';
import { shifted, type Span } from '../text/span';
import type { Clause, Item, ParsedBody } from './body';
import { Lowering } from './lowering';
import type { Scope } from './scope';

/** Generated files repeat most of their constraints; others are not worth remembering without end. */
const REMEMBERED_CLAUSES = 20_000;

/** More errors in one disjunct would tell nothing new. */
const MOST_PROBLEMS = 20;

/** Reads the body that starts at token `first` and has its braces at `open` and `close`. */
export function readBody(tokens: Tokens, first: number, open: number, close: number, scope: Scope): ParsedBody {
  const hull = first < open;
  const origin = tokens.starts[first];
  const items: Item[] = [];
  const constraints: Constraint[] = [];
  const problems: Problem[] = [];
  for (let from = open + 1; from < close && problems.length < MOST_PROBLEMS;) {
    const { end, depth } = endOfItem(tokens, from, close, hull);
    const start = from;
    const read = (): Clause => readItem(tokens, start, end, depth, hull, scope);
    const { value: clause, problem } = attempt(() =>
      hull || end === start || scope.clauses.size >= REMEMBERED_CLAUSES
        ? read()
        : scope.clauses.get(tokens.text.slice(tokens.starts[start], tokens.ends[end - 1]), read),
    );
    if (clause) {
      items.push({ start: tokens.starts[from] - origin, end: tokens.ends[end - 1] - origin, clause });
      for (const atom of clause.atoms) constraints.push(atom.constraint);
    } else if (problems.at(-1)?.start !== problem.start) problems.push(problem);
    from = end + 1;
  }
  const generators = hull ? items.flatMap(({ clause }) => clause.generator ?? []) : undefined;
  const misuse = generators && problems.length === 0 ? misusedHull(generators, tokens.spanOf(first), scope) : undefined;
  if (misuse) problems.push(misuse);
  return { items, constraints, generators, problems: problems.map((problem) => shifted(problem, -origin)) };
}

function readItem(tokens: Tokens, from: number, end: number, depth: number, hull: boolean, scope: Scope): Clause {
  const fail = ({ code, message, ...span }: Problem): never => refuse(span, code, message);
  if (from === end) fail(unexpected(tokens, from, from, from + 1, hull ? 'a generator' : 'a constraint'));
  const span = tokens.spanOf(from, end - 1);
  checkItemSize(tokens, from, end, depth, 'A constraint');
  const lowering = new Lowering(tokens, from, scope);
  if (hull) {
    const { tree, mismatch } = matchPattern('Generator', patternOf(tokens, from, end, true));
    return mismatch
      ? fail(mismatchIn(tokens, from, end, mismatch))
      : { atoms: [], generator: lowering.generator(tree, span) };
  }
  const { tree, mismatch } = matchPattern('Constraint', patternOf(tokens, from, end, false));
  return mismatch ? fail(mismatchIn(tokens, from, end, mismatch)) : { atoms: lowering.atoms(tree) };
}

function misusedHull(generators: readonly Generator[], keyword: Span, { kind }: Scope): Problem | undefined {
  if (kind.form !== Form.Linear) {
    return problemAt(
      keyword,
      'outside-domain',
      `The domain “${kind.name}” takes no hull. This needs “${kind.integer ? 'int ' : ''}polyhedron”.`,
    );
  }
  if (generators.length > 0 && !generators.some((generator) => generator.kind === 'point')) {
    return problemAt(keyword, 'bad-generator', 'A hull needs at least one “point”.');
  }
  return undefined;
}
