import type { Finding } from './finding';

/** Generated files have several redundant constraints to a disjunct, which would swamp an editor. */
export const MOST_HINTS = 1_000;

/** Keeps the first redundant constraints only. The last one kept says how many follow. */
export function capped(findings: readonly Finding[]): Finding[] {
  const isHint = (finding: Finding): boolean => finding.code === 'redundant-constraint';
  const hints = findings.filter(isHint);
  if (hints.length <= MOST_HINTS) return [...findings];
  const last = { ...hints[MOST_HINTS - 1], unlisted: hints.length - MOST_HINTS };
  return [...findings.filter((finding) => !isHint(finding)), ...hints.slice(0, MOST_HINTS - 1), last];
}
