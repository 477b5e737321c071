// What a component's first parameter is.
import type { TSESTree } from '@typescript-eslint/utils'
import { isComponentName, nameOfFunction } from '../syntax/names.js'
import { ANY, asArgument, attributeOf, declaredAs, outermost } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { valuesOfType } from './declared.js'
import { frameAround } from './frames.js'
import { objectAt } from './objects.js'
import { mentionsOf, withWrappers } from './parameters.js'
import { unknownUntilTraced } from './traces.js'
import { ITEM, UNKNOWN } from './value.js'
import type { Evaluator, Frame, Values } from './value.js'

export function mayBeAComponent(fn: Fn): boolean {
  const name = nameOfFunction(fn)
  return name
    ? isComponentName(name)
    : outermost(asArgument(fn)?.call ?? fn).parent?.type === 'ExportDefaultDeclaration'
}

/** The `Props` of `const Row: FC<Props>`, `memo<Props>(…)` or `forwardRef<Ref, Props>(…)`. */
function typeAround(ev: Evaluator, fn: Fn): Node | undefined {
  const id = declaredAs(withWrappers(ev, fn))
  const type = id?.type === 'Identifier' ? id.typeAnnotation?.typeAnnotation : undefined
  return (type?.type === 'TSTypeReference' ? type : asArgument(fn)?.call)?.typeArguments?.params.at(-1)
}

/** The props that the whole project passes. `isTyped` says that the parameter has a type of its own. */
export const propsOf = (ev: Evaluator, fn: Fn, isTyped: boolean): Values =>
  valuesOfType(
    ev,
    isTyped ? undefined : typeAround(ev, fn),
    unknownUntilTraced(ev, () => ev.suppliers.ofProps(ev, fn)),
  )

/** The props that a component's own file passes it. Other files may pass anything. */
function propsFrom(ev: Evaluator, fn: Fn, elements: readonly TSESTree.JSXElement[], frame?: Frame): Values {
  return objectAt({ node: fn, frame: undefined }, 'live', (step) => {
    if (step === ITEM || step === ANY) return UNKNOWN
    const passed = elements.flatMap((element) => attributeOf(element, step) ?? [])
    // Keeps only atoms' values and setters. Any other value says nothing about what other callers pass.
    return passed
      .flatMap((node) => ev.valuesOf(node, frameAround(node, frame)))
      .filter(({ kind }) => kind === 'state' || kind === 'setter')
  })
}

export function propsInFile(ev: Evaluator, fn: Fn, frame: Frame | undefined): Values {
  const elements = mentionsOf(ev, fn).flatMap(({ parent }) =>
    parent?.type === 'JSXOpeningElement' ? parent.parent : [],
  )
  return elements.length > 0 ? propsFrom(ev, fn, elements, frame) : []
}
