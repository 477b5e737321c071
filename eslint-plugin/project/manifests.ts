import { dirname, join } from 'node:path'
import { explain } from './debug.js'
import { readText, stampOf } from './text.js'

export type Json = Readonly<Record<string, unknown>>

export const asJson = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {})

export const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(asJson(value)).flatMap(stringsIn)

const parsed = new Map<string, { stamp: string; data: Json }>()

/** A config file's data, parsed again only when the file changes. A broken file reads as empty. */
export function readConfig(path: string, parse: (text: string) => unknown = JSON.parse): Json | undefined {
  const stamp = stampOf(path)
  if (!stamp) return undefined
  const known = parsed.get(path)
  if (known?.stamp === stamp) return known.data
  let data: Json = {}
  try {
    const text = readText(path, stamp)
    if (text instanceof Error) throw text
    data = asJson(parse(text))
  } catch (error) {
    explain(`cannot read ${path}: ${(error as Error).message}`)
  }
  if (parsed.size > 2_000) parsed.clear()
  parsed.set(path, { stamp, data })
  return data
}

export const manifestIn = (directory: string): Json | undefined => readConfig(join(directory, 'package.json'))

/** Whether a package.json stands for a package, and does not only set `type` or `main` for a folder. */
export const isPackage = (manifest: Json | undefined): boolean =>
  manifest !== undefined && !Object.keys(manifest).every((key) => /^(type|main|sideEffects)$/.test(key))

/** A directory and each one above it. */
export function* upFrom(directory: string): Generator<string> {
  for (let at = directory, last = ''; at !== last; last = at, at = dirname(at)) yield at
}

const GROUPS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies']

export const dependenciesOf = (manifest: Json): Map<string, string> =>
  new Map(
    GROUPS.flatMap((group) => Object.entries(asJson(manifest[group]))).map(([name, range]) => [name, String(range)]),
  )

/** The package part of a bare specifier. */
export const packageNameOf = (specifier: string): string => /^(@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? specifier
