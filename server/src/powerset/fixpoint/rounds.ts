// Equations that rules cannot express, as those of games: whole sets go through the formulas, round after round.

import { Form } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { generalKind, plainKind } from '../../domains/kinds';
import { needed } from '../../numbers/budget';
import { AS_GIVEN, Evaluation, operand, systemsOf, type Expression } from '../algebra/evaluation';
import type { Disjunction } from '../disjunction';
import { PowersetValue } from '../value';
import { boundOf, type BracketOf, type Definition, type Side } from './definitions';
import { widenedUnion } from './powerset-widening';

/** Rounds that a set grows by union alone before it is widened. */
const DELAY = 3;

/** Like the searches on rules, it goes on where it was if it runs out of budget. */
export class Rounds {
  readonly values: Map<Definition, PowersetValue>;
  private rounds = 0;
  /** How many members in a row have stayed as they were. */
  private resting = 0;
  private turn = 0;

  constructor(
    private readonly members: readonly Definition[],
    private readonly side: Side,
    private readonly outside: BracketOf,
    private readonly widens: boolean,
  ) {
    this.values = new Map(members.map((member) => [member, new PowersetValue([])]));
  }

  /** True once the ordinary inclusion test shows each value closed under its equation. */
  run(mostRounds = Infinity): boolean {
    const { members, values } = this;
    while (this.resting < members.length && this.rounds < mostRounds) {
      const member = members[this.turn];
      const older = values.get(member) as PowersetValue;
      const newer = this.next(member);
      const [known, found] = shapesOf([older, newer].map(operand), member);
      const isResting = known.includes(found);
      if (!isResting)
        values.set(member, this.widens && this.rounds >= DELAY ? widenedOver(member, older, newer) : newer);
      this.resting = isResting ? this.resting + 1 : 0;
      this.turn = (this.turn + 1) % members.length;
      if (this.turn === 0) this.rounds++;
    }
    return this.resting >= members.length;
  }

  /** What the equations make of closed values is closed too, and no larger. */
  descend(): void {
    for (const member of this.members) this.values.set(member, this.next(member));
  }

  private next({ formula, setting }: Definition): PowersetValue {
    const bracketOf: BracketOf = (other) => {
      const own = this.values.get(other);
      // It is no value yet, so its bounds are two objects.
      return own ? { lower: own, upper: new PowersetValue(own.systems) } : this.outside(other);
    };
    const bound = boundOf(formula, this.side, setting, bracketOf);
    return new PowersetValue(needed(new Evaluation([bound], AS_GIVEN, setting).valueOf(bound).systems()));
  }
}

export function shapesOf(expressions: readonly Expression[], { arity, setting }: Definition): Disjunction<AnyShape>[] {
  const evaluation = new Evaluation(expressions, AS_GIVEN, {
    kind: generalKind(setting.kind.integer),
    dimension: arity,
    budget: setting.budget,
  });
  return expressions.map((expression) => evaluation.valueOf(expression));
}

function widenedOver({ arity, setting }: Definition, older: PowersetValue, newer: PowersetValue): PowersetValue {
  const kind = setting.kind.integer ? plainKind(true, Form.Congruence) : generalKind(false);
  const own = { kind, dimension: arity, budget: setting.budget };
  return widenedUnion(
    [older, newer],
    kind,
    arity,
    (expression) => new PowersetValue(systemsOf(expression, AS_GIVEN, own)),
  );
}
