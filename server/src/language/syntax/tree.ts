// The syntax trees, and the Ohm semantics that build them.

import type { MatchResult, Node, Semantics } from 'ohm-js';
import grammar from './poly.ohm';

// A tree holds no text, only the positions of tokens within its piece. So one tree serves every
// piece with the same pattern of tokens.

export interface TokenRange {
  readonly first: number;
  readonly last: number;
}

/** An operator's token, if one is written, and what follows it. */
export interface Step {
  readonly operator: number | undefined;
  readonly operand: Expression;
}

export type Expression = TokenRange &
  (
    | { readonly type: 'number' | 'variable' }
    | { readonly type: 'group'; readonly inner: Expression }
    /** Each token before the operand is a sign. */
    | { readonly type: 'signed'; readonly operand: Expression }
    | { readonly type: 'sum' | 'product'; readonly head: Expression; readonly steps: readonly Step[] }
  );

export type ConstraintTree =
  | { readonly type: 'constant' }
  | { readonly type: 'congruence'; readonly left: Expression; readonly right: Expression; readonly modulus: Expression }
  | {
      readonly type: 'range';
      readonly variable: Expression;
      readonly from: Expression;
      readonly to: Expression;
      readonly step: Expression | undefined;
    }
  /** The token after each operand but the last is its relation. */
  | { readonly type: 'chain'; readonly operands: readonly Expression[] };

export interface HeaderTree {
  readonly variables: readonly number[];
  readonly domain: DomainTree | undefined;
}

/** Its tokens are those of its name. */
export interface DomainTree extends TokenRange {
  readonly arguments: readonly Expression[] | undefined;
}

export interface AlternativeTree {
  readonly label: number | undefined;
  readonly hull: boolean;
}

/** An operand of a set expression, less its steps, what its brackets hold and what follows its colon. */
export interface OperandTree {
  /** How many of its first tokens are the operator `not`. */
  readonly complements: number;
  readonly form: 'exists' | 'join' | 'group' | 'hull' | 'disjunct' | 'reference';
  /** The names that an `exists` binds. */
  readonly bound?: readonly number[];
}

export interface Trees {
  Header: HeaderTree;
  FirstAlternative: AlternativeTree;
  Alternative: AlternativeTree;
  Operand: OperandTree;
  /** The form of its relation. */
  Step: 'disjunct' | 'reference';
  Sum: Expression;
  Product: Expression;
  Constraint: ConstraintTree;
  /** Its coordinates. */
  Generator: readonly Expression[];
}

/** A pattern is its tokens with one space after each, so the spaces before an offset count its tokens. */
let tokenAtOffset: number[] = [];

const tokenOf = (node: Node): number => tokenAtOffset[node.source.startIdx + node.sourceString.search(/\S/)];
const rangeOf = (node: Node): TokenRange => ({
  first: tokenOf(node),
  last: tokenAtOffset[node.source.startIdx + node.sourceString.trimEnd().length - 1],
});
const treeOf = <T>(node: Node): T => (node as unknown as { tree(): T }).tree();
const optional = <T>(node: Node): T | undefined => (node.numChildren > 0 ? treeOf<T>(node.child(0)) : undefined);

function sequence(type: 'sum' | 'product', node: Node, head: Node, steps: Step[]): Expression {
  return steps.length === 0 ? treeOf(head) : { type, ...rangeOf(node), head: treeOf(head), steps };
}

function createSemantics(): Semantics {
  return grammar.createSemantics().addOperation<unknown>('tree', {
    Header: (_name, variables, domain, _equals): HeaderTree => ({
      variables: optional(variables) ?? [],
      domain: optional(domain),
    }),
    Variables: (_open, names, _close) => treeOf(names),
    Domain: (colon, _int, name, applied): DomainTree => ({
      first: tokenOf(colon) + 1,
      last: tokenOf(name),
      arguments: optional(applied),
    }),
    Arguments: (_open, sums, _close) => treeOf(sums),
    FirstAlternative: (_bar, disjunct) => treeOf(disjunct),
    Alternative: (_bar, disjunct) => treeOf(disjunct),
    Disjunct: (label, body): AlternativeTree => ({ label: optional(label), hull: treeOf(body) }),
    Label: (name, _colon) => tokenOf(name),
    Body_hull: (_hull, _open, _items, _close) => true,
    Body_constraints: (_open, _items, _close) => false,
    Operand_not(_not, operand): OperandTree {
      const tree = treeOf<OperandTree>(operand);
      return { ...tree, complements: tree.complements + 1 };
    },
    Operand_exists: (_exists, names, _colon, _operand): OperandTree => ({
      complements: 0,
      form: 'exists',
      bound: treeOf(names),
    }),
    Operand_steps: (source, _steps) => treeOf(source),
    Source_join: (_join, _open, _operand, _close): OperandTree => ({ complements: 0, form: 'join' }),
    Source_group: (_open, _operand, _close): OperandTree => ({ complements: 0, form: 'group' }),
    Source_body: (body): OperandTree => ({ complements: 0, form: treeOf(body) ? 'hull' : 'disjunct' }),
    Source_reference: (_name, _arguments): OperandTree => ({ complements: 0, form: 'reference' }),
    Step: (_direction, relation) => treeOf(relation),
    StepRelation_body: (_body): Trees['Step'] => 'disjunct',
    StepRelation_reference: (_name): Trees['Step'] => 'reference',
    Items: (list, _trailingComma) => optional(list) ?? [],
    NonemptyListOf: (head, _commas, tail) => [head, ...tail.children].map(treeOf),
    Generator: (_kind, _open, coordinates, _close) => treeOf(coordinates),
    Constraint_true: (_word): ConstraintTree => ({ type: 'constant' }),
    Constraint_false: (_word): ConstraintTree => ({ type: 'constant' }),
    Constraint_range: (variable, _in, from, _dots, to, _by, step): ConstraintTree => ({
      type: 'range',
      variable: treeOf(variable),
      from: treeOf(from),
      to: treeOf(to),
      step: optional(step),
    }),
    Constraint_congruence: (left, _equals, right, _mod, modulus): ConstraintTree => ({
      type: 'congruence',
      left: treeOf(left),
      right: treeOf(right),
      modulus: treeOf(modulus),
    }),
    Constraint_chain: (head, _relations, tail): ConstraintTree => ({
      type: 'chain',
      operands: [head, ...tail.children].map(treeOf<Expression>),
    }),
    Sum(head, signs, terms): Expression {
      return sequence(
        'sum',
        this,
        head,
        terms.children.map((term, i) => ({ operator: tokenOf(signs.child(i)), operand: treeOf(term) })),
      );
    },
    Product(head, factors): Expression {
      return sequence('product', this, head, factors.children.map(treeOf<Step>));
    },
    Factor_explicit: (operator, operand): Step => ({ operator: tokenOf(operator), operand: treeOf(operand) }),
    Factor_implicit: (operand): Step => ({ operator: undefined, operand: treeOf(operand) }),
    Signed(signs, operand): Expression {
      return signs.numChildren === 0 ? treeOf(operand) : { type: 'signed', ...rangeOf(this), operand: treeOf(operand) };
    },
    Number: (number): Expression => ({ type: 'number', ...rangeOf(number) }),
    Variable: (name): Expression => ({ type: 'variable', ...rangeOf(name) }),
    Group(_open, inner, _close): Expression {
      return { type: 'group', ...rangeOf(this), inner: treeOf(inner) };
    },
    name(_start, _rest): number {
      return tokenOf(this);
    },
  });
}

let semantics: Semantics | undefined;

export function buildTree<Rule extends keyof Trees>(match: MatchResult, pattern: string): Trees[Rule] {
  let token = 0;
  tokenAtOffset = Array.from(pattern, (character) => (character === ' ' ? token++ : token));
  semantics ??= createSemantics();
  return treeOf(semantics(match) as Node);
}
