import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, resolve, sep } from 'node:path'
import { installedPackage, PACKAGE_NAME, readManifest } from '../system/manifest.js'
import { ancestors } from '../system/paths.js'
import { configsFor, type ConfigFile } from './find.js'

const MENTION = /eslint-plugin-jotai\b|plugin:jotai\/|\bjotai\/\w+-\w|"jotai"\s*:/
const QUOTED = /(['"`])([\w@./-]+)\1/g
const WORD = /()([\w@./-]+)/g
const ENDINGS = ['', '.js', '.mjs', '.cjs', '.ts', '.mts', '.json', '/index.js', '/index.ts']

function fileAt(path: string): string | undefined {
  return ENDINGS.map((ending) => path + ending).find((each) => existsSync(each) && statSync(each).isFile())
}

/** A file that a config is built from. */
interface Part {
  readonly path: string
  readonly mentionsPlugin: boolean
}

function* partsOfPackage(specifier: string, folder: string, seen: Set<string>): Generator<Part> {
  const [, scope = '', name = '', subpath = ''] = /^(@[^/]+\/)?([^/]+)\/?(.*)$/.exec(specifier) ?? []
  // An .eslintrc may leave out the `eslint-config` in a shared config's name.
  for (const each of [scope + name, `${scope}eslint-config-${name}`, `${name}/eslint-config`]) {
    const installed = installedPackage(each, folder)
    if (!installed) continue
    const { dependencies, peerDependencies, devDependencies, main } = readManifest(installed)
    const isWorkspace = !realpathSync(installed).split(sep).includes('node_modules')
    const needs = [dependencies, peerDependencies, isWorkspace && devDependencies]
    yield { path: join(installed, 'package.json'), mentionsPlugin: needs.some((list) => PACKAGE_NAME in Object(list)) }
    // A linked copy of this plugin holds no config.
    if (isWorkspace && each !== PACKAGE_NAME)
      yield* partsOf(fileAt(join(installed, subpath || String(main ?? 'index'))), seen)
  }
}

/** A file, and all that its text names, however far away. */
function* partsOf(path: string | undefined, seen: Set<string>): Generator<Part> {
  if (!path) return
  const [real, folder] = [realpathSync(path), dirname(path)]
  if (seen.has(real)) return
  seen.add(real)
  const isManifest = basename(path) === 'package.json'
  const text = isManifest ? JSON.stringify(readManifest(folder).eslintConfig ?? {}) : readFileSync(path, 'utf8')
  yield { path, mentionsPlugin: MENTION.test(text) }
  for (const [, , name = ''] of text.matchAll(/^(\.ya?ml)?$/.test(extname(path)) ? WORD : QUOTED)) {
    yield* name.startsWith('.') ? partsOf(fileAt(resolve(folder, name)), seen) : partsOfPackage(name, folder, seen)
  }
}

function fileMentions(path: string, seen: Set<string>): boolean {
  for (const part of partsOf(path, seen)) if (part.mentionsPlugin) return true
  return false
}

/** The files whose change may change what a config says. */
export const filesBehind = (config: string): string[] => [...partsOf(config, new Set())].map(({ path }) => path)

/**
 * Whether a config that cannot be run looks as if it uses this plugin: in its own text, in a file that it names, or
 * through a shared config.
 */
export function mentionsPlugin(config: ConfigFile): boolean {
  const cascade = ancestors(dirname(config.path)).flatMap((folder) => configsFor(folder).slice(-1))
  const files = config.kind === 'flat' ? [config] : cascade.filter(({ kind }) => kind === 'eslintrc')
  const seen = new Set<string>()
  return files.some(({ path }) => fileMentions(path, seen))
}

export const fileMentionsPlugin = (path: string): boolean => fileMentions(path, new Set())
