// What completion offers, wherever it does.

import { Form } from '../domains/constraint';
import { DOMAIN_FAMILIES, takesAll, takesRanges, type DomainKind } from '../domains/kinds';
import { DOMAIN_NAMES } from '../language/meaning/domain-names';

export interface Suggestion {
  readonly label: string;
  readonly kind: 'variable' | 'set' | 'domain' | 'keyword' | 'snippet';
  readonly detail?: string;
  /** In the snippet syntax of LSP; the label is what a client without snippets inserts. */
  readonly snippet?: string;
}

const HEADER = `\${1:Name}(\${2:x, y}): \${3|${['polyhedron', ...DOMAIN_NAMES.filter((name) => name !== 'polyhedron'), ...DOMAIN_FAMILIES.map(({ name, example }) => `${name}(${example})`)].join()}|} =`;

export const STATEMENTS: readonly Suggestion[] = [
  { label: 'powerset', kind: 'snippet', detail: 'a union of convex shapes', snippet: `powerset ${HEADER}\n  | { $0 }` },
  { label: 'let', kind: 'snippet', detail: 'a set computed from others', snippet: `let ${HEADER} $0` },
  {
    label: 'let rec',
    kind: 'snippet',
    detail: 'the points that steps reach',
    snippet: `let rec ${HEADER} \${4:Start} | $1 after \${5:Step}`,
  },
  {
    label: 'assert',
    kind: 'snippet',
    detail: 'a comparison of two sets',
    snippet: 'assert ${1:A} ${2|<=,<,=,!=,>=,>|} ${3:B}',
  },
];

export const keyword = (label: string): Suggestion => ({ label, kind: 'keyword' });

export function variableSuggestions(names: readonly string[]): Suggestion[] {
  return [...new Set(names)].map((label) => ({ label, kind: 'variable' }));
}

export function withinConstraints(variables: readonly string[], keywords: readonly string[]): Suggestion[] {
  return [...variableSuggestions(variables), ...['true', 'false', ...keywords].map(keyword)];
}

/** The keywords that a powerset of this domain may use in a constraint. */
export function keywordsOfDomain(kind: DomainKind | undefined): string[] {
  if (!kind) return [];
  return takesRanges(kind) ? ['in', 'by'] : takesAll(kind, Form.Stride) ? ['mod'] : [];
}
