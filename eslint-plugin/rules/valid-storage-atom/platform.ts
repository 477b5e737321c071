// Catches Web Storage where there is none: on React Native, and on a server while it makes an atom.
import {
  atomsInFile,
  getsOnInit,
  runsOnADevice,
  savedAtomsMadeBy,
  storageMissingOnDevice,
} from '../../analysis/atoms/index.js'
import { callsInFile, frameOf } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { gateOver, serverRuns } from '../../analysis/react/index.js'
import {
  accessPathOf,
  closest,
  globalNameOf,
  isCall,
  isFunction,
  isGlobal,
  isType,
  ownerOf,
  typeOfOperand,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, only, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface MissingStorage {
  readonly node: Node
  readonly atom: AtomValue
  readonly storage: string
}

const MAX_CALLS = 3

/** The atoms that the file's creators make, and those that its calls of the project's factories do. */
function atomsMadeInFile(ev: Evaluator): AtomValue[] {
  const throughFactories = callsInFile(ev).flatMap(({ call, callee }) => {
    const isFactory = callee.kind === 'function' && !ownerOf(call)
    return isFactory ? savedAtomsMadeBy(ev, call) : []
  })
  return [...atomsInFile(ev), ...throughFactories]
}

export function findNativeDefaults(ev: Evaluator): MissingStorage[] {
  if (!runsOnADevice(ev, ev.project.current.path)) return []
  return atomsInFile(ev).flatMap((atom) => {
    const storage = storageMissingOnDevice(ev, atom)
    return storage ? [{ node: atom.node, atom, storage }] : []
  })
}

/** The first Web Storage that running the code is sure to touch, with nothing to catch the error. */
function touchIn(ev: Evaluator, { node: code, frame }: Code, depth = 0): Node | undefined {
  let touch: Node | undefined
  walk(code, (node, parent) => {
    if (
      touch ||
      isFunction(node) ||
      isType(node, 'TryStatement', 'ChainExpression', 'TSTypeAnnotation') ||
      typeOfOperand(node)
    )
      return false
    const isMemberName =
      (parent?.type === 'MemberExpression' && parent.property === node) ||
      (parent?.type === 'Property' && parent.value !== node)
    const name = isMemberName ? undefined : globalNameOf(node)
    if (name === 'localStorage' || name === 'sessionStorage') {
      // `globalThis.localStorage` is only undefined there.
      const { root } = accessPathOf(node)
      if (gateOver(ev, node) === 'root' && !isGlobal(root, 'globalThis')) touch = node
      return false
    }
    const callee = isCall(node) && depth < MAX_CALLS ? onlyOf(ev.valuesOf(node.callee, frame), 'function') : undefined
    const inner = callee && isCall(node) && !callee.node.async && frameOf(ev, { call: node, callee, frame })
    if (callee && inner && gateOver(ev, node) === 'root')
      touch = touchIn(ev, { node: callee.node.body, frame: inner }, depth + 1)
    return true
  })
  return touch
}

/** The code that making an atom runs: its arguments, and with `getOnInit` its storage's. */
function codeRunBy(ev: Evaluator, atom: AtomValue): Code[] {
  const given = sitesBehind(atom).flatMap(({ node, frame }) =>
    isCall(node) ? node.arguments.map((each) => ({ node: each, frame })) : [],
  )
  const storage =
    getsOnInit(ev, atom) && atom.creator.storage !== undefined ? only(argumentFor(atom, 'storage')) : undefined
  const loaders =
    storage?.kind === 'jsonStorage' ? storage.args.values(0) : ev.step(storage ? [storage] : [], 'getItem')
  const loader = onlyOf(loaders, 'function')
  return loader && !loader.node.async ? [...given, { node: loader.node.body, frame: loader.frame }] : given
}

export function findServerTouches(ev: Evaluator): (MissingStorage & { readonly touch: Node })[] {
  const { project } = ev
  if (isTestFile(project, project.current.path)) return []
  const found = atomsMadeInFile(ev).flatMap((atom) => {
    const calls = sitesBehind(atom).map(({ node }) => node)
    const node = calls.at(-1) ?? atom.node
    const isReached = !ownerOf(node) && calls.every((call) => gateOver(ev, call) === 'root' && !closest(call, isTry))
    const touch =
      isReached &&
      codeRunBy(ev, atom)
        .map((each) => touchIn(ev, each))
        .find(Boolean)
    return touch ? [{ node, atom, touch, storage: globalNameOf(touch) ?? '' }] : []
  })
  return found.filter(
    ({ node }, index) => found.findIndex((each) => each.node === node) === index && serverRuns(ev, node) === 'yes',
  )
}

const isTry = (node: Node): node is Node => node.type === 'TryStatement'
