// Ties each `let` and `assert` to the sets that it names.

import { generalKind, rangesOf, takesRanges, type DomainKind } from '../../domains/kinds';
import { contained, Fault } from '../../numbers/fault';
import type { Int } from '../../numbers/int';
import { isDirection } from '../syntax/step-words';
import type { Tokens } from '../syntax/tokens';
import { LIMITS, TOO_MANY_IN_SCOPE } from '../text/limits';
import { nearestSpelling } from '../text/nearest';
import { internalError, problemAt, type ErrorCode, type Problem } from '../text/problem';
import { byPosition, type Span } from '../text/span';
import { quoted } from '../text/wording';
import { cyclesOf } from './cycles';
import type { Draft } from './drafts';
import { alreadyNamed, type Named } from './header';
import { leftFree, mentionsIn, namesIn } from './mentions';
import { MOST_PROBLEMS } from './read-body';
import type { ReadingCache, Scope } from './scope';
import { TermBuilder } from './set-terms';
import type { ComputedNode, SetMention, SetNode, Statement } from './statements';

/** Each suggestion looks at every name in the file. */
const MOST_SUGGESTIONS = 100;

const OPERATOR_USAGE = new Map([
  ['not', 'As an operator it takes one set, like “not A”.'],
  ['join', 'As an operator it takes one set in brackets, like “join(A | B)”.'],
  ['exists', 'As an operator it takes variables and a set, like “exists x: A”.'],
]);

/** Completes the nodes of the drafts. No step follows a name to another statement, so chains may be of any length. */
export function resolve(
  tokens: Tokens,
  statements: readonly Statement[],
  drafts: readonly Draft[],
  cache: ReadingCache,
): void {
  const declared = declareSets(statements);
  for (const { node, trees } of drafts) node.mentions = trees && mentionsIn(tokens, trees, declared);
  for (const { name } of drafts.flatMap(({ node }) => relationsIn(tokens, node))) {
    const target = declared.get(name);
    if (target?.type === 'powerset') Object.assign(target, { isRelation: true });
  }
  const { groups, problems } = cyclesOf(statements.filter((statement) => statement.type === 'let'));
  for (const [node, group] of groups) Object.assign(node, { group });
  for (const [node, problem] of problems) node.problems.push(problem);

  let suggestions = 0;
  for (const { node, trees, relation } of drafts) {
    if (!trees || !node.mentions) continue;
    const { sets } = node.mentions;
    for (const mention of sets.filter(({ target }) => !target).slice(0, MOST_PROBLEMS)) {
      const nearest = suggestions++ < MOST_SUGGESTIONS ? nearestSet(mention.name, declared.keys(), node) : undefined;
      node.problems.push(unknownSet(mention, nearest));
    }
    const scope = scopeOfExpressions(tokens, node, sets, cache);
    if (scope) {
      const builder = new TermBuilder(
        tokens,
        declared,
        cache,
        scope,
        node.type === 'let' ? node.scope?.kind : undefined,
      );
      const terms = contained(() => trees.map((tree) => builder.term(tree)));
      node.problems.push(...builder.problems.slice(0, MOST_PROBLEMS));
      if (terms instanceof Fault) node.problems.push(internalError(node, terms.cause));
      else if (node.problems.length === 0 && sets.every(({ target }) => target?.scope)) {
        const { variables } = builder;
        const uses = [...new Set(sets.flatMap(({ target }) => target ?? []))];
        node.computation = {
          variables,
          freeVariables: scope.variables.length,
          integer: scope.kind.integer,
          terms,
          uses,
        };
        if (node.type === 'assert') Object.assign(node, { relation });
      }
    }
    node.problems.sort(byPosition);
  }
  for (const group of new Set(groups.values()))
    if (group.some(({ computation }) => !computation))
      for (const member of group) Object.assign(member, { computation: undefined });
}

/** Where the statement cannot be read they are guessed, so that a slip in it does not set actions free to merge. */
function relationsIn(tokens: Tokens, node: ComputedNode): Named[] {
  return (
    node.mentions?.sets.filter(({ isRelation }) => isRelation) ?? [
      ...namesIn(tokens, node, (index) => isDirection(tokens, index - 1)),
    ]
  );
}

/** A name belongs to the first that declares it. */
function declareSets(statements: readonly Statement[]): Map<string, SetNode> {
  const declared = new Map<string, SetNode>();
  for (const statement of statements) {
    if (statement.type === 'assert' || !statement.header.name) continue;
    const earlier = declared.get(statement.name);
    if (earlier) statement.problems.push(alreadyNamed(statement.header.name, earlier.type));
    else declared.set(statement.name, statement);
  }
  return declared;
}

/** The set that a statement most likely means by `word`. Only for a `let rec` can that be itself. */
export function nearestSet(word: string, names: Iterable<string>, user: Statement): string | undefined {
  return nearestSpelling(
    word,
    [...names].filter(
      (name) => user.type === 'assert' || (user.type === 'let' && user.isRecursive) || name !== user.name,
    ),
  );
}

function unknownSet(mention: SetMention, nearest: string | undefined): Problem {
  const advice =
    OPERATOR_USAGE.get(mention.name.toLowerCase()) ??
    (nearest ? `Did you mean ${quoted(nearest)}?` : 'Declare it with “powerset” or “let”.');
  return problemAt(mention, 'unknown-set', `There is no set named ${quoted(mention.name)}. ${advice}`);
}

/** The let's own domain if that has words, or else those of the named sets that have, widest first. */
function domainsOfRanges(node: ComputedNode, sets: readonly SetMention[]): DomainKind[] {
  if (node.type === 'let' && node.scope && takesRanges(node.scope.kind)) return [node.scope.kind];
  const byGreatest = new Map<Int, DomainKind>();
  for (const { kind } of sets.flatMap(({ target }) => target?.scope ?? [])) {
    const ranges = rangesOf(kind);
    if (ranges) byGreatest.set(ranges.greatest, kind);
  }
  return [...byGreatest].sort(([a], [b]) => (a < b ? 1 : -1)).map(([, kind]) => kind);
}

/** The free variables of a statement, and whether they are integers. Undefined where an error leaves that open. */
function scopeOfExpressions(
  tokens: Tokens,
  node: ComputedNode,
  sets: readonly SetMention[],
  cache: ReadingCache,
): Scope | undefined {
  const [integer, rational] = [true, false].map((wanted) =>
    sets.find(({ target }) => target?.scope?.kind.integer === wanted),
  );
  const [widest, ...narrower] = domainsOfRanges(node, sets);
  const scopeOver = (integers: boolean, variables: readonly string[]): Scope =>
    integers && widest
      ? cache.scope(widest, variables, node.type, narrower)
      : cache.scope(generalKind(integers), variables, node.type);
  const reject = (span: Span, code: ErrorCode, message: string): undefined =>
    void node.problems.push(problemAt(span, code, message));

  if (node.type === 'let') {
    if (!node.scope) return undefined;
    const { kind, variables } = node.scope;
    if (integer && !kind.integer)
      reject(
        integer,
        'mixed-domains',
        `${quoted(integer.name)} is a set of integer points, but this let is over the rationals. Give it an “int” domain.`,
      );
    return scopeOver(kind.integer, variables);
  }
  if (integer && rational) {
    return reject(
      integer.start > rational.start ? integer : rational,
      'mixed-domains',
      `${quoted(integer.name)} is over the integers and ${quoted(rational.name)} over the rationals. Take the integer points of ${quoted(rational.name)} with an “int” let, and use that.`,
    );
  }
  if (!sets.every(({ target }) => target?.scope)) return undefined;
  const free = leftFree(tokens, sets).map(({ name }) => name);
  return free.length > LIMITS.variables
    ? reject(sets[0], 'limit', TOO_MANY_IN_SCOPE)
    : scopeOver(integer !== undefined, free);
}
