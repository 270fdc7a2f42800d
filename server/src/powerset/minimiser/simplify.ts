// The fewest disjuncts that can be found for a value, each of them tidy.

import { UNDECIDED } from '../../numbers/budget';
import { isDisjunct } from '../manager';
import type { Derivation, Piece } from '../merging/derivation';
import { planTidying } from '../merging/join-plan';
import type { PowersetValue } from '../value';
import { madeDisjoint } from './disjoint';
import { gist } from './gist';
import { mergedFully, type Fewest } from './rounds';

export interface Goal {
  /** Asks for disjuncts that share no point. */
  readonly disjoint?: boolean;
  /** The set needs to stay the same only within this linear one, over the same variables. */
  readonly given?: PowersetValue;
}

export function simplified(start: Derivation, { disjoint, given }: Goal, onStep?: () => void): Fewest {
  const plain = mergedFully(start, onStep);
  const { result, apart } = given ? gist(plain, given) : plain;
  const candidates = disjoint ? (given ? [result, start] : [start]).map(madeDisjoint) : [result];
  const rank = ({ undecided, pieces }: Derivation): number => (undecided.length > 0 ? Infinity : pieces.length);
  return { result: tidied(candidates.reduce((best, other) => (rank(other) < rank(best) ? other : best))), apart };
}

/** Without redundant constraints, and with an equality for two opposite bounds. */
export function tidied(derivation: Derivation): Derivation {
  const { manager, input } = derivation;
  const undecided = [...derivation.undecided];
  const pieces = derivation.pieces.map((piece): Piece => {
    const { disjunct, parts } = piece;
    if (!isDisjunct(disjunct) || !input.may(parts[0], 'tidying') || !(piece.plan ?? input.may(parts[0], 'respelling')))
      return piece;
    const system = derivation.systemOf(piece);
    const tidy = manager.ask((domain) => planTidying(domain, disjunct.shape, system));
    if (tidy === UNDECIDED) {
      undecided.push(parts[0] ?? 0);
      return piece;
    }
    // The system lists the kept constraints of each part, and then the fresh ones.
    const { kept, fresh } = piece.plan ?? { kept: [[...system.keys()]], fresh: [] };
    const stays = new Set(tidy.kept[0]);
    let next = 0;
    const staying = <T>(list: readonly T[]): T[] => list.filter(() => stays.has(next++));
    return { ...piece, isTidy: true, plan: { kept: kept.map(staying), fresh: [...staying(fresh), ...tidy.fresh] } };
  });
  return derivation.with(pieces, undecided);
}
