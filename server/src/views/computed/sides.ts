// The sets that the picture of an assertion shows: its sides, or their bounds, and the points that break it.

import { DEMANDS, isWrittenEmpty, textsOfSides } from '../../analysis/values/assertions';
import { settingOf } from '../../analysis/values/definitions';
import type { ValueStore } from '../../analysis/values/value-store';
import type { AnyShape } from '../../domains/domain';
import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode, Computation, SetRelation } from '../../language/meaning/statements';
import { clipped } from '../../language/text/wording';
import { ifDecided, needed, withBudget } from '../../numbers/budget';
import { AS_GIVEN, evaluateAll, QUESTIONS_PER_FORMULA } from '../../powerset/algebra/evaluation';
import type { Disjunction } from '../../powerset/disjunction';
import { boundOf, isExact, usesIn, type Side } from '../../powerset/fixpoint/definitions';
import type { SceneShape } from '../scene';

/** Disjuncts that are drawn alike. */
export interface Part extends Omit<SceneShape, 'figure'> {
  readonly set: Disjunction<AnyShape>;
}

/** They are one object if the side is known. */
type Bounds = Record<Side, Disjunction<AnyShape>>;

const LONGEST_NAME = 36;

/** An outcome lasts until an edit touches what it depends on. */
const known = new WeakMap<object, readonly Part[]>();

function boundsOfSides(document: PolyDocument, node: AssertNode, values: ValueStore): Bounds[] {
  const computation = node.computation as Computation;
  if (computation.uses.every((use) => values.outcomeOf(document, use).status === 'value'))
    return needed(values.sidesOf(document, computation)).map((set) => ({ lower: set, upper: set }));
  const definitions = values.definitionsIn(document);
  const setting = settingOf(node, values.budget);
  const formulas = computation.terms.map((written) => {
    const term = definitions.termOf(written, node);
    const isKnown = usesIn(term).every(({ defined }) => isExact(definitions.bracketOf(defined)));
    const sides: Side[] = isKnown ? ['lower'] : ['lower', 'upper'];
    return sides.map((side) => boundOf(term, side, setting, definitions.bracketOf));
  });
  const sets = needed(evaluateAll(formulas.flat(), AS_GIVEN, setting));
  return formulas.map(({ length }) => {
    const [lower, upper = lower] = sets.splice(0, length);
    return { lower, upper };
  });
}

function partsOf(document: PolyDocument, node: AssertNode, values: ValueStore, isBroken: boolean): Part[] {
  const sides = boundsOfSides(document, node, values);
  const texts = textsOfSides(document, node);
  const names = texts.map((text) => clipped(text, LONGEST_NAME));
  const tone = isBroken ? 'receding' : undefined;
  const whole = sides.flatMap(({ lower, upper }, side): Part[] =>
    lower === upper
      ? [{ name: names[side], side, tone, set: lower }]
      : [
          { name: `at most: ${names[side]}`, side, tone: 'possible', set: upper },
          { name: `at least: ${names[side]}`, side, tone, isLower: true, set: lower },
        ],
  );
  if (!isBroken) return whole;
  const offending = DEMANDS[node.relation as SetRelation].mustNotExceed.flatMap((which): Part[] => {
    const side = which === 'left' ? 0 : 1;
    const [own, other] = [sides[side].lower, sides[1 - side].upper];
    const set = ifDecided(withBudget(values.budget, () => own.subtract(other).settled()));
    const name = isWrittenEmpty(texts[1 - side]) ? 'should be empty' : `not in ${names[1 - side]}`;
    return set ? [{ name, tone: 'offending', isLower: own !== sides[side].upper, set }] : [];
  });
  return [...whole, ...offending];
}

/** None if they take more than the budget. Every set that it names must have a value or bounds. */
export function partsOfAssertion(document: PolyDocument, node: AssertNode, values: ValueStore): readonly Part[] {
  const outcome = values.outcomeOf(document, node);
  // Statements that are undecided may share their outcome.
  const key = outcome.status === 'undecided' ? node : outcome;
  const isBroken = outcome.status === 'false' && outcome.witness !== undefined;
  const find = (): Part[] => partsOf(document, node, values, isBroken);
  const parts = known.get(key) ?? ifDecided(withBudget(QUESTIONS_PER_FORMULA * values.budget, find)) ?? [];
  known.set(key, parts);
  return parts;
}
