import type { FindingCode } from '../../analysis/findings/rules';
import type { PolyDocument } from '../../language/meaning/document';
import { closesLine } from '../../language/text/lines';
import type { Span } from '../../language/text/span';
import { insertion, type Fix } from './fix';

/** Adds a poly-ignore comment that means just this disjunct or statement. */
export function ignoreFinding({ text }: PolyDocument, { end }: Span, code: FindingCode): Fix {
  // Code or a comment may follow on the line, and then only a block comment trails this and nothing else.
  const comment = closesLine(text, end) ? ` // poly-ignore ${code}` : ` /* poly-ignore ${code} */`;
  return { title: `Ignore “${code}” here`, edits: insertion(end, comment) };
}
