// One attempt at a proof. Each set gets a symbol for a bound on it, with the queries that show it to be one.

import { linearised, universeOf } from '../../domains/kinds';
import type { PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type { ComputedNode, Computation, LetNode, SetNode, SetTerm } from '../../language/meaning/statements';
import { quoted } from '../../language/text/wording';
import { needed } from '../../numbers/budget';
import { abs } from '../../numbers/int';
import {
  AS_GIVEN,
  Evaluation,
  evaluateAll,
  operand,
  type Expression,
  type Setting,
} from '../../powerset/algebra/evaluation';
import { all, subformulas } from '../../powerset/algebra/formula';
import { joinOf } from '../../powerset/algebra/join';
import {
  boundOf,
  isExact,
  opposite,
  type Bracket,
  type BracketOf,
  type Side,
} from '../../powerset/fixpoint/definitions';
import { Schedule } from '../../powerset/fixpoint/schedule';
import { leastSolution } from '../../powerset/fixpoint/solution';
import { PowersetValue } from '../../powerset/value';
import { settingOf, type Definitions } from '../values/definitions';
import { inDependencyOrder } from '../values/dependencies';
import type { ValueStore } from '../values/value-store';
import {
  allOf,
  anyOf,
  call,
  callAt,
  denied,
  factoredUnionOf,
  forSome,
  frameOf,
  unionOf,
  type Claim,
  type Frame,
} from './claims';
import { showAround, showWithin } from './joins';
import { NotCovered, type Script } from './script';

/** A bound on a set, for the solver and for us. */
interface Bound {
  readonly symbol: Claim;
  value(): PowersetValue;
}

type BoundOf = (node: SetNode, side: Side) => Bound;

/** Where a term stands. */
interface Place {
  readonly owner: ComputedNode;
  readonly frame: Frame;
  /** The variables that are in scope. */
  readonly scope: readonly number[];
  readonly boundOf: BoundOf;
}

export interface Premises {
  readonly document: PolyDocument;
  readonly values: ValueStore;
  /** Finer ones than the lets' own, by name. */
  readonly invariants: ReadonlyMap<string, PowersetValue>;
  /** How often an equation is unrolled for a lower bound. */
  readonly rounds: number;
}

const termsOf = ({ computation }: ComputedNode): readonly SetTerm[] => (computation as Computation).terms;

const STEEP = 100;

const isSteep = ({ systems }: PowersetValue): boolean =>
  systems.flat().some(({ coefficients }) => coefficients.some((entry) => abs(entry) > STEEP));

function once<T>(work: () => T): () => T {
  let known: T | undefined;
  return () => (known ??= work());
}

function holds(inner: Expression, outer: Expression, setting: Setting): boolean {
  const [small, large] = needed(evaluateAll([inner, outer], AS_GIVEN, setting));
  return large.includes(small);
}

/** Its methods charge the running question. */
export class Argument {
  /** A set for which more rounds would give a larger lower bound. */
  growing: LetNode | undefined;
  private readonly definitions: Definitions;
  private readonly bounds = { lower: new Map<SetNode, Bound>(), upper: new Map<SetNode, Bound>() };
  private readonly checks: (() => boolean)[] = [];
  /** Whether its bounds are others than those by which the assertion was decided. */
  private hasOwnBounds: boolean;

  constructor(
    private readonly script: Script,
    private readonly premises: Premises,
  ) {
    this.definitions = premises.values.definitionsIn(premises.document);
    this.hasOwnBounds = premises.invariants.size > 0;
  }

  /** Writes the queries for an inclusion between two terms of an assertion. False if some would not be `unsat`. */
  shows(title: string, owner: ComputedNode, inner: SetTerm, outer: SetTerm): boolean {
    const place = this.placeIn(owner);
    const [small, large] = [this.partsOf(inner, 'upper', place), this.claim(outer, 'lower', place)];
    this.script.include(title, freeIn(place), small, large);
    this.checks.unshift(() =>
      holds(this.expression(inner, 'upper', place), this.expression(outer, 'lower', place), this.settingOf(owner)),
    );
    return !this.hasOwnBounds || this.checks.every((check) => check());
  }

  private readonly boundOf: BoundOf = (node, side) => {
    if (!this.bounds[side].has(node)) {
      if (node.type === 'powerset') this.written(node);
      else if (!node.group) this.computed(node, side);
      else if (node.group.some((member) => negatesWithin(member, node.group as LetNode[])))
        throw new NotCovered(`${quoted(node.name)} is one of several recursive sets that negate each other`);
      else if (side === 'upper') this.closed(node.group);
      else this.unrolled(node.group);
    }
    return this.bounds[side].get(node) as Bound;
  };

  private written(node: SetNode): void {
    const { document, values } = this.premises;
    const outcome = values.outcomeOf(document, node);
    if (outcome.status !== 'value') throw new Error(`${node.name} is used, but has no value.`);
    const value = needed(outcome.set.linear(values.budget));
    const bound = this.stated(node, 'set', `The powerset ${node.name}`, value);
    for (const side of Object.values(this.bounds)) side.set(node, bound);
  }

  private computed(node: LetNode, side: Side): void {
    const [place, [term]] = [this.placeIn(node), termsOf(node)];
    const isBound = inDependencyOrder([node]).some(
      (own) => own.type === 'let' && (own.group || [...subformulas(termsOf(own))].some((part) => 'joined' in part)),
    );
    const title = `The formula of ${node.name}${isBound ? `, with the bounds that make it a${side === 'upper' ? 'n' : ''} ${side} one` : ''}`;
    const body = this.withinDomain(this.claim(term, side, place), place);
    this.bounds[side].set(node, {
      symbol: this.script.define(`${node.name}.${isBound ? side : 'set'}`, title, freeIn(place), body),
      value: once(() =>
        isBound
          ? this.valueOf(this.expression(term, side, place), node)
          : this.definitions.bracketOf(this.definitions.of(node))[side],
      ),
    });
  }

  /** Park's induction: what the equations map into itself holds their least solution. */
  private closed(group: readonly LetNode[]): void {
    const uppers = this.upperBoundsOf(group);
    for (const [at, node] of group.entries()) {
      const [upper, finer] = [uppers[at], this.premises.invariants.get(node.name)];
      const value = finer ? this.valueOf(all([operand(finer), operand(upper)]), node) : upper;
      this.bounds.upper.set(node, this.stated(node, 'invariant', `An invariant of ${node.name}`, value));
    }
    for (const node of group) {
      const [place, [term], invariant] = [this.placeIn(node), termsOf(node), this.boundOf(node, 'upper')];
      const frame = freeIn(place);
      const parts = this.partsOf(term, 'upper', place).map((part) => this.withinDomain(part, place));
      this.script.include(
        `${invariant.symbol.text} is closed under the equation of ${node.name}`,
        frame,
        parts,
        call(invariant.symbol, frame.names),
      );
      this.checks.push(() =>
        holds(this.expression(term, 'upper', place), operand(invariant.value()), this.settingOf(node)),
      );
    }
  }

  /** Merging can make one steep lattice of two segments, on which z3 does not finish. The search's own pieces are plainer. */
  private upperBoundsOf(group: readonly LetNode[]): PowersetValue[] {
    const { bracketOf } = this.definitions;
    const members = group.map((node) => this.definitions.of(node));
    const merged = members.map((member) => bracketOf(member).upper);
    const isExactlyKnown = members.every((member) => isExact(bracketOf(member)));
    if (!members[0].setting.kind.integer || !isExactlyKnown || !merged.some(isSteep)) return merged;
    const found = leastSolution(members, bracketOf, new Schedule(this.premises.values.budget));
    const brackets = members.map((member) => found.get(member) as Bracket);
    return brackets.every(isExact) ? brackets.map(({ upper }) => upper) : merged;
  }

  /** From the empty set on, each round lies within what the equation makes of the rounds before it. */
  private unrolled(group: readonly LetNode[]): void {
    this.hasOwnBounds = true;
    const reached = new Map<SetNode, Bound>(
      group.map((node) => [node, this.stated(node, 'round0', `${node.name} before any round`, new PowersetValue([]))]),
    );
    let grown = [...group];
    for (let round = 1; round <= this.premises.rounds && grown.length > 0; round++) {
      grown = group.filter((node) => {
        const place = this.placeIn(node, (other, side) => reached.get(other) ?? this.boundOf(other, side));
        const [[term], frame] = [termsOf(node), freeIn(place)];
        const value = this.valueOf(this.expression(term, 'lower', place), node);
        if (holds(operand(value), operand(place.boundOf(node, 'lower').value()), this.settingOf(node))) return false;
        const image = this.withinDomain(this.claim(term, 'lower', place), place);
        const bound = this.stated(node, `round${round}`, `${node.name} after round ${round}`, value);
        this.script.include(
          `The equation of ${node.name} gives all of ${bound.symbol.text}`,
          frame,
          [call(bound.symbol, frame.names)],
          image,
        );
        reached.set(node, bound);
        return true;
      });
    }
    this.growing ??= grown.at(0);
    for (const [node, bound] of reached) this.bounds.lower.set(node, bound);
  }

  private stated(node: SetNode, role: string, title: string, value: PowersetValue): Bound {
    const { variables, kind } = node.scope as Scope;
    const frame = frameOf(variables, kind.integer);
    return {
      symbol: this.script.define(
        `${node.name}.${role}`,
        title,
        frame,
        (node.type === 'let' ? factoredUnionOf : unionOf)(value.systems, frame),
      ),
      value: () => value,
    };
  }

  private partsOf(term: SetTerm, side: Side, place: Place): Claim[] {
    return (term.type === 'or' ? term.parts : [term]).map((part) => this.claim(part, side, place));
  }

  /** The term as the file has it, with each set's bound on the side that is sound where it stands. */
  private claim(term: SetTerm, side: Side, place: Place): Claim {
    const { frame, scope } = place;
    switch (term.type) {
      case 'atom':
        if ('joined' in term) return this.joined(term.joined, side, place);
        if ('system' in term) return unionOf(linearised([term.system]), frame);
        return callAt(
          place.boundOf(term.target, side).symbol,
          (term.target.scope as Scope).kind.integer,
          term.arguments,
          frame,
        );
      case 'not':
        return denied(this.claim(term.part, opposite(side), place));
      case 'exists':
        return forSome(
          { ...frame, names: term.variables.map((variable) => frame.names[variable]) },
          this.claim(term.part, side, { ...place, scope: [...scope, ...term.variables] }),
        );
      default:
        return (term.type === 'and' ? allOf : anyOf)(term.parts.map((part) => this.claim(part, side, place)));
    }
  }

  private joined(term: SetTerm, side: Side, place: Place): Claim {
    const { script } = this;
    const { owner, frame, scope } = place;
    const setting = this.settingOf(owner);
    const set = script.define('joined.set', 'What is joined', frame, this.claim(term, side, place));
    const pieces = this.valueOf(this.expression(term, side, place), owner);
    const value = joinOf(operand(pieces), AS_GIVEN, setting);
    const shape = script.define(
      'joined.shape',
      `A shape for the join of ${set.text}`,
      frame,
      unionOf(value.systems, frame),
    );
    const join = { kind: setting.kind, frame, scope, set, shape };
    if (side === 'upper') showAround(script, join);
    else showWithin(script, join, pieces.systems, holds(operand(value), operand(pieces), setting));
    return call(
      shape,
      frame.names.map((name, at) => (scope.includes(at) ? name : frame.integer ? '0' : '0.0')),
    );
  }

  private expression(term: SetTerm, side: Side, { owner, boundOf: known }: Place): Expression {
    const { definitions } = this;
    const bracketOf: BracketOf = (definition) => {
      const node = definitions.nodeOf(definition) as LetNode;
      return {
        get lower() {
          return known(node, 'lower').value();
        },
        get upper() {
          return known(node, 'upper').value();
        },
      };
    };
    return boundOf(definitions.termOf(term, owner), side, this.settingOf(owner), bracketOf);
  }

  private valueOf(expression: Expression, owner: ComputedNode): PowersetValue {
    const shapes = new Evaluation([expression], AS_GIVEN, this.settingOf(owner)).valueOf(expression);
    return new PowersetValue(needed(shapes.systems()));
  }

  private withinDomain(claim: Claim, place: Place): Claim {
    const universe = universeOf(this.settingOf(place.owner).kind, place.scope.length);
    return universe.length === 0 ? claim : allOf([unionOf([universe], place.frame), claim]);
  }

  private settingOf(node: ComputedNode): Setting {
    return settingOf(node, this.premises.values.budget);
  }

  private placeIn(owner: ComputedNode, known = this.boundOf): Place {
    const { variables, integer, freeVariables } = owner.computation as Computation;
    const scope = [...variables.keys()].slice(0, freeVariables);
    return { owner, frame: frameOf(variables, integer, freeVariables), scope, boundOf: known };
  }
}

const freeIn = ({ frame, scope }: Place): Frame => ({
  ...frame,
  names: scope.map((variable) => frame.names[variable]),
});

function negatesWithin({ mentions }: LetNode, group: readonly SetNode[]): boolean {
  return mentions?.sets.some(({ target, isNegated }) => isNegated && target && group.includes(target)) ?? false;
}
