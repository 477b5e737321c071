// Finds and loads a project's oxlint config. `oxlint --print-config` leaves out the rules of JS plugins.
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type * as Jsonc from 'jsonc-parser'
import { asJson, type Json } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import { runChild } from '../system/child.js'
import { nearestFile, shownPath } from '../system/paths.js'
import { messageOf } from '../system/terminal.js'
import type { ImportJob } from './import-config.js'

const NAMES = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts', 'oxlint.config.mts']

export const isJsonConfig = (path: string): boolean => /\.jsonc?$/.test(path)

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** Makes a function that finds the config that governs a folder. Only the nearest counts, as in oxlint. */
export const oxlintConfigFinder = (): ((folder: string) => string | undefined) => nearestFile(NAMES)

/** For a process that ends before a config can come or go. */
export const findOxlintConfig = oxlintConfigFinder()

function readJson(path: string): unknown {
  const text = readText(path)
  if (text instanceof Error) throw text
  const { parse, printParseErrorCode } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc
  const errors: Jsonc.ParseError[] = []
  const data: unknown = parse(text, errors, { allowTrailingComma: true })
  const [first] = errors
  if (!first) return data
  const line = text.slice(0, first.offset).split('\n').length
  throw new Error(`line ${line} is not valid JSON (${printParseErrorCode(first.error)})`)
}

async function importScript(path: string): Promise<unknown> {
  let data: unknown
  await runChild<ImportJob, unknown>(new URL('./import-config.js', import.meta.url), { path }, (each) => (data = each))
  return data
}

/** One file or object of a config. */
export interface Layer {
  readonly data: Json
  /** Where its relative paths start. */
  readonly folder: string
}

function layersOf(value: unknown, path: string, above: readonly string[]): Layer[] {
  if (value !== asJson(value) || Array.isArray(value)) throw new Error('it is not an object')
  const [data, folder] = [asJson(value), dirname(path)]
  const bases = listOf(data.extends).flatMap((base) => {
    if (typeof base !== 'string') return layersOf(base, path, above)
    const target = resolve(folder, base)
    try {
      const json = readJson(target)
      if (above.includes(realpathSync(target))) throw new Error('that makes a cycle')
      return layersOf(json, target, [...above, realpathSync(target)])
    } catch (error) {
      throw new Error(`it extends ${shownPath(target)}, and ${messageOf(error)}`, { cause: error })
    }
  })
  return [...bases, { data, folder }]
}

/** What a config extends, in order, and last the config itself. */
export async function loadOxlintConfig(path: string): Promise<Layer[]> {
  return layersOf(isJsonConfig(path) ? readJson(path) : await importScript(path), path, [realpathSync(path)])
}
