import type { PolyDocument } from '../language/document';
import type { Edit } from '../language/span';
import type { Finding } from './finding';
import { removeConstraint } from './fixes/remove-constraint';
import { replaceDisjuncts } from './fixes/replace-disjuncts';
import { namesOf } from './reports';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The fix for a finding that holds in `document`, if it has one. */
export function fixFor(
  document: PolyDocument,
  { code, disjunct, partners, plan, atom, ...finding }: Finding,
): Fix | undefined {
  const powerset = document.powersets[finding.powerset];
  if (plan) {
    const edits = replaceDisjuncts(document, powerset, [{ parts: [disjunct, ...partners], plan }], []);
    return { title: `Merge ${namesOf(powerset, [disjunct, ...partners])}`, edits };
  }
  if (atom !== undefined)
    return {
      title: 'Remove the redundant constraint',
      edits: removeConstraint(document.tokens, powerset.disjuncts[disjunct], atom),
    };
  if (code === 'undecided' || powerset.disjuncts.length === 1) return undefined;
  return { title: `Remove the ${code} disjunct`, edits: replaceDisjuncts(document, powerset, [], [disjunct]) };
}
