import { accessPathOf, bindingOf, sourceOf, textOf, unwrap, wordsOf } from '../../analysis/syntax/index.js'
import { after, indentOf, newlineOf, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { freeName, spell } from '../../fixes/imports.js'
import type { StaleHydration } from './detect.js'

/** Follows the hydration with an effect that sets the atom, where the value is a parameter or a part of one. */
export function setInEffect({ call, value }: StaleHydration): Edit[] | undefined {
  const statement = call.parent
  const pair = value.parent
  const [target] = pair?.type === 'ArrayExpression' && pair.parent === call.arguments[0] ? pair.elements : []
  // Anything that is worked out in the render may be new each time, and the effect would then loop.
  const { root, keys } = accessPathOf(value)
  const isStable =
    bindingOf(root)?.kind === 'parameter' && keys.every((key) => typeof key === 'string') && unwrap(value) === value
  if (target?.type !== 'Identifier' || !isStable || call.arguments.length > 1) return undefined
  if (statement.type !== 'ExpressionStatement' || statement.parent.type !== 'BlockStatement') return undefined
  const words = wordsOf(target.name).filter((word) => word !== 'atom')
  const setter = freeName(`set${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}`, call)
  const [useSetAtom, useEffect] = [spell('jotai', 'useSetAtom', call), spell('react', 'useEffect', call)]
  const source = sourceOf(call)
  const lines = [
    `const ${setter} = ${useSetAtom.text}(${target.name})`,
    `${useEffect.text}(() => void ${setter}(${textOf(value)}), [${setter}, ${textOf(value)}])`,
  ]
  const text = lines.map((line) => newlineOf(source) + indentOf(statement) + line + semicolonOf(source)).join('')
  return [...useSetAtom.edits, ...useEffect.edits, after(statement, text)]
}
