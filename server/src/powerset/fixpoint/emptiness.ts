// Whether a formula over recursive sets has a point. Unlike their values, this search knows what it is looking for.

import { UNDECIDED, type Undecided } from '../../numbers/budget';
import type { Point } from '../../numbers/rational';
import { isExact, usesIn, type BracketOf, type Definition, type Side } from './definitions';
import type { Move } from './derivation';
import { FALSEHOOD, type Model, type Rule } from './rules';
import { movesToQuery, safetyOf, type Verdict } from './safety';
import type { Schedule } from './schedule';
import { rulesOf } from './unfolding';

export type Emptiness =
  /** The invariants of the definitions that were opened. */
  | { readonly isEmpty: true; invariants(): Model | Undecided }
  | { readonly isEmpty: false; readonly witness: Point; readonly moves: readonly Move[] };

/** Programs replay traces step by step, so cycles are folded only where they are very long. */
const MOST_LISTED = 10_000;

/** Of the set that `goal` defines. With `onlyPoints` it is known to have one, and only the way there is wanted. */
export function emptinessOf(
  goal: Definition,
  isOpen: (definition: Definition) => boolean,
  bracketOf: BracketOf,
  schedule: Schedule,
  onlyPoints = false,
): Emptiness | Undecided {
  const opened = new Set([goal]);
  let areKnown = true;
  for (const { formula } of opened) {
    for (const { defined, isNegated, isWhole } of usesIn(formula)) {
      if (!isNegated && !isWhole && isOpen(defined)) opened.add(defined);
      else areKnown &&= isExact(bracketOf(defined));
    }
  }
  const { integer } = goal.setting.kind;
  const query: Rule = { head: FALSEHOOD, body: [goal], system: [], width: goal.arity };
  const verdictOn = (side: Side, share: Schedule): Verdict | Undecided => {
    const rules = share.attempt(() => [...opened].flatMap((own) => rulesOf(own, side, isOpen, bracketOf)));
    if (rules === UNDECIDED) return rules;
    const clauses = { rules: [...rules, query], integer };
    if (!onlyPoints) return safetyOf(clauses, share, MOST_LISTED);
    const moves = movesToQuery(clauses, share, MOST_LISTED);
    return moves ? { isSafe: false, moves } : UNDECIDED;
  };
  const above = onlyPoints && !areKnown ? UNDECIDED : verdictOn('upper', schedule.part(areKnown ? 0.95 : 0.5));
  if (above !== UNDECIDED && above.isSafe) return { isEmpty: true, invariants: () => above.model() };
  const below = areKnown ? above : verdictOn('lower', schedule.part(0.9));
  if (below === UNDECIDED || below.isSafe) return UNDECIDED;
  const witness = below.moves[below.moves.length - 1].from[0];
  return { isEmpty: false, witness, moves: below.moves.slice(0, -1) };
}
