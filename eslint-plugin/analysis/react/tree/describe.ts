// Describes the code on a way up the render tree as steps, which are plain data with no nodes.
import type { TSESTree } from '@typescript-eslint/utils'
import { keyOfNode, placeOf } from '../../atoms/identity.js'
import { renderRoleOf } from '../../flow/components.js'
import { encodePath } from '../../flow/sinks.js'
import type { Path } from '../../flow/sinks.js'
import { detach } from '../../syntax/cached.js'
import { runnerOf, testsOver } from '../../syntax/control.js'
import { nameOfFunction } from '../../syntax/names.js'
import { isType, ownerOf } from '../../syntax/nodes.js'
import type { Node } from '../../syntax/nodes.js'
import { excerptOf, sourceOf, spanOf } from '../../syntax/source.js'
import type { ApiValue, Evaluator, ExternalValue } from '../../values/value.js'
import { isKeyed } from '../element-passing.js'
import { isBrowserModule } from '../frameworks.js'
import { isPage, waitsForData } from '../route-objects.js'
import type { Quote, Step, Way } from './steps.js'

const quote = (node: Node | undefined): Quote | undefined => node && { ...placeOf(node), text: detach(excerptOf(node)) }

export const unseenStep = (code?: Node): Step => ({ kind: 'unseen', code: quote(code) })

export const packageStep = ({ from, name = '' }: ExternalValue, code: Node | undefined): Step => ({
  kind: 'package',
  from,
  name,
  code: quote(code),
})

export const knownStep = ({ api, from, name, isolation }: ApiValue, prop: string, at?: TSESTree.JSXElement): Step => ({
  kind: 'known',
  api: api.kind,
  from,
  name,
  prop,
  isIsolated: isolation !== undefined,
  at: at && spanOf(at.openingElement),
})

export const routeStep = (route: Node, member: string): Step => ({
  kind: 'route',
  page: isPage(route) ? keyOfNode(route) : undefined,
  isParent: member === 'children',
  waits: waitsForData(route),
})

/** `owner` is the function itself, or the class whose `render` it is. */
export const functionStep = (ev: Evaluator, fn: Node, owner: Node, path: Path): Step => ({
  kind: 'function',
  at: spanOf(owner),
  path: encodePath(path),
  name: nameOfFunction(owner),
  role: renderRoleOf(ev, fn) ?? (ownerOf(fn) ? 'callback' : 'helper'),
})

/** The steps for what decides, inside a node's own function, whether and where it runs. */
export function stepsAround(ev: Evaluator, node: Node): Way {
  // The parent element is described next, and has the same conditions.
  if (isType(node.parent, 'JSXElement', 'JSXFragment')) return isKeyed(node) ? [{ kind: 'key' }] : []
  const { path, program } = sourceOf(node)
  const steps: Step[] = []
  if (isBrowserModule(ev, path)) steps.push({ kind: 'browserOnly' })
  if (isKeyed(node)) steps.push({ kind: 'key' })
  if (testsOver(node, runnerOf(node) ?? program).length > 0) steps.push({ kind: 'condition', at: spanOf(node) })
  return steps
}
