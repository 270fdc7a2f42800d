import { rename } from '../../server/src/editing/rename';
import { nameAt } from '../../server/src/editing/symbols';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';

/** The cursor is at the `^`. */
export const at = (marked) => [parseDocument(marked.replace('^', '')), marked.indexOf('^')];

/** The new text, or the refusal. */
export function renamed(marked, name) {
  const [document, offset] = at(marked);
  const { edits, refusal } = rename(document, nameAt(document, offset), name);
  return refusal ?? applyEdits(document.text, edits);
}
