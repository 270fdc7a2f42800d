import { disjunctAt, powersetAt, type PolyDocument } from '../../language/document';
import type { Span } from '../../language/span';
import { clipped } from '../reports';
import { describeDisjunct } from './disjunct';
import type { Markup } from './markup';

export interface HoverText extends Span {
  readonly text: string;
}

export function hoverAt(document: PolyDocument, offset: number, markup: Markup): HoverText | undefined {
  const powerset = powersetAt(document, offset);
  const disjunct = powerset && disjunctAt(powerset, offset);
  if (!powerset?.scope || !disjunct?.sound) return undefined;
  const title = clipped(disjunct.label?.name ?? `Disjunct ${disjunct.index + 1}`, 60);
  return { start: disjunct.start, end: disjunct.end, text: describeDisjunct(title, disjunct.sound, powerset.scope, markup).join('\n\n') };
}
