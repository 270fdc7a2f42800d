// How messages and pictures name disjuncts.

import type { DisjunctNode } from '../meaning/disjunct';
import type { PowersetNode } from '../meaning/statements';
import { clipped, counted } from '../text/wording';

const MOST_NAMES = 6;

export function nameOf({ label, index }: DisjunctNode): string {
  return label ? `“${clipped(label.name, 60)}”` : `disjunct ${index + 1}`;
}

/** As pictures name it. */
export function shortNameOf({ label, index }: DisjunctNode): string {
  return label ? clipped(label.name, 60) : `#${index + 1}`;
}

export function namesOf(powerset: PowersetNode, indices: readonly number[]): string {
  const names = indices.slice(0, MOST_NAMES).map((index) => nameOf(powerset.disjuncts[index]));
  if (indices.length > MOST_NAMES) names.push(counted(indices.length - MOST_NAMES, 'other'));
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
