/** A cache that holds only what was asked for since the sweep before last, so no more than two texts' worth. */
export class Recent<Value> {
  private current = new Map<string, Value>();
  private previous = new Map<string, Value>();

  get(key: string, compute: () => Value): Value {
    let value = this.current.get(key);
    if (value === undefined) this.current.set(key, (value = this.previous.get(key) ?? compute()));
    return value;
  }

  get size(): number {
    return this.current.size;
  }

  /** Returns what was asked for since the last sweep. */
  sweep(): Iterable<Value> {
    this.previous = this.current;
    this.current = new Map();
    return this.previous.values();
  }
}
