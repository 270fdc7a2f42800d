// What keeps a disjunct out of a finding: a poly-ignore comment, or being an action.

import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode, LetNode, PowersetNode, Statement } from '../../language/meaning/statements';
import { hasLineBreak } from '../../language/text/lines';
import { firstIndex, spansWithin, type Span } from '../../language/text/span';
import type { Change, Permissions } from '../../powerset/index/disjunct-index';
import type { Finding } from './finding';
import { isFindingCode, RULES, type FindingCode } from './rules';

const DIRECTIVE = /^\/[/*]\s*poly-ignore(?![\w-])([^]*)/;
const WHOLE_POWERSET = -1;
/** Their fixes would lose the name of an action, which traces give. */
const NOT_OF_ACTIONS: readonly FindingCode[] = ['mergeable', 'mergeable-group', 'subsumed', 'covered'];

/** Whether a disjunct is kept out of a finding and its fixes. */
type Ignores = (disjunct: number, code: FindingCode) => boolean;

interface Directive {
  readonly comment: Span;
  /** The number of a disjunct, or `WHOLE_POWERSET`. */
  readonly target: number;
  readonly codes: readonly string[];
}

/** The directives above a statement, within it, or after it on its last line. With no code, one means all. */
export function directivesAround(
  { text, tokens, statements }: PolyDocument,
  statement: Statement,
): Omit<Directive, 'target'>[] {
  const position = firstIndex(statements.length, (i) => statements[i].start >= statement.start);
  const previousEnd = statements[position - 1]?.end;
  const reach = { start: previousEnd ?? 0, end: statements[position + 1]?.start ?? text.length };
  return spansWithin(tokens.comments, reach).flatMap((comment) => {
    const words = DIRECTIVE.exec(text.slice(comment.start, comment.end))?.[1];
    if (words === undefined) return [];
    const trailsPrevious =
      previousEnd !== undefined && comment.start < statement.start && onOneLine(text, previousEnd, comment.start);
    if (trailsPrevious || (comment.start >= statement.end && !onOneLine(text, statement.end, comment.start))) return [];
    const named = words
      .split(/\s--|:/)[0]
      .toLowerCase()
      .match(/[\w-]+/g);
    return { comment, codes: named?.filter(isFindingCode) ?? Object.keys(RULES) };
  });
}

const onOneLine = (text: string, start: number, end: number): boolean => !hasLineBreak(text.slice(start, end));

/**
 * `// poly-ignore CODE…` applies to the disjunct that it is in or trails, else to the next one.
 * Above a powerset or on its header's line, it applies to every disjunct.
 */
export function directivesOf(document: PolyDocument, powerset: PowersetNode): Directive[] {
  return directivesAround(document, powerset).map((directive) => ({
    ...directive,
    target: targetOf(document.text, powerset, directive.comment),
  }));
}

export function statementIgnores(document: PolyDocument, statement: LetNode | AssertNode, code: FindingCode): boolean {
  return directivesAround(document, statement).some(({ codes }) => codes.includes(code));
}

function isAction({ isRelation, disjuncts }: PowersetNode, disjunct: number): boolean {
  return isRelation && disjuncts[disjunct]?.label !== undefined;
}

const cache = new WeakMap<PowersetNode, Ignores>();

function ignoresOf(document: PolyDocument, powerset: PowersetNode): Ignores {
  const known = cache.get(powerset);
  if (known) return known;
  const ignored = new Set(
    directivesOf(document, powerset).flatMap(({ target, codes }) => codes.map((code) => `${target} ${code}`)),
  );
  const ignores: Ignores = (disjunct, code) =>
    (isAction(powerset, disjunct) && NOT_OF_ACTIONS.includes(code)) ||
    (ignored.size > 0 && (ignored.has(`${disjunct} ${code}`) || ignored.has(`${WHOLE_POWERSET} ${code}`)));
  cache.set(powerset, ignores);
  return ignores;
}

const FINDING_FOR: Record<Exclude<Change, 'respelling'>, FindingCode> = {
  merge: 'mergeable',
  group: 'mergeable-group',
  removal: 'subsumed',
  cover: 'covered',
  'removal if empty': 'empty',
  tidying: 'redundant-constraint',
};

/** To ignore a finding is to forbid its fix. A hull keeps its generators unless it merges. */
export function permissionsIn(document: PolyDocument, powerset: PowersetNode): Permissions {
  const ignores = ignoresOf(document, powerset);
  return (disjunct, change) => {
    if (change === 'respelling') return !powerset.disjuncts[disjunct].isHull;
    return (
      !ignores(disjunct, FINDING_FOR[change]) && (change !== 'removal if empty' || !!powerset.disjuncts[disjunct].sound)
    );
  };
}

function targetOf(text: string, { header, disjuncts }: PowersetNode, comment: Span): number {
  const index = firstIndex(disjuncts.length, (i) => disjuncts[i].end > comment.start);
  const next = disjuncts.at(index);
  if (!next) return index - 1;
  if (comment.start < header.end) return WHOLE_POWERSET;
  if (comment.start > next.start) return index;
  const leadsNext = comment.start > (next.bar?.start ?? -1) && onOneLine(text, comment.end, next.start);
  return !leadsNext && onOneLine(text, index > 0 ? disjuncts[index - 1].end : header.end, comment.start)
    ? index - 1
    : index;
}

export function withoutIgnored(document: PolyDocument, findings: readonly Finding[]): Finding[] {
  if (document.tokens.comments.length === 0 && !document.powersets.some(({ isRelation }) => isRelation))
    return [...findings];
  return findings.filter(({ code, powerset, disjunct, partners, plan }) => {
    const ignores = ignoresOf(document, document.powersets[powerset]);
    return !ignores(disjunct, code) && !(plan && partners.some((partner) => ignores(partner, code)));
  });
}
