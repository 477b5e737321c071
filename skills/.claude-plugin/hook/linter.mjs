// Finds and runs the project's own copy of jotai-lint.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { foldersAbove, readJson, realPathOf, run } from './system.mjs'

export const PACKAGE = 'eslint-plugin-jotai'

/** @typedef {Partial<Record<string, Partial<Record<string, string>>>>} Manifest */
/** @typedef {{ home: string, bin: string, cwd: string, env?: NodeJS.ProcessEnv, cache?: string }} Linter */
/** @typedef {{ ruleId: string | null, message: string, severity: number, line: number, column: number }} Message */
/** @typedef {{ filePath: string, source?: string, messages: (Message & { fatal?: boolean })[] }} FileResult */
/** @typedef {Message & { filePath: string, code: string, page: string }} Finding `code` is the line that it is on. */
/**
 * @typedef {object} Outcome
 * @property {Finding[]} findings
 * @property {boolean} isWhole False where findings may be missing: a file was left out or did not parse, or the command failed.
 */

/** @param {string} folder */
const manifestIn = (folder) => /** @type {Manifest | undefined} */ (readJson(join(folder, 'package.json')))

/** @type {(folder: string, name: string) => boolean} */
export function declares(folder, name) {
  const manifest = manifestIn(folder)
  return ['dependencies', 'devDependencies', 'peerDependencies'].some((kind) => manifest?.[kind]?.[name] !== undefined)
}

/** @type {(folder: string) => Linter | undefined} */
function inNodeModules(folder) {
  const link = join(folder, 'node_modules', PACKAGE)
  const bin = manifestIn(link)?.bin?.['jotai-lint']
  return bin ? { home: realPathOf(link), bin: join(link, bin), cwd: folder } : undefined
}

/**
 * Yarn unpacks this package, but keeps its dependencies in archives, which only a process with its runtime can read.
 * @type {(folder: string) => Linter | undefined}
 */
function inPlugAndPlay(folder) {
  const root = [folder, ...foldersAbove(folder)].find((each) => existsSync(join(each, '.pnp.cjs')))
  if (!root || !declares(folder, PACKAGE)) return undefined
  const [runtime, loader] = [join(root, '.pnp.cjs'), join(root, '.pnp.loader.mjs')]
  let home
  try {
    home = resolve(createRequire(runtime)(runtime).resolveToUnqualified(PACKAGE, folder + sep))
  } catch {
    // It was added to package.json after the last install.
    return undefined
  }
  const bin = manifestIn(home)?.bin?.['jotai-lint']
  // In a variable, as `yarn` passes them, so that they reach the command's own child processes.
  const options = [`--require ${JSON.stringify(runtime)}`]
  if (existsSync(loader)) options.push(`--experimental-loader ${pathToFileURL(loader).href}`)
  const inherited = process.versions.pnp ? [] : [process.env.NODE_OPTIONS ?? '']
  const env = { NODE_OPTIONS: [...options, ...inherited].join(' ') }
  return bin ? { home, bin: join(home, bin), cwd: folder, env } : undefined
}

/** @type {Map<string, Linter | undefined>} */
const installed = new Map()

/**
 * The nearest installed copy above `file`.
 * @param {string} file
 */
export function findLinter(file) {
  for (const folder of foldersAbove(file)) {
    if (!installed.has(folder)) installed.set(folder, inNodeModules(folder) ?? inPlugAndPlay(folder))
    if (installed.get(folder)) return installed.get(folder)
  }
  return undefined
}

/** @type {(linter: Linter, args: string[], env?: NodeJS.ProcessEnv) => Outcome} */
export function lint({ home, bin, cwd, env: own, cache }, args, env) {
  const flags = ['--format', 'json', ...(cache ? ['--cache', '--cache-location', cache] : [])]
  const { stdout } = run(process.execPath, [bin, ...flags, ...args], { cwd, env: { ...own, ...env } })
  try {
    // The exit code is no guide: warnings exit with 0, and one file that does not parse must not hide the others.
    /** @type {FileResult[]} */
    const results = JSON.parse(stdout)
    const findings = results.flatMap(({ filePath, messages, source = '' }) => {
      const lines = source.split(/\r\n|[\r\n\u2028\u2029]/)
      return messages.flatMap(({ ruleId, message, severity, line, column }) => {
        if (!ruleId?.startsWith('jotai/')) return []
        const page = join(home, 'references/rules', `${ruleId.slice('jotai/'.length)}.md`)
        return { ruleId, message, severity, line, column, filePath, code: lines[line - 1]?.trim() ?? '', page }
      })
    })
    return { findings, isWhole: !results.some(({ messages }) => messages.some(({ fatal }) => fatal)) }
  } catch {
    return { findings: [], isWhole: false }
  }
}
