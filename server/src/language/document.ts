import { endOfDisjunct, endOfHeader, pieceCount } from './cutting';
import { Disjunct } from './disjunct';
import { readHeader, repeated, type Header } from './header';
import { LIMITS } from './limits';
import { counted, problemAt, type Problem } from './problem';
import { ReadingCache, type Scope } from './scope';
import { byPosition, firstIndex, touches, type Span } from './span';
import { unexpected } from './syntax-errors';
import { Token, Tokens } from './tokens';

export interface Powerset extends Span {
  readonly index: number;
  /** Empty if the header lacks one. */
  readonly name: string;
  readonly header: Header;
  /** Undefined if the header has an error. */
  readonly scope: Scope | undefined;
  readonly disjuncts: readonly Disjunct[];
  /** Errors outside the disjuncts. */
  readonly problems: Problem[];
}

export interface PolyDocument {
  readonly text: string;
  readonly tokens: Tokens;
  readonly powersets: readonly Powerset[];
  /** Errors outside the powersets. */
  readonly problems: readonly Problem[];
}

/** Always gives a document, whatever the text. A disjunct's constraints are read when first asked for. */
export function parseDocument(text: string, cache = new ReadingCache(), earlier?: Tokens): PolyDocument {
  const refused = (message: string): PolyDocument => ({
    text,
    tokens: new Tokens(''),
    powersets: [],
    problems: [problemAt({ start: 0, end: 1 }, 'limit', message)],
  });
  if (text.length > LIMITS.fileBytes) return refused(`A file may have at most ${LIMITS.fileBytes / 2 ** 20} MB.`);
  const tokens = new Tokens(text, earlier);
  if (pieceCount(tokens) > LIMITS.disjuncts)
    return refused(`A file may have at most ${counted(LIMITS.disjuncts, 'disjunct')}.`);
  const powersets: Powerset[] = [];
  const problems: Problem[] = [];
  for (let first = 0; first < tokens.count;) {
    const next = tokens.find(Token.Powerset, first + 1, tokens.count);
    if (tokens.kinds[first] === Token.Powerset)
      powersets.push(readPowerset(tokens, first, next, powersets.length, cache));
    else problems.push(unexpected(tokens, first, first, next, 'a powerset, like “powerset Safe(x, y) = { x <= y }”'));
    first = next;
  }
  const document = { text, tokens, powersets, problems };
  for (const problem of repeated(
    powersets.flatMap(({ header }) => header.name ?? []),
    'powerset',
  )) {
    powersetAt(document, problem.start)?.problems.push(problem);
  }
  return document;
}

function readPowerset(tokens: Tokens, first: number, end: number, index: number, cache: ReadingCache): Powerset {
  const afterHeader = endOfHeader(tokens, first, end);
  const header = readHeader(tokens, first, afterHeader);
  const scope =
    header.kind &&
    cache.scope(
      header.kind,
      header.variables.map(({ name }) => name),
    );
  const last = end > afterHeader && tokens.kinds[end - 1] === Token.Semicolon ? end - 1 : end;
  const disjuncts: Disjunct[] = [];
  for (let from = afterHeader; from < last;) {
    const to = endOfDisjunct(tokens, from, last);
    disjuncts.push(new Disjunct(tokens, from, to, disjuncts.length, scope));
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
  const powerset = {
    ...tokens.spanOf(first, end - 1),
    index,
    name: header.name?.name ?? '',
    header,
    scope,
    disjuncts,
    problems,
  };
  for (const problem of repeated(
    disjuncts.flatMap(({ label }) => label ?? []),
    'disjunct',
  )) {
    const disjunct = disjunctAt(powerset, problem.start);
    if (disjunct) disjunct.frameProblem = problem;
  }
  return powerset;
}

function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstIndex(spans.length, (index) => spans[index].start > offset) - 1] as T | undefined;
  return span && touches(span, offset) ? span : undefined;
}

export function powersetAt(document: PolyDocument, offset: number): Powerset | undefined {
  return spanAt(document.powersets, offset);
}

export function disjunctAt(powerset: Powerset, offset: number): Disjunct | undefined {
  return spanAt(powerset.disjuncts, offset);
}

export function problemsOfPowerset(powerset: Powerset): Problem[] {
  return [...powerset.problems, ...powerset.disjuncts.flatMap((disjunct) => disjunct.problems)];
}

export function isSound(powerset: Powerset): boolean {
  return powerset.problems.length === 0 && powerset.disjuncts.every((disjunct) => disjunct.sound);
}

export function problemsOf(document: PolyDocument): Problem[] {
  return [...document.problems, ...document.powersets.flatMap(problemsOfPowerset)].sort(byPosition);
}
