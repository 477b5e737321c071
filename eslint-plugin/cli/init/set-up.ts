// Chooses where the rules go, so that the project's own lint script reports them.
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import lt from 'semver/functions/lt.js'
import coerce from 'semver/functions/coerce.js'
import { dependenciesOf } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import type { Preset } from '../system/args.js'
import { configsFor, type ConfigFile } from '../config/find.js'
import { fileMentionsPlugin } from '../config/mentions.js'
import { oxlintrcFinder, viteConfigFinder } from '../config/oxlint-file.js'
import { VITE_CONFIGS, VITE_PLUS } from '../config/vite-plus.js'
import { SUPPRESSIONS_FILES } from '../check/suppressions-file.js'
import { selectFiles } from '../check/files.js'
import { installedMajor, installedPackage, PACKAGE_NAME, readManifest } from '../system/manifest.js'
import { ancestors, isInside, repositoryRoot } from '../system/paths.js'
import { CliError } from '../system/terminal.js'
import { leftForEslint, setUpEslint } from './eslint.js'
import { addToLintScript, hasLintScript, lintersRunBy, type Runs } from './lint-script.js'
import type { LintRun } from './old-errors.js'
import type { Outcome } from './outcome.js'
import { oxlintHasSuppressions } from './oxlint-probe.js'
import { leftForOxlint, setUpOxlint } from './oxlint.js'

export interface SetUp {
  readonly steps: readonly Outcome[]
  /** Asks the linter, once the steps are written, what still keeps it from reporting. */
  verify(): Promise<string[]>
  /** How to see the findings. */
  readonly next: string
  /** How the project is linted once the steps are written. */
  readonly lintRun: LintRun
}

interface Project {
  /** The nearest package. */
  readonly folder: string
  /** The nearest package with a lint script. */
  readonly scripted: string | undefined
  readonly runs: Runs
  readonly eslintConfig: ConfigFile | undefined
  /** Under Vite+ this is a Vite config, which may not exist yet. */
  readonly oxlintConfig: string | undefined
  /** The lint script runs oxlint, by itself or through Vite+. */
  readonly runsOxlint: boolean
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
  const folder = folders.find(isPackage) ?? cwd
  const declares = (name: string): boolean => folders.some((each) => dependenciesOf(readManifest(each)).has(name))
  const oxlintrc = own(oxlintrcFinder()(cwd))
  const usesVitePlus = scripted ? runs.has('vp') : declares(VITE_PLUS) && !oxlintrc
  const viteConfig = (start: string): string =>
    own(viteConfigFinder()(start)) ??
    VITE_CONFIGS.map((name) => join(start, name)).find(own) ??
    join(start, 'vite.config.ts')
  return {
    folder,
    scripted,
    runs,
    eslintConfig: named
      ? { path: named, kind: isFlat ? 'flat' : 'eslintrc' }
      : configsFor(cwd).find(({ path }) => own(path)),
    oxlintConfig: usesVitePlus
      ? (own(runs.get('vp')) ?? viteConfig(scripted ?? folder))
      : (own(runs.get('oxlint')) ?? oxlintrc),
    runsOxlint: runs.has('oxlint') || runs.has('vp'),
    declares,
  }
}

/** The linter that can run the rules, if the project has one. */
function chooseHost({
  folder,
  scripted,
  runs,
  eslintConfig,
  oxlintConfig,
  runsOxlint,
  declares,
}: Project): 'eslint' | 'oxlint' | undefined {
  const isRun = runs.has('eslint') || runsOxlint
  const mayCreate = !scripted && installedPackage('eslint', folder) !== undefined
  const hasEslint = isRun ? runs.has('eslint') : eslintConfig !== undefined || mayCreate
  // This package brings an oxlint of its own, so being installed says nothing.
  const hasOxlint = isRun ? runsOxlint : !scripted && (oxlintConfig !== undefined || declares('oxlint'))
  if (!hasEslint || !hasOxlint) return hasEslint ? 'eslint' : hasOxlint ? 'oxlint' : undefined
  const isBlind = !eslintConfig || (installedMajor('typescript', folder) ?? 0) >= 7
  return isBlind || (oxlintConfig && existsSync(oxlintConfig) && fileMentionsPlugin(oxlintConfig)) ? 'oxlint' : 'eslint'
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

/** ESLint's name and version, where that is from before it could accept errors. */
function eslintWithoutSuppressions(folder: string): string | undefined {
  const home = installedPackage('eslint', folder)
  const version = home && coerce(String(readManifest(home).version))
  return version && lt(version, '9.24.0') ? `ESLint ${version}` : undefined
}

export async function planSetUp(cwd: string, preset: Preset, dryRun: boolean): Promise<SetUp> {
  const project = readProject(cwd)
  const { folder, scripted, runs } = project
  const host = chooseHost(project)
  if (!host && !isPackage(folder)) throw new CliError('Found no package.json here or above. Run init inside a project.')
  const steps: Outcome[] = []
  let check: ((files: readonly string[]) => Promise<string[]>) | undefined
  let lintRun: LintRun = { folder: scripted ?? folder, preset, tooOld: () => undefined }
  // The command finds a config by its usual name, and not one that the script names.
  const isNamed = (host === 'eslint' ? runs.get('eslint') : (runs.get('vp') ?? runs.get('oxlint'))) !== undefined
  const hosted = { folder: lintRun.folder, preset: isNamed ? preset : undefined }
  if (host === 'oxlint') {
    const path = project.oxlintConfig ?? join(scripted ?? folder, '.oxlintrc.json')
    steps.push(await setUpOxlint(path, preset, dryRun))
    check = (files) => leftForOxlint(path, files)
    lintRun = {
      ...hosted,
      suppressionsFile: isNamed ? SUPPRESSIONS_FILES.oxlint : undefined,
      tooOld: () => (oxlintHasSuppressions(path) ? undefined : "The project's oxlint"),
    }
  }
  // A workspace whose packages have their own configs gets none at its root, which no script would read.
  if (host === 'eslint' && (project.eslintConfig || !(await hasNestedConfigs(folder)))) {
    const { config, ...step } = await setUpEslint(project.eslintConfig, folder, preset, dryRun)
    steps.push(step)
    check = (files) => leftForEslint(config, files)
    lintRun = { ...hosted, tooOld: () => eslintWithoutSuppressions(folder) }
  }

  const runsHost = host === 'oxlint' ? project.runsOxlint : runs.has('eslint')
  const needsCommand = !check || (scripted !== undefined && !runsHost)
  if (runs.has('jotai-lint')) {
    if (steps.length === 0) steps.push({ lines: ['The lint script already runs jotai-lint. Nothing to change.'] })
  } else if (needsCommand) steps.push(addToLintScript(scripted ?? folder, preset, dryRun))
  const isInstalled = installedPackage(PACKAGE_NAME, cwd) !== undefined
  if (!isInstalled) steps.push({ lines: [], left: [`Install ${PACKAGE_NAME} in this project.`] })

  const isCovered = needsCommand || runs.has('jotai-lint')
  return {
    steps,
    lintRun,
    verify: async () => (check && !isCovered ? check(await filesThatMatter(folder)) : []),
    next:
      scripted || needsCommand ? 'The lint script reports Jotai mistakes now.' : `${host} reports Jotai mistakes now.`,
  }
}
