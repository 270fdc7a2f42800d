// Set expressions, cut at their operators. Each operand is matched with its brackets emptied, and what they held
// is read in turn, so that a long expression costs Ohm no more than a short one.

import { LIMITS, TOO_MANY_IN_SCOPE } from '../text/limits';
import { attempt, fail, problemAt, refuse, type Problem } from '../text/problem';
import { matchBrackets } from './brackets';
import { checkItemSize, endOfItem } from './items';
import { matchPattern, patternOf } from './patterns';
import { isDirection } from './step-words';
import { mismatchIn, unexpected } from './syntax-errors';
import { isRelation, Token, type Tokens } from './tokens';
import type { Expression, OperandTree } from './tree';

/** Its numbers are those of tokens in the text. */
export type SetTree =
  | { readonly type: 'disjunct'; readonly open: number; readonly close: number }
  | { readonly type: 'reference'; readonly name: number; readonly applied: Arguments | undefined }
  | { readonly type: 'not' | 'join'; readonly word: number; readonly operand: SetTree }
  | { readonly type: 'exists'; readonly word: number; readonly bound: readonly number[]; readonly operand: SetTree }
  | { readonly type: 'steps'; readonly source: SetTree; readonly steps: readonly StepTree[] }
  | { readonly type: 'and'; readonly operands: readonly SetTree[] }
  | {
      readonly type: 'sequence';
      readonly head: SetTree;
      readonly steps: readonly { readonly subtracts: boolean; readonly operand: SetTree }[];
    };

export interface StepTree {
  readonly word: number;
  /** Whether it is `after`. */
  readonly isForward: boolean;
  readonly relation: SetTree & { type: 'disjunct' | 'reference' };
}

export interface Arguments {
  readonly open: number;
  readonly close: number;
  /** The token 0 of each tree is `first`. */
  readonly sums: readonly { readonly first: number; readonly tree: Expression }[];
}

export const OPERATOR_WORDS = ['not', 'join', 'exists'];

const A_SET = 'a set, like “A”, “A(x + 1)” or “{ x >= 0 }”';
const AN_OPERATOR = '“|”, “&” or “-”';
const A_RELATION = "a relation, like “Step” or “{ x' = x + 1 }”";
const NO_HULL = 'A “hull” cannot stand in an expression. Declare it as a powerset, and use its name here.';
const LONGEST_FRAME = 2 * LIMITS.variables + LIMITS.nesting + 10;
const NESTED_TOO_DEEP = `Brackets, “not”, “exists” and steps may nest at most ${LIMITS.nesting} deep.`;

/** Reads what follows the head of one statement: the tokens [first, end). The first error is thrown. */
export class SetExpressionReader {
  private readonly closers: Map<number, number>;

  constructor(
    private readonly tokens: Tokens,
    private readonly first: number,
    private readonly end: number,
  ) {
    this.closers = matchBrackets(tokens, first, end);
  }

  /** The right side of a `let`. */
  definition(): SetTree {
    const { first, end } = this;
    return this.expression(first < end && this.tokens.kinds[first] === Token.Bar ? first + 1 : first, end, 0);
  }

  /** The sides of an `assert`, and the token between them. */
  comparison(): { left: SetTree; relation: number; right: SetTree } {
    const { tokens, first, end } = this;
    const relation = this.nextRelation(first);
    const left = this.expression(first, relation, 0);
    if (relation === end) fail(unexpected(tokens, end, first, end, 'a comparison such as “<=” and another set'));
    const another = this.nextRelation(relation + 1);
    if (another > relation + 1 && another < end)
      refuse(tokens.spanOf(another), 'syntax', 'An assert has one comparison. Write another assert for this one.');
    return { left, relation, right: this.expression(relation + 1, end, 0) };
  }

  private nextRelation(from: number): number {
    let index = from;
    while (index < this.end && !isRelation(this.tokens.kinds[index])) index = this.after(index);
    return index;
  }

  /** The next token that is not within brackets opened here. */
  private after(index: number): number {
    const kind: Token = this.tokens.kinds[index];
    if (kind !== Token.OpenBrace && kind !== Token.OpenParen) return index + 1;
    const [opener, closer] = kind === Token.OpenBrace ? '{}' : '()';
    return (
      (this.closers.get(index) ??
        refuse(this.tokens.spanOf(index), 'syntax', `This “${opener}” is never closed. Add the missing “${closer}”.`)) +
      1
    );
  }

  private expression(from: number, to: number, depth: number): SetTree {
    const { kinds } = this.tokens;
    const parts = [{ subtracts: false, operands: [] as SetTree[] }];
    for (let start = from; ;) {
      let end = start;
      while (end < to && !this.isOperator(end) && kinds[end] !== Token.Colon) end = this.after(end);
      const binds = end < to && kinds[end] === Token.Colon;
      parts[parts.length - 1].operands.push(this.operand(start, binds ? end + 1 : end, to, depth));
      if (binds || end === to) break;
      if (kinds[end] !== Token.Comma) parts.push({ subtracts: kinds[end] === Token.Minus, operands: [] });
      start = end + 1;
    }
    const [{ operand: head }, ...steps] = parts.map(
      ({ subtracts, operands }): { subtracts: boolean; operand: SetTree } => ({
        subtracts,
        operand: operands.length === 1 ? operands[0] : { type: 'and', operands },
      }),
    );
    return steps.length === 0 ? head : { type: 'sequence', head, steps };
  }

  private isOperator(index: number): boolean {
    const kind: Token = this.tokens.kinds[index];
    return kind === Token.Bar || kind === Token.Minus || (kind === Token.Comma && this.tokens.textOf(index) !== ',');
  }

  /** The operand [from, afterSteps). One that ends in a colon reaches on to `to`. */
  private operand(from: number, afterSteps: number, to: number, depth: number): SetTree {
    const { tokens } = this;
    if (from === afterSteps) fail(unexpected(tokens, from, from < this.end ? from : from - 1, this.end, A_SET));
    let word = from;
    while (word < afterSteps && tokens.isWord(word, 'not')) word++;
    this.checkDepth(from, depth + word - from - 1);
    const binds = tokens.kinds[afterSteps - 1] === Token.Colon;
    let end = binds || word === afterSteps ? afterSteps : this.after(word);
    while (end < afterSteps && !isDirection(tokens, end)) end = this.after(end);
    const steps = this.steps(end, afterSteps, depth);
    const framed = (group?: number): SetTree => this.framed(from, end, to, depth + steps.length, group, steps);
    const open = word < end && tokens.isWord(word, 'join') ? word + 1 : word;
    if (open === end || tokens.kinds[open] !== Token.OpenParen) return framed();
    // After `not` or `join`, brackets that hold no set may hold the arguments of a set so named.
    const { value, problem } = attempt(() => framed(open));
    if (!problem) return value;
    const applied = open > from && problem.code === 'syntax' ? attempt(() => framed()) : undefined;
    return applied?.value ?? fail(problem);
  }

  /** The steps in [from, end). Each holds all that comes before it, so a chain nests. */
  private steps(from: number, end: number, depth: number): StepTree[] {
    const { tokens } = this;
    const steps: StepTree[] = [];
    for (let word = from; word < end;) {
      const first = word + 1;
      if (!isDirection(tokens, word)) fail(this.afterRelation(word, from, end));
      this.checkDepth(word, depth + steps.length + 1);
      const frame = patternOf(tokens, word, Math.min(end, first + 1), true);
      const opens = (index: number): boolean => index < end && tokens.kinds[index] === Token.OpenBrace;
      const { tree } = matchPattern('Step', opens(first) ? `${frame}} ` : frame);
      if (!tree) fail(unexpected(tokens, first, word, end, A_RELATION));
      if (tokens.isWord(first, 'hull') && opens(first + 1)) refuse(tokens.spanOf(first), 'syntax', NO_HULL);
      const next = this.after(first);
      steps.push({
        word,
        isForward: tokens.isWord(word, 'after'),
        relation:
          tree === 'reference'
            ? { type: 'reference', name: first, applied: undefined }
            : { type: 'disjunct', open: first, close: next - 1 },
      });
      word = next;
    }
    return steps;
  }

  private afterRelation(at: number, from: number, end: number): Problem {
    const { tokens } = this;
    const isExpression =
      tokens.kinds[at - 1] === Token.Name &&
      (tokens.kinds[at] === Token.OpenParen || OPERATOR_WORDS.some((word) => tokens.isWord(at - 1, word)));
    return isExpression
      ? problemAt(
          tokens.spanOf(at - 1, this.after(at) - 1),
          'syntax',
          'A relation is the name of a set, without arguments, or one pair of braces. Give this one a name with “let”.',
        )
      : unexpected(tokens, at, from, end, AN_OPERATOR);
  }

  /** `group` is the bracket that is taken to hold a set. */
  private framed(
    from: number,
    end: number,
    to: number,
    depth: number,
    group: number | undefined,
    steps: readonly StepTree[],
  ): SetTree {
    const { tokens } = this;
    const { complements, form, bound = [] } = this.matchFrame(from, end, group);
    const word = from + complements;
    this.checkDepth(from, depth + complements);
    const inner = (start: number, stop: number): SetTree => {
      this.checkDepth(word, depth + complements + 1);
      return this.expression(start, stop, depth + complements + 1);
    };
    const core = (): SetTree => {
      switch (form) {
        case 'hull':
          return refuse(tokens.spanOf(word), 'syntax', NO_HULL);
        case 'disjunct':
          return { type: 'disjunct', open: word, close: end - 1 };
        case 'group':
          return inner(word + 1, end - 1);
        case 'join':
          return { type: 'join', word, operand: inner(word + 2, end - 1) };
        case 'exists':
          return { type: 'exists', word, bound: bound.map((name) => from + name), operand: inner(end, to) };
        case 'reference':
          return {
            type: 'reference',
            name: word,
            applied: word + 1 < end ? this.arguments(word + 1, end - 1) : undefined,
          };
      }
    };
    let tree: SetTree = steps.length === 0 ? core() : { type: 'steps', source: core(), steps };
    for (let not = word - 1; not >= from; not--) tree = { type: 'not', word: not, operand: tree };
    return tree;
  }

  private checkDepth(token: number, depth: number): void {
    if (depth > LIMITS.nesting) refuse(this.tokens.spanOf(token), 'limit', NESTED_TOO_DEEP);
  }

  private matchFrame(from: number, end: number, group: number | undefined): OperandTree {
    const { tokens } = this;
    // For each token of the pattern, the one of the text that it stands for.
    const origins: number[] = [];
    let pattern = '';
    const add = (origin: number, standIn = patternOf(tokens, origin, origin + 1, true)): void => {
      origins.push(origin);
      pattern += standIn;
    };
    for (let index = from; index < end && origins.length < LONGEST_FRAME; index = this.after(index)) {
      // Its steps are cut off, so their words are names here.
      add(index, isDirection(tokens, index) ? 'x ' : undefined);
      if (index === group || tokens.kinds[index] === Token.Colon) add(index, 'x ');
      const closer = this.closers.get(index);
      if (closer !== undefined) add(closer);
    }
    const { tree, mismatch } = matchPattern('Operand', pattern);
    if (tree) return tree;
    if (mismatch.at >= LONGEST_FRAME) refuse(tokens.spanOf(from), 'limit', TOO_MANY_IN_SCOPE);
    return fail(this.explain(origins.at(mismatch.at) ?? end, from, end, mismatch.expected));
  }

  private explain(at: number, from: number, end: number, expected: string): Problem {
    const { tokens } = this;
    if (at === from + 1 && at < end && tokens.kinds[at] === Token.Colon && !tokens.isWord(from, 'exists'))
      return problemAt(
        tokens.spanOf(from, at),
        'syntax',
        'An expression takes no labels. To project, write “exists” before the variable.',
      );
    const wanted = expected.includes('":"')
      ? '“,” or “:”'
      : expected.includes('"{"') && !tokens.isWord(at - 1, 'hull')
        ? A_SET
        : expected.includes('a name')
          ? 'a name'
          : AN_OPERATOR;
    return unexpected(tokens, at, from, end, wanted);
  }

  private arguments(open: number, close: number): Arguments {
    const { tokens } = this;
    const sums: { first: number; tree: Expression }[] = [];
    for (let first = open + 1; first < close;) {
      const { end, depth } = endOfItem(tokens, first, close, true);
      if (end === first) fail(unexpected(tokens, first, first, close, 'an argument'));
      checkItemSize(tokens, first, end, depth, 'An argument');
      const { tree, mismatch } = matchPattern('Sum', patternOf(tokens, first, end, false));
      if (mismatch) return fail(mismatchIn(tokens, first, end, mismatch, ')'));
      sums.push({ first, tree });
      first = end + 1;
    }
    return { open, close, sums };
  }
}
