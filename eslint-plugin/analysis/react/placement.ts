// Where a piece of code is rendered: on which pages, below which components, and whether in the app's first commit.
import { hasNoBoundaries } from '../../catalog/index.js'
import { MEMORY_ROUTERS, ROUTERS } from '../../catalog/routers.js'
import type { Use } from '../atoms/uses/index.js'
import { loadAt } from '../modules/load-at.js'
import { evaluatorQuery } from '../flow/queries.js'
import type { Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import { spanOf } from '../syntax/source.js'
import type { Span } from '../syntax/source.js'
import type { Evaluator } from '../values/value.js'
import type { Entry } from './entries.js'
import type { Step } from './tree/steps.js'
import { walkUp } from './tree/walk.js'

/** One path from the code up to the app's root, as plain data. */
export interface Placement {
  /** Innermost first. */
  readonly components: readonly string[]
  /** The routes with no children of their own that it is in, innermost first. */
  readonly pages: readonly string[]
  /** Nothing on the way holds it back when its page is loaded. */
  readonly isAtOnce: boolean
  /** The way was followed to its end. */
  readonly isKnown: boolean
}

interface Progress extends Placement {
  /** The function that the path left last is a component. */
  readonly isInComponent?: boolean
  /** The path has come to a route of a framework, so its page is known whatever the layouts do. */
  readonly isInLayouts?: boolean
  readonly isDone?: boolean
}

const START: Placement = { components: [], pages: [], isAtOnce: true, isKnown: true }
const later = (so: Progress, isLater = true): Progress => (isLater ? { ...so, isAtOnce: false } : so)
const lost = (so: Progress): Progress => ({ ...so, isAtOnce: false, isKnown: so.isInLayouts === true, isDone: true })
const onPage = (so: Progress, page: string): Progress => ({ ...so, pages: [...so.pages, page] })

/** A route's file with an outlet is a layout, and a native app always opens on its first screen. */
function isPageFile({ project }: Evaluator, { role, file }: Entry): boolean {
  const source = project.load(file)
  if (role !== 'page' || !source || outlineOf(source.program).names.has('Outlet')) return false
  return !project.packageOf(file).dependencies.has('react-native')
}

function placeAbove(ev: Evaluator, so: Progress, step: Step): Progress | undefined {
  switch (step.kind) {
    case 'function': {
      if (so.isInLayouts) return lost(so)
      if (step.role !== 'component') return later({ ...so, isInComponent: false }, step.role === 'callback')
      const key = `${step.at.file}:${step.at.start}`
      const isOwnAncestor = so.components.includes(key)
      return isOwnAncestor ? undefined : { ...so, components: [...so.components, key], isInComponent: true }
    }
    case 'known':
      if (MEMORY_ROUTERS.has(step.name)) return lost(so)
      return later(so, step.api === 'boundary' && !ROUTERS.has(step.from))
    case 'package':
      return later(so, !hasNoBoundaries(step.from) && !ROUTERS.has(step.from))
    case 'route':
      return later(step.page && !(step.isParent && so.pages.length > 0) ? onPage(so, step.page) : so, step.waits)
    case 'entry': {
      const isNewPage = !step.entry.isOption && isPageFile(ev, step.entry)
      return { ...(isNewPage ? onPage(so, step.entry.file) : so), isInLayouts: true }
    }
    case 'called':
      if (step.entry.isOption) return later(so)
      return step.entry.role === 'other' ? undefined : lost(so)
    // A handler or an element that is handed on still belongs to the component that makes it.
    case 'lost':
      return step.isInFunction && (step.isElement || !so.isInComponent) ? later(so) : lost(so)
    case 'limit':
    case 'module':
    case 'unused':
      return lost(so)
    case 'choice':
    case 'condition':
    case 'dynamic':
    case 'effect':
    case 'event':
    case 'frameworkBoundary':
    case 'import':
    case 'layouts':
    case 'unseen':
      return later(so)
    default:
      return so
  }
}

const placementsOfSpan = evaluatorQuery('placements', (ev, file: string, start: number, end: number): Placement[] => {
  const node = loadAt(ev.project, { file, start, end })
  if (!node) return [lost(START)]
  const paths = [...walkUp<Progress>(ev, node, 'code', START, (so, step) => placeAbove(ev, so, step))]
  // With no path, the code is handed only to something that drops it.
  return paths.length > 0 ? paths.map(({ state }) => state) : [lost(START)]
})

const placementsAt = (ev: Evaluator, { file, start, end }: Span): readonly Placement[] =>
  placementsOfSpan(ev, file, start, end)

export const placementsOf = (ev: Evaluator, node: Node): readonly Placement[] => placementsAt(ev, spanOf(node))

/** Whether each place where these uses are rendered passes a test. It stops at the first that does not. */
export const areAllPlaced = (ev: Evaluator, uses: readonly Use[], test: (placement: Placement) => boolean): boolean =>
  uses.every(({ at }) => placementsAt(ev, at).every(test))

/** Whether loading the page of `here` renders nothing of `other`. */
export const isOnAnotherPage = (other: Placement, here: Placement): boolean =>
  other.isKnown && here.isKnown && here.pages.length > 0 && other.pages.some((page) => !here.pages.includes(page))
