// Wraps code in a React hook, with the dependencies that it needs.
import { isProps } from '../analysis/flow/index.js'
import { areFresh, makerIn } from '../analysis/react/index.js'
import {
  alwaysRuns,
  calledName,
  callsIn,
  contains,
  declaredAs,
  isFunction,
  isHookName,
  localCapturesOf,
  memberAccessOn,
  ownerOf,
  referencesToName,
  returnsOf,
  sourceOf,
  textOf,
  unwrap,
} from '../analysis/syntax/index.js'
import type { Fn, Node } from '../analysis/syntax/index.js'
import { hasSite, isKind } from '../analysis/values/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import { after, before, dependsOnItsFunction } from './edits.js'
import type { Edit } from './edits.js'
import { spell } from './imports.js'

/** A hook may only be called on every render, and never from inside another hook's callback. */
export const canCallHookAt = (code: Node, renderer: Fn, replaced?: Node): boolean =>
  renderer.parent.type !== 'MethodDefinition' &&
  alwaysRuns(code, renderer, returnsOf(renderer)) &&
  !dependsOnItsFunction(code) &&
  !callsIn(code).some((call) => call !== replaced && (isHookName(calledName(call)) || calledName(call) === 'use'))

/** The dependency list for a piece of a component. Undefined where one would be new on each render, or not exist yet. */
export function dependencyList(ev: Evaluator, code: Node, renderer: Fn, replaced?: Node): string | undefined {
  const captures = localCapturesOf(code).filter(
    ({ binding, mention }) => mention !== replaced && contains(renderer, binding.id),
  )
  const names = captures.map(({ mention, binding }) => {
    if (binding.id.range[0] > code.range[0] || (contains(binding.id.parent, code) && binding.kind !== 'parameter'))
      return undefined
    // `props` is new on each render, but a member of it need not be.
    const { parent } = mention
    const isProp =
      binding.id.parent === renderer &&
      parent.type === 'MemberExpression' &&
      parent.object === mention &&
      !parent.computed &&
      isProps(ev, mention)
    const dependency = isProp ? parent : mention
    const isNew = ev
      .valuesOf(dependency)
      .some(
        (value) =>
          hasSite(value) &&
          !value.keptBy &&
          isKind(value, 'object', 'function', 'instance') &&
          makerIn(value, renderer),
      )
    return isNew || areFresh(ev, ev.valuesOf(dependency), renderer) ? undefined : textOf(dependency)
  })
  return names.includes(undefined) ? undefined : `[${[...new Set(names)].join(', ')}]`
}

/** What must stand around code for it to be an arrow function's body, where a brace would open a block. */
export const parenthesesForBody = (code: Node): readonly [string, string] =>
  sourceOf(code).text[code.range[0]] === '{' ? ['(', ')'] : ['', '']

/** `useCallback` around a function, `useMemo` around anything else. */
export function memoise(ev: Evaluator, code: Node, renderer: Fn): Edit[] | undefined {
  const dependencies = canCallHookAt(code, renderer) ? dependencyList(ev, code, renderer) : undefined
  if (!dependencies) return undefined
  const isCallback = isFunction(unwrap(code))
  const { text, edits } = spell('react', isCallback ? 'useCallback' : 'useMemo', code)
  const [open, close] = parenthesesForBody(code)
  return [
    ...edits,
    before(code, `${text}(${isCallback ? '' : '() => '}${open}`),
    after(code, `${close}, ${dependencies})`),
  ]
}

/** `useState` keeps one value for the life of the component, which `useMemo` does not promise. */
export function createOnce(code: Node, renderer: Fn): Edit[] | undefined {
  // Code that fills it afterwards would then run on the kept one, on every render.
  const isFilled = referencesToName(declaredAs(code)).some((each) => memberAccessOn(each) && ownerOf(each) === renderer)
  if (isFilled || !canCallHookAt(code, renderer)) return undefined
  const { text, edits } = spell('react', 'useState', code)
  const declarator = code.parent?.type === 'VariableDeclarator' ? code.parent : undefined
  const id = declarator?.id.type === 'Identifier' && !declarator.id.typeAnnotation ? declarator.id : undefined
  const brackets = id ? [before(id, '['), after(id, ']')] : []
  return [...edits, ...brackets, before(code, `${text}(() => `), after(code, id ? ')' : ')[0]')]
}
