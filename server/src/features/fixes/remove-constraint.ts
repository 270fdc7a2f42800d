import type { Disjunct } from '../../language/disjunct';
import { replaceCode } from '../../language/rewrite';
import type { Edit } from '../../language/span';
import type { Tokens } from '../../language/tokens';
import { fragmentsOf } from '../join-text';
import { restate } from './restate';

export function removeConstraint(tokens: Tokens, disjunct: Disjunct, atom: number): Edit[] {
  const kept = new Set(disjunct.sound?.constraints.keys());
  kept.delete(atom);
  return replaceCode(tokens, restate(tokens, disjunct, { fragments: fragmentsOf(tokens, disjunct, kept), added: [] }));
}
