import { allHoldAt, type Constraint } from '../domains/constraint';
import { uncoveredPoint } from '../domains/cover';
import type { Domain } from '../domains/domain';
import { minimalSubset } from '../domains/minimal-subset';
import { unmetered } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import type { Collection } from './collection';
import type { Member } from './judge';

const systems = new WeakMap<Member, readonly Constraint[]>();

/** Not charged, so that no budget depends on this cache. It costs less than the shape did. */
function systemOf(domain: Domain, member: Member): readonly Constraint[] {
  const system = systems.get(member) ?? unmetered(() => domain.system(member.shape));
  systems.set(member, system);
  return system;
}

/** A point of `region` that none of the slots holds. */
export function gapAmong(collection: Collection, region: unknown, slots: readonly number[]): Point | undefined {
  const { domain } = collection.judge;
  const members = slots.map((slot) => collection.at(slot));
  return domain.uncovered
    ? domain.uncovered(
        region,
        members.map(({ shape }) => shape),
      )
    : uncoveredPoint(
        domain,
        region,
        members.map((member) => systemOf(domain, member)),
      );
}

export function holds(collection: Collection, slot: number, point: Point): boolean {
  return allHoldAt(systemOf(collection.judge.domain, collection.at(slot)), point);
}

/** Other slots that together hold all of this one, none of them needless; undefined if there are none. */
export function coverOf(collection: Collection, slot: number): number[] | undefined {
  if (collection.givesUpOn(slot)) return undefined;
  const member = collection.at(slot);
  const near = collection.overlapping(member).filter((other) => other !== slot);
  const covers = (slots: readonly number[]): boolean => !gapAmong(collection, member.shape, slots);
  return near.length < 2
    ? undefined
    : collection.settle(
        slot,
        collection.judge.ask(() => (covers(near) ? minimalSubset([], near, covers) : undefined)),
      );
}
