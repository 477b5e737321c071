// Whether queries that are no atoms may keep a key in the app's client, so that a write there is of use after all.
import { CACHE_READERS, QUERY_HOOKS, TANSTACK_PACKAGES } from '../../catalog/queries.js'
import { optionObjectsIn, optionOf } from '../../analysis/atoms/index.js'
import { evaluatorQuery } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { callsIn, methodOf } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { keyIn, reaches } from './keys.js'
import type { CacheWrite, Key } from './keys.js'

function isQuery(ev: Evaluator, call: Call): boolean {
  if (CACHE_READERS.has(methodOf(call)?.name ?? '')) return true
  const callee = onlyOf(ev.valuesOf(call.callee), 'external')
  return callee !== undefined && TANSTACK_PACKAGES.has(callee.from) && QUERY_HOOKS.has(callee.name ?? '')
}

/** Empty where it cannot be told. */
function keyOfQuery(ev: Evaluator, { arguments: [first] }: Call): Key {
  const given = first ? ev.valuesOf(first) : []
  const [options, ...others] = optionObjectsIn(given)
  const [named] = options && others.length === 0 ? optionOf(ev, options, 'queryKey') : []
  return keyIn(ev, named ? ev.valuesOf(named.node, named.frame) : given) ?? []
}

const keysInFile = evaluatorQuery('query keys', (ev, path): Key[] => {
  const source = ev.project.load(path)
  const queries = source && callsIn(source.program).filter((call) => isQuery(ev, call))
  return queries?.map((call) => keyOfQuery(ev, call)) ?? [[]]
})

export function mayReachOtherQueries(ev: Evaluator, write: CacheWrite): boolean {
  const { project } = ev
  const importers = [...TANSTACK_PACKAGES].flatMap((name) => project.filesImporting(name))
  return [...new Set([project.current.path, ...importers])]
    .filter((path) => !isTestFile(project, path))
    .some((path) => keysInFile(ev, path).some((key) => key[0] === undefined || reaches(write, key)))
}
