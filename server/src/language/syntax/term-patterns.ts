// A sum of n terms has 2ⁿ patterns and more, but its terms have few, and so has its outline, where
// each term is one name. Matching those and grafting the trees gives the tree of the whole.

import type { ConstraintTree, Expression, TokenRange } from './tree';

export interface Outline {
  readonly pattern: string;
  /** For each token of the outline: where it starts in the whole, and its own pattern if it is a term. */
  readonly parts: readonly { readonly first: number; readonly term: string | undefined }[];
}

/** Cuts at comparisons, and at signs that follow an operand, outside brackets. */
export function termOutlineOf(pattern: string): Outline {
  const parts: { first: number; term: string | undefined }[] = [];
  let outline = '';
  let depth = 0;
  let afterOperand = false;
  pattern
    .split(' ')
    .slice(0, -1)
    .forEach((word, first) => {
      const last = parts.at(-1);
      if (depth === 0 && (word === '<' || word === '=' || word === 'mod' || (word === '-' && afterOperand))) {
        parts.push({ first, term: undefined });
        outline += `${word} `;
      } else if (last?.term !== undefined) last.term += `${word} `;
      else {
        parts.push({ first, term: `${word} ` });
        outline += 'x ';
      }
      depth += word === '(' ? 1 : word === ')' ? -1 : 0;
      afterOperand = word === 'x' || word === '1' || word === ')';
    });
  return { pattern: outline, parts };
}

/** A copy of a tree with other leaves; `position` moves the operators. */
function rebuilt(
  tree: Expression,
  leaf: (leaf: Expression) => Expression,
  position: (token: number) => number,
): Expression {
  const within = (child: Expression): Expression => rebuilt(child, leaf, position);
  const moved = (): TokenRange => ({ first: position(tree.first), last: position(tree.last) });
  switch (tree.type) {
    case 'number':
    case 'variable':
      return leaf(tree);
    case 'group':
      return { type: 'group', ...moved(), inner: within(tree.inner) };
    case 'signed':
      return { type: 'signed', ...moved(), operand: within(tree.operand) };
    default: {
      const head = within(tree.head);
      const steps = tree.steps.map(({ operator, operand }) => ({
        operator: operator === undefined ? operator : position(operator),
        operand: within(operand),
      }));
      return { type: tree.type, first: head.first, last: steps[steps.length - 1].operand.last, head, steps };
    }
  }
}

/** `terms` has the tree of each part of the outline that is a term. */
export function graft(
  tree: ConstraintTree,
  { parts }: Outline,
  terms: readonly (Expression | undefined)[],
): ConstraintTree {
  const term = ({ first: part }: Expression): Expression => {
    const position = (token: number): number => token + parts[part].first;
    return rebuilt(
      terms[part] as Expression,
      (leaf) => ({ ...leaf, first: position(leaf.first), last: position(leaf.last) }),
      position,
    );
  };
  const side = (outline: Expression): Expression => rebuilt(outline, term, (part) => parts[part].first);
  if (tree.type === 'congruence')
    return { type: 'congruence', left: side(tree.left), right: side(tree.right), modulus: side(tree.modulus) };
  return tree.type === 'chain' ? { type: 'chain', operands: tree.operands.map(side) } : tree;
}
