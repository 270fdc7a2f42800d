import { disjunctCount, parseDocument, type PolyDocument } from '../../language/meaning/document';
import { ReadingCache } from '../../language/meaning/scope';
import type { Tokens } from '../../language/syntax/tokens';

/** A small edit adds little to the cache, but that little keeps the whole of its text alive. */
const LEAST_GROWTH = 1 / 16;

/** Reads one version of a text after another, and redoes only the disjuncts that changed. */
export class Reader {
  private readonly cache = new ReadingCache();
  private latest: PolyDocument | undefined;
  private tokensBefore: Tokens | undefined;
  /** What the cache may have gained since it was swept, in whole texts. */
  private growth = 0;

  /** If it `recycles`, only the last two versions stay usable. */
  constructor(private readonly recycles = false) {}

  read(text: string): PolyDocument {
    const { latest } = this;
    if (latest?.text === text) return latest;
    // A version that was read only in part does not show what can be forgotten.
    const sweeps = latest && this.growth >= 2 && unreadShare(latest) === 0;
    if (sweeps) {
      this.cache.sweep();
      this.growth = 0;
    }
    // After a sweep every body is looked up, which tells the cache that it is still in use.
    const earlier = latest && { ...latest, powersets: sweeps ? [] : latest.powersets, retired: this.tokensBefore };
    this.latest = parseDocument(text, this.cache, earlier);
    this.tokensBefore = this.recycles ? latest?.tokens : undefined;
    this.growth += Math.max(LEAST_GROWTH, unreadShare(this.latest));
    return this.latest;
  }
}

function unreadShare(document: PolyDocument): number {
  let unread = 0;
  for (const { disjuncts } of document.powersets) for (const { isRead } of disjuncts) if (!isRead) unread++;
  return unread && unread / disjunctCount(document);
}
