// The limit on what is sent to an editor. Only what is sent is put into words.

import type { PolyDocument } from '../../language/meaning/document';
import { byPosition, type Span } from '../../language/text/span';
import { grouped } from '../../language/text/wording';
import { unbundled, type Finding } from './finding';
import { reportErrors, reportFinding, type Report } from './reports';

export interface Cap {
  /** The most reports, with the one that says that there are more. At least 2. */
  readonly most: number;
  /** The offset of the last edit. */
  readonly near: number;
  /** The codes that the user has turned off. */
  readonly hidden: readonly string[];
}

/**
 * The reports of `reportAll` that fit: errors first and redundant constraints last, since generated
 * files have several to a disjunct. Of each sort, those nearest the edit.
 */
export function reportCapped(
  document: PolyDocument,
  findings: readonly Finding[],
  others: readonly Report[],
  { most, near, hidden }: Cap,
): Report[] {
  const isShown = ({ code }: Finding | Report): boolean => !hidden.includes(code);
  const errors = [...reportErrors(document), ...others].filter(isShown);
  const shown = findings.filter(isShown);
  const total = shown.reduce((count, { atoms }) => count + (atoms?.length ?? 1), errors.length);
  let room = total > most ? most - 1 : most;
  const take = <T>(items: readonly T[], distanceOf: (item: T) => number): readonly T[] => {
    const taken = nearest(items, room, distanceOf);
    room -= taken.length;
    return taken;
  };

  const distanceTo = ({ start, end }: Span): number => Math.max(0, start - near, near - end);
  // A finding is as near as any of its disjuncts, since an edit of any may have caused it.
  const distanceOf = ({ powerset, disjunct, partners }: Finding): number => {
    const { disjuncts } = document.powersets[powerset];
    let distance = distanceTo(disjuncts[disjunct]);
    for (const partner of partners) distance = Math.min(distance, distanceTo(disjuncts[partner]));
    return distance;
  };
  const reportSort = (redundant: boolean): Report[] => {
    const sort = shown.filter(({ code }) => (code === 'redundant-constraint') === redundant);
    return take(unbundled(nearest(sort, room, distanceOf)), distanceOf).map((finding) =>
      reportFinding(document, finding),
    );
  };
  const reports = [...take(errors, distanceTo), ...reportSort(false), ...reportSort(true)].sort(byPosition);
  return total > most ? [notice(document, reports.length, total), ...reports] : reports;
}

/** In their own order. Of those equally far, the first. */
function nearest<T>(items: readonly T[], count: number, distanceOf: (item: T) => number): readonly T[] {
  if (items.length <= count || count === 0) return items.slice(0, count);
  const distances = items.map(distanceOf);
  const sorted = new Int32Array(distances).sort();
  const farthest = sorted[count - 1];
  let roomAtFarthest = count - sorted.indexOf(farthest);
  return items.filter((_, i) => distances[i] < farthest || (distances[i] === farthest && roomAtFarthest-- > 0));
}

function notice({ tokens }: PolyDocument, shown: number, total: number): Report {
  return {
    ...tokens.spanOf(0),
    code: 'capped',
    severity: 'information',
    message:
      `Showing ${grouped(shown)} of ${grouped(total)} problems: errors first, then those nearest the last edit. ` +
      'The others keep their hints and quick-fixes. To list all, raise the setting poly.maxDiagnostics, or run “polyjoin check”.',
    powerset: undefined,
    related: [],
  };
}
