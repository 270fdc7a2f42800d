// Assertions over sets that iterate. Their bounds settle most; the rest get a search of their own, which also finds traces.

import type { AssertNode, Computation, LetNode, SetRelation } from '../../language/meaning/statements';
import { ifDecided, UNDECIDED, type Undecided } from '../../numbers/budget';
import { pointOnlyIn, type Witness } from '../../powerset/algebra/comparison';
import { AS_GIVEN, evaluateAll } from '../../powerset/algebra/evaluation';
import { all, atom, not } from '../../powerset/algebra/formula';
import {
  boundOf,
  isExact,
  opposite,
  usesIn,
  type Definition,
  type Leaf,
  type Side,
  type Term,
} from '../../powerset/fixpoint/definitions';
import { emptinessOf, type Emptiness } from '../../powerset/fixpoint/emptiness';
import { pinned } from '../../powerset/fixpoint/rules';
import type { Schedule } from '../../powerset/fixpoint/schedule';
import { PowersetValue } from '../../powerset/value';
import { refute, type ExcessSearch } from './assertions';
import { settingOf, type Definitions } from './definitions';
import { isTooDeep } from './dependencies';
import type { AssertionSide, Invariants, Outcome } from './outcome';
import { traceInText } from './traces';

export function verifiedBetweenBounds(
  node: AssertNode,
  definitions: Definitions,
  schedule: Schedule,
  budget: number,
): Outcome {
  const { terms: written, integer, freeVariables } = node.computation as Computation;
  const setting = settingOf(node, budget);
  const { bracketOf } = definitions;
  const terms = schedule.attempt(() => written.map((term) => definitions.termOf(term, node)));
  if (terms === UNDECIDED) return { status: 'undecided' };
  const areKnown = terms.flatMap((term) => usesIn(term)).every(({ defined }) => isExact(bracketOf(defined)));
  const isOpen = (other: Definition): boolean => {
    const owner = definitions.nodeOf(other);
    return other.setting.kind.integer === integer && definitions.iterates(owner) && !isTooDeep(owner);
  };
  const invariants: Partial<Record<AssertionSide, Invariants>> = {};

  /** Of one bound of the first term, and not in the other bound of the second. */
  const pointOutside = ([own, other]: readonly Term[], side: Side): Witness | undefined | Undecided =>
    schedule.attempt(() => {
      const bounds = [boundOf(own, side, setting, bracketOf), boundOf(other, opposite(side), setting, bracketOf)];
      const sets = evaluateAll(bounds, AS_GIVEN, setting);
      return sets === UNDECIDED ? sets : pointOnlyIn(sets[0], sets[1]);
    }, schedule.left / 2);

  const search = (formula: Term, share: number, hasPoint: boolean): Emptiness | Undecided =>
    emptinessOf(
      definitions.within(node, () => formula),
      isOpen,
      bracketOf,
      schedule.part(share),
      hasPoint,
    );

  const excessOf: ExcessSearch = (side, isFault) => {
    const pair = side === 'left' ? terms : terms.toReversed();
    const sure = pointOutside(pair, 'lower');
    if (!sure && (areKnown || !pointOutside(pair, 'upper'))) return undefined;
    const witness = sure === UNDECIDED ? undefined : sure?.().slice(0, freeVariables + 1);
    if (witness && !isFault) return { side, witness };
    // The first point that the steps lead to has the shortest trace.
    let found = search(all([pair[0], not(pair[1])]), witness ? 0.3 : 0.9, witness !== undefined);
    if (found === UNDECIDED && witness)
      found = search(all([pair[0], atom<Leaf>({ value: new PowersetValue([pinned(witness, 0)]) })]), 0.9, true);
    if (found === UNDECIDED) return witness ? { side, witness } : found;
    if (!found.isEmpty) {
      const { moves } = found;
      const trace = ifDecided(schedule.attempt(() => traceInText(moves, integer, definitions))) ?? [];
      return { side, witness: found.witness, ...(trace.length > 0 && { trace }) };
    }
    invariants[side] = byName(found, definitions);
    return undefined;
  };

  const refutation = refute(node.relation as SetRelation, excessOf);
  if (refutation === UNDECIDED) return { status: 'undecided' };
  return refutation ? { status: 'false', ...refutation } : { status: 'true', invariants };
}

function byName(found: Emptiness & { isEmpty: true }, definitions: Definitions): Invariants {
  return () => {
    const model = found.invariants();
    if (model === UNDECIDED) return model;
    const nodes = [...model].map(([unknown, systems]) => ({
      node: definitions.nodeOf(unknown as Definition) as LetNode | AssertNode | undefined,
      systems,
    }));
    return new Map(
      nodes.flatMap(({ node, systems }) => (node?.type === 'let' ? [[node.name, new PowersetValue(systems)]] : [])),
    );
  };
}
