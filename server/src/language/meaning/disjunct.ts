import { endOfClause } from '../syntax/items';
import { matchPattern, patternAround, type Mismatch } from '../syntax/patterns';
import { unexpected } from '../syntax/syntax-errors';
import { Token, type Tokens } from '../syntax/tokens';
import { problemAt, type Problem } from '../text/problem';
import { shifted, type Span } from '../text/span';
import { isSimple, type Item, type ParsedBody } from './body';
import { namedAt, type Named } from './header';
import { readBody } from './read-body';
import type { Scope } from './scope';
import { simpleAtom } from './simple-comparison';

/** A frame has at most a bar, a label, a colon and `hull` before its brace; one token more shows any error. */
const LONGEST_LEAD = 5;

/** One alternative of a powerset. Its span runs from its label to its closing brace. */
export class DisjunctNode implements Span {
  readonly start: number;
  readonly end: number;
  readonly bar: Span | undefined;
  readonly label: Named | undefined;
  /** From `hull` or the opening brace to the closing one. */
  readonly body: Span;
  /** An error outside the braces. */
  frameProblem: Problem | undefined;

  readonly tokenCount: number;

  private readonly firstOfBody: number;
  private readonly open: number;
  private readonly close: number;
  private read: ParsedBody | undefined;

  /** Reads the frame of the tokens [first, end). The content waits until it is asked for. */
  constructor(
    private readonly tokens: Tokens,
    first: number,
    end: number,
    readonly index: number,
    private readonly scope: Scope | undefined,
    /** The same tokens in an earlier version, with a sound frame. */
    unchanged?: DisjunctNode,
  ) {
    const hasBar = tokens.kinds[first] === Token.Bar;
    this.bar = hasBar ? tokens.spanOf(first) : undefined;
    this.start = tokens.starts[hasBar && first + 1 < end ? first + 1 : first];
    this.end = tokens.ends[end - 1];
    this.tokenCount = end - first;
    if (unchanged) {
      const shift = end - 1 - unchanged.close;
      this.open = unchanged.open + shift;
      this.close = unchanged.close + shift;
      this.label = unchanged.label && shifted(unchanged.label, this.end - unchanged.end);
      this.firstOfBody = unchanged.firstOfBody + shift;
      this.body = tokens.spanOf(this.firstOfBody, this.close);
      if (unchanged.scope === scope) this.read = unchanged.read;
      return;
    }
    this.open = tokens.find(Token.OpenBrace, first, end);
    this.close = tokens.find(Token.CloseBrace, this.open, end);

    const lead = Math.min(this.open + 1, end, first + LONGEST_LEAD);
    const afterTail = lead > this.open ? Math.min(end, this.close + 2) : this.close;
    const { tree, mismatch } = matchPattern(
      index === 0 ? 'FirstAlternative' : 'Alternative',
      patternAround(tokens, first, lead, this.close, afterTail),
    );
    this.frameProblem = mismatch && this.explain(mismatch, first, lead, end);
    this.label = tree?.label === undefined ? undefined : namedAt(tokens, first + tree.label);
    this.firstOfBody = tree?.hull ? this.open - 1 : this.open;
    this.body = tree ? tokens.spanOf(this.firstOfBody, this.close) : { start: this.start, end: this.end };
  }

  private explain({ at }: Mismatch, first: number, lead: number, end: number): Problem {
    const { tokens } = this;
    if (first + at < lead || lead <= this.open) {
      if (at === 0 && this.index > 0)
        return problemAt(tokens.spanOf(first), 'syntax', 'Expected “|” before this disjunct.');
      return unexpected(
        tokens,
        first + at,
        first,
        end,
        'a disjunct in braces, like “{ x >= 0 }” or “label: { x >= 0 }”',
      );
    }
    if (this.close === end)
      return problemAt(tokens.spanOf(this.open), 'syntax', 'This “{” is never closed. Add the missing “}”.');
    return unexpected(tokens, this.close + 1, this.close + 1, end, '“|” or the next statement');
  }

  get isHull(): boolean {
    return this.firstOfBody < this.open;
  }

  get text(): string {
    return this.tokens.text.slice(this.body.start, this.body.end);
  }

  /** Undefined where the frame or the header has an error. */
  get parsed(): ParsedBody | undefined {
    const { scope } = this;
    if (this.frameProblem || !scope) return undefined;
    return (this.read ??= scope.bodies.get(this.text, () =>
      readBody(this.tokens, this.firstOfBody, this.open, this.close, scope),
    ));
  }

  get isRead(): boolean {
    return this.read !== undefined || this.frameProblem !== undefined || !this.scope;
  }

  /** The content, if there is no error at all. Only such a disjunct is analysed or rewritten. */
  get sound(): ParsedBody | undefined {
    const { parsed } = this;
    return parsed?.problems.length === 0 ? parsed : undefined;
  }

  /** The clauses at their places; none if there is an error. Only an edit needs them, so they are not kept. */
  items(): Item[] {
    const { tokens, close, isHull } = this;
    const clauses = this.sound?.clauses ?? [];
    // Not by `map`, whose result changes its kind once it is optimised, and has every caller compiled again.
    const items: Item[] = [];
    for (let at = 0, from = this.open + 1; at < clauses.length; at++) {
      const clause = clauses[at];
      const end = endOfClause(tokens, from, close, isHull);
      items.push({
        start: tokens.starts[from],
        end: tokens.ends[end - 1],
        clause: isSimple(clause) ? { atoms: [simpleAtom(tokens, from, end, clause)] } : clause,
        separator: end < close ? tokens.spanOf(end) : undefined,
      });
      from = end + 1;
    }
    return items;
  }

  get problems(): Problem[] {
    if (this.frameProblem) return [this.frameProblem];
    return this.parsed?.problems.map((problem) => shifted(problem, this.body.start)) ?? [];
  }
}

export function spanOfAtom(disjunct: DisjunctNode, atom: number): Span {
  let rest = atom;
  for (const { start, clause } of disjunct.items()) {
    const found = clause.atoms.at(rest);
    if (found) return { start: start + found.start, end: start + found.end };
    rest -= clause.atoms.length;
  }
  return disjunct.body;
}
