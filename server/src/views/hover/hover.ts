import type { ShapeStore } from '../../analysis/incremental/shape-store';
import { usesOf } from '../../analysis/values/dependencies';
import type { ValueStore } from '../../analysis/values/value-store';
import { nameAt, variableAt } from '../../editing/symbols';
import { wordHelpAt } from '../../editing/word-help';
import { disjunctAt, statementAt, type PolyDocument } from '../../language/meaning/document';
import type { ComputedNode, Statement } from '../../language/meaning/statements';
import { bareSpan, touches, type Span } from '../../language/text/span';
import { PALETTES, type Theme } from '../pictures/svg';
import { describeComputed } from './computed';
import { describeDisjunct } from './disjunct';
import { MARKDOWN, PLAIN_TEXT } from './markup';
import { describePowerset } from './powerset';
import { describeVariable } from './ranges';
import type { DocumentRequest, HoverRequest, LinkTarget } from './request';
import { roomUnder, type Notice } from './room';

/** VS Code cuts Markdown here, and shows a cut image as raw base64. */
const LONGEST_HOVER = 100_000;

export interface HoverText extends Span {
  readonly text: string;
}

export interface HoverStyle {
  readonly markdown: boolean;
  /** Given by a client that shows pictures. */
  readonly theme?: Theme;
  /** Given by a client that follows links to commands: the document and version that they are about. */
  readonly linksTo?: LinkTarget;
  /** The diagnostics at the same place, which take room from the pictures. */
  readonly notices?: readonly Notice[];
}

/** Without the stores the hover looks at one disjunct only, and so is quick in a powerset of any size. */
export function hoverAt(
  document: PolyDocument,
  offset: number,
  { markdown, theme, linksTo, notices }: HoverStyle,
  store?: ShapeStore,
  values?: ValueStore,
): HoverText | undefined {
  const help = wordHelpAt(document, offset);
  if (help) return help;
  const request = {
    document,
    store,
    markup: markdown ? MARKDOWN : PLAIN_TEXT,
    palette: markdown && theme ? PALETTES[theme] : undefined,
    room: roomUnder(notices),
    linksTo: markdown ? linksTo : undefined,
  };
  const statement = statementAt(document, offset);
  const hover =
    statement?.type === 'powerset'
      ? statement.scope && describe({ ...request, powerset: statement, scope: statement.scope }, offset)
      : statement && values && describeInExpression(request, statement, offset, values);
  return request.palette && hover && hover.text.length >= LONGEST_HOVER
    ? hoverAt(document, offset, { markdown, linksTo }, store, values)
    : hover;
}

/** The set that is named there, or else the statement itself. */
export function subjectIn(
  document: PolyDocument,
  statement: ComputedNode,
  offset: number,
): { subject: Statement; span: Span } {
  const use = nameAt(document, offset);
  const named = usesOf(statement).find(({ header }) => header.name?.start === use?.definition?.start);
  return { subject: named ?? statement, span: bareSpan(named && use ? use : statement) };
}

function describeInExpression(
  request: DocumentRequest,
  statement: ComputedNode,
  offset: number,
  values: ValueStore,
): HoverText | undefined {
  const { subject, span } = subjectIn(request.document, statement, offset);
  const paragraphs =
    subject.type !== 'powerset'
      ? describeComputed(request, subject, values)
      : subject.scope && describePowerset({ ...request, powerset: subject, scope: subject.scope });
  return paragraphs?.length ? { ...span, text: paragraphs.join('\n\n') } : undefined;
}

function describe(request: HoverRequest, offset: number): HoverText | undefined {
  const { document, powerset, scope } = request;
  const at = ({ start, end }: Span, paragraphs: readonly string[]): HoverText => ({
    start,
    end,
    text: paragraphs.filter(Boolean).join('\n\n'),
  });
  const { name } = powerset.header;
  if (name && touches({ start: powerset.start, end: name.end }, offset)) return at(name, describePowerset(request));

  const disjunct = disjunctAt(powerset, offset);
  const parsed = disjunct?.sound;
  const { pictures = '', paragraphs = [] } = disjunct && parsed ? describeDisjunct(request, disjunct, parsed) : {};
  const variable = variableAt(document, powerset, offset);
  const index = variable && scope.indexOf.get(variable.name);
  if (variable && index !== undefined) {
    // The links stay next to the pictures, where they show without scrolling.
    const place = request.linksTo && pictures ? paragraphs.length : 0;
    return at(variable, [pictures, ...paragraphs.toSpliced(place, 0, describeVariable(request, index, parsed))]);
  }
  return disjunct && parsed && at(disjunct, [pictures, ...paragraphs]);
}

const SMALL_POWERSET = { characters: 4_000, variables: 8 };

/** What a full hover here has to look at. The first can come at once. */
export function hoverNeedAt(document: PolyDocument, offset: number): 'little' | 'a large powerset' | 'values' {
  const statement = statementAt(document, offset);
  if (statement?.type !== 'powerset') return statement && !wordHelpAt(document, offset) ? 'values' : 'little';
  const { start, end, header } = statement;
  return end - start <= SMALL_POWERSET.characters && header.variables.length <= SMALL_POWERSET.variables
    ? 'little'
    : 'a large powerset';
}
