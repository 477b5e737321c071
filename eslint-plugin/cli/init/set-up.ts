// Chooses where the rules go, so that the project's own lint script reports them.
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { dependenciesOf } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import type { Preset } from '../system/args.js'
import { configsFor, type ConfigFile } from '../config/find.js'
import { fileMentionsPlugin } from '../config/mentions.js'
import { findOxlintConfig } from '../config/oxlint-file.js'
import { selectFiles } from '../check/files.js'
import { installedMajor, installedPackage, PACKAGE_NAME, readManifest } from '../system/manifest.js'
import { ancestors, isInside, repositoryRoot } from '../system/paths.js'
import { CliError } from '../system/terminal.js'
import { leftForEslint, setUpEslint } from './eslint.js'
import { addToLintScript, hasLintScript, lintersRunBy, type Runs } from './lint-script.js'
import type { Outcome } from './outcome.js'
import { leftForOxlint, setUpOxlint } from './oxlint.js'

export interface SetUp {
  readonly steps: readonly Outcome[]
  /** Asks the linter, once the steps are written, what still keeps it from reporting. */
  verify(): Promise<string[]>
  /** How to see the findings. */
  readonly next: string
}

interface Project {
  /** The nearest package. */
  readonly folder: string
  /** The nearest package with a lint script. */
  readonly scripted: string | undefined
  readonly runs: Runs
  readonly eslintConfig: ConfigFile | undefined
  readonly oxlintConfig: string | undefined
  declares(name: string): boolean
}

const isPackage = (folder: string): boolean => existsSync(join(folder, 'package.json'))

function readProject(cwd: string): Project {
  const top = repositoryRoot(cwd) ?? ancestors(cwd).findLast(isPackage) ?? cwd
  const folders = ancestors(cwd).filter((folder) => isInside(top, folder))
  const scripted = folders.find(hasLintScript)
  const runs: Runs = scripted ? lintersRunBy(scripted) : new Map()
  const own = (path: string | undefined): string | undefined =>
    path && isInside(top, path) && existsSync(path) ? path : undefined
  const named = own(runs.get('eslint'))
  const isFlat = named && /\.[cm]?[jt]s$/.test(named) && !basename(named).includes('eslintrc')
  return {
    folder: folders.find(isPackage) ?? cwd,
    scripted,
    runs,
    eslintConfig: named
      ? { path: named, kind: isFlat ? 'flat' : 'eslintrc' }
      : configsFor(cwd).find(({ path }) => own(path)),
    oxlintConfig: own(runs.get('oxlint')) ?? own(findOxlintConfig(cwd)),
    declares: (name) => folders.some((folder) => dependenciesOf(readManifest(folder)).has(name)),
  }
}

/** The linter that can run the rules, if the project has one. */
function chooseHost({
  folder,
  scripted,
  runs,
  eslintConfig,
  oxlintConfig,
  declares,
}: Project): 'eslint' | 'oxlint' | undefined {
  const isRun = runs.has('eslint') || runs.has('oxlint')
  const mayCreate = !scripted && installedPackage('eslint', folder) !== undefined
  const hasEslint = isRun ? runs.has('eslint') : eslintConfig !== undefined || mayCreate
  // This package brings an oxlint of its own, so being installed says nothing.
  const hasOxlint = isRun ? runs.has('oxlint') : !scripted && (oxlintConfig !== undefined || declares('oxlint'))
  if (!hasEslint || !hasOxlint) return hasEslint ? 'eslint' : hasOxlint ? 'oxlint' : undefined
  const isBlind = !eslintConfig || (installedMajor('typescript', folder) ?? 0) >= 7
  return isBlind || (oxlintConfig && fileMentionsPlugin(oxlintConfig)) ? 'oxlint' : 'eslint'
}

/** The files that a linter has to reach: components, and whatever else names Jotai. */
async function filesThatMatter(folder: string): Promise<string[]> {
  const { files } = await selectFiles([folder])
  const namesJotai = (file: string): boolean => /['"]jotai['"/]/.test(String(readText(file)))
  const naming = files.filter(namesJotai)
  return naming.length > 0 ? naming : files.filter((file) => file.endsWith('sx'))
}

async function hasNestedConfigs(folder: string): Promise<boolean> {
  const known = new Map<string, ConfigFile[]>()
  const { files } = await selectFiles([folder])
  return files.some((file) => configsFor(dirname(file), known).some(({ path }) => isInside(folder, path)))
}

export async function planSetUp(cwd: string, preset: Preset, dryRun: boolean): Promise<SetUp> {
  const project = readProject(cwd)
  const { folder, scripted, runs } = project
  const host = chooseHost(project)
  if (!host && !isPackage(folder)) throw new CliError('Found no package.json here or above. Run init inside a project.')
  const steps: Outcome[] = []
  let check: ((files: readonly string[]) => Promise<string[]>) | undefined
  if (host === 'oxlint') {
    const path = project.oxlintConfig ?? join(scripted ?? folder, '.oxlintrc.json')
    steps.push(await setUpOxlint(path, preset, dryRun))
    check = (files) => leftForOxlint(path, files)
  }
  // A workspace whose packages have their own configs gets none at its root, which no script would read.
  if (host === 'eslint' && (project.eslintConfig || !(await hasNestedConfigs(folder)))) {
    const { config, ...step } = await setUpEslint(project.eslintConfig, folder, preset, dryRun)
    steps.push(step)
    check = (files) => leftForEslint(config, files)
  }

  const needsCommand = !check || (scripted !== undefined && host !== undefined && !runs.has(host))
  if (runs.has('jotai-lint')) {
    if (steps.length === 0) steps.push({ lines: ['The lint script already runs jotai-lint. Nothing to change.'] })
  } else if (needsCommand) steps.push(addToLintScript(scripted ?? folder, preset, dryRun))
  const isInstalled = installedPackage(PACKAGE_NAME, cwd) !== undefined
  if (!isInstalled) steps.push({ lines: [], left: [`Install ${PACKAGE_NAME} in this project.`] })

  const isCovered = needsCommand || runs.has('jotai-lint')
  return {
    steps,
    verify: async () => (check && !isCovered ? check(await filesThatMatter(folder)) : []),
    next:
      scripted || needsCommand ? 'The lint script reports Jotai mistakes now.' : `${host} reports Jotai mistakes now.`,
  }
}
