import { RULES } from '../analysis/rules';
import { Form } from '../domains/constraint';
import type { PolyDocument } from '../language/meaning/document';
import { DOMAIN_NAMES, kindNamed } from '../language/meaning/header';
import { ALLOWED } from '../language/meaning/lowering';
import type { PowersetNode } from '../language/meaning/statements';
import { Token } from '../language/syntax/tokens';
import { firstIndex } from '../language/text/span';

export interface Suggestion {
  readonly label: string;
  readonly kind: 'variable' | 'domain' | 'keyword' | 'snippet';
  readonly detail?: string;
  /** In the snippet syntax of LSP; the label is what a client without snippets inserts. */
  readonly snippet?: string;
}

const POWERSET: Suggestion = {
  label: 'powerset',
  kind: 'snippet',
  detail: 'a union of convex shapes',
  snippet: `powerset \${1:Name}(\${2:x, y}): \${3|${['polyhedron', ...DOMAIN_NAMES.filter((name) => name !== 'polyhedron')].join()}|} =\n  | { $0 }`,
};

const keyword = (label: string): Suggestion => ({ label, kind: 'keyword' });

/** What may be typed at `offset`; the client filters by what is there already. */
export function suggestionsAt({ text, tokens, powersets }: PolyDocument, offset: number): Suggestion[] {
  const comment = tokens.comments.at(firstIndex(tokens.comments.length, (i) => tokens.comments[i].end >= offset));
  if (comment && comment.start < offset && (offset < comment.end || text[comment.start + 1] === '/')) {
    return text.slice(comment.start, offset).includes('poly-ignore ') ? Object.keys(RULES).map(keyword) : [];
  }
  const powerset = powersets[firstIndex(powersets.length, (i) => powersets[i].start >= offset) - 1] as
    PowersetNode | undefined;
  if (!powerset) return [POWERSET];

  // Walk back to the mark that tells where this is. The text is usually unfinished, so its tree would not.
  const last = firstIndex(tokens.count, (i) => tokens.starts[i] >= offset) - 1;
  const marks = [Token.OpenBrace, Token.CloseBrace, Token.Bar, Token.Colon, Token.Powerset];
  let index = last;
  const endsHeader = (at: number): boolean =>
    tokens.kinds[at] === Token.Equal && tokens.ends[at] === powerset.header.end;
  while (!marks.includes(tokens.kinds[index]) && !endsHeader(index)) index--;
  const mark: Token = tokens.kinds[index];
  if (mark === Token.Powerset) return [];
  if (mark === Token.Colon && tokens.ends[index] <= powerset.header.end) {
    const afterInt =
      index < last && tokens.textOf(index + 1).toLowerCase() === 'int' && tokens.ends[index + 1] < offset;
    return domains(afterInt);
  }
  if (mark === Token.OpenBrace)
    return tokens.textOf(index - 1).toLowerCase() === 'hull' ? generators(powerset) : withinConstraints(powerset);
  return mark === Token.CloseBrace ? [POWERSET, ...disjuncts(powerset, '| ')] : disjuncts(powerset, '');
}

function domains(afterInt: boolean): Suggestion[] {
  return DOMAIN_NAMES.filter((name) => !afterInt || name.startsWith('int ')).map((name) => ({
    label: afterInt ? name.slice('int '.length) : name,
    kind: 'domain',
    detail: ALLOWED[kindNamed(name)?.form ?? Form.Linear],
  }));
}

function withinConstraints({ header }: PowersetNode): Suggestion[] {
  const words = ['true', 'false', ...(header.kind?.form === Form.Congruence ? ['mod'] : [])];
  return [
    ...header.variables.map(({ name }): Suggestion => ({ label: name, kind: 'variable' })),
    ...words.map(keyword),
  ];
}

const placeholders = ({ header }: PowersetNode): string =>
  header.variables.map(({ name }, i) => `\${${i + 1}:${name}}`).join(', ');

function generators(powerset: PowersetNode): Suggestion[] {
  return ['point', 'closure_point', 'ray', 'line'].map((label) => ({
    label,
    kind: 'snippet',
    snippet: `${label}(${placeholders(powerset)})`,
  }));
}

function disjuncts(powerset: PowersetNode, bar: string): Suggestion[] {
  const bounds = powerset.header.variables
    .slice(0, 6)
    .map(({ name }, i) => `\${${2 * i + 1}:0} <= ${name} <= \${${2 * i + 2}:1}`);
  const suggestions: Suggestion[] = [
    { label: `${bar}{ }`, kind: 'snippet', detail: 'a disjunct', snippet: `${bar}{ ${bounds.join(', ')} }` },
  ];
  if (powerset.header.kind?.form !== Form.Linear) return suggestions;
  return [
    ...suggestions,
    {
      label: `${bar}hull`,
      kind: 'snippet',
      detail: 'a disjunct given by generators',
      snippet: `${bar}hull { point(${placeholders(powerset)})$0 }`,
    },
  ];
}
