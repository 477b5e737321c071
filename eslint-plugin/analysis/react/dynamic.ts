// What `next/dynamic` puts around the component that it loads.
import { sep } from 'node:path'
import { DYNAMIC_BOUNDARY_IN_PAGES, DYNAMIC_BOUNDARY_IS_OPTIONAL_FROM } from '../../catalog/frameworks.js'
import { isPackageBefore } from '../modules/version.js'
import { asArgument } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { apiCalledBy } from '../values/package-calls.js'
import { isNullish, onlyOf } from '../values/value.js'
import type { Evaluator, Values } from '../values/value.js'
import type { Answer } from './config.js'
import { setupAround } from './frameworks.js'

/** The call of `dynamic` that takes the node as its loader. */
export function dynamicCallOf(ev: Evaluator, loader: Node): Call | undefined {
  const argument = asArgument(loader)
  const isDynamic = argument?.index === 0 && apiCalledBy(ev, argument.call)?.kind === 'dynamic'
  return isDynamic ? argument.call : undefined
}

const optionOf = (ev: Evaluator, { arguments: [, options] }: Call, name: string): Values =>
  options ? ev.step(ev.valuesOf(options), name).filter((each) => !isNullish(each)) : []

export function dynamicSkipsServer(ev: Evaluator, call: Call): Answer {
  const ssr = optionOf(ev, call, 'ssr')
  const flag = ssr.length === 0 || onlyOf(ssr, 'primitive')?.literal
  return flag === undefined ? 'unknown' : flag ? 'no' : 'yes'
}

/** The Pages Router's `dynamic` is another implementation, which renders no `Suspense` but in early versions of 13. */
export function dynamicAddsBoundary(ev: Evaluator, call: Call): Answer {
  const { path } = sourceOf(call)
  const all = setupAround(ev, path)?.routes ?? []
  const [routes, other] =
    [all.filter(({ folder }) => path.startsWith(folder + sep)), all].find(({ length }) => length) ?? []
  const skipsServer = dynamicSkipsServer(ev, call)
  const isOptional = parseInt(ev.project.versionOf('next', path) ?? '') >= DYNAMIC_BOUNDARY_IS_OPTIONAL_FROM
  const asksForOne = skipsServer === 'yes' || optionOf(ev, call, 'loading').length > 0
  if (isOptional && !asksForOne && skipsServer === 'no') return 'no'
  if (!routes || other) return 'unknown'
  if (routes.rules.hasServerComponents) return asksForOne ? 'yes' : 'unknown'
  const isBefore = (version: string): boolean => isPackageBefore(ev.project, 'next', path, version)
  return isBefore(DYNAMIC_BOUNDARY_IN_PAGES.before) && !isBefore(DYNAMIC_BOUNDARY_IN_PAGES.from) ? 'unknown' : 'no'
}
