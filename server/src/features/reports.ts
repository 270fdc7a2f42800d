import { FORMATS, guessFormat } from '../formats/formats';
import type { Disjunct } from '../language/disjunct';
import { problemsOfPowerset, type PolyDocument, type Powerset } from '../language/document';
import { counted, type Problem } from '../language/problem';
import { byPosition, type Span } from '../language/span';
import type { Finding } from './finding';
import { textOfJoin } from './fixes/replace-disjuncts';
import type { JoinPlan } from './join-plan';
import { onOneLine } from './join-text';
import { RULES, type Severity } from './rules';

export interface Related extends Span {
  readonly message: string;
}

/** A finding or an error as people read it. */
export interface Report extends Span {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly powerset: string | undefined;
  readonly related: readonly Related[];
}

const LONGEST_JOIN = 2000;
const MOST_NAMES = 6;

export function clipped(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

export function nameOf({ label, index }: Disjunct): string {
  return label ? `“${clipped(label.name, 60)}”` : `disjunct ${index + 1}`;
}

/** As pictures name it. */
export function shortNameOf({ label, index }: Disjunct): string {
  return label ? clipped(label.name, 60) : `#${index + 1}`;
}

export function namesOf(powerset: Powerset, indices: readonly number[]): string {
  const names = indices.slice(0, MOST_NAMES).map((index) => nameOf(powerset.disjuncts[index]));
  if (indices.length > MOST_NAMES) names.push(counted(indices.length - MOST_NAMES, 'other'));
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function spanOfAtom({ sound, body }: Disjunct, atom: number): Span {
  let rest = atom;
  for (const { start, meaning } of sound?.items ?? []) {
    const found = meaning.atoms.at(rest);
    if (found) return { start: body.start + start + found.start, end: body.start + start + found.end };
    rest -= meaning.atoms.length;
  }
  return body;
}

export function spanOfFinding({ powersets }: PolyDocument, { powerset, disjunct, atom }: Finding): Span {
  const own = powersets[powerset].disjuncts[disjunct];
  return atom === undefined ? own : spanOfAtom(own, atom);
}

/** A plan outlives an edit only if the words of its disjuncts do. */
const joinTexts = new WeakMap<JoinPlan, string>();

/** The join that a finding proposes, on one line. */
export function joinOfFinding(
  { tokens, powersets }: PolyDocument,
  { powerset, disjunct, partners, plan }: Finding,
): string {
  if (!plan) return '';
  const text =
    joinTexts.get(plan) ?? onOneLine(textOfJoin(tokens, powersets[powerset], { parts: [disjunct, ...partners], plan }));
  joinTexts.set(plan, text);
  return text;
}

function wording(document: PolyDocument, finding: Finding): { message: string; relation?: string } {
  const powerset = document.powersets[finding.powerset];
  const partners = namesOf(powerset, finding.partners);
  switch (finding.code) {
    case 'mergeable':
      return {
        message: `Merges with ${partners} into ${clipped(joinOfFinding(document, finding), LONGEST_JOIN)}`,
        relation: 'is the partner',
      };
    case 'mergeable-group':
      return {
        message: `Merges with ${partners} together, though not pair by pair, into ${clipped(joinOfFinding(document, finding), LONGEST_JOIN)}`,
        relation: 'is in the group',
      };
    case 'covered':
      return { message: `Lies inside the union of ${partners}, so it adds no points.`, relation: 'covers part of it' };
    case 'subsumed':
      return { message: `Lies inside ${partners}, so it adds no points.`, relation: 'contains it' };
    case 'empty':
      return { message: powerset.scope?.kind.integer ? 'Has no integer points.' : 'Has no points.' };
    case 'redundant-constraint':
      return { message: 'The other constraints of this disjunct imply this one.' };
    case 'undecided':
      return {
        message:
          'Undecided: the work budget ran out here. Raise the setting poly.budget, or --budget on the command line.',
      };
  }
}

export function reportFinding(document: PolyDocument, finding: Finding): Report {
  const { name, disjuncts } = document.powersets[finding.powerset];
  const { message, relation } = wording(document, finding);
  const related = finding.partners.map((index): Related => {
    const partner = disjuncts[index];
    return { start: partner.start, end: partner.end, message: `${nameOf(partner)} ${relation}` };
  });
  const { start, end } = spanOfFinding(document, finding);
  const more = finding.unlisted
    ? ` Not marked after this: ${counted(finding.unlisted, 'other')}; “polyjoin check” lists them all.`
    : '';
  return {
    start,
    end,
    code: finding.code,
    severity: RULES[finding.code].severity,
    message: message + more,
    powerset: name,
    related,
  };
}

export function reportError(problem: Problem, powerset?: Powerset): Report {
  return { ...problem, severity: 'error', powerset: powerset?.name || undefined, related: [] };
}

function withFormatAdvice({ text, powersets }: PolyDocument, problem: Problem): Problem {
  const format = powersets.length === 0 && problem.code === 'syntax' ? guessFormat(text) : undefined;
  if (!format || format === 'poly') return problem;
  return {
    ...problem,
    message: `This looks like ${FORMATS[format].title}’s format. Convert it with “polyjoin convert”, or with Import File in the editor.`,
  };
}

export function reportErrors(document: PolyDocument): Report[] {
  return [
    ...document.problems.map((problem) => reportError(withFormatAdvice(document, problem))),
    ...document.powersets.flatMap((powerset) =>
      problemsOfPowerset(powerset).map((problem) => reportError(problem, powerset)),
    ),
  ].sort(byPosition);
}

/** The errors and the findings, in the order of the text. */
export function reportAll(document: PolyDocument, findings: readonly Finding[]): Report[] {
  return [...reportErrors(document), ...findings.map((finding) => reportFinding(document, finding))].sort(byPosition);
}
