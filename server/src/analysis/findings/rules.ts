// Every kind of finding, in one table. A test holds the manifest's settings and the manual against it.

import { LIMITS } from '../../language/text/limits';
import { counted } from '../../language/text/wording';
import type { FixedLimit } from '../../numbers/budget';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** The words that a finding's message is made of. */
export interface Facts {
  /** `“low” and “high”`. */
  readonly partners: string;
  readonly join: string;
  readonly integer: boolean;
  readonly refutation: string;
  readonly limit?: FixedLimit;
}

export interface Rule {
  readonly severity: Severity;
  /** Completes “How to report …” in its setting. */
  readonly subject: string;
  message(facts: Facts): string;
  /** What each partner is to the disjunct. */
  readonly relation?: string;
  /** Editors fade what the fix removes. */
  readonly fix?: 'write the join' | 'remove the disjunct' | 'remove the constraint';
}

export const RAISE_BUDGET = 'Raise the setting poly.budget, or --budget on the command line.';

const OBSTACLES: Record<FixedLimit, string> = {
  digits: `the result has a number of more than ${counted(2 * LIMITS.digits - 1, 'digit')}, which no file may hold`,
  diagonal: 'this needs an endless diagonal, such as x = y, which “int pentagon” cannot hold and “int bds” can',
  bracketed:
    'this needs a set that is bracketed, so known only between two bounds. “polyjoin eval --widen” writes the upper one. ' +
    'A larger budget helps only if the set is a finite union',
  depth: `with steps or recursion, “|” and “-” may alternate only about ${counted(LIMITS.unfoldedDepth, 'time')}. Give a part a let of its own`,
};

/** In the place of the advice to raise the budget, which would not help. */
export const undecidedBecause = (limit: FixedLimit): string => `Undecided: ${OBSTACLES[limit]}.`;

const TABLE = {
  mergeable: {
    severity: 'warning',
    subject: 'two disjuncts whose join is exact',
    message: ({ partners, join }) => `Merges with ${partners} into ${join}`,
    relation: 'is the partner',
    fix: 'write the join',
  },
  subsumed: {
    severity: 'warning',
    subject: 'a disjunct inside another',
    message: ({ partners }) => `Lies inside ${partners}, so it adds no points.`,
    relation: 'contains it',
    fix: 'remove the disjunct',
  },
  empty: {
    severity: 'warning',
    subject: 'a disjunct with no points',
    message: ({ integer }) => (integer ? 'Has no integer points.' : 'Has no points.'),
    fix: 'remove the disjunct',
  },
  'mergeable-group': {
    severity: 'information',
    subject: 'three or more disjuncts that merge only together',
    message: ({ partners, join }) => `Merges with ${partners} together, though not pair by pair, into ${join}`,
    relation: 'is in the group',
    fix: 'write the join',
  },
  covered: {
    severity: 'information',
    subject: 'a disjunct inside the union of others',
    message: ({ partners }) => `Lies inside the union of ${partners}, so it adds no points.`,
    relation: 'covers part of it',
    fix: 'remove the disjunct',
  },
  'redundant-constraint': {
    severity: 'hint',
    subject: 'a constraint that the others imply',
    message: () => 'The other constraints of this disjunct imply this one.',
    fix: 'remove the constraint',
  },
  'assertion-failed': {
    severity: 'warning',
    subject: 'an assertion that is false',
    message: ({ refutation }) => `This is false: ${refutation}.`,
  },
  undecided: {
    severity: 'information',
    subject: 'a disjunct or statement on which the work budget ran out',
    message: ({ limit }) =>
      limit ? undecidedBecause(limit) : `Undecided: the work budget ran out here. ${RAISE_BUDGET}`,
  },
} satisfies Record<string, Rule>;

export type FindingCode = keyof typeof TABLE;

export const RULES: Readonly<Record<FindingCode, Rule>> = TABLE;

export function isFindingCode(code: string): code is FindingCode {
  return Object.hasOwn(RULES, code);
}

export function isFaded(code: FindingCode): boolean {
  return RULES[code].fix?.startsWith('remove') ?? false;
}
