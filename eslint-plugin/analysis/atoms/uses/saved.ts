// The saved atoms of a whole app.
import { calleeOf } from '../../flow/calls.js'
import { RUN, sinksOf } from '../../flow/sinks.js'
import { exportTableOf } from '../../modules/exports.js'
import { isTestFile } from '../../modules/test-files.js'
import { isHookName, nameOfFunction } from '../../syntax/names.js'
import { callOf, closest, isFunction } from '../../syntax/nodes.js'
import { callsIn, elementsIn } from '../../syntax/outline.js'
import { sourceOf } from '../../syntax/source.js'
import type { Source } from '../../syntax/source.js'
import { importedValues } from '../../values/imports.js'
import { only } from '../../values/value.js'
import type { Evaluator } from '../../values/value.js'
import { isSavedCreator, savedAtomsMadeBy } from '../saved-places.js'
import type { SavedPlace } from '../saved-places.js'
import type { AtomFact } from './facts.js'
import { factsOfFile } from './files.js'
import { evaluatorQuery } from '../../flow/queries.js'

export type SavedAtom = AtomFact & { readonly savedIn: SavedPlace }

/** The files that call a function of this one which makes a saved atom. */
function callersOfFactories(ev: Evaluator, { program }: Source): string[] {
  const factories = callsIn(program).flatMap((call) => {
    const fn = closest(call, isFunction)
    if (!fn || isHookName(nameOfFunction(fn)) || elementsIn(fn).length > 0) return []
    const callee = calleeOf(ev, call)
    return isSavedCreator(callee) || (callee?.kind === 'function' && savedAtomsMadeBy(ev, call).length > 0) ? [fn] : []
  })
  const callers = [...new Set(factories)].flatMap((fn) => sinksOf(ev, fn, [RUN])).filter(({ node }) => callOf(node))
  return callers.map(({ node }) => sourceOf(node).path)
}

/** The files that get a creator from this one under another name. */
const usersOfAliases = (ev: Evaluator, source: Source): string[] =>
  [...exportTableOf(source).named].flatMap(([name, entry]) => {
    const values = 'specifier' in entry ? importedValues(ev, entry, source.path) : ev.valuesOf(entry)
    return isSavedCreator(only(values)) ? ev.project.importersOf(source.path, name) : []
  })

const savedIn = (ev: Evaluator, path: string): SavedAtom[] =>
  factsOfFile(ev, path)?.atoms.filter((atom): atom is SavedAtom => atom.savedIn !== undefined) ?? []

/** The files that can make a saved atom with something of this one's. */
const furtherSavers = evaluatorQuery('further savers', (ev, path): string[] => {
  const source = ev.project.load(path)
  return source ? [...callersOfFactories(ev, source), ...usersOfAliases(ev, source)] : []
})

/** The atoms of the files that name a creator of saved atoms, or reach one through the project's own names. */
const savedInWorkspace = evaluatorQuery('saved atoms', (ev): { file: string; atoms: SavedAtom[] }[] => {
  const paths = new Set(ev.project.filesAbout('storageKey'))
  const found = []
  for (const file of paths) {
    if (isTestFile(ev.project, file)) continue
    for (const next of furtherSavers(ev, file)) paths.add(next)
    found.push({ file, atoms: savedIn(ev, file) })
  }
  return found
})

/** The atoms whose place is known, in the packages that are sure to ship with the linted file. */
export function savedAtomsInApp(ev: Evaluator): SavedAtom[] {
  const { project } = ev
  const { path } = project.current
  const byFile = savedInWorkspace(ev, project.root)
  const others = byFile.flatMap(({ file, atoms }) => (file === path ? [] : atoms))
  const directories = new Set(project.packagesAround(path, { isCertainOnly: true }).map(({ directory }) => directory))
  const all = new Map([...others, ...savedIn(ev, path)].map((atom) => [atom.key, atom]))
  return [...all.values()].filter(({ file }) => directories.has(project.packageOf(file).directory))
}
