// The components that are outside an app's Providers: between a root and its Provider, or around and beside another one.
import type { TSESTree } from '@typescript-eslint/utils'
import { keyOfNode } from '../../analysis/atoms/index.js'
import { evaluatorQuery } from '../../analysis/flow/index.js'
import {
  componentOf,
  elementAt,
  ownerOfChildren,
  providerAt,
  providersOfApp,
  rootsOf,
  showsRoutes,
} from '../../analysis/react/index.js'
import { elementsIn, isHostTag, isType, returnsOf, runnerOf, unwrap } from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { only } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

/** Plain data. */
export interface Outskirts {
  /** By `keyOfNode`. Some may be inside a Provider as well. */
  readonly components: ReadonlySet<string>
  /** A Provider is near a root, so that much of the app is under it. */
  readonly hasMainProvider: boolean
  /** Those Providers, by `keyOfNode`. */
  readonly mainProviders: ReadonlySet<string>
  /** Every root was followed down to its Providers, so any other component is under one. */
  readonly isComplete: boolean
}

const MAX_BELOW_ROOT = 40
const MAX_BESIDE_PROVIDER = 8
const MAX_STEPS = 2_000
const MAX_PROVIDERS = 10

/** What the `children` in scope are. */
interface Slot {
  readonly nodes: readonly Node[]
  readonly outer: Slot | undefined
}

/** Goes down from a piece of JSX, and stops at Providers. */
class Descent {
  readonly components = new Set<string>()
  readonly providers = new Set<string>()
  isComplete = true
  #steps = 0

  constructor(
    private readonly ev: Evaluator,
    private readonly limit: number,
  ) {}

  #all(nodes: readonly (Node | null)[], slot: Slot | undefined): void {
    for (const each of nodes) this.visit(each, slot)
  }

  #enter(component: Fn, slot: Slot | undefined): void {
    this.components.add(keyOfNode(component))
    this.#all(returnsOf(component), slot)
  }

  #element(element: TSESTree.JSXElement, slot: Slot | undefined): void {
    const provider = providerAt(this.ev, element)
    if (provider && !provider.isolation) return void this.providers.add(keyOfNode(element))
    const component = componentOf(this.ev, element)
    if (component?.kind === 'function') return this.#enter(component.node, { nodes: element.children, outer: slot })
    const isPlain = component?.kind === 'api' ? !showsRoutes(component) : component?.kind === 'external'
    const hasElementProps = elementsIn(element.openingElement).length > 0
    if (!isHostTag(element.openingElement.name) && (!isPlain || hasElementProps)) this.isComplete = false
    this.#all(element.children, slot)
  }

  visit(written: Node | null | undefined, slot?: Slot): void {
    const node = written && unwrap(written.type === 'JSXExpressionContainer' ? written.expression : written)
    if (!node || isType(node, 'JSXEmptyExpression', 'JSXText', 'Literal', 'TemplateLiteral')) return
    if (++this.#steps > MAX_STEPS || this.components.size > this.limit) return void (this.isComplete = false)
    if (node.type === 'JSXElement') return this.#element(node, slot)
    if (node.type === 'JSXFragment') return this.#all(node.children, slot)
    if (node.type === 'ConditionalExpression') return this.#all([node.consequent, node.alternate], slot)
    if (node.type === 'LogicalExpression' && node.operator === '&&') return this.visit(node.right, slot)
    if (slot && ownerOfChildren(node)) return this.#all(slot.nodes, slot.outer)
    const value = only(this.ev.valuesOf(node))
    if (value?.kind === 'function') this.#enter(value.node, undefined)
    else if (value?.kind !== 'primitive' && value?.kind !== 'state') this.isComplete = false
  }
}

function findOutskirts(ev: Evaluator, path: string): Outskirts {
  const providers = providersOfApp(ev, path)
  if (providers.every(({ scope }) => scope !== 'own' && scope !== 'module'))
    return { components: new Set(), hasMainProvider: false, mainProviders: new Set(), isComplete: false }
  const roots = rootsOf(ev, path).map((root) => {
    const descent = new Descent(ev, MAX_BELOW_ROOT)
    descent.visit(root)
    descent.isComplete &&= root !== undefined
    return descent
  })
  // With no Provider near a root, nearly all of the app would count.
  const mainProviders = new Set(roots.flatMap((each) => [...each.providers]))
  const hasMainProvider = mainProviders.size > 0
  const components = new Set(hasMainProvider ? roots.flatMap((each) => [...each.components]) : [])
  for (const { at } of providers.slice(0, MAX_PROVIDERS)) {
    let top: Node | undefined = at && elementAt(ev, at)
    while (isType(top?.parent, 'JSXElement', 'JSXFragment')) top = top.parent
    const owner = top && runnerOf(top)
    const descent = new Descent(ev, MAX_BESIDE_PROVIDER)
    descent.visit(top)
    for (const key of [...descent.components, ...(owner ? [keyOfNode(owner)] : [])]) components.add(key)
  }
  const isComplete = hasMainProvider && roots.every((each) => each.isComplete)
  return { components, hasMainProvider, mainProviders, isComplete }
}

export const outskirtsOf = evaluatorQuery('outskirts', findOutskirts, { per: 'package' })
