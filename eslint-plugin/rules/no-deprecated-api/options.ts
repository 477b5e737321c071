// Options, props and arguments that a release of Jotai deprecates or ignores.
import type { TSESTree } from '@typescript-eslint/utils'
import type { Option } from '../../catalog/versions/life.js'
import {
  HOOK_OPTIONS,
  PROVIDER_PROPS,
  READ_OPTIONS,
  SCOPE_ARGUMENT,
  STORAGE_OPTIONS,
} from '../../catalog/versions/options.js'
import type { Options } from '../../catalog/versions/options.js'
import { callsInFile } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { importOf, originOfImport } from '../../analysis/modules/index.js'
import { bindingOf, elementsIn, isHostTag, keyOf, parametersOf, sourceOf, unwrap } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { isNullish, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { ApiValue, Evaluator } from '../../analysis/values/index.js'
import { isOfJotai } from './imports.js'
import { namesInPattern } from './module-uses.js'
import { hasReached, lapseOf, releaseFor } from './release.js'
import type { Lapse, Release } from './release.js'

interface OptionUse {
  readonly node: Node
  readonly name: string
  readonly role: 'option' | 'prop' | 'argument' | 'parameter'
  readonly option: Option
}

export interface OutdatedOption extends OptionUse, Lapse {
  /** Whether the option's new name works on the version in use today. */
  readonly canRename: boolean
}

function listed(options: Options, role: OptionUse['role'], name: unknown, node: Node): OptionUse[] {
  const option = typeof name === 'string' && Object.hasOwn(options, name) ? options[name] : undefined
  return option ? [{ node, name: String(name), role, option }] : []
}

const isHere = (ev: Evaluator, node: Node): boolean => sourceOf(node) === ev.project.current

function inObject(ev: Evaluator, given: Node | undefined, options: Options, role: OptionUse['role']): OptionUse[] {
  const object = given && onlyOf(ev.valuesOf(given), 'object')?.node
  if (!given || object?.type !== 'ObjectExpression') return []
  return object.properties.flatMap((each) =>
    each.type === 'Property' ? listed(options, role, keyOf(each), isHere(ev, each) ? each : given) : [],
  )
}

function inReadFunction(ev: Evaluator, given: Node | undefined): OptionUse[] {
  return ofKind(given ? ev.valuesOf(given) : [], 'function')
    .flatMap(({ node }) => namesInPattern(parametersOf(node)[1]))
    .filter(({ isProbed }) => !isProbed)
    .flatMap(({ name, node }) => listed(READ_OPTIONS, 'parameter', name, isHere(ev, node) ? node : (given ?? node)))
}

/** Whether it is `Symbol(…)`, or a constant that holds that. */
function isSymbol(ev: Evaluator, given: Node): boolean {
  const binding = bindingOf(unwrap(given))
  const imported = binding && importOf(binding)
  const origin = imported && originOfImport(ev.project, imported, sourceOf(given).path)
  const id = origin?.kind === 'node' ? bindingOf(origin.node)?.id : binding?.id
  const made = unwrap((id?.parent.type === 'VariableDeclarator' && id.parent.init) || given)
  const callee = made.type === 'CallExpression' ? onlyOf(ev.valuesOf(made.callee), 'global') : undefined
  return callee?.name === 'Symbol' || callee?.name === 'Symbol.for'
}

function isScope(ev: Evaluator, given: Node): boolean {
  const values = ev.valuesOf(given).filter((value) => !isNullish(value))
  return (values.length > 0 && values.every(({ kind }) => kind === 'primitive')) || isSymbol(ev, given)
}

// The others have a `delay` of their own.
const passesOptionsOn = ({ from }: ApiValue): boolean =>
  isOfJotai(from) || from === 'jotai-immer' || from === 'jotai-scope'

function inHook(ev: Evaluator, callee: ApiValue, given: Node | undefined): OptionUse[] {
  if (!given || !passesOptionsOn(callee)) return []
  if (isScope(ev, given)) return [{ node: given, name: 'scope', role: 'argument', option: SCOPE_ARGUMENT }]
  return callee.api.kind === 'hook' && callee.api.returns !== 'setter'
    ? inObject(ev, given, HOOK_OPTIONS, 'option')
    : []
}

// The Provider of `createIsolation` does take `initialValues`.
function isJotaiProvider(ev: Evaluator, tag: Node | undefined): boolean {
  const found = tag && onlyOf(ev.valuesOf(tag), 'api')
  return found?.api.kind === 'Provider' && isOfJotai(found.from)
}

function inCall(ev: Evaluator, { call, callee }: ResolvedCall): OptionUse[] {
  if (callee.kind !== 'api') return []
  const { api, name, from } = callee
  const at = (index: number | undefined): Node | undefined => (index === undefined ? undefined : call.arguments[index])
  switch (api.kind) {
    case 'atom': {
      const stored = api.storage !== undefined && isOfJotai(from) ? at(api.options) : undefined
      return [...inReadFunction(ev, at(api.read)), ...inObject(ev, stored, STORAGE_OPTIONS, 'option')]
    }
    case 'hook':
    case 'useAtomCallback':
    case 'useHydrateAtoms':
      return inHook(ev, callee, at(name === 'useReducerAtom' ? 2 : 1))
    case 'createElement':
      return isJotaiProvider(ev, at(0)) ? inObject(ev, at(1), PROVIDER_PROPS, 'prop') : []
    default:
      return []
  }
}

function inElement(ev: Evaluator, { openingElement: { name, attributes } }: TSESTree.JSXElement): OptionUse[] {
  const found = attributes.flatMap((each) =>
    each.type === 'JSXAttribute' ? listed(PROVIDER_PROPS, 'prop', each.name.name, each) : [],
  )
  return found.length > 0 && !isHostTag(name) && isJotaiProvider(ev, name) ? found : []
}

export function outdatedOptions(ev: Evaluator, release: Release): OutdatedOption[] {
  const uses = [
    ...callsInFile(ev).flatMap((each) => inCall(ev, each)),
    ...elementsIn(ev.project.current.program).flatMap((each) => inElement(ev, each)),
  ]
  // Several calls can share one object of options.
  return [...new Map(uses.map((use) => [use.node, use])).values()].flatMap((use) => {
    const lapse = lapseOf(use.option, release)
    return lapse
      ? { ...use, ...lapse, canRename: hasReached(releaseFor(ev.project) ?? release, use.option.removed) }
      : []
  })
}
