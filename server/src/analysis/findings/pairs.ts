import type { AnyShape } from '../../domains/domain';
import type { ParsedBody } from '../../language/meaning/body';
import { bodiesOf, disjunctCount, type PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { UNDECIDED, type Undecided } from '../../numbers/budget';
import { isDisjunct, type Disjunct, type Manager } from '../../powerset/manager';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import { findAllPairs } from '../../powerset/merging/known-pairs';
import { indexOfShapes, type ShapeStore } from '../incremental/shape-store';
import { stepsOf, type Progress } from '../progress';
import { UNGUARDED } from './faults';
import { undecidedAt, type Finding } from './finding';
import { withoutIgnored } from './ignore';
import { planFor } from './plans';

const STEPS_PER_DISJUNCT = 5;
const NO_PARTNERS: readonly number[] = [];

/** The findings on single disjuncts and on pairs. One of them stands for all the redundant constraints of a disjunct. */
export function analyseInBundles(
  document: PolyDocument,
  store: ShapeStore,
  progress?: Progress,
  guard = UNGUARDED,
): Finding[] {
  const onStep = stepsOf((STEPS_PER_DISJUNCT + Number(store.remembersVerdicts)) * disjunctCount(document), progress);
  const findings: Finding[] = [];
  for (const powerset of document.powersets)
    guard(powerset, () => analysePowerset(document, powerset, store, findings, onStep));
  return withoutIgnored(document, findings);
}

function analysePowerset(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  findings: Finding[],
  onStep: () => void,
): void {
  const shapes = store.shapesOf(document, powerset, onStep);
  if (!shapes) return;
  const { manager, slots } = shapes;
  const report = (
    code: Finding['code'],
    disjunct: number,
    partners = NO_PARTNERS,
    plan?: JoinPlan,
    atoms?: number[],
  ): void => {
    findings.push({ code, powerset: powerset.index, disjunct, partners, plan, atoms });
  };

  const indexed = store.shortlisted(powerset, indexOfShapes(document, powerset, shapes), onStep);
  const { subsumptions, pairs } = findAllPairs(indexed, onStep);
  for (const { inner, outer } of subsumptions) report('subsumed', inner, [outer]);
  const tooLong = new Set<number>();
  for (const { first, second, join } of pairs) {
    const plan = indexed.settle(
      first,
      manager.recall(plans, join, () =>
        manager.ask((domain) => planFor(domain, join.shape, powerset, [first, second])),
      ),
    );
    if (plan === 'digits') tooLong.add(first);
    else if (plan) report('mergeable', first, [second], plan);
  }
  slots.forEach((slot, index) => {
    onStep();
    if (slot === null) report('empty', index);
    if (!isDisjunct(slot)) return;
    const atoms = manager.recall(redundancies, slot, () =>
      redundantAtoms(manager, slot, bodiesOf(powerset, [index])[0]),
    );
    if (atoms === UNDECIDED) indexed.undecided.add(index);
    else if (atoms.length > 0) report('redundant-constraint', index, NO_PARTNERS, undefined, atoms);
  });
  for (const index of new Set([...indexed.undecided, ...tooLong]))
    findings.push(undecidedAt(powerset.index, index, indexed.undecided.has(index) ? undefined : 'digits'));
}

// A disjunct stands for one body, or for the join of two in order, so these depend on it alone.
const plans = new WeakMap<Disjunct<AnyShape>, JoinPlan | 'digits' | Undecided>();
const redundancies = new WeakMap<Disjunct<AnyShape>, number[] | Undecided>();

function redundantAtoms(
  manager: Manager<AnyShape>,
  disjunct: Disjunct<AnyShape>,
  { constraints }: ParsedBody,
): number[] | Undecided {
  // `{ true }` is a way to write the whole space, not a redundancy.
  if (constraints.length === 0 || (constraints.length === 1 && constraints[0].variables.length === 0)) return [];
  const needed = manager.ask((domain) => new Set(domain.irredundant(disjunct.shape, constraints)));
  return needed === UNDECIDED ? needed : [...constraints.keys()].filter((atom) => !needed.has(atom));
}
