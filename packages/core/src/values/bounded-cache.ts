const LONGEST_KEY = 10_000;

/** Remembers results by a text key. The oldest goes when it is full, and very long keys are not kept. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string, make: (key: string) => Value): Value {
    let value = this.entries.get(key);
    if (value !== undefined) return value;
    value = make(key);
    if (key.length > LONGEST_KEY) return value;
    if (this.entries.size >= this.capacity) this.entries.delete(this.entries.keys().next().value!);
    this.entries.set(key, value);
    return value;
  }
}
