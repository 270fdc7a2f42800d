import { disjunctCount, type PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import { coverOf } from '../../powerset/index/union';
import { findGroups } from '../../powerset/merging/disjoint-groups';
import { indexOfShapes, type ShapeStore } from '../incremental/shape-store';
import { stepsOf, type Progress } from '../progress';
import { UNGUARDED } from './faults';
import { undecidedAt, type Finding } from './finding';
import { withoutIgnored } from './ignore';
import { planFor } from './plans';

const STEPS_PER_DISJUNCT = 3;

/** The findings on three or more disjuncts, given those on pairs. */
export function analyseGroups(
  document: PolyDocument,
  store: ShapeStore,
  earlier: readonly Finding[],
  progress?: Progress,
  guard = UNGUARDED,
): Finding[] {
  const onStep = stepsOf(STEPS_PER_DISJUNCT * disjunctCount(document), progress);
  const key = (code: string, powerset: number, disjunct: number): string => `${code} ${powerset} ${disjunct}`;
  const known = new Set(earlier.map(({ code, powerset, disjunct }) => key(code, powerset, disjunct)));
  const findings = document.powersets
    .filter(({ disjuncts }) => disjuncts.length > 2)
    .flatMap((powerset) => {
      const isSubsumed = (disjunct: number): boolean => known.has(key('subsumed', powerset.index, disjunct));
      return guard(powerset, () => analysePowerset(document, powerset, store, isSubsumed, onStep)) ?? [];
    });
  return withoutIgnored(
    document,
    findings.filter(({ code, powerset, disjunct }) => !known.has(key(code, powerset, disjunct))),
  );
}

function analysePowerset(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
  isSubsumed: (disjunct: number) => boolean,
  onStep: () => void,
): Finding[] {
  const shapes = store.shapesOf(document, powerset);
  if (!shapes) return [];
  const indexed = indexOfShapes(document, powerset, shapes);
  for (const slot of indexed.slots().filter(isSubsumed)) indexed.remove(slot);
  const findings: Finding[] = [];
  for (const { slots, join } of findGroups(indexed, onStep)) {
    const [disjunct, ...partners] = slots;
    const plan = indexed.settle(
      disjunct,
      shapes.manager.ask((domain) => planFor(domain, join.shape, powerset, slots)),
    );
    if (plan === 'digits') findings.push(undecidedAt(powerset.index, disjunct, plan));
    else if (plan) findings.push({ code: 'mergeable-group', powerset: powerset.index, disjunct, partners, plan });
  }
  for (const disjunct of indexed.slots()) {
    onStep();
    const partners = coverOf(indexed, disjunct);
    if (partners && partners.length > 1)
      findings.push({ code: 'covered', powerset: powerset.index, disjunct, partners });
  }
  for (const disjunct of indexed.undecided) findings.push(undecidedAt(powerset.index, disjunct));
  return findings;
}
