// The names in set expressions, and what binds them.

import { isRangeWord } from '../syntax/items';
import type { SetTree } from '../syntax/set-expression';
import { Token, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import { namedAt, type Named } from './header';
import { stemOf } from './primes';
import type { Binding, Mentions, SetMention, SetNode, Statement, VariableStretch } from './statements';

export function mentionsIn(
  tokens: Tokens,
  trees: readonly SetTree[],
  declared: ReadonlyMap<string, SetNode>,
): Mentions {
  const sets: SetMention[] = [];
  const bindings: Binding[] = [];
  const formulas: VariableStretch[] = [];
  const operators: Span[] = [];
  const visit = (tree: SetTree, binding: Binding | undefined, isNegated: boolean, isRelation = false): void => {
    switch (tree.type) {
      case 'disjunct':
        formulas.push({ ...tokens.spanOf(tree.open, tree.close), binding, isRelation });
        break;
      case 'reference': {
        const { name, start, end } = namedAt(tokens, tree.name);
        const formula = tree.applied && {
          ...tokens.spanOf(tree.applied.open, tree.applied.close),
          binding,
          isRelation,
        };
        if (formula) formulas.push(formula);
        sets.push({ name, start, end, target: declared.get(name), arguments: formula, binding, isRelation, isNegated });
        break;
      }
      case 'exists': {
        const inner = { variables: tree.bound.map((name) => namedAt(tokens, name)), outer: binding };
        operators.push(tokens.spanOf(tree.word));
        bindings.push(inner);
        visit(tree.operand, inner, isNegated);
        break;
      }
      case 'and':
        for (const operand of tree.operands) visit(operand, binding, isNegated);
        break;
      case 'sequence':
        visit(tree.head, binding, isNegated);
        for (const { operand, subtracts } of tree.steps) visit(operand, binding, isNegated !== subtracts);
        break;
      case 'steps':
        visit(tree.source, binding, isNegated);
        for (const { word, relation } of tree.steps) {
          operators.push(tokens.spanOf(word));
          visit(relation, binding, isNegated, true);
        }
        break;
      default:
        operators.push(tokens.spanOf(tree.word));
        visit(tree.operand, binding, isNegated !== (tree.type === 'not'));
    }
  };
  for (const tree of trees) visit(tree, undefined, false);
  return { sets, bindings, formulas, operators };
}

/** Where the nearest `exists` that binds the name declares it. */
export function binderOf(binding: Binding | undefined, name: string): Named | undefined {
  for (let level = binding; level; level = level.outer) {
    const binder = level.variables.find((variable) => variable.name === name);
    if (binder) return binder;
  }
  return undefined;
}

export function formulaAround(mentions: Mentions | undefined, span: Span): VariableStretch | undefined {
  return mentions?.formulas.find(({ start, end }) => start <= span.start && span.end <= end);
}

export function hasStep(statement: Statement): boolean {
  const mentions = statement.type === 'powerset' ? undefined : statement.mentions;
  return [mentions?.sets, mentions?.formulas].some((parts) => parts?.some(({ isRelation }) => isRelation));
}

export function* namesIn(tokens: Tokens, { start, end }: Span, counts?: (index: number) => boolean): Generator<Named> {
  for (let index = tokens.indexAt(start); index < tokens.count && tokens.starts[index] < end; index++)
    if (tokens.kinds[index] === Token.Name && !isRangeWord(tokens, index) && (counts?.(index) ?? true))
      yield namedAt(tokens, index);
}

/**
 * The variables that named sets leave free, by name or in their arguments, in the order in which they first appear. A
 * relation leaves `x` free for its `x'`, unless that is itself a variable here.
 */
export function leftFree(tokens: Tokens, sets: readonly SetMention[]): Named[] {
  const unbound = ({ target, binding, arguments: written }: SetMention): Named[] =>
    [...(written ? namesIn(tokens, written) : (target?.header.variables ?? []))].filter(
      ({ name }) => !binderOf(binding, name),
    );
  const plain = new Set<string>();
  if (sets.some(({ isRelation }) => isRelation))
    for (const set of sets) if (!set.isRelation) for (const { name } of unbound(set)) plain.add(name);
  const free = new Map<string, Named>();
  for (const set of sets) {
    for (const variable of unbound(set)) {
      const name = set.isRelation && !plain.has(variable.name) ? stemOf(variable.name) : variable.name;
      if (!free.has(name) && !binderOf(set.binding, name)) free.set(name, { ...variable, name });
    }
  }
  return [...free.values()];
}
