// Plain data as JSON text: what JSON holds, and also Maps, Sets, undefined, Infinity and symbols of `Symbol.for`.

/** The key of an object that stands for something else. */
const TAG = '\0'

type Tagged = { readonly [TAG]: string; readonly of: never }

const tagged = (tag: string, of?: unknown): object => ({ [TAG]: tag, of })

function replace(this: unknown, _key: string, value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null || Array.isArray(value)) return value
  if (typeof value === 'number') return Number.isFinite(value) ? value : tagged('number', String(value))
  if (value === undefined) return Array.isArray(this) ? tagged('undefined') : undefined
  if (typeof value === 'symbol' && Symbol.keyFor(value) !== undefined) return tagged('symbol', Symbol.keyFor(value))
  if (value instanceof Map) return tagged('map', [...value])
  if (value instanceof Set) return tagged('set', [...value])
  if (typeof value === 'object' && Object.getPrototypeOf(value) === Object.prototype) return value
  throw new TypeError(`${String(value)} is not plain data`)
}

const REVIVERS: Readonly<Record<string, (of: never) => unknown>> = {
  number: Number,
  undefined: () => undefined,
  symbol: Symbol.for,
  map: (entries: [unknown, unknown][]) => new Map(entries),
  set: (items: unknown[]) => new Set(items),
}

function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(revive)
  if (TAG in value) return REVIVERS[(value as Tagged)[TAG]]?.(revive((value as Tagged).of) as never)
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, revive(each)]))
}

const isText = (value: unknown): boolean => typeof value === 'string'

/** Throws where a value is not plain data. Most lists hold only text, which needs no replacer. */
export const encode = (values: readonly unknown[]): string =>
  values.every(isText) ? JSON.stringify(values) : JSON.stringify(values, replace)

export const decode = (json: string): unknown[] =>
  (json.includes('\\u0000') ? revive(JSON.parse(json)) : JSON.parse(json)) as unknown[]
