import type { ShapeStore } from '../../analysis/shapes';
import { variableAt } from '../../editing/symbols';
import { disjunctAt, powersetAt, type PolyDocument } from '../../language/meaning/document';
import { touches, type Span } from '../../language/text/span';
import { PALETTES, type Theme } from '../pictures/svg';
import { describeDisjunct } from './disjunct';
import { MARKDOWN, PLAIN_TEXT } from './markup';
import { describePowerset } from './powerset';
import { describeVariable } from './ranges';
import type { HoverRequest } from './request';

/** VS Code cuts Markdown here, and shows a cut image as raw base64. */
const LONGEST_HOVER = 100_000;

export interface HoverText extends Span {
  readonly text: string;
}

export interface HoverStyle {
  readonly markdown: boolean;
  /** Given by a client that shows pictures. */
  readonly theme?: Theme;
}

/** Without a `store` the hover looks at one disjunct only, and so is quick in a powerset of any size. */
export function hoverAt(
  document: PolyDocument,
  offset: number,
  { markdown, theme }: HoverStyle,
  store?: ShapeStore,
): HoverText | undefined {
  const powerset = powersetAt(document, offset);
  if (!powerset?.scope) return undefined;
  const palette = markdown && theme ? PALETTES[theme] : undefined;
  const hover = describe(
    { document, powerset, scope: powerset.scope, markup: markdown ? MARKDOWN : PLAIN_TEXT, palette, store },
    offset,
  );
  return palette && hover && hover.text.length >= LONGEST_HOVER
    ? hoverAt(document, offset, { markdown }, store)
    : hover;
}

function describe(request: HoverRequest, offset: number): HoverText | undefined {
  const { document, powerset, scope } = request;
  const at = ({ start, end }: Span, paragraphs: readonly string[]): HoverText => ({
    start,
    end,
    text: paragraphs.join('\n\n'),
  });
  const { name } = powerset.header;
  if (name && touches({ start: powerset.start, end: name.end }, offset)) return at(name, describePowerset(request));

  const disjunct = disjunctAt(powerset, offset);
  const parsed = disjunct?.sound;
  const described = disjunct && parsed ? describeDisjunct(request, disjunct, parsed) : [];
  const variable = variableAt(document, powerset, offset);
  const index = variable && scope.indexOf.get(variable.name);
  if (variable && index !== undefined) return at(variable, [describeVariable(request, index, parsed), ...described]);
  return disjunct && parsed && at(disjunct, described);
}

const SMALL_POWERSET = { characters: 4_000, variables: 8 };

/** Whether a hover here can look at the whole powerset and still come at once. */
export function isQuickToHover(document: PolyDocument, offset: number): boolean {
  const powerset = powersetAt(document, offset);
  return (
    !powerset ||
    (powerset.end - powerset.start <= SMALL_POWERSET.characters &&
      powerset.header.variables.length <= SMALL_POWERSET.variables)
  );
}
