// Questions about a whole workspace: who imports this, and which files mention that. Each file is summed up by a query
// of its own, so an edit that leaves its imports and topics alone changes no answer here.
import { basename } from 'node:path'
import { autoImportsMentionedIn } from '../analysis/prefilter/auto-imported.js'
import { filesOf, TOPICS } from '../analysis/project.js'
import type { Link, Topic } from '../analysis/project.js'
import { query } from '../analysis/query.js'
import { append, detach } from '../analysis/syntax/cached.js'
import type { DiskProject } from './disk-project.js'
import * as inputs from './inputs.js'
import { LIMITS } from './limits.js'
import { linksIn } from './module-record.js'
import { isScript } from './text.js'

type Taken = Pick<Link, 'specifier' | 'name'>

/** Stands for the file that an import leads to where it cannot be resolved. */
const NOWHERE = ''
const QUOTED = /\bfrom\s*['"]([^'"\n]+)['"]/g
const ALL_TOPICS = Object.keys(TOPICS) as Topic[]

export function filesOfProject(project: DiskProject): readonly string[] {
  const files = inputs.filesOf(project, project.root)
  if (!files) throw new RangeError('the project is too large to search')
  return files
}

export const scriptsOf = (project: DiskProject): readonly string[] => filesOfProject(project).filter(isScript)

/** Recognises a minified bundle by its long lines. It has its own React, if any, and shares no module with the app. */
function isBundle(text: string): boolean {
  if (text.length < LIMITS.bundleSize) return false
  let lines = 1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++
  return text.length / lines > LIMITS.bundleLine
}

/** Undefined for a file that is no part of the app. */
const topicsOf = query('topics', (project: DiskProject, path): Topic[] | undefined => {
  const text = project.textOf(path)
  return text === undefined || isBundle(text) ? undefined : ALL_TOPICS.filter((topic) => TOPICS[topic].test(text))
})

/** What a file imports. Undefined where it does not parse. */
export const writtenLinksOf = query('links', (project: DiskProject, path) => linksIn(path, project.textOf(path) ?? ''))

/** A file that does not parse is taken to import everything from each module that it names. */
const guessedLinksOf = query('guessed links', (project: DiskProject, path): Taken[] =>
  [...(project.textOf(path) ?? '').matchAll(QUOTED)].map(([, each = '']) => ({ specifier: detach(each), name: '*' })),
)

const filesByTopic = query('files by topic', (project: DiskProject) => {
  const files = new Map<Topic, string[]>()
  for (const path of scriptsOf(project)) for (const topic of topicsOf(project, path) ?? []) append(files, topic, path)
  return files
})

export const filesAbout = query(
  'files about',
  (project: DiskProject, root, topic: Topic) => filesByTopic(project, root).get(topic) ?? [],
)

interface ImportIndex {
  readonly byName: ReadonlyMap<string, readonly { readonly from: string; readonly specifier: string }[]>
  readonly bySpecifier: ReadonlyMap<string, ReadonlySet<string>>
}

function indexImports(project: DiskProject): ImportIndex {
  const byName = new Map<string, { from: string; specifier: string }[]>()
  const bySpecifier = new Map<string, Set<string>>()
  for (const from of scriptsOf(project).filter((path) => topicsOf(project, path))) {
    const written = writtenLinksOf(project, from) ?? guessedLinksOf(project, from)
    for (const { specifier, name } of [...written, ...autoImportsMentionedIn(project, from)]) {
      append(byName, name, { from, specifier })
      bySpecifier.set(specifier, (bySpecifier.get(specifier) ?? new Set<string>()).add(from))
    }
  }
  return { byName, bySpecifier }
}

const importIndex = query('import index', indexImports, { isTransient: true })

export const filesImporting = query('files importing', (project: DiskProject, root, specifier: string) => [
  ...(importIndex(project, root).bySpecifier.get(specifier) ?? []),
])

/** The files that import a name, by the file that they take it from. Only those imports are ever resolved. */
const importersOfName = query('importers of name', (project: DiskProject, root, name: string) => {
  const importers = new Map<string, string[]>()
  for (const { from, specifier } of importIndex(project, root).byName.get(name) ?? []) {
    const target = project.resolve(specifier, from)
    for (const file of target.kind === 'missing' ? [NOWHERE] : filesOf(target)) append(importers, file, from)
  }
  return importers
})

/** `*` asks for any name. */
export const importersOf = query('importers', (project: DiskProject, path, name: string) => {
  const names = name === '*' ? [...importIndex(project, project.root).byName.keys()] : [name, '*']
  return [...new Set(names.flatMap((each) => importersOfName(project, project.root, each).get(path) ?? []))]
})

export const hasLostImportOf = query(
  'lost import',
  (project: DiskProject, root, name: string) => name !== 'default' && importersOfName(project, root, name).has(NOWHERE),
)

export const hasScriptNamed = query('script named', (project: DiskProject, directory, name: string) =>
  scriptsOf(project).some((path) => path.startsWith(directory) && basename(path).startsWith(`${name}.`)),
)

/** Prepares the searches one file at a time, so that a host can do other work in between. */
export function* readAhead(project: DiskProject): Generator<undefined, void> {
  for (const path of inputs.filesOf(project, project.root)?.filter(isScript) ?? []) {
    if (topicsOf(project, path)) writtenLinksOf(project, path)
    yield
  }
}
