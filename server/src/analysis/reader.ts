import { parseDocument, type PolyDocument } from '../language/meaning/document';
import { ReadingCache } from '../language/meaning/scope';

/** Reads one version of a text after another, and redoes only the disjuncts that changed. */
export class Reader {
  private readonly cache = new ReadingCache();
  private latest: PolyDocument | undefined;

  read(text: string): PolyDocument {
    if (this.latest?.text === text) return this.latest;
    // A version that was read only in part does not show what can be forgotten.
    if (this.latest?.powersets.every(({ disjuncts }) => disjuncts.every((disjunct) => disjunct.isRead)))
      this.cache.sweep();
    return (this.latest = parseDocument(text, this.cache, this.latest?.tokens));
  }
}
