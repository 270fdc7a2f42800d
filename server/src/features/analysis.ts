import type { Content } from '../language/content';
import type { PolyDocument, Powerset } from '../language/document';
import { UNDECIDED, type Undecided } from '../numbers/budget';
import { isMember, type Judge, type Member } from '../powerset/judge';
import { findPairs } from '../powerset/pairs';
import { stepsOf, type Finding, type Progress } from './finding';
import { withoutIgnored } from './ignore';
import { planJoin, type JoinPlan } from './join-plan';
import { collectionOf, type ShapeStore } from './shapes';

const STEPS_PER_DISJUNCT = 5;

export function disjunctCount(document: PolyDocument): number {
  return document.powersets.reduce((count, { disjuncts }) => count + disjuncts.length, 0);
}

export function contentsOf(powerset: Powerset, indices: readonly number[]): Content[] {
  return indices.map((index) => {
    const content = powerset.disjuncts[index].sound;
    if (!content) throw new Error(`Disjunct ${index + 1} of ${powerset.name} has an error, yet was analysed.`);
    return content;
  });
}

/** The findings on single disjuncts and on pairs. */
export function analyse(document: PolyDocument, store: ShapeStore, progress?: Progress): Finding[] {
  const onStep = stepsOf((STEPS_PER_DISJUNCT + Number(store.remembersVerdicts)) * disjunctCount(document), progress);
  return withoutIgnored(
    document,
    document.powersets.flatMap((powerset) => analysePowerset(document, powerset, store, onStep)),
  );
}

function analysePowerset(document: PolyDocument, powerset: Powerset, store: ShapeStore, onStep: () => void): Finding[] {
  const shapes = store.shapesOf(document, powerset, onStep);
  if (!shapes) return [];
  const { judge, slots } = shapes;
  const findings: Finding[] = [];
  const report = (code: Finding['code'], disjunct: number, details?: Partial<Finding>): void => {
    findings.push({ code, powerset: powerset.index, disjunct, partners: [], ...details });
  };

  const collection = store.shortlisted(powerset, collectionOf(document, powerset, shapes), onStep);
  const { subsumptions, pairs } = findPairs(collection, onStep);
  for (const { inner, outer } of subsumptions) report('subsumed', inner, { partners: [outer] });
  for (const { first, second, join } of pairs) {
    const plan = collection.settle(
      first,
      judge.recall(plans, join, () =>
        judge.ask((domain) => planJoin(domain, join.shape, contentsOf(powerset, [first, second]))),
      ),
    );
    if (plan) report('mergeable', first, { partners: [second], plan });
  }
  slots.forEach((slot, index) => {
    onStep();
    if (slot === null) report('empty', index);
    if (!isMember(slot)) return;
    const atoms = judge.recall(redundancies, slot, () => redundantAtoms(judge, slot, contentsOf(powerset, [index])[0]));
    for (const atom of collection.settle(index, atoms) ?? []) report('redundant-constraint', index, { atom });
  });
  for (const index of collection.undecided) report('undecided', index);
  return findings;
}

// A member stands for one content, or for the join of two in order, so these depend on it alone.
const plans = new WeakMap<Member, JoinPlan | Undecided>();
const redundancies = new WeakMap<Member, number[] | Undecided>();

function redundantAtoms(judge: Judge, member: Member, { constraints }: Content): number[] | Undecided {
  // `{ true }` is a way to write the whole space, not a redundancy.
  if (constraints.length === 0 || (constraints.length === 1 && constraints[0].variables.length === 0)) return [];
  const needed = judge.ask((domain) => new Set(domain.irredundant(member.shape, constraints)));
  return needed === UNDECIDED ? needed : [...constraints.keys()].filter((atom) => !needed.has(atom));
}
