// What a component does for good with the default that a storage atom has on the first render.
import { LEAVERS, LEAVING_METHODS, ROUTERS } from '../../catalog/routers.js'
import { accessOf, derivesFrom, keyOfNode, savingOf } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import {
  callsDuring,
  callsInside,
  frameOf,
  renderCallsInFile,
  rendererOf,
  resolvedCalls,
  touchesState,
} from '../../analysis/flow/index.js'
import { areAllPlaced, isOnAnotherPage, placementsOf, routerExportOf } from '../../analysis/react/index.js'
import {
  accessPathOf,
  asArgument,
  attributeOf,
  bindingOf,
  cached,
  callOf,
  callsIn,
  closest,
  contains,
  declaredAs,
  editsIn,
  elementsIn,
  globalNameOf,
  isCall,
  isFunction,
  isHostTag,
  isType,
  keyOf,
  knownAt,
  localCapturesOf,
  mentionsIn,
  methodOf,
  once,
  referencesToName,
  returnsOf,
  runnerOf,
  runsDuring,
  sourceOf,
  spanOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { constantText, only, onlyOf } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator, Frame } from '../../analysis/values/index.js'
import type { EarlyRead } from './detect.js'
import { firstOutcomeOf, lateValuesIn } from './first-value.js'
import type { LateValue } from './first-value.js'
import { hasStorageAtoms, mountersOf, subscribesToLateAtom } from './mounters.js'
import { effectRunning, followsAwait } from './timing.js'

interface Mention extends LateValue {
  readonly node: Node
}

/** A constant is traced once, however often it is mentioned. */
const lateValuesByName = cached<Evaluator, Map<object, LateValue[]>>(() => new Map())

function mentionsOfLateValues(ev: Evaluator, code: Node): Mention[] {
  const known = lateValuesByName(ev)
  return localCapturesOf(code).flatMap(({ mention, binding }) => {
    const key = binding.kind === 'const' || binding.kind === 'function' ? binding : mention
    const values = known.get(key) ?? lateValuesIn(ev, mention)
    known.set(key, values)
    return values.map((each) => ({ ...each, node: mention }))
  })
}

/** A test of the URL or the browser. Any other may be a flag that waits for the atom to load. */
const isAboutThePage = (ev: Evaluator, test: Node): boolean =>
  mentionsIn(test).every((name) => {
    const binding = bindingOf(name)
    return !binding || (binding.scope.type === 'Program' && binding.kind !== 'let') || routerExportOf(ev, name)
  })

/** The late values in the tests over a node, where the first render gets past them all. */
function testsPassedAtFirst(ev: Evaluator, node: Node, top: Node): Mention[] | undefined {
  const found: Mention[] = []
  for (let at: Node = node; at !== top && at.parent; at = at.parent) {
    if (isType(at, 'SwitchCase', 'CatchClause')) return undefined
  }
  for (const { test, holds } of knownAt(node, top)) {
    const outcome = firstOutcomeOf(ev, test)
    const mentions = mentionsOfLateValues(ev, test)
    if (outcome === undefined ? mentions.length > 0 || !isAboutThePage(ev, test) : outcome !== holds) return undefined
    found.push(...mentions)
  }
  return found
}

const deedsIn = (fn: Node): Node[] => [...callsIn(fn), ...editsIn(fn)]

function leavesThePage(ev: Evaluator, node: Node, frame?: Frame): boolean {
  if (node.type === 'AssignmentExpression') return ['location', 'location.href'].includes(globalNameOf(node.left) ?? '')
  if (!isCall(node)) return false
  if (['location.assign', 'location.replace'].includes(globalNameOf(node.callee) ?? '')) return true
  const callee = only(ev.valuesOf(node.callee, frame))
  if (callee?.kind === 'function' && !frame) {
    const inner = frameOf(ev, { call: node, callee })
    const isSure = (each: Node): boolean => runsDuring(each, callee.node) && knownAt(each, callee.node).length === 0
    return inner !== undefined && deedsIn(callee.node).some((each) => isSure(each) && leavesThePage(ev, each, inner))
  }
  if (callee?.kind !== 'external' || !ROUTERS.has(callee.from)) return false
  const method = methodOf(node)?.name
  if (method === undefined) return LEAVERS.has(callee.name) && (callee.name === 'redirect' || callee.isResult === true)
  return LEAVING_METHODS.has(method) && callee.name !== 'useLocation' && callee.name !== 'usePathname'
}

function writesTo(ev: Evaluator, ref: AtomRef, atom: AtomValue): boolean {
  const target = onlyOf(ref.values(), 'atom')
  return target !== undefined && derivesFrom(ev, target, atom)
}

/** `if (!tabs.work) setTabs((all) => ({ ...all, work }))` tests the default, and replaces the field that was saved. */
function replacesTestedField(call: Call, updater: Fn): boolean {
  const tested = knownAt(call, runnerOf(call) ?? call).map(({ test }) => accessPathOf(test).keys[0])
  const previous = referencesToName(updater.params[0])
  const replaces = (field: Node): boolean =>
    field.type === 'Property' &&
    !field.computed &&
    tested.includes(keyOf(field)) &&
    !previous.some((each) => contains(field, each))
  const [result, other] = returnsOf(updater)
  const record = result && !other ? unwrap(result) : undefined
  const fields = record?.type === 'ObjectExpression' ? record.properties : []
  // A spread after the field puts the saved one back.
  return fields.findLastIndex(replaces) > fields.findLastIndex(({ type }) => type === 'SpreadElement')
}

/** The atoms that a call writes a value to, itself, through a helper, or by handing a setter to `then`. */
function writtenBy(ev: Evaluator, call: Call): AtomRef[] {
  const [first] = methodOf(call)?.name === 'then' ? call.arguments : []
  const handed = first && onlyOf(ev.valuesOf(first), 'setter')
  if (handed) return [handed.atom]
  return resolvedCalls(ev, [call])
    .flatMap((outer) => [outer, ...callsInside(ev, outer)])
    .flatMap((each) => {
      const access = accessOf(ev, each)
      if (access?.kind !== 'set') return []
      // By the time of the effect, an updater gets the saved value.
      const updater = access.value && onlyOf(ev.valuesOf(access.value, access.frame), 'function')
      return !updater || replacesTestedField(call, updater.node) ? [access.atom] : []
    })
}

/** `if (!hasSeenTour) setIsOpen(true)`, with nothing in the effect to take it back. */
function raisesAFlag(call: Call, effect: Fn): boolean {
  const [value] = call.arguments
  const pattern = bindingOf(call.callee)?.id.parent
  const isSetter =
    pattern?.type === 'ArrayPattern' && referencesToName(pattern.elements[1]).includes(call.callee as never)
  const isOnlyCall = referencesToName(call.callee).filter((each) => contains(effect, each)).length === 1
  return isSetter && isOnlyCall && value?.type === 'Literal' && value.value === true
}

const hasCleanUp = (effect: Fn): boolean => effect.body.type === 'BlockStatement' && returnsOf(effect).some(Boolean)

/** Code that runs later counts only where no clean-up can call it off once the atom has loaded. */
function runsFromFirstEffect(node: Node, effect: Fn): boolean {
  for (let at = node, fn = closest(at, isFunction); fn && fn !== effect; at = fn, fn = closest(at, isFunction)) {
    const taker = asArgument(fn)?.call
    const isAwaited = taker && (methodOf(taker)?.name === 'then' || globalNameOf(taker.callee) === 'setTimeout')
    const isCalled = callOf(fn) ?? namesOf(fn).some((name) => callOf(name) && knownAt(name, effect).length === 0)
    if (!isAwaited && !isCalled && !runsDuring(at, effect)) return false
    if (hasCleanUp(effect) && (isAwaited || followsAwait(at, fn))) return false
  }
  return !hasCleanUp(effect) || methodOf(node)?.name !== 'then'
}

const namesOf = (fn: Fn): readonly Node[] =>
  referencesToName(fn.type === 'FunctionDeclaration' ? fn.id : declaredAs(fn))

/** Code that looks the key up itself knows what was saved, whatever the atom gives. */
function readsTheKey(ev: Evaluator, code: Node, atom: AtomValue): boolean {
  const key = savingOf(ev, atom)?.key
  const isLookUp = ({ arguments: [first] }: Call): boolean => !!first && constantText(ev.valuesOf(first)) === key
  return key !== undefined && callsIn(code).some((call) => methodOf(call)?.name === 'getItem' && isLookUp(call))
}

function harmOfEffect(ev: Evaluator, hook: Call, effect: Fn): EarlyRead | undefined {
  // Tracing every name costs the most, so it waits until the effect is seen to do something for good.
  const mentions = once(() => mentionsOfLateValues(ev, effect))
  for (const node of deedsIn(effect).filter((each) => runsFromFirstEffect(each, effect))) {
    const written = isCall(node) ? writtenBy(ev, node) : []
    const leaves = leavesThePage(ev, node)
    const isFlag = isCall(node) && raisesAFlag(node, effect)
    const isDeed = written.length > 0 || leaves || isFlag
    const tested = isDeed ? testsPassedAtFirst(ev, node, effect) : undefined
    if (!tested || (tested.length === 0 && written.length === 0)) continue
    const given = isCall(node) ? node.arguments.flatMap((each) => mentionsOfLateValues(ev, each)) : []
    const other = { at: spanOf(node), label: 'done on the first render' }
    const replaced = [...tested, ...given].find(({ atom }) => written.some((ref) => writesTo(ev, ref, atom)))
    if ((replaced ?? tested[0]) && mentions().length === 0) return undefined
    if (replaced) return { ...replaced, kind: 'overwrites', other }
    if (tested[0] && (leaves || isFlag)) return { ...tested[0], kind: leaves ? 'redirects' : 'raisesFlag', other }
  }
  const [, deps] = hook.arguments
  const isLogged = (node: Node): boolean =>
    globalNameOf(closest(node, isCall)?.callee ?? node)?.startsWith('console.') ?? false
  if (deps?.type !== 'ArrayExpression' || deps.elements.length > 0) return undefined
  const missed = mentions().find(({ node }) => runsFromFirstEffect(node, effect) && !isLogged(node))
  return missed && { ...missed, kind: 'runsOnce' }
}

/** `useState(value)`, where only a handler ever sets that state again. */
function harmOfState(ev: Evaluator, call: Call, renderer: Fn): EarlyRead | undefined {
  const [initial] = call.arguments
  const pattern = declaredAs(call)
  const [mention] = initial && pattern?.type === 'ArrayPattern' ? mentionsOfLateValues(ev, initial) : []
  if (!mention || pattern?.type !== 'ArrayPattern') return undefined
  const isCaughtUp = referencesToName(pattern.elements[1]).some((setter) => {
    const runner = runnerOf(setter)
    if (runner === renderer) return callOf(setter) !== undefined
    const outer = callsIn(renderer).find((each) => contains(each, setter) && rendererOf(ev, each) === renderer)
    const isInEffect = outer?.arguments.some((each) => effectRunning(ev, each))
    return (
      isInEffect || (runner && mentionsOfLateValues(ev, runner).length > 0 && !writesBack(ev, runner, mention.atom))
    )
  })
  return isCaughtUp ? undefined : { ...mention, kind: 'keptInState' }
}

const writesBack = (ev: Evaluator, fn: Node, atom: AtomValue): boolean =>
  callsIn(fn).some((call) => writtenBy(ev, call).some((ref) => writesTo(ev, ref, atom)))

function harmOfRedirect(ev: Evaluator, node: Node, renderer: Fn): EarlyRead | undefined {
  const [tested] = testsPassedAtFirst(ev, node, renderer) ?? []
  return tested && { ...tested, kind: 'redirects', other: { at: spanOf(node), label: 'done on the first render' } }
}

/** Whether, on some page load, this component renders before anything else has mounted the atom. */
function rendersFirst(ev: Evaluator, renderer: Fn, atom: AtomValue): boolean {
  const mounters = mountersOf(ev, atom)
  if (!mounters) return false
  const key = keyOfNode(renderer)
  const isOwn = ({ user, via }: Use): boolean => [user, ...via].some((each) => each.key === key)
  const ownHooks = new Set(mounters.filter(isOwn).flatMap(({ via }) => via.map((each) => each.key)))
  const others = mounters.filter((use) => !isOwn(use) && !ownHooks.has(use.user.key))
  if (others.length === 0) return mounters.length > 0
  const places = placementsOf(ev, renderer.body)
  if (places.some(({ isAtOnce }) => isAtOnce)) return true
  return places.some((here) =>
    areAllPlaced(
      ev,
      others,
      (each) => isOnAnotherPage(each, here) || each.components.some((one) => one === here.components[0]),
    ),
  )
}

/** An effect's function, and the component's own functions that it is sure to call. */
function bodiesOf(ev: Evaluator, effect: Node, renderer: Fn): Fn[] {
  const own = (node: Node): Fn[] => {
    const fn = onlyOf(ev.valuesOf(node), 'function')?.node
    return fn && sourceOf(fn) === sourceOf(renderer) && contains(renderer, fn) ? [fn] : []
  }
  return own(effect).flatMap((body) => {
    const calls = hasCleanUp(body) ? [] : callsDuring(body).filter((call) => knownAt(call, body).length === 0)
    return [body, ...calls.flatMap(({ callee }) => own(callee)).filter((fn) => !contains(body, fn))]
  })
}

type Check = () => EarlyRead | undefined

/** The places in a component that could act for good, each with the question whether it does. */
function checksIn(ev: Evaluator, renderer: Fn): Check[] {
  const touches = touchesState(ev)
  const ofCalls = callsDuring(renderer).flatMap((call): Check[] => {
    const [first] = call.arguments
    const callee = first && only(ev.valuesOf(call.callee))
    if (callee?.kind === 'external' && callee.name === 'redirect' && leavesThePage(ev, call))
      return [() => harmOfRedirect(ev, call, renderer)]
    if (!first || callee?.kind !== 'api' || !touches(first)) return []
    if (callee.api.kind === 'memo' && callee.api.returns === 'state') return [() => harmOfState(ev, call, renderer)]
    if (callee.api.kind !== 'useEffect') return []
    const check = (): EarlyRead | undefined => {
      const bodies = bodiesOf(ev, first, renderer)
      const harms = bodies.flatMap((body) => harmOfEffect(ev, call, body) ?? [])
      return harms.find(({ atom }) => !bodies.some((body) => readsTheKey(ev, body, atom)))
    }
    return [check]
  })
  const redirects = elementsIn(renderer).filter(
    (each) =>
      (attributeOf(each, 'to') ?? attributeOf(each, 'href')) &&
      !isHostTag(each.openingElement.name) &&
      isRenderedBy(each, renderer) &&
      LEAVERS.has(routerExportOf(ev, each.openingElement.name)),
  )
  return [...ofCalls, ...redirects.map((each) => () => harmOfRedirect(ev, each, renderer))]
}

/** An element in a prop, such as a route's `element`, is rendered only if its receiver chooses to. */
const isRenderedBy = (element: Node, renderer: Fn): boolean =>
  runnerOf(element) === renderer && !closest(element, (node): node is Node => node.type === 'JSXAttribute')

export function findFirstRenderHarms(ev: Evaluator): EarlyRead[] {
  const renderers = new Set(renderCallsInFile(ev).map(({ renderer }) => renderer))
  return [...renderers].flatMap((renderer) => {
    const checks = checksIn(ev, renderer)
    if (checks.length === 0 || !hasStorageAtoms(ev) || !subscribesToLateAtom(ev, renderer)) return []
    return checks.flatMap((check) => check() ?? []).filter(({ atom }) => rendersFirst(ev, renderer, atom))
  })
}
