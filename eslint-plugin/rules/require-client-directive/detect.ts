// Catches a component that calls a Jotai hook, itself or through its own hooks, and that a Server Component renders with
// no `'use client'` on the way. Misses one that is handed through code which cannot be followed.
import { accessOf } from '../../analysis/atoms/index.js'
import { callsInFile, callsInside, renderRoleOf } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { entryOf, hasDirective, importSearch, setupOf, walkUp } from '../../analysis/react/index.js'
import type { Entry, Step } from '../../analysis/react/index.js'
import { isFunction, runnerOf } from '../../analysis/syntax/index.js'
import type { Call, Fn, Node, Source, Span } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface ServerHook {
  readonly call: Call
  readonly component: Fn
  /** Where a Server Component renders it; left out for a route. */
  readonly renderedAt?: Span
}

const isClient = ({ program }: Source): boolean => hasDirective(program, 'use client')

const isServerRoute = (entry: Entry | undefined): boolean =>
  entry?.hasServerComponents === true && (entry.role === 'page' || entry.role === 'layout')

const isImportedByServerRoute = importSearch({
  name: 'server route',
  at: (ev, source) => (isClient(source) ? 'no' : isServerRoute(entryOf(ev, source, 'default')) ? 'yes' : undefined),
  unimported: 'no',
})

/** Whether a chain of imports with no `'use client'` in it leads from a route to the file. */
const isServerModule = (ev: Evaluator, path: string): boolean => isImportedByServerRoute(ev, path) === 'yes'

interface Progress {
  /** The first element or call on the path. */
  readonly renderedAt?: Span
  /** The path has come to a route that is a Server Component. */
  readonly isDone?: boolean
}

/** What counts is who writes a component's element, and not what it ends up inside. */
function towardsRoute(ev: Evaluator, so: Progress, step: Step): Progress | undefined {
  switch (step.kind) {
    case 'use':
      return isServerModule(ev, step.at.file) ? { renderedAt: so.renderedAt ?? step.at } : undefined
    case 'function':
      return isServerModule(ev, step.at.file) ? so : undefined
    case 'entry':
      return isServerRoute(step.entry) ? { ...so, isDone: true } : undefined
    case 'lost':
      return step.isElement ? so : undefined
    default:
      return step.kind === 'effect' || step.kind === 'event' ? undefined : so
  }
}

function isJotaiHook(ev: Evaluator, each: ResolvedCall): boolean {
  const kind = each.callee.kind === 'api' ? each.callee.api.kind : undefined
  return (
    kind === 'useStore' ||
    kind === 'useHydrateAtoms' ||
    kind === 'useAtomCallback' ||
    accessOf(ev, each)?.kind === 'hook'
  )
}

/** The first hook of the linted file that a server runs: one directive mends them all. */
export function findServerHook(ev: Evaluator): ServerHook | undefined {
  const { project } = ev
  const { current } = project
  const own = project.packageOf(current.path)
  const apps = own.isLibrary ? project.packagesAround(current.path) : [own]
  const hasServerComponents = apps.some((facts) =>
    setupOf(ev, facts)?.routes.some(({ rules }) => rules.hasServerComponents),
  )
  if (!hasServerComponents || isClient(current)) return undefined
  const asked = new Set<Node>()
  for (const each of callsInFile(ev)) {
    const component = runnerOf(each.call)
    // A hook's own file needs no directive: the component that calls it does.
    if (!component || !isFunction(component) || asked.has(component) || renderRoleOf(ev, component) === 'hook') continue
    const isOwnHook = each.callee.kind === 'function' && renderRoleOf(ev, each.callee.node) === 'hook'
    if (![each, ...(isOwnHook ? callsInside(ev, each) : [])].some((call) => isJotaiHook(ev, call))) continue
    if (!isServerModule(ev, current.path)) return undefined
    asked.add(component)
    for (const { state } of walkUp<Progress>(ev, each.call, 'code', {}, (so, step) => towardsRoute(ev, so, step)))
      if (state.isDone) return { call: each.call, component, renderedAt: state.renderedAt }
  }
  return undefined
}
