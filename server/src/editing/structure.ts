// The outline, the folds and the semantic colours.

import type { DisjunctNode } from '../language/meaning/disjunct';
import type { PolyDocument } from '../language/meaning/document';
import { namesIn } from '../language/meaning/mentions';
import type { Statement } from '../language/meaning/statements';
import { isOneLineBreak, opensLine } from '../language/text/lines';
import { byPosition, overlap, type Span } from '../language/text/span';
import { clipped, counted } from '../language/text/wording';
import { setMentionsOf, type NameKind } from './symbols';
import { declaredVariables, variableUses } from './variables';

/** Editors slow down on longer outlines. */
const MOST_DISJUNCTS_LISTED = 1_000;

export interface OutlineEntry extends Span {
  readonly name: string;
  readonly kind: Statement['type'] | 'variable' | 'disjunct';
  readonly detail?: string;
  readonly selection: Span;
  readonly children: readonly OutlineEntry[];
}

export function outlineOf({ text, statements }: PolyDocument): OutlineEntry[] {
  return statements.map((statement) => {
    const { start, end } = statement;
    if (statement.type === 'assert') {
      return leaf('assert', excerpt(text, statement), statement, { start, end: start + 'assert'.length });
    }
    const { name, header, type } = statement;
    const variables = header.variables.map((variable) => leaf('variable', variable.name, variable, variable));
    const listed = type === 'powerset' ? statement.disjuncts.slice(0, MOST_DISJUNCTS_LISTED) : [];
    const content =
      type === 'let'
        ? excerpt(text, statement.expression)
        : counted(statement.disjuncts.length, 'disjunct') +
          (listed.length < statement.disjuncts.length ? `, the first ${MOST_DISJUNCTS_LISTED} listed` : '');
    return {
      start,
      end,
      name: name || '(unnamed)',
      kind: type,
      detail: [type === 'let' && statement.isRecursive && 'rec', header.kind?.name, content].filter(Boolean).join(', '),
      selection: header.name ?? header,
      children: [...variables, ...listed.map((disjunct) => disjunctEntry(text, disjunct))],
    };
  });
}

function leaf(kind: OutlineEntry['kind'], name: string, { start, end }: Span, selection: Span): OutlineEntry {
  return { start, end, name, kind, selection, children: [] };
}

function disjunctEntry(text: string, disjunct: DisjunctNode): OutlineEntry {
  const { label, index, body } = disjunct;
  return {
    ...leaf('disjunct', label?.name ?? `#${index + 1}`, disjunct, label ?? disjunct),
    detail: excerpt(text, body),
  };
}

function excerpt(text: string, { start, end }: Span): string {
  return clipped(text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, ' '), 60);
}

export interface Fold extends Span {
  readonly comment: boolean;
}

/** Statements, disjuncts and runs of comments. Those on a single line are for the caller to skip. */
export function foldsOf({ text, tokens, statements }: PolyDocument): Fold[] {
  const comments: Fold[] = [];
  for (const { start, end } of tokens.comments.filter((comment) => opensLine(text, comment.start))) {
    const last = comments.at(-1);
    if (last && isOneLineBreak(text.slice(last.end, start))) comments[comments.length - 1] = { ...last, end };
    else comments.push({ start, end, comment: true });
  }
  const code = statements
    .flatMap((statement): Span[] => [
      statement,
      ...(statement.type === 'powerset' ? statement.disjuncts : (statement.mentions?.formulas ?? [])),
    ])
    .map(({ start, end }) => ({ start, end, comment: false }));
  return [...code, ...comments];
}

export interface Highlight extends Span {
  readonly kind: NameKind | 'domain';
  readonly declaration: boolean;
}

/** The names within a range, in order. An undeclared one is left plain. */
export function highlightsIn(document: PolyDocument, range: Span): Highlight[] {
  const highlights: Highlight[] = [];
  const add = (span: Span | undefined, kind: Highlight['kind'], declaration: boolean): void => {
    if (span && overlap(span, range)) highlights.push({ start: span.start, end: span.end, kind, declaration });
  };
  const { tokens } = document;
  for (const statement of document.statements.filter((candidate) => overlap(candidate, range))) {
    if (statement.type !== 'assert') {
      const { name, domain, arguments: applied } = statement.header;
      add(name, 'set', true);
      const names = domain ? namesIn(tokens, { start: domain.start, end: applied?.start ?? domain.end }) : [];
      for (const part of names) add(part, 'domain', false);
    }
    if (statement.type === 'powerset') for (const { label } of statement.disjuncts) add(label, 'label', true);
    for (const mention of setMentionsOf(statement)) if (mention.target) add(mention, 'set', false);
    for (const variable of declaredVariables(statement)) add(variable, 'variable', true);
    for (const use of variableUses(document, statement, range)) if (use.definition) add(use, 'variable', false);
  }
  return highlights.sort(byPosition);
}
