// The minimiser’s local step, for sets of any size: two neighbours become one shape that stays inside the union.

import type { Constraint, System } from '../../domains/constraint';
import { partWithin } from '../../domains/inclusion';
import { ascending } from '../../domains/minimal-subset';
import { withBudget } from '../../numbers/budget';
import { coverOf, unionOf } from '../index/union';
import { isDisjunct, type Disjunct } from '../manager';
import { GroupSearch, type Group } from '../merging/groups';
import type { Merging } from '../merging/merging';
import { halfSpacesAround, halfSpacesOf } from './half-spaces';

/** The part of the budget for one pair. */
const BUDGET_SHARE = 1 / 10;

const WORTH_A_PASS = 0.03;

export class Absorption<Shape extends object> {
  private readonly halfSpacesOfDisjunct = new WeakMap<Disjunct<Shape>, Constraint[]>();

  /** `escapingJoins` is as for `GroupSearch`, and notes envelopes too. Where joins invent facets, an envelope draws on all the `halfSpaces`. */
  constructor(
    private readonly merging: Merging<Shape>,
    private readonly escapingJoins: Set<string>,
    private readonly halfSpaces: () => System,
    private readonly onStep?: () => void,
  ) {}

  /** Goes on while enough disjuncts go. A convex hull is a last resort, and is tried only `withHulls`. */
  run(withHulls: boolean): void {
    const { merging } = this;
    const { index } = merging;
    for (let count = Infinity; index.slots().length <= (1 - WORTH_A_PASS) * count;) {
      count = index.slots().length;
      if (count < 2) return;
      const search = new GroupSearch(index, this.escapingJoins);
      const byJoins = withHulls || !index.manager.domain.hulls;
      if (byJoins) this.adopt(search.whole());
      if (byJoins && search.exhaustive) this.forEachPair(search, (a, b) => search.groupAround(a, b, () => true));
      this.forEachPair(search, (a, b) => {
        if (!index.may(a, 'merge') || !index.may(b, 'merge')) return undefined;
        if (!byJoins) return this.envelopeInside(a, b);
        const pair = search.pairInsideUnion(a, b);
        return pair && ((!withHulls && this.envelopeInside(a, b)) || pair);
      });
    }
  }

  dropCovered(): void {
    const { merging } = this;
    const { index } = merging;
    for (const slot of index.slots().reverse()) {
      this.onStep?.();
      const cover = coverOf(index, slot);
      if (cover && merging.partsOf(slot).every((part) => index.may(part, cover.length > 1 ? 'cover' : 'removal')))
        merging.drop(slot);
    }
  }

  private forEachPair(search: GroupSearch<Shape>, find: (a: number, b: number) => Group<Shape> | undefined): void {
    const { index } = this.merging;
    for (const slot of index.slots()) {
      this.onStep?.();
      for (const other of search.partnersOf(slot))
        if (index.disjuncts[slot] && index.disjuncts[other]) this.adopt(find(slot, other));
    }
  }

  private adopt(group: Group<Shape> | undefined): void {
    if (!group) return;
    const [slot, ...others] = group.slots;
    this.merging.fuse(slot, others, group.join);
    this.merging.mergeAround(slot);
  }

  /** The least shape around a pair that needs no new constraint, if it stays inside the union. */
  private envelopeInside(first: number, second: number): Group<Shape> | undefined {
    const { index } = this.merging;
    const { manager } = index;
    const { domain } = manager;
    const slots = [first, second].sort(ascending);
    const [a, b] = slots.map((slot) => index.at(slot));
    const key = `${a.id},${b.id}`;
    if (!domain.hasIntersections || this.escapingJoins.has(key) || this.escapingJoins.has(`envelope ${key}`))
      return undefined;
    this.escapingJoins.add(`envelope ${key}`);
    const join = withBudget(manager.budget * BUDGET_SHARE, () => {
      const union = unionOf(index);
      const { hulls } = domain;
      if (hulls?.probesLeave([a.shape, b.shape], union)) return void this.escapingJoins.add(key);
      const own = halfSpacesOf([domain.constraints(a.shape), domain.constraints(b.shape)], domain.integer);
      let envelope = domain.fromConstraints(
        own.filter((halfSpace) => domain.entails(a.shape, halfSpace) && domain.entails(b.shape, halfSpace)),
      );
      if (hulls && envelope)
        envelope = partWithin(domain, envelope, halfSpacesAround(domain, b.shape, this.halfSpacesAround(a)));
      if (hulls && envelope) envelope = domain.fromConstraints(domain.constraints(envelope));
      return envelope && union.covers(envelope) ? manager.disjunctOf(envelope) : undefined;
    });
    return isDisjunct(join) ? { slots, join } : undefined;
  }

  private halfSpacesAround(disjunct: Disjunct<Shape>): Constraint[] {
    const halfSpaces =
      this.halfSpacesOfDisjunct.get(disjunct) ??
      halfSpacesAround(this.merging.index.manager.domain, disjunct.shape, this.halfSpaces());
    this.halfSpacesOfDisjunct.set(disjunct, halfSpaces);
    return halfSpaces;
  }
}
