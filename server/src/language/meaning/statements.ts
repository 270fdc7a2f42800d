// The statements of a document, with their names resolved.

import type { System } from '../../domains/constraint';
import type { Linear } from '../../domains/linear';
import type { Formula, Step } from '../../powerset/algebra/formula';
import type { Problem } from '../text/problem';
import type { Span } from '../text/span';
import type { DisjunctNode } from './disjunct';
import type { Header, Named } from './header';
import type { Scope } from './scope';

interface Declaration extends Span {
  /** Its number among the statements of its type. */
  readonly index: number;
  /** Empty if the header lacks one. */
  readonly name: string;
  readonly header: Header;
  /** Undefined if the header has an error. */
  readonly scope: Scope | undefined;
}

export interface PowersetNode extends Declaration {
  readonly type: 'powerset';
  readonly disjuncts: readonly DisjunctNode[];
  /** Whether a step uses it. Its labelled disjuncts then name actions. */
  readonly isRelation: boolean;
  /** Errors outside the disjuncts. */
  readonly problems: Problem[];
}

export interface WrittenStep {
  /** The name of each variable in scope around it. A later one hides an earlier of the same name. */
  readonly variables: readonly string[];
  readonly slots: Step;
  readonly isForward: boolean;
  /** Of the relation. */
  readonly span: Span;
}

/**
 * `step` marks a relation. A step is `exists(slots, all([source, relation]))`, with a slot for each variable that it
 * changes, and so without the `exists` if it changes none.
 */
export type SetAtom =
  | { readonly system: System; readonly step?: WrittenStep }
  | { readonly joined: SetTerm }
  /** With one argument for each variable of the target, whether they are written or matched by name. */
  | { readonly target: SetNode; readonly arguments: readonly Linear[]; readonly step?: WrittenStep };

/** Its variables index the `variables` of its statement. */
export type SetTerm = Formula<SetAtom>;

/** What a `let` or an `assert` that has no error computes. */
export interface Computation {
  /** The free ones, then a slot for each that an `exists` or a step binds. Those that are never in scope together share a slot. */
  readonly variables: readonly string[];
  readonly freeVariables: number;
  readonly integer: boolean;
  /** The expression of a `let`, or the two sides of an `assert`. */
  readonly terms: readonly SetTerm[];
  /** The sets that it names, each once. They may have errors of their own, and only those of its group lead back to it. */
  readonly uses: readonly SetNode[];
}

/** The variables of one `exists`, within those of the ones around it. */
export interface Binding {
  readonly variables: readonly Named[];
  readonly outer: Binding | undefined;
}

/** Braces or a list of arguments: a stretch in which every name is a variable. */
export interface VariableStretch extends Span {
  /** Whether it is the relation of a step. */
  readonly isRelation: boolean;
  readonly binding: Binding | undefined;
}

export interface SetMention extends Named {
  /** Undefined if no set has the name. */
  readonly target: SetNode | undefined;
  /** Undefined if the variables are matched by name. */
  readonly arguments: VariableStretch | undefined;
  /** Whether it is the relation of a step. */
  readonly isRelation: boolean;
  /** Whether an odd number of `not`s and right sides of `-` hold it. */
  readonly isNegated: boolean;
  readonly binding: Binding | undefined;
}

/** What the names in the expressions of a statement are. Each list is in the order of the text. */
export interface Mentions {
  readonly sets: readonly SetMention[];
  readonly bindings: readonly Binding[];
  readonly formulas: readonly VariableStretch[];
  /** Where `not`, `join`, `exists`, `after` and `before` are operators. */
  readonly operators: readonly Span[];
}

export interface LetNode extends Declaration {
  readonly type: 'let';
  /** Whether it is written with `rec`. */
  readonly isRecursive: boolean;
  /** The lets that it leads to and that lead back to it, in the order of the text. Undefined if it is on no cycle. */
  readonly group: readonly LetNode[] | undefined;
  readonly expression: Span;
  /** Undefined if the expression cannot be read. */
  readonly mentions: Mentions | undefined;
  /** Undefined if it, or another of its group, has an error or names a set whose header has one. */
  readonly computation: Computation | undefined;
  readonly problems: Problem[];
}

export type SetRelation = '<=' | '<' | '=' | '!=' | '>=' | '>';

export interface AssertNode extends Span {
  readonly type: 'assert';
  readonly index: number;
  /** Undefined just when the computation is. */
  readonly relation: SetRelation | undefined;
  /** The left and the right; none if they cannot be read. */
  readonly sides: readonly Span[];
  /** Undefined if the sides cannot be read. */
  readonly mentions: Mentions | undefined;
  readonly computation: Computation | undefined;
  readonly problems: Problem[];
}

export type SetNode = PowersetNode | LetNode;
export type ComputedNode = LetNode | AssertNode;
export type Statement = SetNode | AssertNode;
