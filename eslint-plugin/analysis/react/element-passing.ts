// The ways in which code passes elements and components along.
import type { TSESTree } from '@typescript-eslint/utils'
import { ROUTE_COMPONENTS } from '../../catalog/rendering.js'
import { RETURN, RUN } from '../flow/sinks.js'
import type { Path } from '../flow/sinks.js'
import { bindingOf, referencesTo } from '../syntax/bindings.js'
import { ANY, attributeOf, contains, hasSpreadAttribute, isType, keyOf, unwrap } from '../syntax/nodes.js'
import type { Class, Node } from '../syntax/nodes.js'
import { elementsIn } from '../syntax/outline.js'
import { isReassigned, reaching } from '../syntax/reaching.js'
import { isComponentName } from '../syntax/names.js'
import { walk } from '../syntax/walk.js'
import { constantText, isIndex, ofKind } from '../values/value.js'
import type { ApiValue, Evaluator, ExternalValue, Values } from '../values/value.js'

const withoutIndexes = (path: Path): Path =>
  path.filter((step) => step !== ANY && !(typeof step === 'string' && isIndex(step)))

/** Whether a node is an element with a `key`, or the tag of one. */
export function isKeyed(node: Node): boolean {
  const element = node.parent?.type === 'JSXOpeningElement' ? node.parent.parent : node
  return element.type === 'JSXElement' && attributeOf(element, 'key') !== undefined
}

/** A hidden `Activity` renders its content later and in the background, where suspending holds nothing up. */
export function mayHideContent(ev: Evaluator, { from, name }: ApiValue, element?: TSESTree.JSXElement): boolean {
  if (from !== 'react' || name !== 'Activity') return false
  if (!element || hasSpreadAttribute(element)) return true
  const mode = attributeOf(element, 'mode')
  return mode !== undefined && constantText(ev.valuesOf(mode)) !== 'visible'
}

/** `const Tag = props.as ?? 'div'`: what a caller passes for it is another element or a link, never a boundary. */
export const isPolymorphic = (tag: Values): boolean =>
  ofKind(tag, 'primitive').some(({ text }) => text) &&
  tag.every(({ kind }) => kind === 'primitive' || kind === 'unknown' || kind === 'declared')

/** After `content = <Wrapper>{content}</Wrapper>`, a use of the name may give the wrapped content and not the bare one. */
export function isRewrappedBefore(use: Node): boolean {
  const binding = bindingOf(unwrap(use))
  if (!binding || !isReassigned(binding)) return false
  const writes = reaching(binding, [], use)?.writes ?? []
  return writes.some(
    ({ node }) => !contains(node, use) && referencesTo(binding).filter((each) => contains(node, each)).length > 1,
  )
}

export function propsOf(component: Class): Node[] {
  const found: Node[] = []
  walk(component, (node) => {
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression' && keyOf(node) === 'props')
      found.push(node)
  })
  return found
}

/** Whether a path leads into a function that runs, or returns, the thing followed. */
export function isComponent([step, ...rest]: Path): boolean {
  return step === RUN || (step === RETURN && withoutIndexes(rest).length === 0)
}

/** The component that a package's function was given, as in `observer(Layout)` or `styled(Layout)({})`. */
export function wrappedBy({ given = [] }: ExternalValue): Values | undefined {
  const args = given.find((each) => {
    const written = each.node(0)
    const node = written && unwrap(written)
    if (!node) return false
    if (node.type === 'Identifier') return isComponentName(node.name)
    if (node.type === 'MemberExpression') return keyOf(node) !== ANY && isComponentName(String(keyOf(node)))
    return node.type === 'CallExpression' || elementsIn(node).length > 0
  })
  return args?.values(0)
}

/** Whether a node is one of the values that `?:`, `&&`, `||` or `??` chooses between. */
export const isBranch = (node: Node): boolean =>
  (isType(node.parent, 'ConditionalExpression') && node.parent.test !== node) ||
  (isType(node.parent, 'LogicalExpression') && node.parent.right === node)

/** Whether a known component decides by the URL what it shows. */
export const showsRoutes = ({ name }: ApiValue): boolean => ROUTE_COMPONENTS.has(name)
