// The elements of a component that hydrates the pairs in one of its props, as `<HydrateAtoms values={…}>` does.
import type { TSESTree } from '@typescript-eslint/utils'
import { atomsHydratedBy, hydrationAt } from '../../analysis/atoms/index.js'
import type { Hydration } from '../../analysis/atoms/index.js'
import { callsDuring, resolvedCalls, touchesState } from '../../analysis/flow/index.js'
import { componentOf } from '../../analysis/react/index.js'
import {
  attributeOf,
  bindingOf,
  elementsIn,
  hasSpreadAttribute,
  isGlobal,
  isHostTag,
  keyOf,
  memberAccessOn,
  parametersOf,
  referencesTo,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface Hydrator {
  /** The `useHydrateAtoms` call in the component. */
  readonly hook: Call
  readonly hydration: Hydration
}

/** The prop that the pairs are. One that the component uses again may also be set in an effect. */
function propBehind(component: Fn, pairs: Node): string | undefined {
  const whole = unwrap(pairs)
  const [entries] = whole.type === 'NewExpression' && isGlobal(whole.callee, 'Map') ? whole.arguments : [whole]
  const node = entries && unwrap(entries)
  const binding = node && bindingOf(node.type === 'MemberExpression' ? node.object : node)
  const [props] = parametersOf(component)
  if (!node || !binding) return undefined
  const mentions = referencesTo(binding)
  if (node.type === 'MemberExpression') {
    const isAnotherProp = (mention: Node): boolean => {
      const member = memberAccessOn(mention)
      return member !== undefined && (member === node || keyOf(member) !== keyOf(node))
    }
    return binding.id === props && mentions.every(isAnotherProp) ? String(keyOf(node)) : undefined
  }
  const { parent } = binding.id
  const isProp = parent.type === 'Property' && parent.parent === props
  return isProp && mentions.length === 1 ? String(keyOf(parent)) : undefined
}

function hydratorsAt(ev: Evaluator, element: TSESTree.JSXElement): Hydrator[] {
  const component = componentOf(ev, element)
  if (component?.kind !== 'function') return []
  return resolvedCalls(ev, callsDuring(component.node)).flatMap((each) => {
    const inner = hydrationAt(ev, each)
    const prop = inner && propBehind(component.node, inner.pairs)
    const pairs = prop === undefined ? undefined : attributeOf(element, prop)
    return inner && pairs ? { hook: each.call, hydration: { node: element, pairs, store: inner.store } } : []
  })
}

/** Opening a component's file is costly, so this first looks for a list of pairs among its props. */
function isGivenPairs(ev: Evaluator, { openingElement }: TSESTree.JSXElement): boolean {
  return openingElement.attributes.some((each) => {
    const pairs = each.type === 'JSXAttribute' && each.value?.type === 'JSXExpressionContainer' && each.value.expression
    return pairs && touchesState(ev)(pairs) && atomsHydratedBy(ev, { node: each, pairs, store: [] }).length > 0
  })
}

export const hydratorsInFile = (ev: Evaluator): Hydrator[] =>
  elementsIn(ev.project.current.program)
    .filter((each) => !isHostTag(each.openingElement.name) && !hasSpreadAttribute(each) && isGivenPairs(ev, each))
    .flatMap((each) => hydratorsAt(ev, each))
