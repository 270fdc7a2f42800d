// A widening of finite unions, after Bagnara, Hill and Zaffanella: the least of a few extrapolations that lowers a measure.

import { isCongruence, keyOf, type System } from '../../domains/constraint';
import { inhabited } from '../../domains/domain';
import { linearKindOf, universeOf, type DomainKind } from '../../domains/kinds';
import { operand, type Expression } from '../algebra/evaluation';
import { all, any, not } from '../algebra/formula';
import { shapeAround } from '../algebra/join';
import { domainOf } from '../manager';
import { PowersetValue } from '../value';
import { polyhedraIn } from './images';
import { equalitiesIn, widened } from './widening';

/**
 * A set around two, of which the newer has a point that the older lacks. Each step of a chain gains a direction, refines the
 * lattice, drops a side of the join or saves a disjunct, and none of these can go on for ever. `valueOf` gives a merged set
 * without empty disjuncts, in linear constraints, or undefined if the domain cannot hold it.
 */
export function widenedUnion<Value extends PowersetValue>(
  [older, newer]: readonly PowersetValue[],
  kind: DomainKind,
  dimension: number,
  valueOf: (expression: Expression) => Value | undefined,
): Value {
  const general = polyhedraIn(kind.integer, dimension);
  const [mould, union] = [linearKindOf(kind), any([operand(older), operand(newer)])];
  const inhabitedIn = ({ systems }: PowersetValue): System[] =>
    systems.filter((system) => general.fromConstraints(system));
  // The limits of a word can never be dropped, so a side that has reached one counts as gone.
  const limits = new Set(universeOf(kind, dimension).map(keyOf));
  const joinOf = (systems: readonly System[]): System =>
    domainOf(mould, dimension)
      .constraints(shapeAround(systems, mould, dimension))
      .filter((own) => !limits.has(keyOf(own)));
  const one = (system: System): Expression => operand(new PowersetValue([system]));
  const before = inhabitedIn(older);
  if (before.length === 0) return valueOf(union) ?? (valueOf(one(joinOf(inhabitedIn(newer)))) as Value);

  const [old, join] = [joinOf(before), joinOf([...before, ...inhabitedIn(newer)])];
  const isProgress = ({ systems }: Value): boolean => {
    const own = joinOf(systems);
    const shape = inhabited(general.fromConstraints(own));
    const isFiner = old.some((constraint) => isCongruence(constraint) && !general.entails(shape, constraint));
    return (
      (equalitiesIn(own) - equalitiesIn(old) || -isFiner || own.length - old.length || systems.length - before.length) <
      0
    );
  };
  const larger = inhabited(general.fromConstraints(join));
  const wide = widened(old, join, [], (half) => general.entails(larger, half));
  const candidates = [
    union,
    any([union, all([one(wide), not(one(join))])]),
    ...wide.map((_, at) => one(wide.slice(0, wide.length - at))),
  ];
  for (const candidate of candidates) {
    const value = valueOf(candidate);
    if (value && isProgress(value)) return value;
  }
  return valueOf(one([])) as Value;
}
