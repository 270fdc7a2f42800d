/** A version of a text. It is told from others by identity, which unlike a string's equality costs nothing. */
interface Source {
  readonly text: string;
}

const FEWEST_BITS = 5;
const MOST_BITS = 17;
const GOLDEN_RATIO = 0x9e3779b1;

/**
 * A cache whose keys are stretches, not empty, of one text at a time. It reads them where they stand, as cutting a
 * short key out costs several times more, and it makes no object for an entry. Of two keys with one slot, it keeps
 * the later.
 */
export class ByStretch<Value> {
  private source: Source | undefined;
  private bits = 0;
  private filled = 0;
  /** The start and the end of each slot's key. */
  private keys = new Int32Array(0);
  private values: (Value | undefined)[] = [];

  get(source: Source, start: number, end: number): Value | undefined {
    if (source !== this.source) return undefined;
    const { text } = source;
    const slot = this.slotOf(text, start, end);
    const shift = this.keys[2 * slot] - start;
    if (this.keys[2 * slot + 1] - end !== shift) return undefined;
    for (let at = start; at < end; at++) if (text.charCodeAt(at + shift) !== text.charCodeAt(at)) return undefined;
    return this.values[slot];
  }

  /** Forgets the keys of any other text. */
  set(source: Source, start: number, end: number, value: Value): void {
    if (source !== this.source) this.reset(source, FEWEST_BITS);
    else if (this.bits < MOST_BITS && 4 * this.filled > this.values.length) this.grow(source);
    const slot = this.slotOf(source.text, start, end);
    if (this.values[slot] === undefined) this.filled++;
    this.keys[2 * slot] = start;
    this.keys[2 * slot + 1] = end;
    this.values[slot] = value;
  }

  clear(): void {
    this.reset(undefined, 0);
  }

  private slotOf(text: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + text.charCodeAt(at)) | 0;
    return Math.imul(hash, GOLDEN_RATIO) >>> (32 - this.bits);
  }

  private reset(source: Source | undefined, bits: number): void {
    this.source = source;
    this.bits = bits;
    this.filled = 0;
    this.keys = new Int32Array(2 << bits);
    this.values = new Array<Value | undefined>(1 << bits).fill(undefined);
  }

  private grow(source: Source): void {
    const { keys, values } = this;
    this.reset(source, this.bits + 3);
    values.forEach((value, slot) => value !== undefined && this.set(source, keys[2 * slot], keys[2 * slot + 1], value));
  }
}
