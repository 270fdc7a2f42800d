// What the words of steps and recursion mean, for a hover.

import { statementAt, type PolyDocument } from '../language/meaning/document';
import { textAt, touches, type Span } from '../language/text/span';

const PRIMES =
  'In the relation a primed name is the next value of a variable, and a variable without one keeps its value.';

const HELP = new Map([
  ['after', `“E after R” is the set of points that one step of the relation R leads to from E. ${PRIMES}`],
  ['before', `“E before R” is the set of points from which one step of the relation R leads into E. ${PRIMES}`],
  ['rec', 'A “let rec” may depend on itself. Its value is the least set that satisfies its equation.'],
]);

/** Undefined where the word is a name. */
export function wordHelpAt(document: PolyDocument, offset: number): (Span & { readonly text: string }) | undefined {
  const { text, tokens } = document;
  const statement = statementAt(document, offset);
  if (!statement || statement.type === 'powerset') return undefined;
  const rec =
    statement.type === 'let' && statement.isRecursive ? [tokens.spanOf(tokens.indexAt(statement.start) + 1)] : [];
  const word = [...rec, ...(statement.mentions?.operators ?? [])].find((span) => touches(span, offset));
  const help = word && HELP.get(textAt(text, word).toLowerCase());
  return word && help ? { ...word, text: help } : undefined;
}
