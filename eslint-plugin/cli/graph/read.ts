// Asks the uses index about each file of a project.
import { detailsOfFile, type FileDetails } from '../../analysis/atoms/uses/details.js'
import { memoised } from '../../analysis/syntax/cached.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { nodeAt, type Span } from '../../analysis/syntax/source.js'
import type { Evaluator } from '../../analysis/values/value.js'
import { openProject } from '../../project/index.js'
import { readSettings } from '../../project/settings.js'
import { evaluateFile } from '../../rules/evaluate-file.js'
import { realPathOf, shownPath } from '../system/paths.js'
import type { FileConfig, Plan } from '../config/plan.js'
import { messageOf, startProgress, warn } from '../system/terminal.js'

/** Opens the files of one side for questions that the index's plain data cannot answer. */
export class Files {
  // Questions come file by file, so one file's analysis is all that is worth keeping.
  #last: { path: string; ev: Evaluator | undefined } | undefined

  constructor(readonly plan: Plan) {}

  /** A file outside the plan goes by the config of the plan's first. */
  #configOf(path: string): FileConfig | undefined {
    return this.plan.get(path) ?? this.plan.values().next().value
  }

  /** It takes no parse where they are on record. */
  detailsOf(path: string): FileDetails | undefined {
    const config = this.#configOf(path)
    return config && detailsOfFile(openProject(path, config.cwd, readSettings(config.settings.jotai)), realPathOf(path))
  }

  evaluatorOf(path: string): Evaluator | undefined {
    if (this.#last?.path !== path) {
      const config = this.#configOf(path)
      this.#last = { path, ev: config && evaluateFile(path, config.cwd, readSettings(config.settings.jotai)) }
    }
    return this.#last.ev
  }

  at<T>(span: Span | undefined, ask: (ev: Evaluator, node: Node) => T): T | undefined {
    const ev = span && this.evaluatorOf(span.file)
    const node = span && ev && nodeAt(ev.project.current, span)
    return ev && node && ask(ev, node)
  }
}

export interface Reading {
  readonly details: readonly FileDetails[]
  /** The files that could not be read, each with the reason. */
  readonly failures: ReadonlyMap<string, string>
}

/** What other files say of the atoms that the read ones name. Those files are outside the folder, or ignored. */
export function* elsewhere(
  found: readonly FileDetails[],
  detailsOf: (path: string) => FileDetails | undefined,
): Generator<FileDetails> {
  const keys = new Set(found.flatMap(({ atoms }) => atoms.map(({ key }) => key)))
  const wanted = found.flatMap(({ others }) => others)
  for (const { key, file } of wanted) {
    const home = keys.has(key) ? undefined : detailsOf(file)
    keys.add(key)
    if (!home) continue
    const uses = home.uses.filter(({ user }) => user.key === key)
    const named = new Set(uses.map((use) => use.atom))
    wanted.push(...[...home.atoms, ...home.others].filter((atom) => named.has(atom.key)))
    const [atoms, saves] = [
      home.atoms.filter((atom) => atom.key === key),
      home.saves.filter(({ atom }) => atom === key),
    ]
    yield { atoms, uses, saves, others: [], names: home.names.filter(({ atom }) => atom === key), unresolved: [] }
  }
}

export function readDetails(files: Files): Reading {
  const { plan } = files
  const progress = startProgress('Reading', plan.size)
  // Wrong settings are no fault of one file.
  for (const { settings } of new Set(plan.values())) readSettings(settings.jotai)
  const failures = new Map<string, string>()
  const detailsOf = memoised((path: string): FileDetails | undefined => {
    try {
      return files.detailsOf(path)
    } catch (error) {
      failures.set(path, messageOf(error))
      return undefined
    }
  })
  const found = [...plan.keys()].flatMap((path) => (progress.step(), detailsOf(path) ?? []))
  progress.clear()
  return { details: [...found, ...elsewhere(found, detailsOf)], failures }
}

export function warnOfLeftOut({ failures }: Reading): void {
  for (const [path, reason] of failures) warn(`The graph leaves out ${shownPath(path)}: ${reason}.`)
}
