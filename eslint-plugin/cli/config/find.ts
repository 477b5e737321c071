import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readManifest } from '../system/manifest.js'

export interface ConfigFile {
  readonly path: string
  readonly kind: 'flat' | 'eslintrc'
}

// Each in ESLint's order of priority.
const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`)
const ESLINTRC = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`)

function firstIn(folder: string, names: readonly string[]): string | undefined {
  return names.map((name) => join(folder, name)).find((path) => existsSync(path))
}

function eslintrcIn(folder: string): string | undefined {
  return firstIn(folder, ESLINTRC) ?? (readManifest(folder).eslintConfig ? join(folder, 'package.json') : undefined)
}

/**
 * The configs that could govern a folder's files, likeliest first: every flat config from there up, then the nearest
 * .eslintrc, which brings those above it along.
 */
export function configsFor(folder: string, known = new Map<string, ConfigFile[]>()): ConfigFile[] {
  let configs = known.get(folder)
  if (configs) return configs
  configs = dirname(folder) === folder ? [] : configsFor(dirname(folder), known)
  const [flat, eslintrc] = [firstIn(folder, FLAT), eslintrcIn(folder)]
  if (flat) configs = [{ path: flat, kind: 'flat' }, ...configs]
  if (eslintrc) configs = [...configs.filter(({ kind }) => kind === 'flat'), { path: eslintrc, kind: 'eslintrc' }]
  known.set(folder, configs)
  return configs
}
