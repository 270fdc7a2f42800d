// The names in set expressions, and what binds them.

import { isRangeWord } from '../syntax/items';
import type { SetTree } from '../syntax/set-expression';
import { Token, type Tokens } from '../syntax/tokens';
import type { Span } from '../text/span';
import { namedAt, type Named } from './header';
import type { Binding, Mentions, SetMention, SetNode, VariableStretch } from './statements';

export function mentionsIn(
  tokens: Tokens,
  trees: readonly SetTree[],
  declared: ReadonlyMap<string, SetNode>,
): Mentions {
  const sets: SetMention[] = [];
  const bindings: Binding[] = [];
  const formulas: VariableStretch[] = [];
  const operators: Span[] = [];
  const visit = (tree: SetTree, binding: Binding | undefined): void => {
    switch (tree.type) {
      case 'disjunct':
        formulas.push({ ...tokens.spanOf(tree.open, tree.close), binding });
        break;
      case 'reference': {
        const { name, start, end } = namedAt(tokens, tree.name);
        const formula = tree.applied && { ...tokens.spanOf(tree.applied.open, tree.applied.close), binding };
        if (formula) formulas.push(formula);
        sets.push({ name, start, end, target: declared.get(name), arguments: formula, binding });
        break;
      }
      case 'exists': {
        const inner = { variables: tree.bound.map((name) => namedAt(tokens, name)), outer: binding };
        operators.push(tokens.spanOf(tree.word));
        bindings.push(inner);
        visit(tree.operand, inner);
        break;
      }
      case 'and':
        for (const operand of tree.operands) visit(operand, binding);
        break;
      case 'sequence':
        visit(tree.head, binding);
        for (const { operand } of tree.steps) visit(operand, binding);
        break;
      default:
        operators.push(tokens.spanOf(tree.word));
        visit(tree.operand, binding);
    }
  };
  for (const tree of trees) visit(tree, undefined);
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

export function* namesIn(tokens: Tokens, { start, end }: Span, counts?: (index: number) => boolean): Generator<Named> {
  for (let index = tokens.indexAt(start); index < tokens.count && tokens.starts[index] < end; index++)
    if (tokens.kinds[index] === Token.Name && !isRangeWord(tokens, index) && (counts?.(index) ?? true))
      yield namedAt(tokens, index);
}

/** The variables that named sets leave free, by name or in their arguments, in the order in which they first appear. */
export function leftFree(tokens: Tokens, sets: readonly SetMention[]): Named[] {
  const free = new Map<string, Named>();
  for (const { target, binding, arguments: written } of sets) {
    for (const variable of written ? namesIn(tokens, written) : (target?.header.variables ?? []))
      if (!free.has(variable.name) && !binderOf(binding, variable.name)) free.set(variable.name, variable);
  }
  return [...free.values()];
}
