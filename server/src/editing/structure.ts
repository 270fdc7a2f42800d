// The outline, the folds and the semantic colours.

import type { PolyDocument } from '../language/meaning/document';
import { opensLine } from '../language/text/lines';
import { byPosition, overlap, type Span } from '../language/text/span';
import { clipped, counted } from '../language/text/wording';
import { variableUses, type NameKind } from './symbols';

/** Editors slow down on longer outlines. */
const MOST_DISJUNCTS_LISTED = 1_000;

export interface OutlineEntry extends Span {
  readonly name: string;
  readonly kind: 'powerset' | 'variable' | 'disjunct';
  readonly detail?: string;
  readonly selection: Span;
  readonly children: readonly OutlineEntry[];
}

export function outlineOf({ powersets }: PolyDocument): OutlineEntry[] {
  return powersets.map(({ start, end, name, header, disjuncts }) => {
    const variables = header.variables.map((variable): OutlineEntry => ({
      ...variable,
      kind: 'variable',
      selection: variable,
      children: [],
    }));
    const listed = disjuncts.slice(0, MOST_DISJUNCTS_LISTED).map((disjunct): OutlineEntry => {
      const { label, index, start, end } = disjunct;
      const detail = clipped(disjunct.text.slice(0, 200).replace(/\s+/g, ' '), 60);
      return {
        start,
        end,
        name: label?.name ?? `#${index + 1}`,
        kind: 'disjunct',
        detail,
        selection: label ?? disjunct,
        children: [],
      };
    });
    const count =
      counted(disjuncts.length, 'disjunct') +
      (listed.length < disjuncts.length ? `, the first ${MOST_DISJUNCTS_LISTED} listed` : '');
    const detail = [header.kind?.name, count].filter(Boolean).join(', ');
    return {
      start,
      end,
      name: name || '(unnamed)',
      kind: 'powerset',
      detail,
      selection: header.name ?? header,
      children: [...variables, ...listed],
    };
  });
}

export interface Fold extends Span {
  readonly comment: boolean;
}

/** Powersets, disjuncts and runs of comments. Those on a single line are for the caller to skip. */
export function foldsOf({ text, tokens, powersets }: PolyDocument): Fold[] {
  const comments: Fold[] = [];
  for (const { start, end } of tokens.comments.filter((comment) => opensLine(text, comment.start))) {
    const last = comments.at(-1);
    if (last && /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(last.end, start)))
      comments[comments.length - 1] = { ...last, end };
    else comments.push({ start, end, comment: true });
  }
  const code = powersets
    .flatMap((powerset): Span[] => [powerset, ...powerset.disjuncts])
    .map(({ start, end }) => ({ start, end, comment: false }));
  return [...code, ...comments];
}

export interface Highlight extends Span {
  readonly kind: NameKind | 'domain';
  readonly declaration: boolean;
}

/** The names within a range, in order. An undeclared variable is left plain. */
export function highlightsIn(document: PolyDocument, range: Span): Highlight[] {
  const highlights: Highlight[] = [];
  const add = (span: Span | undefined, kind: Highlight['kind'], declaration: boolean): void => {
    if (span && overlap(span, range)) highlights.push({ start: span.start, end: span.end, kind, declaration });
  };
  const { tokens } = document;
  for (const powerset of document.powersets.filter((candidate) => overlap(candidate, range))) {
    const { header, disjuncts } = powerset;
    add(header.name, 'powerset', true);
    for (const variable of header.variables) add(variable, 'variable', true);
    const domainWords = header.domain
      ? new Set([tokens.indexAt(header.domain.start), tokens.indexAt(header.domain.end - 1)])
      : [];
    for (const word of domainWords) add(tokens.spanOf(word), 'domain', false);
    for (const { label } of disjuncts) add(label, 'label', true);
    const declared = new Set(header.variables.map(({ name }) => name));
    for (const use of variableUses(document, powerset, range)) if (declared.has(use.name)) add(use, 'variable', false);
  }
  return highlights.sort(byPosition);
}
