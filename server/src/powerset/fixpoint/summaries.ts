// Loop summaries: transitive relations for loops whose effect is no constant. They hold too much, so they serve
// invariants and never traces.

import { constraintOf, isCongruence, relocated, type System } from '../../domains/constraint';
import { compare, congruence, excessOf, scaled, sumOf, variableForm, ZERO } from '../../domains/linear';
import { neg, type Int } from '../../numbers/int';
import { projectionsOf, polyhedraIn, simplified } from './images';
import { isLoop, moved, reversed, upTo, type Clauses, type Rule } from './rules';
import { hullAround } from './widening';

/** One convex set around a projection; undefined if that is empty. */
function hullOfProjection(system: System, kept: number, integer: boolean): System | undefined {
  const domain = polyhedraIn(integer, kept);
  const pieces = projectionsOf(system, kept, integer).filter((piece) => domain.fromConstraints(piece));
  return pieces.length > 1 ? hullAround(pieces, kept, integer) : pieces.at(0);
}

/**
 * What one round changes by a bounded amount, k rounds change by k times that (Ancourt, Coelho and Irigoin). They start
 * where one round can, and end where one can.
 */
export function summariesOf({ rules, integer }: Clauses): Rule[] {
  return rules.filter(isLoop).flatMap((loop) => {
    const { head, system } = loop;
    const { arity } = head;
    const differences = upTo(arity).map((i) => constraintOf([i, arity + i, 2 * arity + i], [1, -1, 1], '=', 0));
    const [changes, starts, ends] = [
      [...moved(system, (own) => arity + own), ...differences],
      reversed(loop).system,
      system,
    ].map((own) => hullOfProjection(own, arity, integer));
    if (!changes || !starts || !ends) return [];
    const rounds = variableForm(2 * arity);
    const scaledUp = changes.map((change) => {
      const [after, before] = [0, arity].map((offset) => ({
        ...excessOf(relocated(change, (own) => offset + own)),
        constant: 0,
      }));
      const excess = sumOf(sumOf(after, -1, before), 1, scaled(rounds, neg(change.bound)));
      return isCongruence(change)
        ? congruence(excess, ZERO, change.modulus as Int)
        : compare(excess, change.relation, ZERO);
    });
    const all = [
      ...scaledUp,
      ...ends,
      ...moved(starts, (own) => arity + own),
      constraintOf([2 * arity], [-1], '<=', -1),
    ];
    return (
      simplified({ head, body: [head], system: all, width: 2 * arity + 1, original: loop.original ?? loop }, integer) ??
      []
    );
  });
}
