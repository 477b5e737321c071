// How each open file is checked. The command's own plan decides, and is made again when a file behind a config changes.
import { dirname, join } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import type { Settings } from '../../analysis/project.js'
import { readSettings } from '../../project/settings.js'
import { stampOf } from '../../project/text.js'
import { configsFor, type ConfigFile } from '../config/find.js'
import { makePlan, type PlanOptions } from '../config/make-plan.js'
import { filesBehind } from '../config/mentions.js'
import { oxlintConfigFinder } from '../config/oxlint-file.js'
import { IGNORE_FILE } from '../config/oxlint-globs.js'
import { setupOf, type Setup } from '../engine/check-file.js'
import { isIgnoredFile, selectFiles } from '../check/files.js'
import type { Finding } from '../engine/findings.js'
import { ancestors, isInside, nearestFile } from '../system/paths.js'
import type { Plan } from '../config/plan.js'
import { acceptedErrorsFilter } from '../check/suppressions.js'
import { messageOf } from '../system/terminal.js'

export interface FileSetup extends Setup {
  readonly settings: Settings
  /** Leaves out the errors that the team has accepted. */
  withoutAccepted(findings: readonly Finding[]): readonly Finding[]
}

/** The configs that could govern a folder. */
interface Sources {
  readonly hasEslintConfig: boolean
  /** Their paths, as one text. */
  readonly key: string
  /** Changes when any file behind them does. */
  readonly stamp: string
}

/** The plans for the files that share their configs, for as long as those are unchanged. */
interface Group {
  readonly stamp: string
  readonly plans: Map<string, Promise<Plan>>
}

function sourcesFinder(): (folder: string) => Sources {
  const [known, findOxlintConfig] = [new Map<string, ConfigFile[]>(), oxlintConfigFinder()]
  const stamped = (path: string): string => `${path} ${stampOf(path)}`
  const stampBehind = memoised((config: string): string => filesBehind(config).map(stamped).join())
  return memoised((folder) => {
    const eslint = configsFor(folder, known).map(({ path }) => path)
    const paths = [...eslint, findOxlintConfig(folder) ?? []].flat()
    const ignoreFiles = ancestors(folder)
      .map((each) => join(each, IGNORE_FILE))
      .filter((path) => stampOf(path))
    const stamp = [...paths.map(stampBehind), ...ignoreFiles.map(stamped)].join()
    return { hasEslintConfig: eslint.length > 0, key: [...paths, ...ignoreFiles].join(), stamp }
  })
}

export class Configs {
  readonly #groups = new Map<string, Group>()
  /** Why each file cannot be checked. A problem is told only while no file has it yet. */
  readonly #problems = new Map<string, string>()
  #sourcesOf = sourcesFinder()
  #setups = new Map<string, Promise<FileSetup | undefined>>()

  constructor(
    private readonly options: PlanOptions,
    private readonly tell: (problem: string) => void,
  ) {}

  lookAgain(): void {
    this.#sourcesOf = sourcesFinder()
    this.#setups = new Map()
  }

  /** Undefined where the file is ignored, or its config is broken. `cwd` is where the command would be run. */
  of(path: string, cwd: string): Promise<FileSetup | undefined> {
    const setup = this.#setups.get(path) ?? this.#setupOrTell(path, cwd)
    this.#setups.set(path, setup)
    return setup
  }

  async #setupOrTell(path: string, cwd: string): Promise<FileSetup | undefined> {
    try {
      const setup = await this.#setup(path, cwd)
      this.#problems.delete(path)
      return setup
    } catch (error) {
      const problem = messageOf(error)
      if (![...this.#problems.values()].includes(problem)) this.tell(problem)
      this.#problems.set(path, problem)
      return undefined
    }
  }

  async #setup(path: string, cwd: string): Promise<FileSetup | undefined> {
    const config = isIgnoredFile(path, cwd) ? undefined : (await this.#planWith(path, cwd)).get(path)
    if (!config) return undefined
    const withoutAccepted = acceptedErrorsFilter(path, config)
    return { ...setupOf(config), settings: readSettings(config.settings.jotai), withoutAccepted }
  }

  async #planWith(path: string, cwd: string): Promise<Plan> {
    const { key, stamp } = this.#sourcesOf(dirname(path))
    const known = this.#groups.get(`${cwd} ${key}`)
    const group = known?.stamp === stamp ? known : { stamp, plans: new Map<string, Promise<Plan>>() }
    this.#groups.set(`${cwd} ${key}`, group)
    const others = group.plans.has(path) ? [] : await this.#neighboursOf(path, cwd)
    let plan = group.plans.get(path)
    if (!plan) {
      const files = [...new Set([path, ...others])].filter((file) => !group.plans.has(file))
      plan = makePlan(files, this.options, cwd)
      for (const file of files) group.plans.set(file, plan)
    }
    return plan
  }

  /** Loading an ESLint config takes seconds, so it is asked at once about all of the package that it governs. */
  async #neighboursOf(path: string, cwd: string): Promise<string[]> {
    const { key, hasEslintConfig } = this.#sourcesOf(dirname(path))
    const manifest = hasEslintConfig && this.options.useConfig && nearestFile(['package.json'])(dirname(path))
    if (!manifest) return []
    const { files } = await selectFiles([isInside(cwd, manifest) ? dirname(manifest) : cwd])
    return files.filter((file) => this.#sourcesOf(dirname(file)).key === key)
  }
}
