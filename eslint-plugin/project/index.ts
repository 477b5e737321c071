// Opens the project for a lint, or for a file that no host lints. All of a process's lints share one session.
import { resolve } from 'node:path'
import type { TSESTree } from '@typescript-eslint/utils'
import type { Base, Project, Settings } from '../analysis/project.js'
import { queryNamed } from '../analysis/query.js'
import { createSource } from '../analysis/syntax/source.js'
import { DiskProject } from './disk-project.js'
import { packageAbove, workspaceRootOf } from './inputs.js'
import { Pace } from './pace.js'
import { decode } from './plain-data.js'
import type { Question } from './query-graph.js'
import { Session } from './session.js'

export interface LintedFile {
  readonly path: string
  readonly text: string
  getProgram(): TSESTree.Program
  readonly cwd: string
  readonly settings: Settings
  readonly base?: Base
}

function questionOf(key: string): Question | undefined {
  const argumentsAt = key.indexOf(' [')
  const scopeAt = key.lastIndexOf(' ', argumentsAt - 1)
  const query = queryNamed(key.slice(0, scopeAt))
  if (!query) return undefined
  const [path, ...args] = decode(key.slice(argumentsAt + 1)) as [string, ...unknown[]]
  return new DiskProject(session, Number(key.slice(scopeAt, argumentsAt)), path).questionOf(query, path, args, key)
}

export const session = new Session(questionOf)
const pace = new Pace()
/** The unsaved texts of a host that reports file changes itself, as the language server does. */
let hostTexts: ReadonlyMap<string, string> | undefined

/** For a host that knows when files change. It calls `session.lookAgain` itself, and these texts count as the files'. */
export function takeControl(texts: ReadonlyMap<string, string>): void {
  session.unsaved = hostTexts = texts
}

/** Opens the project for a file on disk. The file is known by its real path, since imports resolve to real paths. */
export function openProject(given: string, cwd: string, settings: Settings): DiskProject {
  const path = session.realPathOf(resolve(cwd, given))
  const usesPrefilter = process.env.JOTAI_LINT_PREFILTER !== 'off'
  const outside = new DiskProject(session, session.idOf({ root: cwd, cwd, settings, usesPrefilter }), path)
  const root = workspaceRootOf(outside, packageAbove(outside, path))
  // Only settings depend on the working folder. Without settings, the packages of a workspace share all their answers.
  const hasSettings = Object.values(settings).some((each) => Object.keys(each).length > 0)
  return new DiskProject(session, session.idOf({ root, cwd: hasSettings ? cwd : root, settings, usesPrefilter }), path)
}

/** The project for one lint of a host, whose text and tree count in place of the file's. */
export function beginLint({ path: given, text, getProgram, cwd, settings, base }: LintedFile): Project {
  const change = hostTexts ? undefined : pace.next(resolve(cwd, given), text)
  if (change) session.lookAgain(change)
  const path = session.realPathOf(resolve(cwd, given))
  const isKnown = (hostTexts?.get(path) ?? session.disk.textOf(path)) === text
  session.unsaved = isKnown ? (hostTexts ?? new Map()) : new Map(hostTexts).set(path, text)
  session.base = base
  session.linted = createSource(path, text, getProgram)
  const project = openProject(path, cwd, settings)
  // A verdict always depends on its own file, even if no rule reads it.
  project.load(path)
  return project
}

/** Holding on to the host's tree would keep it alive through the next file's parse. */
export function endLint(): void {
  session.linted = undefined
  pace.noteActivity()
}
