/**
 * A value kept on the object that it describes. A WeakMap would do the same, but V8 then holds every linted file's tree
 * until a full collection, which costs more time than all the rules do.
 */
export interface Slot<V> {
  get(owner: object): { value: V } | undefined
  set(owner: object, value: V): V
}

export function createSlot<V>(): Slot<V> {
  const key = Symbol()
  return {
    get: (owner) => (owner as Record<symbol, { value: V } | undefined>)[key],
    set(owner, value) {
      Object.defineProperty(owner, key, { value: { value }, configurable: true })
      return value
    },
  }
}

/** Keeps a function's result for as long as its argument lives. Call it once, at module scope. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const slot = createSlot<V>()
  return (key) => {
    const known = slot.get(key)
    return known ? known.value : slot.set(key, compute(key))
  }
}

/** Keeps a function's results for as long as the function that this returns lives. */
export function memoised<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>()
  return (key) => {
    let result = results.get(key)
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)))
    return result as V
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

/** A copy of a string to keep. V8 holds on to a whole file's text for as long as a slice of it lives. */
export const detach = (text: string): string => ` ${text}`.slice(1)
