/** Keeps a function's result for as long as its argument lives. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>()
  return (key) => {
    const known = results.get(key)
    if (known !== undefined || results.has(key)) return known as V
    const result = compute(key)
    results.set(key, result)
    return result
  }
}

/** Runs a function when its result is first needed. */
export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined
  return () => (result ??= { value: compute() }).value
}

/** Adds to the list under a key. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}
