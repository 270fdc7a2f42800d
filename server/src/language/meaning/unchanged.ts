// Spares the disjuncts before and after an edit a second reading of their frames, and the look-up of their bodies by text.

import { commonEnds, firstIndex } from '../text/span';
import type { DisjunctNode } from './disjunct';
import type { PowersetNode } from './statements';

/** The disjuncts of an earlier version, by their place in the text as it is now. */
export class EarlierDisjuncts {
  private readonly prefix: number;
  private readonly startOfSuffix: number;
  private readonly shift: number;
  private disjuncts: readonly DisjunctNode[] = [];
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

  /** The one whose bar is now at `start`, if its frame was sound and its text is untouched. */
  at(start: number): DisjunctNode | undefined {
    const isBefore = start < this.prefix;
    if (!isBefore && start < this.startOfSuffix) return undefined;
    const old = this.withBarAt(isBefore ? start : start - this.shift);
    return old && !old.frameProblem && (!isBefore || old.end <= this.prefix) ? old : undefined;
  }

  /** Mostly it is the one after the last. */
  private withBarAt(start: number): DisjunctNode | undefined {
    if (this.disjuncts.at(this.next)?.bar?.start !== start) {
      const { powersets } = this.earlier;
      const disjuncts = powersets.at(firstIndex(powersets.length, (i) => powersets[i].end > start))?.disjuncts ?? [];
      this.disjuncts = disjuncts;
      this.next = firstIndex(disjuncts.length, (index) => disjuncts[index].end > start);
    }
    const found = this.disjuncts.at(this.next++);
    return found?.bar?.start === start ? found : undefined;
  }
}
