// A whole text, read into its statements.

import { endOfContent, endOfDisjunct, endOfHeader, hasMorePieces } from '../syntax/cutting';
import { statementStarts } from '../syntax/statement-starts';
import { unexpected } from '../syntax/syntax-errors';
import { Token, Tokens } from '../syntax/tokens';
import { LIMITS } from '../text/limits';
import { problemAt, type Problem } from '../text/problem';
import { firstIndex, touches, type Span } from '../text/span';
import { counted } from '../text/wording';
import type { ParsedBody } from './body';
import { DisjunctNode } from './disjunct';
import { draftAssert, draftLet, type Draft } from './drafts';
import { readHeader, repeated, scopeOf, type Named } from './header';
import { resolve } from './resolution';
import { ReadingCache } from './scope';
import type { AssertNode, LetNode, PowersetNode, Statement } from './statements';
import { EarlierDisjuncts } from './unchanged';

export interface PolyDocument {
  readonly text: string;
  readonly tokens: Tokens;
  /** In the order of the text. */
  readonly statements: readonly Statement[];
  readonly powersets: readonly PowersetNode[];
  readonly lets: readonly LetNode[];
  readonly assertions: readonly AssertNode[];
  /** Errors outside the statements. */
  readonly problems: readonly Problem[];
}

/** What another version of the text can lend. */
type Earlier = Pick<PolyDocument, 'text' | 'tokens' | 'powersets'> & { readonly retired?: Tokens };

/** Always gives a document, whatever the text. A disjunct's constraints are read when first asked for. */
export function parseDocument(text: string, cache = new ReadingCache(), earlier?: Earlier): PolyDocument {
  const refused = (message: string): PolyDocument => ({
    text,
    tokens: new Tokens(''),
    statements: [],
    powersets: [],
    lets: [],
    assertions: [],
    problems: [problemAt({ start: 0, end: 1 }, 'limit', message)],
  });
  if (text.length > LIMITS.fileBytes) return refused(`A file may have at most ${LIMITS.fileBytes / 2 ** 20} MB.`);
  const tokens = new Tokens(text, earlier?.tokens, earlier?.retired);
  if (hasMorePieces(tokens, LIMITS.disjuncts))
    return refused(`A file may have at most ${counted(LIMITS.disjuncts, 'disjunct')}.`);
  const starts = statementStarts(tokens);
  if (starts.length > LIMITS.statements)
    return refused(`A file may have at most ${counted(LIMITS.statements, 'statement')}.`);
  const earlierDisjuncts = earlier && new EarlierDisjuncts(earlier, text);
  const statements: Statement[] = [];
  const powersets: PowersetNode[] = [];
  const lets: LetNode[] = [];
  const assertions: AssertNode[] = [];
  const drafts: Draft[] = [];
  const problems: Problem[] = [];
  const add = <Node extends Statement>(ofItsType: Node[], node: Node): void => {
    ofItsType.push(node);
    statements.push(node);
  };
  starts.forEach((first, position) => {
    const end = starts.at(position + 1) ?? tokens.count;
    if (tokens.kinds[first] === Token.Powerset)
      add(powersets, readPowerset(tokens, first, end, powersets.length, cache, earlierDisjuncts));
    else if (tokens.isWord(first, 'let')) {
      const draft = draftLet(tokens, first, end, lets.length, cache);
      add(lets, draft.node);
      drafts.push(draft);
    } else if (tokens.isWord(first, 'assert')) {
      const draft = draftAssert(tokens, first, end, assertions.length);
      add(assertions, draft.node);
      drafts.push(draft);
    } else
      problems.push(
        unexpected(
          tokens,
          first,
          first,
          end,
          'a powerset, a let or an assert, like “powerset Safe(x, y) = { x <= y }”',
        ),
      );
  });
  resolve(tokens, statements, drafts, cache);
  return { text, tokens, statements, powersets, lets, assertions, problems };
}

function readPowerset(
  tokens: Tokens,
  first: number,
  end: number,
  index: number,
  cache: ReadingCache,
  earlierDisjuncts: EarlierDisjuncts | undefined,
): PowersetNode {
  const afterHeader = endOfHeader(tokens, first, end);
  const header = readHeader(tokens, first, afterHeader);
  const scope = scopeOf(header, cache);
  const last = endOfContent(tokens, afterHeader, end);
  const disjuncts: DisjunctNode[] = [];
  const labels: Named[] = [];
  for (let from = afterHeader; from < last;) {
    const unchanged = earlierDisjuncts?.at(tokens.starts[from]);
    const after = unchanged ? from + unchanged.tokenCount : Infinity;
    // Anything but a bar after it might belong to it.
    const standsAlone = after === last || (after < last && tokens.kinds[after] === Token.Bar);
    const to = standsAlone ? after : endOfDisjunct(tokens, from, last);
    const disjunct = new DisjunctNode(tokens, from, to, disjuncts.length, scope, standsAlone ? unchanged : undefined);
    disjuncts.push(disjunct);
    if (disjunct.label) labels.push(disjunct.label);
    from = to;
  }
  const problems = [...header.problems];
  if (disjuncts.length === 0 && problems.length === 0) {
    problems.push(
      problemAt(
        tokens.spanOf(afterHeader - 1),
        'syntax',
        'Expected a disjunct after “=”. Write “{ false }” for the empty set.',
      ),
    );
  }
  const powerset: PowersetNode = {
    type: 'powerset',
    ...tokens.spanOf(first, end - 1),
    index,
    name: header.name?.name ?? '',
    header,
    scope,
    disjuncts,
    isRelation: false,
    problems,
  };
  for (const problem of repeated(labels, 'disjunct')) {
    const disjunct = disjunctAt(powerset, problem.start);
    if (disjunct) disjunct.frameProblem = problem;
  }
  return powerset;
}

function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstIndex(spans.length, (index) => spans[index].start > offset) - 1] as T | undefined;
  return span && touches(span, offset) ? span : undefined;
}

export function statementAt(document: PolyDocument, offset: number): Statement | undefined {
  return spanAt(document.statements, offset);
}

export function disjunctAt(powerset: PowersetNode, offset: number): DisjunctNode | undefined {
  return spanAt(powerset.disjuncts, offset);
}

export function problemsOfStatement(statement: Statement): Problem[] {
  const unsound = statement.type === 'powerset' ? statement.disjuncts.filter((disjunct) => !disjunct.sound) : [];
  return [...statement.problems, ...unsound.flatMap((disjunct) => disjunct.problems)];
}

export function isSound(powerset: PowersetNode): boolean {
  return powerset.problems.length === 0 && powerset.disjuncts.every((disjunct) => disjunct.sound);
}

export function disjunctCount(document: PolyDocument): number {
  return document.powersets.reduce((count, { disjuncts }) => count + disjuncts.length, 0);
}

/** Of disjuncts that have no error. */
export function bodiesOf(powerset: PowersetNode, indices: readonly number[]): ParsedBody[] {
  return indices.map((index) => {
    const parsed = powerset.disjuncts[index].sound;
    if (!parsed) throw new Error(`Disjunct ${index + 1} of ${powerset.name} has an error, yet was analysed.`);
    return parsed;
  });
}
