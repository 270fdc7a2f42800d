// The lets of one document as the iterator sees them.

import { generalKind, linearised } from '../../domains/kinds';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { Scope } from '../../language/meaning/scope';
import type {
  ComputedNode,
  Computation,
  LetNode,
  PowersetNode,
  SetAtom,
  SetNode,
  SetTerm,
} from '../../language/meaning/statements';
import { giveUp, needed } from '../../numbers/budget';
import type { Setting } from '../../powerset/algebra/evaluation';
import { all, any, atom, exists, not, subformulas } from '../../powerset/algebra/formula';
import type { Bracket, Definition, Leaf, Term } from '../../powerset/fixpoint/definitions';
import { PowersetValue, type NamedSet } from '../../powerset/value';
import { groupOf, inDependencyOrder, usesOf } from './dependencies';
import type { Outcome } from './outcome';

export function settingOf(node: ComputedNode, budget: number): Setting {
  const { integer, variables, freeVariables } = node.computation as Computation;
  const kind = node.type === 'let' ? (node.scope as Scope).kind : generalKind(integer);
  return { kind, dimension: variables.length, free: freeVariables, budget };
}

export class Definitions {
  private readonly byNode = new Map<SetNode, Definition>();
  private readonly nodes = new Map<Definition, ComputedNode>();
  private readonly brackets = new Map<SetNode, Bracket>();
  private readonly relations = new Map<Term, { readonly owner: ComputedNode; readonly written: SetAtom }>();
  private readonly stepping = new Map<ComputedNode | SetNode, boolean>();
  private readonly disjuncts = new Map<PowersetNode, readonly DisjunctNode[]>();

  constructor(
    private readonly outcomeOf: (node: SetNode) => Outcome,
    private readonly budget: number,
  ) {}

  /** Whether it, or anything that it depends on, takes a step or recurs. */
  iterates(node: ComputedNode | SetNode): boolean {
    const { stepping } = this;
    for (const next of inDependencyOrder([node], (other) => stepping.has(other))) {
      const parts = next.type === 'powerset' ? [] : [...subformulas(next.computation?.terms ?? [])];
      const takesStep = parts.some((part) => part.type === 'atom' && 'step' in part);
      const recurs = groupOf(next).length > 1 || usesOf(next).some((use) => use === next);
      stepping.set(next, takesStep || recurs || usesOf(next).some((use) => stepping.get(use)));
    }
    return stepping.get(node) as boolean;
  }

  of(node: LetNode): Definition {
    const known = this.byNode.get(node);
    if (known) return known;
    const definition = this.within(node, () => this.termOf((node.computation as Computation).terms[0], node));
    this.byNode.set(node, definition);
    return definition;
  }

  /** A set over the free variables of a statement. Its formula is made when it is first needed, since it may name itself. */
  within(node: ComputedNode, formulaOf: () => Term): Definition {
    let formula: Term | undefined;
    const definition = {
      arity: (node.computation as Computation).freeVariables,
      isObserved: true,
      setting: settingOf(node, this.budget),
      get formula(): Term {
        return (formula ??= formulaOf());
      },
    };
    this.nodes.set(definition, node);
    return definition;
  }

  nodeOf(definition: Definition): ComputedNode {
    return this.nodes.get(definition) as ComputedNode;
  }

  /** The statement in which a step stands, and how it is written. */
  originOf(relation: Term): { readonly owner: ComputedNode; readonly written: SetAtom } {
    return this.relations.get(relation) as { owner: ComputedNode; written: SetAtom };
  }

  /** For one of a powerset's linear disjuncts, that of the text. A range that goes round makes several. */
  disjunctBehind(node: PowersetNode, at: number): DisjunctNode {
    let known = this.disjuncts.get(node);
    if (!known) {
      const { systems } = (this.outcomeOf(node) as Outcome & { status: 'value' }).set;
      known = systems.flatMap((system, own) => linearised([system]).map(() => node.disjuncts[own]));
      this.disjuncts.set(node, known);
    }
    return known[at];
  }

  readonly bracketOf = (definition: Definition): Bracket => this.boundsOf(this.nodeOf(definition) as LetNode);

  termOf(term: SetTerm, owner: ComputedNode): Term {
    const within = (part: SetTerm): Term => this.termOf(part, owner);
    switch (term.type) {
      case 'atom': {
        if ('joined' in term) return atom({ joined: within(term.joined) });
        const leaf = atom<Leaf>({ ...this.leafOf(term), step: term.step?.slots });
        if (term.step) this.relations.set(leaf, { owner, written: term });
        return leaf;
      }
      case 'not':
        return not(within(term.part));
      case 'exists':
        return exists(term.variables, within(term.part));
      default:
        return (term.type === 'and' ? all : any)(term.parts.map(within));
    }
  }

  private leafOf(written: Exclude<SetAtom, { joined: SetTerm }>): Leaf {
    if ('system' in written) return { value: new PowersetValue(linearised([written.system])) };
    const { target, arguments: forms } = written;
    return target.type === 'let'
      ? { defined: this.of(target), arguments: forms }
      : { value: (this.boundsOf(target).lower as NamedSet).at(forms) };
  }

  private boundsOf(node: SetNode): Bracket {
    const known = this.brackets.get(node);
    if (known) return known;
    const outcome = this.outcomeOf(node);
    // Another of its group may have a value, and lead here.
    if (outcome.status === 'undecided') giveUp(outcome.limit);
    if (outcome.status !== 'value' && outcome.status !== 'bracketed')
      throw new Error(`${node.name} is used, but has no value.`);
    const sets = outcome.status === 'value' ? [outcome.set] : [outcome.lower, outcome.upper];
    const [lower, upper = lower] = sets.map((set) => needed(set.linear(this.budget)));
    this.brackets.set(node, { lower, upper });
    return { lower, upper };
  }
}
