// Sets that formulas define, perhaps in terms of themselves, and that may be known only between two bounds.

import { takesRanges } from '../../domains/kinds';
import { isIdentity, preimage, type Linear } from '../../domains/linear';
import { AS_GIVEN, operand, type Expression, type Setting } from '../algebra/evaluation';
import { all, any, exists, not, subformulas, truth, type Formula, type Step } from '../algebra/formula';
import { joinOf } from '../algebra/join';
import { PowersetValue } from '../value';
import type { Unknown } from './rules';

export type Leaf = (
  | { readonly value: PowersetValue }
  | { readonly defined: Definition; readonly arguments: readonly Linear[] }
  | { readonly joined: Term }
) & {
  /** Of the relation of a step. */
  readonly step?: Step;
};

export type Term = Formula<Leaf>;

export interface Definition extends Unknown {
  readonly formula: Term;
  readonly setting: Setting;
}

export type Side = 'lower' | 'upper';

/** Two sets in linear constraints, with the value between them. They are one object if that is known. */
export type Bracket = Readonly<Record<Side, PowersetValue>>;

export type BracketOf = (definition: Definition) => Bracket;

export const opposite = (side: Side): Side => (side === 'lower' ? 'upper' : 'lower');
export const isExact = ({ lower, upper }: Bracket): boolean => lower === upper;

function valueAt(value: PowersetValue, { setting }: Definition, forms: readonly Linear[]): PowersetValue {
  return isIdentity(forms) ? value : new PowersetValue(preimage(value.systems, setting.kind.integer, forms));
}

/** A bound on a term's set: each definition gives way to the bound that is sound where it stands. */
export function boundOf(term: Term, side: Side, setting: Setting, bracketOf: BracketOf): Expression {
  const within = (part: Term, own = side): Expression => boundOf(part, own, setting, bracketOf);
  switch (term.type) {
    case 'atom':
      if ('joined' in term) {
        // The join of more words may lack some of the join of fewer, so that of a bound is no bound.
        const isOpen =
          takesRanges(setting.kind) && usesIn(term.joined).some(({ defined }) => !isExact(bracketOf(defined)));
        if (isOpen) return side === 'lower' ? within(term.joined) : truth(true);
        return operand(joinOf(within(term.joined), AS_GIVEN, setting));
      }
      return operand(
        'value' in term ? term.value : valueAt(bracketOf(term.defined)[side], term.defined, term.arguments),
      );
    case 'not':
      return not(within(term.part, opposite(side)));
    case 'exists':
      return exists(term.variables, within(term.part));
    default:
      return (term.type === 'and' ? all : any)(term.parts.map((part) => within(part)));
  }
}

/** A definition where a term names it. */
export interface Use {
  readonly defined: Definition;
  readonly isNegated: boolean;
  /** Whether it is within a join or a negated `exists`, so that its disjuncts cannot be taken one by one. */
  readonly isWhole: boolean;
}

export function usesIn(term: Term, isNegated = false, isWhole = false): Use[] {
  switch (term.type) {
    case 'atom':
      if ('joined' in term) return usesIn(term.joined, isNegated, true);
      return 'defined' in term ? [{ defined: term.defined, isNegated, isWhole }] : [];
    case 'not':
      return usesIn(term.part, !isNegated, isWhole);
    case 'exists':
      return usesIn(term.part, isNegated, isWhole || isNegated);
    default:
      return term.parts.flatMap((part) => usesIn(part, isNegated, isWhole));
  }
}

export const hasStep = (term: Term): boolean =>
  [...subformulas([term])].some((part) => part.type === 'atom' && part.step);
