export type Severity = 'error' | 'warning' | 'information' | 'hint';

interface Rule {
  readonly severity: Severity;
  /** Whether editors fade the text, as it adds nothing. */
  readonly faded: boolean;
}

export const RULES = {
  mergeable: { severity: 'warning', faded: false },
  subsumed: { severity: 'warning', faded: true },
  empty: { severity: 'warning', faded: true },
  'mergeable-group': { severity: 'information', faded: false },
  covered: { severity: 'information', faded: true },
  'redundant-constraint': { severity: 'hint', faded: true },
  undecided: { severity: 'information', faded: false },
} as const satisfies Record<string, Rule>;

export type FindingCode = keyof typeof RULES;

export function isFindingCode(code: string): code is FindingCode {
  return Object.hasOwn(RULES, code);
}
