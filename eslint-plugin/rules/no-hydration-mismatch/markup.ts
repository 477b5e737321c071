// Whether the result of a hook decides what a component's first render puts in the page.
import type { TSESTree } from '@typescript-eslint/utils'
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Ingredient } from '../../analysis/flow/index.js'
import {
  asksOnlyAboutParameters,
  branchOnServer,
  componentOf,
  gateOver,
  truthOnServer,
} from '../../analysis/react/index.js'
import {
  attributeOf,
  bindingOf,
  calledName,
  closest,
  contains,
  isCall,
  isFunction,
  isHookName,
  isHostTag,
  isType,
  keyOf,
  parametersOf,
  returnsOf,
  runsInline,
  sourceOf,
  testsOver,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { only } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { isChoiceOfBlanks } from './blank.js'

const MAX_DEPTH = 3

/** React neither writes nor compares these, or sets them on the element itself once it has hydrated. */
const NOT_IN_MARKUP: ReadonlySet<string> = new Set(['key', 'ref', 'value', 'checked', 'defaultValue', 'defaultChecked'])

const expressionsIn = (children: readonly TSESTree.JSXChild[]): Node[] =>
  children.map((each) => (each.type === 'JSXExpressionContainer' ? each.expression : each))

function partsOf(ev: Evaluator, element: TSESTree.JSXElement, depth: number): Node[] {
  const { name, attributes } = element.openingElement
  const props = attributes.flatMap((each) =>
    each.type === 'JSXAttribute' && each.value?.type === 'JSXExpressionContainer'
      ? [{ name: String(each.name.name), node: each.value.expression }]
      : [],
  )
  const children = expressionsIn(element.children)
  if (isHostTag(name)) {
    if (attributeOf(element, 'suppressHydrationWarning'))
      return children.filter((each) => isType(each, 'JSXElement', 'JSXFragment'))
    return [...props.filter((each) => !NOT_IN_MARKUP.has(each.name)).map(({ node }) => node), ...children]
  }
  const component = componentOf(ev, element)
  if (component?.kind === 'api') return children
  if (component?.kind !== 'function' || depth >= MAX_DEPTH) return []
  const shown = propsShownBy(ev, component.node, depth + 1)
  return [
    ...props.filter((each) => shown.has(each.name)).map(({ node }) => node),
    ...(shown.has('children') ? children : []),
  ]
}

/** The test of a choice that may be a gate. It is made for certain, where what it guards may wait for the mount. */
function doubtfulTestOf(ev: Evaluator, node: Node): Node[] | undefined {
  const test =
    node.type === 'ConditionalExpression' ? node.test : node.type === 'LogicalExpression' ? node.left : undefined
  return test && truthOnServer(ev, test) === undefined && !asksOnlyAboutParameters(test) ? [test] : undefined
}

/** Shows `see` each expression that the markup of a component's render on a server is made from. */
function visitMarkup(ev: Evaluator, component: Fn, depth: number, see: (part: Ingredient) => boolean): void {
  const visit = (part: Ingredient): readonly Node[] | undefined => {
    const { node, frame } = part
    if (see(part) || (!part.isTest && isChoiceOfBlanks(ev, node))) return []
    if (node.type === 'JSXElement') return partsOf(ev, node, depth)
    if (node.type === 'JSXFragment') return expressionsIn(node.children)
    if (isCall(node) && isHookName(calledName(node))) {
      // What a package's hook makes of its arguments may come later, or never be shown.
      const callee = only(ev.valuesOf(node.callee, frame))
      const isMemo =
        callee?.kind === 'api' &&
        callee.api.kind === 'memo' &&
        callee.api.returns !== 'callback' &&
        callee.api.returns !== 'ref'
      const [first] = node.arguments
      if (isMemo && first)
        return isFunction(unwrap(first)) ? returnsOf(unwrap(first)).filter((each) => each !== null) : [first]
      return callee?.kind === 'function' ? undefined : []
    }
    if (isFunction(node) && !runsInline(node)) return []
    return branchOnServer(ev, node) ?? doubtfulTestOf(ev, node)
  }
  for (const result of returnsOf(component)) {
    if (!result) continue
    const gate = gateOver(ev, result)
    if (gate === 'covered') continue
    // The tests before the first `return` that a server can reach are certain to be made.
    const [test] = testsOver(result, component)
      .filter((each) => truthOnServer(ev, each) === undefined)
      .slice(-1)
    if (test) traceIngredients(ev, { node: test, frame: undefined }, { visit })
    if (gate !== 'unproven') traceIngredients(ev, { node: result, frame: undefined }, { visit })
  }
}

function propsShownBy(ev: Evaluator, component: Fn, depth: number): Set<string> {
  const shown = new Set<string>()
  const [props] = parametersOf(component)
  visitMarkup(ev, component, depth, ({ node, member }) => {
    const id = bindingOf(node)?.id
    if (!props || !id || sourceOf(id) !== sourceOf(props) || !contains(props, id)) return false
    const property = closest(id, (each): each is TSESTree.Property => each.type === 'Property' && each.parent === props)
    const name = property ? keyOf(property) : member
    if (typeof name === 'string') shown.add(name)
    return true
  })
  return shown
}

/** Those of a component's hook calls whose value, and not only its setter, reaches the markup. */
export function callsShownBy(ev: Evaluator, component: Fn, calls: readonly Node[]): Set<Node> {
  const shown = new Set<Node>()
  visitMarkup(ev, component, 0, ({ node, member }) => {
    if (!calls.includes(node)) return false
    if (member !== '1') shown.add(node)
    return true
  })
  return shown
}
