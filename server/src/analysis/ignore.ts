// The poly-ignore comment.

import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { hasLineBreak } from '../language/text/lines';
import { firstIndex, spansWithin, type Span } from '../language/text/span';
import type { Finding } from './finding';
import { isFindingCode, RULES, type FindingCode } from './rules';

const DIRECTIVE = /^\/[/*]\s*poly-ignore(?![\w-])([^]*)/;
const WHOLE_POWERSET = -1;

/** Whether a disjunct is kept out of a finding and its fixes. */
export type Ignores = (disjunct: number, code: FindingCode) => boolean;

interface Directive {
  readonly comment: Span;
  /** The number of a disjunct, or `WHOLE_POWERSET`. */
  readonly target: number;
  readonly codes: readonly string[];
}

/**
 * `// poly-ignore CODE…` applies to the disjunct that it is in or trails, else to the next one.
 * Above a powerset or on its header's line, it applies to every disjunct. With no code, it means all.
 */
export function directivesOf(document: PolyDocument, powerset: PowersetNode): Directive[] {
  const { text, tokens, powersets } = document;
  const previousEnd = powersets[powerset.index - 1]?.end;
  const sameLine = (start: number, end: number): boolean => !hasLineBreak(text.slice(start, end));
  const directives: Directive[] = [];
  for (const comment of spansWithin(tokens.comments, {
    start: previousEnd ?? 0,
    end: powersets[powerset.index + 1]?.start ?? text.length,
  })) {
    const words = DIRECTIVE.exec(text.slice(comment.start, comment.end))?.[1];
    if (words === undefined) continue;
    const trailsPrevious =
      previousEnd !== undefined && comment.start < powerset.start && sameLine(previousEnd, comment.start);
    if (trailsPrevious || (comment.start >= powerset.end && !sameLine(powerset.end, comment.start))) continue;
    const named = words
      .split(/\s--|:/)[0]
      .toLowerCase()
      .match(/[\w-]+/g);
    const target = targetOf(powerset, comment, sameLine);
    directives.push({ comment, target, codes: named?.filter(isFindingCode) ?? Object.keys(RULES) });
  }
  return directives;
}

const cache = new WeakMap<PowersetNode, Ignores>();

export function ignoresOf(document: PolyDocument, powerset: PowersetNode): Ignores {
  const known = cache.get(powerset);
  if (known) return known;
  const ignored = new Set(
    directivesOf(document, powerset).flatMap(({ target, codes }) => codes.map((code) => `${target} ${code}`)),
  );
  const ignores: Ignores = (disjunct, code) =>
    ignored.size > 0 && (ignored.has(`${disjunct} ${code}`) || ignored.has(`${WHOLE_POWERSET} ${code}`));
  cache.set(powerset, ignores);
  return ignores;
}

function targetOf(
  { header, disjuncts }: PowersetNode,
  comment: Span,
  sameLine: (start: number, end: number) => boolean,
): number {
  const index = firstIndex(disjuncts.length, (i) => disjuncts[i].end > comment.start);
  const next = disjuncts.at(index);
  if (!next) return index - 1;
  if (comment.start < header.end) return WHOLE_POWERSET;
  if (comment.start > next.start) return index;
  const leadsNext = comment.start > (next.bar?.start ?? -1) && sameLine(comment.end, next.start);
  return !leadsNext && sameLine(index > 0 ? disjuncts[index - 1].end : header.end, comment.start) ? index - 1 : index;
}

export function withoutIgnored(document: PolyDocument, findings: readonly Finding[]): Finding[] {
  return findings.filter(({ code, powerset, disjunct, partners, plan }) => {
    const ignores = ignoresOf(document, document.powersets[powerset]);
    return !ignores(disjunct, code) && !(plan && partners.some((partner) => ignores(partner, code)));
  });
}
