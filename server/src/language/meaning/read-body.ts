import { Form, type Constraint } from '../../domains/constraint';
import { takesAll, takesRanges } from '../../domains/kinds';
import type { Generator } from '../../domains/polyhedra/generators';
import { contained, Fault } from '../../numbers/fault';
import { checkItemSize, endOfClause, endOfItem } from '../syntax/items';
import { matchPattern, patternOf } from '../syntax/patterns';
import { mismatchIn, unexpected } from '../syntax/syntax-errors';
import { Token, type Tokens } from '../syntax/tokens';
import { attempt, fail, internalError, problemAt, type Attempt, type Problem } from '../text/problem';
import { shifted, type Span } from '../text/span';
import { isSimple, type KeptClause, type ParsedBody } from './body';
import { Lowering } from './lowering';
import type { Scope } from './scope';
import { simpleComparison } from './simple-comparison';

/** More errors in one disjunct or expression would tell nothing new. */
export const MOST_PROBLEMS = 20;

const NO_PROBLEMS: readonly Problem[] = [];

/** Reads the body that starts at token `first` and has its braces at `open` and `close`. */
export function readBody(tokens: Tokens, first: number, open: number, close: number, scope: Scope): ParsedBody {
  const hull = first < open;
  const { starts, ends } = tokens;
  const clauses = new Array<KeptClause>(commasBetween(tokens, open, close) + 1);
  const ranged = takesRanges(scope.kind) && scope.owner === 'powerset' ? new Set<number>() : undefined;
  let count = 0;
  const problems: Problem[] = [];
  for (let from = open + 1; from < close && problems.length < MOST_PROBLEMS;) {
    const end = endOfClause(tokens, from, close, hull);
    const known = hull || end === from ? undefined : scope.clauses.get(tokens, starts[from], ends[end - 1]);
    const clause = known ?? readNewClause(tokens, from, end, hull, scope, problems);
    if (clause) clauses[count++] = clause;
    if (clause && ranged && isRepeated(clause, ranged)) problems.push(secondRange(tokens.spanOf(from, end - 1), scope));
    from = end + 1;
  }
  if (count < clauses.length) clauses.length = count;
  const generators = hull ? generatorsOf(clauses) : undefined;
  const misuse = generators && problems.length === 0 ? misusedHull(generators, tokens.spanOf(first), scope) : undefined;
  if (misuse) problems.push(misuse);
  return {
    clauses,
    constraints: clauses.every(isSimple) ? clauses : constraintsOf(clauses),
    generators,
    problems: problems.length === 0 ? NO_PROBLEMS : allShifted(problems, -starts[first]),
  };
}

/** Bodies are kept by the ten thousand, so their arrays are made to measure. */
function commasBetween({ kinds }: Tokens, open: number, close: number): number {
  let commas = 0;
  for (let index = open + 1; index < close; index++) if (kinds[index] === Token.Comma) commas++;
  return commas;
}

/** Notes the variable of a range, and tells whether it has one already. Two ranges need not meet in one. */
function isRepeated(clause: KeptClause, ranged: Set<number>): boolean {
  const variable = isSimple(clause) ? undefined : clause.atoms.at(0)?.constraint.variables.at(0);
  return variable !== undefined && ranged.size === ranged.add(variable).size;
}

function secondRange(span: Span, { kind }: Scope): Problem {
  return problemAt(
    span,
    'outside-domain',
    `This variable has a range already, and “${kind.name}” takes only one. Intersect them in a let.`,
  );
}

function generatorsOf(clauses: readonly KeptClause[]): Generator[] {
  return clauses.flatMap((clause) => (isSimple(clause) ? [] : (clause.generator ?? [])));
}

function allShifted(problems: readonly Problem[], shift: number): Problem[] {
  return problems.map((problem) => shifted(problem, shift));
}

function constraintsOf(clauses: readonly KeptClause[]): Constraint[] {
  const constraints: Constraint[] = [];
  for (const clause of clauses) {
    if (isSimple(clause)) constraints.push(clause);
    else for (const atom of clause.atoms) constraints.push(atom.constraint);
  }
  return constraints;
}

/** Remembers the clause, or adds to `problems`. */
function readNewClause(
  tokens: Tokens,
  from: number,
  end: number,
  hull: boolean,
  scope: Scope,
  problems: Problem[],
): KeptClause | undefined {
  const read = contained(() => attempt(() => readClause(tokens, from, end, hull, scope)));
  const { value: clause, problem }: Attempt<KeptClause> =
    read instanceof Fault ? { problem: internalError(tokens.spanOf(from, end - 1), read.cause) } : read;
  if (!clause) {
    if (problems.at(-1)?.start !== problem.start) problems.push(problem);
  } else if (!hull) scope.clauses.set(tokens, tokens.starts[from], tokens.ends[end - 1], clause);
  return clause;
}

function readClause(tokens: Tokens, from: number, end: number, hull: boolean, scope: Scope): KeptClause {
  if (from === end) fail(unexpected(tokens, from, from, from + 1, hull ? 'a generator' : 'a constraint'));
  checkItemSize(tokens, from, end, endOfItem(tokens, from, end, hull).depth, 'A constraint');
  if (hull) {
    const { tree, mismatch } = matchPattern('Generator', patternOf(tokens, from, end, true));
    if (mismatch) return fail(mismatchIn(tokens, from, end, mismatch));
    return { atoms: [], generator: new Lowering(tokens, from, scope).generator(tree, tokens.spanOf(from, end - 1)) };
  }
  const hasDots = tokens.find(Token.Dots, from, end) < end;
  const { tree, mismatch } = matchPattern('Constraint', patternOf(tokens, from, end, hasDots));
  if (mismatch) return fail(mismatchIn(tokens, from, end, mismatch));
  return simpleComparison(tokens, from, tree, scope) ?? { atoms: new Lowering(tokens, from, scope).atoms(tree) };
}

function misusedHull(generators: readonly Generator[], keyword: Span, { kind }: Scope): Problem | undefined {
  if (!takesAll(kind, Form.Linear)) {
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
