import Module from 'node:module'

interface Loader {
  _load(request: string, ...rest: unknown[]): unknown
}

const LAST_SUPPORTED = { version: '6.0.0', versionMajorMinor: '6.0' }

/** An object that has every member and does nothing. */
function inert(): unknown {
  const members = new Map<PropertyKey, unknown>([
    [Symbol.toPrimitive, () => 0],
    [Symbol.iterator, () => [].values()],
    ['then', undefined],
    ['__esModule', true],
    ...Object.entries(LAST_SUPPORTED),
  ])
  return new Proxy(function () {}, {
    get(_, key) {
      if (!members.has(key)) members.set(key, inert())
      return members.get(key)
    },
    apply: inert,
  })
}

/**
 * typescript-eslint throws as it loads beside TypeScript 7, and takes the config that imports it along. Reading a
 * config parses nothing, so in this process such a TypeScript is swapped for an object that lets the import finish.
 */
export function standInForTypeScript7(): void {
  const loader = Module as unknown as Loader
  const load = loader._load
  let standIn: unknown
  loader._load = function (request, ...rest) {
    const loaded = load.call(this, request, ...rest)
    if (request !== 'typescript' || !(parseInt(Object(loaded).version) >= 7)) return loaded
    return (standIn ??= inert())
  }
}
