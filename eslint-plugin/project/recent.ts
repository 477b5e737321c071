/** Keeps the entries that were used last, up to a total weight. */
export class Recent<V> {
  /** The least recently used comes first. */
  readonly #entries = new Map<string, { key: string; value: V; weight: number }>()
  #weight = 0

  constructor(private readonly budget: number) {}

  get(key: string): V | undefined {
    const entry = this.#entries.get(key)
    if (!entry) return undefined
    this.#entries.delete(key)
    // The key that was asked for may be a slice of a whole file's text.
    this.#entries.set(entry.key, entry)
    return entry.value
  }

  set(key: string, value: V, weight: number): void {
    this.delete(key)
    this.#entries.set(key, { key, value, weight })
    this.#weight += weight
    for (const oldest of this.#entries.keys()) {
      if (this.#weight <= this.budget || oldest === key) break
      this.delete(oldest)
    }
  }

  delete(key: string): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0
    this.#entries.delete(key)
  }
}
