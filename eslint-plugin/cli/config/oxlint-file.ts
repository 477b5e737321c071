// Finds and loads a project's oxlint config. `oxlint --print-config` leaves out the rules of JS plugins.
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type * as Jsonc from 'jsonc-parser'
import { memoised } from '../../analysis/syntax/cached.js'
import { asJson, type Json } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import { runChild } from '../system/child.js'
import { currentFolder, isInside, nearestFile, shownPath } from '../system/paths.js'
import { messageOf } from '../system/terminal.js'
import type { ImportJob } from './import-config.js'
import { fileMentionsPlugin } from './mentions.js'
import { hasLintBlock, isViteConfig, literalLintBlock, VITE_CONFIGS } from './vite-plus.js'

const NAMES = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts', 'oxlint.config.mts']

export const isJsonConfig = (path: string): boolean => /\.jsonc?$/.test(path)

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

type Finder = (folder: string) => string | undefined

/** Finds oxlint's own config for a folder. Only the nearest counts, as in oxlint. */
export const oxlintrcFinder = (): Finder => nearestFile(NAMES)

/** Finds the nearest Vite config that Vite+ would lint with. */
export const viteConfigFinder = (): Finder => nearestFile(VITE_CONFIGS, hasLintBlock)

/**
 * Finds the config that governs a folder. Vite+ applies the config of the folder that it runs in to all files below,
 * and reads none of oxlint's own. Where there are both kinds, the Vite config counts only if it names this plugin.
 */
export function oxlintConfigFinder(cwd = currentFolder()): Finder {
  const [findOxlintrc, findVite, mentions] = [oxlintrcFinder(), viteConfigFinder(), memoised(fileMentionsPlugin)]
  return (folder) => {
    const vite = [findVite(cwd), findVite(folder)].find((path) => path && isInside(dirname(path), folder))
    const oxlintrc = findOxlintrc(folder)
    return vite && (!oxlintrc || mentions(vite)) ? vite : oxlintrc
  }
}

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
  const isVite = isViteConfig(path)
  let data = isVite ? literalLintBlock(path) : undefined
  if (data) return data
  await runChild<ImportJob, unknown>(
    new URL('./import-config.js', import.meta.url),
    { path, isVite },
    (each) => (data = each),
  )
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
