// Whether a Suspense boundary is above a read.
import type { TSESTree } from '@typescript-eslint/utils'
import { apiOf, bringsBoundaries, hasNoBoundaries, isCatalogued } from '../../catalog/index.js'
import { exportTableOf, importOf } from '../modules/exports.js'
import { bindingOf } from '../syntax/bindings.js'
import { cached } from '../syntax/cached.js'
import { isHostTag, memberAccessOn } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import type { Source } from '../syntax/source.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import type { AncestorSearch, Loss } from './ancestor-search.js'
import { ancestorsFor } from './ancestors.js'
import type { Ancestors } from './ancestors.js'
import { hasKnownRoot, importsUnreadableFiles, mayHaveUnknownRouter, sourcesAbout } from './app.js'
import { ClosedTrees } from './closed-trees.js'
import { dynamicAddsBoundary } from './dynamic.js'
import { frameworkMayAddBoundary } from './frameworks.js'

/** A file's boundaries. Undefined stands for one that is not written as an element. */
function boundariesIn(ev: Evaluator, source: Source): (TSESTree.JSXElement | undefined)[] {
  const { elements, names } = outlineOf(source.program)
  const isBoundary = (node: Node): boolean => onlyOf(ev.valuesOf(node), 'api')?.api.kind === 'boundary'
  const tags = elements.filter(({ openingElement: { name } }) => !isHostTag(name) && isBoundary(name))
  // As a value, or passed on under another name, it can end up anywhere.
  const imports = source.program.body.flatMap((each) => (each.type === 'ImportDeclaration' ? each.specifiers : []))
  const mayHoldOne = ({ local }: TSESTree.ImportClause): boolean => {
    const binding = bindingOf(local)
    const imported = binding && importOf(binding)
    return imported !== undefined && (isCatalogued(imported.specifier) || imported.name === 'Suspense')
  }
  const mentions = imports.filter(mayHoldOne).flatMap(({ local }) => names.get(local.name) ?? [])
  const isValue = mentions.some((each) => each.type === 'Identifier' && isBoundary(memberAccessOn(each) ?? each))
  const isRenamed = [...exportTableOf(source).named].some(
    ([name, entry]) =>
      'specifier' in entry && name !== entry.name && apiOf(entry.specifier, entry.name)?.kind === 'boundary',
  )
  return isValue || isRenamed ? [undefined] : tags
}

/** Whether no boundary of the app can be above code whose own path is not known. */
function isOutOfReach(ev: Evaluator, path: string, loss: Loss): boolean {
  const isUnused = loss !== 'lost'
  const { project } = ev
  const packages = project.packagesAround(path)
  const { isLibrary, directory } = project.packageOf(path)
  if (isLibrary || project.settings.boundaries.length > 0) return false
  if (packages.some(({ dependencies }) => [...dependencies.keys()].some(bringsBoundaries))) return false
  // An unknown framework mounts the app itself, and an unknown router loads what nothing imports.
  if (mayHaveUnknownRouter(ev, path) && (isUnused || !hasKnownRoot(ev, path))) return false
  return project.cacheUntilChange(`no boundary ${directory} ${isUnused}`, () => {
    if (packages.some((facts) => frameworkMayAddBoundary(ev, facts)) || importsUnreadableFiles(ev, path)) return false
    const trees = new ClosedTrees(ev)
    let hasBoundary = false
    for (const source of sourcesAbout(project, path, 'boundary')) {
      const boundaries = source ? boundariesIn(ev, source) : [undefined]
      if (!boundaries.every((each) => each && trees.isClosed(each))) return false
      hasBoundary ||= boundaries.length > 0
    }
    // What an app with a known root never renders is only unused.
    return !hasBoundary || !isUnused || !hasKnownRoot(ev, path)
  })
}

const PAST_DYNAMIC = { yes: 'covered', unknown: 'unproven', no: 'root' } as const

export const boundarySearch = (ev: Evaluator): AncestorSearch => ({
  name: 'boundary',
  meets: ({ api }, _element, prop) => (api.kind === 'boundary' && prop !== 'fallback' ? 'covered' : undefined),
  through: ({ from }) => (hasNoBoundaries(from) ? 'root' : 'unproven'),
  throughDynamic: (call) => PAST_DYNAMIC[dynamicAddsBoundary(ev, call)],
  atBoundary: 'covered',
  outOfSight(path, loss) {
    // A library leaves the boundary to its users.
    if (loss !== 'lost' && ev.project.packageOf(path).isLibrary) return 'covered'
    return isOutOfReach(ev, path, loss) ? 'nowhere' : 'unproven'
  },
})

/** The boundary that catches a suspending reader is the `at` of each `covered` end; a framework's own has none. */
export const boundariesAbove = cached((ev: Evaluator): Ancestors => ancestorsFor(ev, boundarySearch(ev)))
