// Spares the disjuncts before and after an edit the look-up of their bodies by text.

import { commonEnds, firstIndex } from '../text/span';
import type { ParsedBody } from './body';
import { DisjunctNode } from './disjunct';
import type { Scope } from './scope';
import type { PowersetNode } from './statements';

/** The bodies of an earlier version, by their place in the text as it is now. */
export class EarlierBodies {
  private readonly prefix: number;
  private readonly startOfSuffix: number;
  private readonly shift: number;
  private powerset: PowersetNode | undefined;
  private next = 0;

  constructor(
    private readonly earlier: { readonly text: string; readonly powersets: readonly PowersetNode[] },
    text: string,
  ) {
    const { prefix, suffix } = commonEnds(earlier.text, text);
    this.prefix = prefix;
    this.startOfSuffix = text.length - suffix;
    this.shift = text.length - earlier.text.length;
  }

  /** Of the disjunct that had just this stretch of text, with its bar, in the same scope. */
  at(start: number, end: number, scope: Scope | undefined): ParsedBody | undefined {
    if (end > this.prefix && start < this.startOfSuffix) return undefined;
    const shift = end > this.prefix ? this.shift : 0;
    const old = this.endingAt(end - shift);
    const isSame = old && (old.bar ?? old).start === start - shift && this.powerset?.scope === scope;
    return isSame && old.isRead ? old.parsed : undefined;
  }

  /** Mostly it is the one after the last. */
  private endingAt(end: number): DisjunctNode | undefined {
    if (this.powerset?.disjuncts.at(this.next)?.end !== end) {
      const { powersets } = this.earlier;
      this.powerset = powersets.at(firstIndex(powersets.length, (index) => powersets[index].end >= end));
      const disjuncts = this.powerset?.disjuncts ?? [];
      this.next = firstIndex(disjuncts.length, (index) => disjuncts[index].end >= end);
    }
    const found = this.powerset?.disjuncts.at(this.next++);
    return found?.end === end ? found : undefined;
  }
}
