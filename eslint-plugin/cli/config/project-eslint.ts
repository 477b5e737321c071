import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { ESLint } from 'eslint'
import { SOURCE_GLOB } from '../check/files.js'
import { installedPackage } from '../system/manifest.js'
import { ancestors } from '../system/paths.js'
import { configsFor, type ConfigFile } from './find.js'

interface EslintPackage {
  ESLint: typeof ESLint
  loadESLint?(options: { useFlatConfig: boolean }): Promise<typeof ESLint>
}

/** The project's own ESLint, else one that is installed beside this package. */
function requireEslint(from: string): EslintPackage {
  const require = createRequire(import.meta.url)
  const folder = [from, import.meta.dirname].find((each) => installedPackage('eslint', each))
  if (!folder) throw new Error('ESLint is not installed')
  return require(require.resolve('eslint', { paths: [folder] }))
}

/** The folder that ESLint is run from with this config. */
export function workingFolder({ path, kind }: ConfigFile): string {
  const ignoreFolder = ancestors(dirname(path)).find((folder) => existsSync(join(folder, '.eslintignore')))
  return (kind === 'eslintrc' && ignoreFolder) || dirname(path)
}

/** Changes this process's working folder, because configs read it. `asIs` gives just what a lint script gets. */
export async function openEslint(config: ConfigFile, { asIs = false } = {}): Promise<ESLint> {
  const cwd = workingFolder(config)
  process.chdir(cwd)
  const eslint = requireEslint(dirname(config.path))
  const useFlatConfig = config.kind === 'flat'
  const { version } = eslint.ESLint
  if (!useFlatConfig && parseInt(version) >= 10) throw new Error(`ESLint ${version} does not read .eslintrc files`)
  const Eslint = (await eslint.loadESLint?.({ useFlatConfig })) ?? eslint.ESLint
  const isFound = configsFor(dirname(config.path)).some(({ path }) => path === config.path)
  if (!useFlatConfig && isFound) return new Eslint({ cwd })
  if (asIs) return new Eslint({ cwd, overrideConfigFile: config.path })
  // ESLint passes over .jsx and .ts files until some entry names them, and a config with no parser for them has none.
  return new Eslint({ cwd, overrideConfigFile: config.path, overrideConfig: [{ files: [SOURCE_GLOB] }] })
}
