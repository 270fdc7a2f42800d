const TYPICAL_FACETS = 16;

/** Which slots have which facet keys. A chained hash table in flat arrays: a `Map` of lists is several times slower. */
export class FacetTable {
  /** Links count from 1, and 0 ends a chain. */
  private readonly heads: Int32Array;
  /** Key, slot and link of each record in turn. */
  private records: Int32Array;
  private used = 0;

  constructor(slots: number) {
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(TYPICAL_FACETS * slots + 1)));
    this.records = new Int32Array(3 * this.heads.length);
  }

  add(slot: number, keys: readonly number[]): void {
    const { heads } = this;
    if (this.used + 3 * keys.length > this.records.length) {
      const larger = new Int32Array(2 * this.used + 3 * keys.length);
      larger.set(this.records.subarray(0, this.used));
      this.records = larger;
    }
    const { records } = this;
    for (let i = 0; i < keys.length; i++) {
      const bucket = keys[i] & (heads.length - 1);
      // A shape that grows again and again keeps some facets, whose chains must not grow with it.
      const head = heads[bucket];
      if (head > 0 && records[head - 1] === keys[i] && records[head] === slot) continue;
      records[this.used] = keys[i];
      records[this.used + 1] = slot;
      records[this.used + 2] = head;
      heads[bucket] = this.used + 1;
      this.used += 3;
    }
  }

  /** Visits each slot that has, or had, one of the keys. */
  forEachWith(keys: readonly number[], visit: (slot: number) => void): void {
    const { heads, records } = this;
    for (let i = 0; i < keys.length; i++)
      for (let link = heads[keys[i] & (heads.length - 1)]; link > 0; link = records[link + 1])
        if (records[link - 1] === keys[i]) visit(records[link]);
  }
}
