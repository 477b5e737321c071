// Catches a subscription whose atom takes its first value from the browser, in a component that a server is proven to
// render, where the value reaches the markup with no gate. Misses a value that only a package's component shows.
import { accessOf, atomOf, findUse, subscribes } from '../../analysis/atoms/index.js'
import { nodeQuery, renderCallsInFile, renderRoleOf } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { hooksOf, mayRenderOnServer, serverRuns } from '../../analysis/react/index.js'
import type { HookUse } from '../../analysis/react/index.js'
import type { Call, Fn } from '../../analysis/syntax/index.js'
import { ofKind } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../../analysis/values/index.js'
import { browserValueBehind } from './browser-value.js'
import type { BrowserValue } from './browser-value.js'
import { callsShownBy } from './markup.js'

export interface Mismatch {
  readonly call: Call
  readonly atom: AtomRef
  readonly cause: BrowserValue
}

const browserReadsOf = (ev: Evaluator, fn: Fn): { hook: HookUse; cause: BrowserValue }[] =>
  hooksOf(ev, fn).flatMap((hook) => {
    const atom = subscribes(hook) ? atomOf(hook.atom) : undefined
    const cause = atom && browserValueBehind(ev, atom)
    return cause ? [{ hook, cause }] : []
  })

const readsBrowserValue = nodeQuery('reads a browser value', (ev, fn: Fn) => browserReadsOf(ev, fn).length > 0)

/** Spares most components a look into their hooks: one that is given no atom is judged once for all its callers. */
function mayGiveBrowserValue(ev: Evaluator, each: ResolvedCall): boolean {
  const { call, callee } = each
  if (call.parent.type === 'ExpressionStatement') return false
  if (callee.kind !== 'function') {
    const access = accessOf(ev, each)
    const atom = access && subscribes(access) ? atomOf(access.atom) : undefined
    return atom !== undefined && browserValueBehind(ev, atom) !== undefined
  }
  if (renderRoleOf(ev, callee.node) !== 'hook') return false
  const isGivenAnAtom = call.arguments.some((argument) => ofKind(ev.valuesOf(argument), 'atom').length > 0)
  return Boolean(callee.frame) || isGivenAnAtom || readsBrowserValue(ev, callee.node)
}

export function findMismatches(ev: Evaluator): Mismatch[] {
  if (!mayRenderOnServer(ev, ev.project.current.path)) return []
  const calls = renderCallsInFile(ev).filter(
    (each) => renderRoleOf(ev, each.renderer) === 'component' && mayGiveBrowserValue(ev, each),
  )
  return [...new Set(calls.map(({ renderer }) => renderer))].flatMap((component) => {
    const reads = browserReadsOf(ev, component)
    if (reads.length === 0) return []
    const shown = callsShownBy(
      ev,
      component,
      reads.map(({ hook }) => hook.call),
    )
    const found = new Map<Call, Mismatch>()
    for (const { hook, cause } of reads) {
      if (!shown.has(hook.call) || serverRuns(ev, hook.outer) !== 'yes') continue
      // Hydration gives both sides one value first.
      if (findUse(ev, cause.atom, ({ action }) => action === 'hydrates').use) continue
      found.set(hook.outer, { call: hook.outer, atom: hook.atom, cause })
    }
    return [...found.values()]
  })
}
