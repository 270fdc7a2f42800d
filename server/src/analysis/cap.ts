// Limits on what is sent to an editor.

import { counted } from '../language/text/wording';
import type { Finding } from './finding';
import type { Report } from './reports';

/** Generated files have several redundant constraints to a disjunct, which would swamp an editor. */
const MOST_HINTS = 1_000;

/** Keeps the first redundant constraints only. The last one kept says how many follow. */
export function capped(findings: readonly Finding[]): Finding[] {
  const isHint = (finding: Finding): boolean => finding.code === 'redundant-constraint';
  const hints = findings.filter(isHint);
  if (hints.length <= MOST_HINTS) return [...findings];
  const last = { ...hints[MOST_HINTS - 1], unlisted: hints.length - MOST_HINTS };
  return [...findings.filter((finding) => !isHint(finding)), ...hints.slice(0, MOST_HINTS - 1), last];
}

const MOST_ERRORS = 1_000;

/** Keeps the first errors only. The last one kept says how many follow. */
export function withFewErrors(reports: readonly Report[]): readonly Report[] {
  const errors = reports.filter(({ severity }) => severity === 'error');
  if (errors.length <= MOST_ERRORS) return reports;
  const last = errors[MOST_ERRORS - 1];
  const message = `${last.message} Not marked after this: ${counted(errors.length - MOST_ERRORS, 'other error')}.`;
  return [
    ...reports.filter(({ severity }) => severity !== 'error'),
    ...errors.slice(0, MOST_ERRORS - 1),
    { ...last, message },
  ];
}
