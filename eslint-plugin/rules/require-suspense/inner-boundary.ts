// Catches a boundary inside the very component that suspends, with nothing below it that can: its fallback never shows.
// Misses one whose content cannot all be seen.
import type { TSESTree } from '@typescript-eslint/utils'
import { isCatalogued } from '../../catalog/index.js'
import { accessOf, isSameAtom, suspends, suspensionOf } from '../../analysis/atoms/index.js'
import type { Async } from '../../analysis/atoms/index.js'
import { callsDuring, declaredBy, renderCallsInFile, renderRoleOf } from '../../analysis/flow/index.js'
import { importOf } from '../../analysis/modules/index.js'
import { ClosedTrees, componentOf, hooksOf } from '../../analysis/react/index.js'
import {
  bindingOf,
  calledName,
  elementsIn,
  isCall,
  isHookName,
  isHostTag,
  runsDuring,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface InnerBoundary {
  /** The component's first call that suspends. */
  readonly call: Call
  readonly renderer: Fn
  readonly async: Async
  readonly boundary: TSESTree.JSXElement
}

const MAX_FUNCTIONS = 100

/** Looks for what can suspend below an element, apart from the atoms that its component has already waited for. */
class Search {
  readonly #seen = new Set<Node>()

  constructor(
    private readonly ev: Evaluator,
    private readonly awaited: readonly Async[],
  ) {}

  #isLoadedLater(written: Node, depth = 0): boolean {
    const node = unwrap(written)
    if (depth > 8) return true
    if (isCall(node)) {
      const kind = onlyOf(this.ev.valuesOf(node.callee), 'api')?.api.kind
      return (
        kind === 'lazy' || kind === 'dynamic' || node.arguments.some((each) => this.#isLoadedLater(each, depth + 1))
      )
    }
    const binding = bindingOf(node)
    const declared = binding && declaredBy(this.ev, binding, undefined)
    return declared !== undefined && this.#isLoadedLater(declared.node, depth + 1)
  }

  #maySuspend(call: Call): boolean {
    const { ev } = this
    const name = calledName(call)
    if (!isHookName(name) && name !== 'use') return false
    const callee = only(ev.valuesOf(call.callee))
    if (callee?.kind === 'function') return this.#maySuspendIn(callee.node)
    const access = callee && accessOf(ev, { call, callee })
    if (access) {
      const async = suspends(access) && suspensionOf(ev, access.atom)
      return async ? !this.awaited.some(({ origin }) => isSameAtom(origin, async.origin)) : async === undefined
    }
    return (callee?.kind !== 'api' && callee?.kind !== 'external') || callee.from !== 'react' || callee.name === 'use'
  }

  #maySuspendIn(fn: Fn): boolean {
    if (this.#seen.has(fn)) return false
    if (fn.async || this.#seen.add(fn).size > MAX_FUNCTIONS) return true
    return callsDuring(fn).some((call) => this.#maySuspend(call)) || this.maySuspendBelow(fn)
  }

  maySuspendBelow(node: Node): boolean {
    return elementsIn(node).some((element) => {
      const { name } = element.openingElement
      if (element === node || isHostTag(name)) return false
      if (this.#isLoadedLater(name)) return true
      const component = componentOf(this.ev, element)
      return component?.kind === 'function' ? this.#maySuspendIn(component.node) : component?.kind !== 'api'
    })
  }
}

export function findInnerBoundaries(ev: Evaluator): InnerBoundary[] {
  const isBoundary = ({ openingElement: { name }, children }: TSESTree.JSXElement): boolean => {
    // Only a package's tag is looked up, which opens no file.
    const binding = bindingOf(name.type === 'JSXMemberExpression' ? name.object : name)
    const imported = binding && importOf(binding)
    if (!imported || children.length === 0 || !isCatalogued(imported.specifier)) return false
    return onlyOf(ev.valuesOf(name), 'api')?.api.kind === 'boundary'
  }
  return [...new Set(renderCallsInFile(ev).map(({ renderer }) => renderer))].flatMap((renderer): InnerBoundary[] => {
    const boundaries = elementsIn(renderer).filter((each) => runsDuring(each, renderer) && isBoundary(each))
    if (boundaries.length === 0 || renderRoleOf(ev, renderer) !== 'component') return []
    const reads = hooksOf(ev, renderer).flatMap((hook) => {
      const async = suspends(hook) && suspensionOf(ev, hook.atom)
      return async ? [{ call: hook.outer, async }] : []
    })
    const [first] = reads
    if (!first) return []
    const awaited = reads.map(({ async }) => async)
    const boundary = boundaries.find(
      (each) => !new Search(ev, awaited).maySuspendBelow(each) && new ClosedTrees(ev).isClosed(each),
    )
    return boundary ? [{ ...first, renderer, boundary }] : []
  })
}
