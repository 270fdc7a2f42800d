// What each of the first rounds of a recursive equation adds.

import { operandsOf } from '../../analysis/values/dependencies';
import type { Outcome } from '../../analysis/values/outcome';
import type { ValueStore } from '../../analysis/values/value-store';
import type { AnyShape } from '../../domains/domain';
import type { PolyDocument } from '../../language/meaning/document';
import type { LetNode } from '../../language/meaning/statements';
import { withBudget } from '../../numbers/budget';
import { operand } from '../../powerset/algebra/evaluation';
import { all, not } from '../../powerset/algebra/formula';
import type { Disjunction } from '../../powerset/disjunction';
import { Rounds, shapesOf } from '../../powerset/fixpoint/rounds';
import type { PowersetValue } from '../../powerset/value';

export interface FirstRounds {
  readonly added: readonly Disjunction<AnyShape>[];
  /** Whether the next round adds nothing, to any set of the group. */
  readonly settled: boolean;
}

const MOST_ROUNDS = 48;
/** The picture waits for them. */
const SHARE_OF_BUDGET = 1 / 4;

/** An outcome lasts until an edit touches what it depends on. */
const known = new WeakMap<Outcome, FirstRounds>();

/** Of a `let` that has a value or bounds. Undefined if it does not recur, or if its equation names a bracketed set. */
export function firstRounds(document: PolyDocument, node: LetNode, values: ValueStore): FirstRounds | undefined {
  const { group } = node;
  if (!group || operandsOf(node).some((use) => values.outcomeOf(document, use).status !== 'value')) return undefined;
  const outcome = values.outcomeOf(document, node);
  if (known.has(outcome)) return known.get(outcome);

  const definitions = values.definitionsIn(document);
  const own = definitions.of(node);
  const members = group.map((member) => definitions.of(member));
  const rounds = new Rounds(members, 'lower', definitions.bracketOf, false);
  const valueSoFar = (): PowersetValue => rounds.values.get(own) as PowersetValue;
  const added: Disjunction<AnyShape>[] = [];
  const settled = withBudget(Math.floor(values.budget * SHARE_OF_BUDGET), () => {
    while (added.length < MOST_ROUNDS) {
      const older = valueSoFar();
      if (rounds.run(added.length + 1)) return true;
      added.push(shapesOf([all([operand(valueSoFar()), not(operand(older))])], own)[0].settled());
    }
    return false;
  });
  const found = { added, settled: settled === true };
  known.set(outcome, found);
  return found;
}
