import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { Tokens } from '../../language/syntax/tokens';
import type { Edit } from '../../language/text/span';
import { fragmentsOf } from '../../language/writing/join-text';
import { replaceCode } from '../../language/writing/replace-code';
import { restate } from '../../language/writing/restate';

export function removeConstraint(tokens: Tokens, disjunct: DisjunctNode, atom: number): Edit[] {
  const kept = [...(disjunct.sound?.constraints.keys() ?? [])].filter((other) => other !== atom);
  return replaceCode(tokens, restate(tokens, disjunct, { fragments: fragmentsOf(tokens, disjunct, kept), added: [] }));
}
