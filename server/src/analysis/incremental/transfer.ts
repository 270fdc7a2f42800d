// Findings on their way to another thread. Copying objects is slow, so they go as numbers, and a plan goes only once.

import { FIXED_LIMITS } from '../../numbers/budget';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import type { Finding } from '../findings/finding';
import { RULES, type FindingCode } from '../findings/rules';

const CODES = Object.keys(RULES) as FindingCode[];
const NONE = -1;
const NO_ATOMS: readonly number[] = [];

/** Findings keep their order, so a plan is sought only this far after the last one found. One that is missed goes again. */
const LOOKAHEAD = 256;

/** Asks for packed findings. */
export interface PackingRequest {
  readonly id: number;
  /** Of the last reply that arrived. */
  readonly lastId: number | undefined;
}

export interface PackedFindings {
  readonly id: number;
  /** Whether plans are numbered from those of the last reply on, rather than from its own. */
  readonly continues: boolean;
  readonly plans: readonly JoinPlan[];
  /** For each finding: code, powerset, disjunct, atom, limit, plan, and then partners and atoms, each after their count. */
  readonly numbers: Int32Array;
}

export class Packer {
  private last: { readonly id: number; readonly findings: readonly Finding[] } | undefined;

  pack(findings: readonly Finding[], { id, lastId }: PackingRequest): PackedFindings {
    const last = this.last?.id === lastId ? this.last : undefined;
    const earlier = last?.findings ?? [];
    const plans: JoinPlan[] = [];
    let next = 0;
    const numberOf = (plan: JoinPlan): number => {
      for (let place = next, passed = 0; place < earlier.length && passed < LOOKAHEAD; place++) {
        if (earlier[place].plan === plan) return (next = place + 1) - 1;
        if (place === next && !earlier[place].plan) next++;
        else passed++;
      }
      return earlier.length + plans.push(plan) - 1;
    };
    const numbers = new Int32Array(
      findings.reduce((sum, { partners, atoms }) => sum + 8 + partners.length + (atoms?.length ?? 0), 0),
    );
    let at = 0;
    const putList = (list: readonly number[]): void => {
      numbers[at++] = list.length;
      for (const item of list) numbers[at++] = item;
    };
    findings.forEach(({ code, powerset, disjunct, atom = NONE, limit, plan, partners, atoms = NO_ATOMS }) => {
      numbers[at++] = CODES.indexOf(code);
      numbers[at++] = powerset;
      numbers[at++] = disjunct;
      numbers[at++] = atom;
      numbers[at++] = limit ? FIXED_LIMITS.indexOf(limit) : NONE;
      numbers[at++] = plan ? numberOf(plan) : NONE;
      putList(partners);
      putList(atoms);
    });
    this.last = { id, findings };
    return { id, continues: last !== undefined, plans, numbers };
  }
}

export class Unpacker {
  private static requests = 0;
  private last: { readonly id: number; readonly findings: readonly Finding[] } | undefined;

  /** The reply is read against the last that had arrived at this time, whatever arrives meanwhile. */
  request(): { request: PackingRequest; unpack: (packed: PackedFindings) => Finding[] } {
    const { last } = this;
    return {
      request: { id: ++Unpacker.requests, lastId: last?.id },
      unpack: (packed) => this.unpack(packed, packed.continues && last ? last.findings : []),
    };
  }

  private unpack({ id, plans, numbers }: PackedFindings, earlier: readonly Finding[]): Finding[] {
    const findings: Finding[] = [];
    let at = 0;
    const takeList = (): number[] => {
      const list: number[] = [];
      for (let left = numbers[at++]; left > 0; left--) list.push(numbers[at++]);
      return list;
    };
    while (at < numbers.length) {
      const code = CODES[numbers[at++]];
      const [powerset, disjunct, atom] = [numbers[at++], numbers[at++], numbers[at++]];
      const [limit, plan] = [numbers[at++], numbers[at++]];
      const [partners, atoms] = [takeList(), takeList()];
      findings.push({
        code,
        powerset,
        disjunct,
        partners,
        atom: atom === NONE ? undefined : atom,
        atoms: atoms.length > 0 ? atoms : undefined,
        limit: limit === NONE ? undefined : FIXED_LIMITS[limit],
        plan: plan === NONE ? undefined : plan < earlier.length ? earlier[plan].plan : plans[plan - earlier.length],
      });
    }
    this.last = { id, findings };
    return findings;
  }
}
