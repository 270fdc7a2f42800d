interface Entry<Value> {
  readonly text: string;
  readonly start: number;
  readonly length: number;
  readonly value: Value;
}

/** Fits V8's small integers, which a Map looks up fastest. */
const HASH_MASK = 2 ** 30 - 1;

export function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 8191) + text.charCodeAt(at)) | 0;
  return hash & HASH_MASK;
}

/**
 * A cache whose keys are stretches of a text. It reads them where they stand, as cutting a short key out costs
 * several times more. Of two keys with one hash, it keeps the later.
 */
export class ByStretch<Value> {
  private readonly entries = new Map<number, Entry<Value>>();

  /** Once it has `capacity` entries it takes no more. */
  constructor(private readonly capacity: number) {}

  get(text: string, start: number, end: number): Value | undefined {
    const entry = this.entries.get(hashOf(text, start, end));
    if (entry === undefined || entry.length !== end - start) return undefined;
    for (let i = 0; i < entry.length; i++)
      if (entry.text.charCodeAt(entry.start + i) !== text.charCodeAt(start + i)) return undefined;
    return entry.value;
  }

  set(text: string, start: number, end: number, value: Value): void {
    if (this.entries.size < this.capacity)
      this.entries.set(hashOf(text, start, end), { text, start, length: end - start, value });
  }

  clear(): void {
    this.entries.clear();
  }
}
