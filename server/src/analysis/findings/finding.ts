import type { FixedLimit } from '../../numbers/budget';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import type { FindingCode } from './rules';

/** Something proved about disjuncts. It names them by number and holds no text, so it can follow an edit. */
export interface Finding {
  readonly code: FindingCode;
  readonly powerset: number;
  readonly disjunct: number;
  /** The other disjuncts that it depends on. */
  readonly partners: readonly number[];
  /** Of a redundant constraint, its number in the disjunct. */
  readonly atom?: number;
  /** Of a bundle, which stands for a finding on each of these. Generated files have several to a disjunct. */
  readonly atoms?: readonly number[];
  /** How to write the join of the disjunct and its partners. */
  readonly plan?: JoinPlan;
  /** Of an undecided one that no budget would decide. */
  readonly limit?: FixedLimit;
}

export function undecidedAt(powerset: number, disjunct: number, limit?: FixedLimit): Finding {
  return { code: 'undecided', powerset, disjunct, partners: [], limit };
}

/** Whether the search for groups needs to know of it. */
export function bearsOnGroups({ code }: Finding): boolean {
  return code === 'subsumed' || code === 'undecided';
}

export function unbundled(findings: readonly Finding[]): Finding[] {
  const singles: Finding[] = [];
  for (const finding of findings) {
    const { code, powerset, disjunct, partners, atoms } = finding;
    if (atoms) for (const atom of atoms) singles.push({ code, powerset, disjunct, partners, atom });
    else singles.push(finding);
  }
  return singles;
}
