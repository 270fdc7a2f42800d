// A `let` or an `assert` as its own text gives it, before the sets that it names are known.

import { endOfContent, endOfHeader } from '../syntax/cutting';
import { SetExpressionReader, type SetTree } from '../syntax/set-expression';
import { opensLetRec } from '../syntax/step-words';
import { Token, type Tokens } from '../syntax/tokens';
import { attempt } from '../text/problem';
import { readHeader, scopeOf } from './header';
import { COMPARISONS } from './lowering';
import type { ReadingCache } from './scope';
import type { AssertNode, ComputedNode, LetNode, SetRelation } from './statements';

type Open<Node> = { -readonly [Field in keyof Node]: Node[Field] };

export interface Draft<Node extends ComputedNode = ComputedNode> {
  /** Resolving fills in the rest. */
  readonly node: Open<Node>;
  /** Undefined after a syntax error. */
  readonly trees: readonly SetTree[] | undefined;
  readonly relation?: SetRelation;
}

const RELATIONS: Partial<Record<Token, SetRelation>> = { ...COMPARISONS, [Token.Unequal]: '!=' };

/** Reads the tokens [first, end), of which the first is `let`. */
export function draftLet(
  tokens: Tokens,
  first: number,
  end: number,
  index: number,
  cache: ReadingCache,
): Draft<LetNode> {
  const afterHeader = endOfHeader(tokens, first, end);
  const header = readHeader(tokens, first, afterHeader);
  const last = endOfContent(tokens, afterHeader, end);
  const read =
    tokens.kinds[afterHeader - 1] === Token.Equal
      ? attempt(() => [new SetExpressionReader(tokens, afterHeader, last).definition()])
      : undefined;
  return {
    trees: read?.value,
    node: {
      type: 'let',
      ...tokens.spanOf(first, end - 1),
      index,
      name: header.name?.name ?? '',
      header,
      isRecursive: opensLetRec(tokens, first, afterHeader),
      group: undefined,
      scope: scopeOf(header, cache),
      expression: last > afterHeader ? tokens.spanOf(afterHeader, last - 1) : { start: header.end, end: header.end },
      mentions: undefined,
      computation: undefined,
      problems: [...header.problems, ...(read?.problem ? [read.problem] : [])],
    },
  };
}

/** Reads the tokens [first, end), of which the first is `assert`. */
export function draftAssert(tokens: Tokens, first: number, end: number, index: number): Draft<AssertNode> {
  const last = endOfContent(tokens, first + 1, end);
  const { value, problem } = attempt(() => new SetExpressionReader(tokens, first + 1, last).comparison());
  return {
    trees: value && [value.left, value.right],
    relation: value && RELATIONS[tokens.kinds[value.relation] as Token],
    node: {
      type: 'assert',
      ...tokens.spanOf(first, end - 1),
      index,
      relation: undefined,
      sides: value ? [tokens.spanOf(first + 1, value.relation - 1), tokens.spanOf(value.relation + 1, last - 1)] : [],
      mentions: undefined,
      computation: undefined,
      problems: problem ? [problem] : [],
    },
  };
}
