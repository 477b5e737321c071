// Whether a Suspense boundary is above a read.
import type { TSESTree } from '@typescript-eslint/utils'
import { apiOf, bringsBoundaries, hasNoBoundaries, isCatalogued } from '../../catalog/index.js'
import { exportTableOf, importOf } from '../modules/exports.js'
import { bindingOf } from '../syntax/bindings.js'
import { isHostTag, memberAccessOn } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import type { Source } from '../syntax/source.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import { ancestorsFor, atRootOf } from './ancestor-search.js'
import type { Ancestors, Meaning, Verdict } from './ancestor-search.js'
import { hasKnownRoot, hasUnreadImportOf, importsUnreadableFiles, mayHaveUnknownRouter, sourcesAbout } from './app.js'
import { ClosedTrees } from './closed-trees.js'
import { frameworkMayAddBoundary } from './frameworks.js'
import type { Step } from './tree/steps.js'
import { evaluatorQuery } from '../flow/queries.js'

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

const hasOnlyClosedBoundaries = evaluatorQuery(
  'only closed boundaries',
  (ev, path, isUnused: boolean): boolean => {
    const { project } = ev
    if (
      project.packagesAround(path).some((facts) => frameworkMayAddBoundary(ev, facts)) ||
      importsUnreadableFiles(ev, path) ||
      hasUnreadImportOf(project, path, 'Suspense')
    )
      return false
    const trees = new ClosedTrees(ev)
    let hasBoundary = false
    for (const source of sourcesAbout(project, path, 'boundary')) {
      const boundaries = source ? boundariesIn(ev, source) : [undefined]
      if (!boundaries.every((each) => each && trees.isClosed(each))) return false
      hasBoundary ||= boundaries.length > 0
    }
    // What an app with a known root never renders is only unused.
    return !hasBoundary || !isUnused || !hasKnownRoot(ev, path)
  },
  { per: 'package' },
)

/** Whether no boundary of the app can be above code whose own path is not known. */
function isOutOfReach(ev: Evaluator, path: string, isUnused: boolean): boolean {
  const { project } = ev
  const packages = project.packagesAround(path)
  const { isLibrary } = project.packageOf(path)
  if (isLibrary || project.settings.boundaries.length > 0) return false
  if (packages.some(({ dependencies }) => [...dependencies.keys()].some(bringsBoundaries))) return false
  // An unknown framework mounts the app itself, and an unknown router loads what nothing imports.
  if (mayHaveUnknownRouter(ev, path) && (isUnused || !hasKnownRoot(ev, path))) return false
  return hasOnlyClosedBoundaries(ev, path, isUnused)
}

const PAST_DYNAMIC = { yes: 'covered', unknown: 'unproven', no: undefined } as const

export function judgeForBoundary(ev: Evaluator, step: Step): Meaning {
  const outOfSight = (path: string, isUnused = false): Verdict =>
    isOutOfReach(ev, path, isUnused) ? 'nowhere' : 'unproven'
  switch (step.kind) {
    case 'known':
      return step.api === 'boundary' && step.prop !== 'fallback' ? 'covered' : undefined
    case 'frameworkBoundary':
      return 'covered'
    case 'dynamic':
      return PAST_DYNAMIC[step.addsBoundary]
    case 'package':
      return hasNoBoundaries(step.from) ? undefined : 'unproven'
    case 'layouts':
      return { atWorst: outOfSight(step.place.file) }
    // The component around it may still be below a package's wrapper.
    case 'lost':
      return outOfSight(step.place.file) === 'nowhere' ? { atWorst: 'nowhere' } : 'unproven'
    // A library leaves the boundary to its users.
    case 'unused':
      return ev.project.packageOf(step.place.file).isLibrary ? 'covered' : outOfSight(step.place.file, true)
    case 'mount':
    case 'frameworkRoot':
      return atRootOf(ev, step.file)
    case 'choice':
    case 'effect':
    case 'module':
      return 'unproven'
    case 'called':
    case 'event':
      return 'ignored'
    default:
      return undefined
  }
}

/** The boundary that catches a suspending reader is the `at` of each `covered` end; a framework's own has none. */
export const boundariesAbove = (ev: Evaluator): Ancestors => ancestorsFor(ev, (step) => judgeForBoundary(ev, step))
