// Follows static imports backwards, from a module to the routes that load it.
import { exportTableOf } from '../modules/exports.js'
import { usesOfExport } from '../modules/importers.js'
import type { ExportUse } from '../modules/importers.js'
import { isTestFile } from '../modules/test-files.js'
import { referencesToName } from '../syntax/bindings.js'
import { append, detach } from '../syntax/cached.js'
import { isType, ownerOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import type { Source } from '../syntax/source.js'
import type { Evaluator } from '../values/value.js'
import type { Answer } from './config.js'
import { dynamicCallOf, dynamicSkipsServer } from './dynamic.js'
import { evaluatorQuery } from '../flow/queries.js'

const MAX_MODULES = 400

const isInAType = ({ parent }: Node): boolean =>
  isType(parent, 'TSTypeReference', 'TSTypeQuery', 'TSQualifiedName', 'TSInterfaceHeritage', 'TSClassImplements')

/** Whether a server that loads the importer loads the module with it. A compiler drops an import of types. */
function loadsWith(ev: Evaluator, use: ExportUse): Answer {
  if ('exportedAs' in use) return 'yes'
  if (use.node.type === 'Identifier') return referencesToName(use.node).every(isInAType) ? 'no' : 'yes'
  const loader = ownerOf(use.node)
  if (!loader) return 'yes'
  const call = dynamicCallOf(ev, loader)
  return call && dynamicSkipsServer(ev, call) === 'yes' ? 'no' : 'unknown'
}

export interface ModuleSearch {
  /** The name of its queries. */
  readonly name: string
  /** What a module settles: `no` ends the search along this way alone. Undefined goes on to its importers. */
  at(ev: Evaluator, source: Source): Answer | undefined
  /** What it means that nothing is seen to import a module. */
  readonly unimported: Answer
}

/** One import of a module, as plain data. */
interface Edge {
  readonly importer: string
  readonly loads: Answer
  /** A barrel's own table does not list the names that it passes on with `export *`. */
  readonly passed?: string
}

const edgesIn = evaluatorQuery('edges', (ev, importer, file: string, names: readonly string[]): Edge[] => {
  if (isTestFile(ev.project, importer)) return []
  const loaded = ev.project.load(importer)
  if (!loaded) return [{ importer, loads: 'unknown' }]
  return names
    .flatMap((name) => [...usesOfExport(ev.project, loaded, file, name)])
    .map((use) => ({
      importer,
      loads: loadsWith(ev, use),
      passed: 'exportedAs' in use ? detach(use.exportedAs) : undefined,
    }))
})

interface Importers {
  /** The names that each may take. */
  readonly names: ReadonlyMap<string, readonly string[]>
  readonly isAnyUnseen: boolean
}

/** The importers of a file's own exports, or of one name that it passes on. */
const importersOf = evaluatorQuery('importers of module', ({ project }, file, passed?: string): Importers => {
  const source = passed === undefined ? project.load(file) : undefined
  const exported = source ? [...exportTableOf(source).named.keys()].map(detach) : [passed ?? []].flat()
  const names = new Map<string, string[]>()
  for (const name of exported) for (const importer of project.importersOf(file, name)) append(names, importer, name)
  return { names, isAnyUnseen: exported.some((name) => project.isImportedUnseen(file, name)) }
})

/** An importer is parsed only when a search comes to it. */
function* edgesTo(ev: Evaluator, file: string, importers: Importers): Generator<Edge> {
  for (const [importer, names] of importers.names) yield* edgesIn(ev, importer, file, names)
}

function search(
  ev: Evaluator,
  path: string,
  verdictAt: (file: string) => Answer | undefined,
  unimported: Answer,
): Answer {
  const queue: { path: string; isCertain: boolean; passed?: string }[] = [{ path, isCertain: true }]
  const seen = new Set<string>()
  let answer: Answer = 'no'
  for (const { path: file, isCertain, passed } of queue) {
    const settled = verdictAt(file)
    if (settled === 'yes' && isCertain) return 'yes'
    if (settled && settled !== 'no') answer = 'unknown'
    if (settled) continue
    let isImported = false
    for (const importers of [importersOf(ev, file), ...(passed ? [importersOf(ev, file, passed)] : [])]) {
      if (importers.isAnyUnseen) answer = 'unknown'
      for (const edge of edgesTo(ev, file, importers)) {
        isImported = true
        const next = { path: edge.importer, isCertain: isCertain && edge.loads === 'yes', passed: edge.passed }
        const key = `${next.isCertain} ${next.passed ?? ''} ${next.path}`
        if (edge.loads === 'no' || seen.has(key)) continue
        // A route that imports it directly ends the search before its other importers are parsed.
        if (next.isCertain && verdictAt(next.path) === 'yes') return 'yes'
        seen.add(key)
        if (queue.push(next) > MAX_MODULES) return 'unknown'
      }
    }
    if (!isImported && unimported !== 'no') answer = 'unknown'
  }
  return answer
}

/** Declares a query for whether some chain of imports leads from a module that the search accepts to a file. */
export function importSearch({ name, at, unimported }: ModuleSearch): (ev: Evaluator, path: string) => Answer {
  const verdictAt = evaluatorQuery(`is ${name}`, (ev, file) => {
    const source = ev.project.load(file)
    return source ? at(ev, source) : 'unknown'
  })
  return evaluatorQuery(`imported from ${name}`, (ev, path) =>
    search(ev, path, (file) => verdictAt(ev, file), unimported),
  )
}
