// One step up the render tree: from a piece of code to the functions that render or call it, in any file.
// After looking inside a wrapper, a way goes on from the element where it entered, so its users are never mixed up.
import type { TSESTree } from '@typescript-eslint/utils'
import { apiOf } from '../../../catalog/index.js'
import { placeOf } from '../../atoms/identity.js'
import { decodePath, encodePath, RETURN, returnerOf, RUN, sinksOf, sinksOfPattern } from '../../flow/sinks.js'
import type { FollowOptions, Path, Sink } from '../../flow/sinks.js'
import { hasUnseenImporter } from '../../modules/importers.js'
import { loadAt } from '../../modules/load-at.js'
import { originOfExport } from '../../modules/origins.js'
import { isTestFile } from '../../modules/test-files.js'
import { evaluatorQuery } from '../../flow/queries.js'
import { append } from '../../syntax/cached.js'
import { runnerOf } from '../../syntax/control.js'
import { asArgument, callOf, contains, isClass, isFunction, isHostTag, isType, keyOf } from '../../syntax/nodes.js'
import { parametersOf, unwrap } from '../../syntax/nodes.js'
import type { Call, Class, Fn, Node } from '../../syntax/nodes.js'
import { elementsIn } from '../../syntax/outline.js'
import { sourceOf, spanOf } from '../../syntax/source.js'
import { valuesOfOrigin } from '../../values/imports.js'
import { only } from '../../values/value.js'
import type { ApiValue, Evaluator, ExternalValue, Value } from '../../values/value.js'
import { componentOf } from '../app.js'
import { dynamicAddsBoundary, dynamicCallOf, dynamicSkipsServer } from '../dynamic.js'
import {
  isBranch,
  isComponent,
  isPolymorphic,
  isRewrappedBefore,
  mayHideContent,
  propsOf,
  wrappedBy,
} from '../element-passing.js'
import { entryOf, entryOfAction, entryOfLayout, entryOfOption, entryOfStartCall, isRouteCreator } from '../entries.js'
import type { Entry, Level } from '../entries.js'
import { asRouteMember, isRoute, layoutOf } from '../route-objects.js'
import { functionStep, knownStep, packageStep, routeStep, stepsAround, unseenStep } from './describe.js'
import type { FunctionStep, Way } from './steps.js'

/** Past any of these, a way ends in `limit`. */
const MAX_USES = 8_000
const MAX_NESTING = 300
const MAX_WRAPPERS = 12
const MAX_WRAPPER_TEXT = 100_000
/** How deep to look for a layout's outlets. A route shows in all of them, so missing a deeper one makes no other wrong. */
const MAX_OUTLET_DEPTH = 4

const LIMIT: Way = [{ kind: 'limit' }]
const DEAD_END: Way = [{ kind: 'deadEnd' }]

/** Used as a parameter's index, for the content that a component gets through its `Outlet`. */
const OUTLET = -1

const after = (steps: Way, ways: readonly Way[]): readonly Way[] =>
  steps.length > 0 ? ways.map((way) => [...steps, ...way]) : ways

const fork = (ways: readonly Way[], isChoice: boolean): Way =>
  ways.length > 1 ? [{ kind: 'fork', ways, isChoice }] : (ways[0] ?? [])

/** The ways up from a function, through each of its uses. */
export const waysAbove = (ev: Evaluator, { at, path }: FunctionStep): readonly Way[] =>
  waysAboveSpan(ev, at.file, at.start, at.end, path)

const waysAboveSpan = evaluatorQuery(
  'ways above a function',
  (ev, file: string, start: number, end: number, path: string): readonly Way[] => {
    const fn = loadAt(ev.project, { file, start, end })
    return fn ? new WayFinder(ev).ofValue(fn, decodePath(path)) : [[unseenStep()]]
  },
)

/** The ways up from an element, or from the code that is run. */
export const waysFrom = (ev: Evaluator, node: Node, as: 'element' | 'code'): readonly Way[] =>
  as === 'element' ? new WayFinder(ev).ofValue(node, []) : new WayFinder(ev).ofCode(node)

/** What a wrapper does with a part of one argument. If the wrapper returns it, the way ends in the wrapper's `function`. */
const waysInside = evaluatorQuery(
  'ways inside a wrapper',
  (ev, file: string, start: number, end: number, index: number, path: string, depth: number): readonly Way[] => {
    const callee = loadAt(ev.project, { file, start, end })
    if (!callee || !(isFunction(callee) || isClass(callee))) return [[unseenStep()]]
    const ways = new WayFinder(ev, callee, depth).ofArgument(callee, index, decodePath(path))
    // Wrappers that fork inside each other multiply their ways.
    const distinct = new Map(ways.map((way) => [JSON.stringify(way), way]))
    return [...distinct.keys()].join().length > MAX_WRAPPER_TEXT ? [LIMIT] : [...distinct.values()]
  },
)

class WayFinder {
  readonly #options: FollowOptions = { stopsAt: (sink) => this.#isOnTheWay(sink) }
  readonly #open: { node: Node; path: string }[] = []
  #uses = 0

  constructor(
    private readonly ev: Evaluator,
    /** The wrapper that is being looked into, and how many others are around it. */
    private readonly wrapper?: Fn | Class,
    private readonly depth = 0,
  ) {}

  ofCode(node: Node): readonly Way[] {
    const runner = runnerOf(node)
    const ways = runner ? this.#leave(runner, [RUN]) : [[{ kind: 'module', file: sourceOf(node).path } as const]]
    return after(stepsAround(this.ev, node), ways)
  }

  /** The ways up from what an expression or a declaration gives. */
  ofValue(node: Node, path: Path): readonly Way[] {
    const key = encodePath(path)
    // `content = <Frame>{content}</Frame>` leads back to itself, which adds no way.
    if (this.#open.some((each) => each.node === node && each.path === key)) return [DEAD_END]
    if (this.#open.length > MAX_NESTING) return [LIMIT]
    this.#open.push({ node, path: key })
    const ways = this.#ofSinks(sinksOf(this.ev, node, path, this.#options))
    this.#open.pop()
    if (ways.length > 0) return ways
    const isExport = (sink: Sink): boolean => sink.node.type === 'Program'
    const isExported = sinksOf(this.ev, node, path, { isLocal: true, stopsAt: isExport }).some(isExport)
    return [[{ kind: 'unused', place: placeOf(node), isExported }]]
  }

  ofArgument(callee: Fn | Class, index: number, path: Path): readonly Way[] {
    if (index === OUTLET) return this.#ofOutletsIn(callee)
    if (isClass(callee)) {
      const ways = this.#ofSinks(propsOf(callee).flatMap((props) => sinksOf(this.ev, props, path, this.#options)))
      // The class that it extends may render its props.
      return ways.length > 0 ? ways : [[unseenStep()]]
    }
    const parameter = parametersOf(callee)[index]
    if (parameter?.type === 'RestElement') return [[unseenStep()]]
    const ways = parameter ? this.#ofSinks(sinksOfPattern(this.ev, parameter, path, this.#options)) : []
    return ways.length > 0 ? ways : [DEAD_END]
  }

  /** Whether a place that a value only passes through is a step of its own. */
  #isOnTheWay({ node, path }: Sink): boolean {
    if (node.type === 'Program') return entryOf(this.ev, sourceOf(node), String(path[0])) !== undefined
    if (node.type === 'ImportExpression' || isBranch(node)) return true
    if (node.parent.type === 'Property') return asRouteMember(this.ev, node) !== undefined
    return path[0] === RETURN && dynamicCallOf(this.ev, node) !== undefined
  }

  #ofSinks(sinks: readonly Sink[]): readonly Way[] {
    if ((this.#uses += sinks.length) > MAX_USES) return [LIMIT]
    return sinks
      .filter(({ node }) => !isTestFile(this.ev.project, sourceOf(node).path))
      .flatMap((sink) => {
        const steps = stepsAround(this.ev, sink.node)
        return after(isRewrappedBefore(sink.node) ? [...steps, unseenStep()] : steps, this.#ofSink(sink))
      })
  }

  /** Goes on from a place that the value only passes through. */
  #passOn({ node, path }: Sink): readonly Way[] {
    const stopsAt = (sink: Sink): boolean => sink.node !== node && this.#isOnTheWay(sink)
    const sinks = sinksOf(this.ev, node, path, { stopsAt })
    return sinks.some((sink) => sink.node === node) ? this.#ofUse({ node, path }) : this.#ofSinks(sinks)
  }

  #ofSink(sink: Sink): readonly Way[] {
    const { node, path } = sink
    const { parent } = node
    if (!parent) {
      const entry = entryOf(this.ev, sourceOf(node), String(path[0]))
      if (!entry) return this.#lost(node, path)
      const isAlsoUnseen = hasUnseenImporter(this.ev.project, entry.file, String(path[0]))
      return [...this.#ofEntry(entry, path.slice(1), node), ...(isAlsoUnseen ? this.#lost(node, path) : [])]
    }
    if (isBranch(node)) return this.ofValue(parent, path)
    if (node.type === 'ImportExpression') return after([{ kind: 'import' }], this.#passOn(sink))
    const member = parent.type === 'Property' ? asRouteMember(this.ev, node) : undefined
    if (!member) return this.#ofUse(sink)
    return this.#ofRouteMember(member.route, String(member.name), () => this.#passOn(sink))
  }

  /** No way leads from a use that renders nothing, such as a test of the value. */
  #ofUse({ node, path }: Sink): readonly Way[] {
    const parent = node.parent as Node
    const page = entryOfLayout(this.ev, node)
    if (page) return this.#ofEntry(page, path, node)
    const returner = returnerOf(node)
    if (returner) return this.#leave(returner, [RETURN, ...path])
    const use: Way = [{ kind: 'use', at: spanOf(node) }]
    if (parent.type === 'JSXOpeningElement') return isComponent(path) ? after(use, this.ofValue(parent.parent, [])) : []
    const holder = parent.type === 'JSXExpressionContainer' ? parent.parent : parent
    if (holder.type === 'JSXFragment') return this.ofValue(holder, [])
    if (holder.type === 'JSXElement') return this.#intoElement(holder, ['children', ...path])
    if (holder.type === 'JSXAttribute')
      return this.#intoElement(holder.parent.parent, [String(holder.name.name), ...path])
    if (holder.type === 'JSXSpreadAttribute') return this.#intoElement(holder.parent.parent, path)
    const own = callOf(node)
    if (own) return path[0] === RUN ? after(use, this.ofCode(own)) : []
    const argument = asArgument(node)
    if (argument) return this.#intoCall(argument.call, argument.index, path)
    const isStored =
      isType(parent, 'AssignmentExpression', 'PropertyDefinition', 'MethodDefinition') ||
      isType(parent, 'SpreadElement', 'YieldExpression') ||
      (parent.type === 'MemberExpression' && path.length > 0)
    return isStored ? this.#lost(node, path) : []
  }

  #lost(node: Node, path: Path): readonly Way[] {
    const isElement = !path.includes(RUN) && !path.includes(RETURN)
    const isInFunction = runnerOf(node) !== undefined
    return after(
      [{ kind: 'lost', place: placeOf(node), isElement, isInFunction }],
      isInFunction ? this.ofCode(node) : [[]],
    )
  }

  #leave(fn: Node, path: Path): readonly Way[] {
    const { wrapper } = this
    const owner = fn.parent?.type === 'MethodDefinition' && keyOf(fn.parent) === 'render' ? fn.parent.parent.parent : fn
    const action = entryOfAction(this.ev, fn)
    if (action && owner !== wrapper) return this.#ofEntry(action, path, fn)
    // A function inside a wrapper closes over this caller's arguments, so it is followed for this caller only.
    if (wrapper && owner !== wrapper && contains(wrapper, owner)) return this.ofValue(owner, path)
    return [[functionStep(this.ev, fn, owner, path)]]
  }

  #intoElement(element: TSESTree.JSXElement, props: Path): readonly Way[] {
    const tag = element.openingElement.name
    const next = (): readonly Way[] => this.ofValue(element, [])
    if (isHostTag(tag) || isPolymorphic(this.ev.valuesOf(tag))) {
      if (props[0] === 'children') return next()
      return props.at(-1) === RUN ? after([{ kind: 'event', file: sourceOf(tag).path }], this.ofCode(element)) : []
    }
    const inside = (): readonly Way[] => this.#intoComponent(only(this.ev.valuesOf(tag)), element, props, next)
    return isRoute(this.ev, element) ? this.#ofRouteMember(element, String(props[0]), inside) : inside()
  }

  /** `element` is left out where a framework or `createElement` renders the component. */
  #intoComponent(
    component: Value | undefined,
    element: TSESTree.JSXElement | undefined,
    props: Path,
    next: () => readonly Way[],
  ): readonly Way[] {
    switch (component?.kind) {
      case 'api': {
        // A context's value is rendered by whoever reads it.
        const ways = props[0] === 'value' && element ? this.#lost(element, props) : next()
        const known = knownStep(component, String(props[0]), element)
        return after(mayHideContent(this.ev, component, element) ? [known, unseenStep()] : [known], ways)
      }
      case 'external': {
        const wrapped = wrappedBy(component)
        const ways = wrapped ? this.#intoComponent(only(wrapped), element, props, next) : next()
        return after([packageStep(component, element?.openingElement.name)], ways)
      }
      case 'function':
      case 'class':
        return this.#enter(component.node, 0, props, (path) => (isComponent(path) ? next() : [[unseenStep()]]))
      default:
        return after([unseenStep(element?.openingElement.name)], next())
    }
  }

  /** Follows the value into a project function, and calls `resume` for each place in the result where it comes out. */
  #enter(callee: Fn | Class, index: number, path: Path, resume: (path: Path) => readonly Way[]): readonly Way[] {
    if (this.depth >= MAX_WRAPPERS) return [LIMIT]
    const { file, start, end } = spanOf(callee)
    const elsewhere: Way[] = []
    const byExit = new Map<string, Way[]>()
    for (const way of waysInside(this.ev, file, start, end, index, encodePath(path), this.depth + 1)) {
      const last = way.at(-1)
      if (last?.kind === 'function' && last.at.file === file && last.at.start === start)
        append(byExit, last.path, way.slice(0, -1))
      else elsewhere.push(way)
    }
    const resumed = [...byExit].flatMap(([exit, ways]) => {
      // `isLazy ? <Suspense>{children}</Suspense> : children` leaves it to what this caller passes.
      const isChoice = index === OUTLET || ways.flat().some(({ kind }) => kind === 'condition')
      return after([...fork(ways, isChoice), { kind: 'wrapper', at: { file, start, end } }], resume(decodePath(exit)))
    })
    return [...resumed, ...elsewhere]
  }

  #intoCall(call: Call, index: number, path: Path): readonly Way[] {
    const callee = only(this.ev.valuesOf(call.callee))
    switch (callee?.kind) {
      case 'function':
        return this.#enter(callee.node, index, path, ([step, ...rest]) =>
          step === RUN ? this.ofCode(call) : this.ofValue(call, rest),
        )
      case 'api':
        return this.#intoKnownCall(call, callee, index, path)
      case 'external':
        return this.#intoPackageCall(call, callee, index, path)
      case 'global':
        if (callee.name === 'Promise.resolve') return this.ofValue(call, path)
        return callee.name.startsWith('console.') ? [] : this.#lost(call, path)
      default:
        return this.#lost(call, path)
    }
  }

  #intoPackageCall(call: Call, callee: ExternalValue, index: number, path: Path): readonly Way[] {
    const { ev } = this
    if (apiOf(callee.from, callee.name ?? '')?.kind === 'createRoot') return mountedBy(call, callee)
    if (isRouteCreator(callee))
      return this.#ofEntry(entryOfOption(ev, call, callee, String(path[0])), path.slice(1), call)
    const entry = entryOfStartCall(ev, call, callee)
    if (entry) return this.#ofEntry(entry, path, call)
    if (callee.from === 'react' && callee.name === 'cloneElement' && index === 0) return this.ofValue(call, [])
    // A package that wraps a route's component returns another component, which renders it.
    const isRouteExport = call.parent.type === 'ExportDefaultDeclaration' && entryOf(ev, sourceOf(call), 'default')
    const ways = index === 0 && isComponent(path) && isRouteExport ? this.ofValue(call, path) : this.#lost(call, path)
    return after([packageStep(callee, call.callee)], ways)
  }

  #intoKnownCall(call: Call, callee: ApiValue, index: number, path: Path): readonly Way[] {
    const { ev } = this
    const { api } = callee
    const next = (): readonly Way[] => this.ofValue(call, [])
    switch (api.kind) {
      case 'mount':
        return index === api.app ? mountedBy(call, callee) : []
      case 'identity':
        return next()
      case 'createRouter':
        return after([knownStep(callee, 'children')], next())
      case 'dynamic': {
        if (index > 0) return this.#lost(call, path)
        // The loader gives a module, whose other exports are not rendered.
        const loaded = path.slice(path[1] === 'default' ? 2 : 1)
        if (!isComponent(loaded)) return []
        const [addsBoundary, skipsServer] = [dynamicAddsBoundary(ev, call), dynamicSkipsServer(ev, call)]
        return after([{ kind: 'dynamic', addsBoundary, skipsServer }], this.ofValue(call, loaded))
      }
      case 'createElement': {
        const [tag] = call.arguments
        if (index === 0) return after([{ kind: 'use', at: spanOf(tag ?? call) }], next())
        if (!tag || unwrap(tag).type === 'Literal') return next()
        const props = index === 1 ? path : ['children', ...path]
        return this.#intoComponent(only(ev.valuesOf(tag)), undefined, props, next)
      }
      case 'memo':
        if (index !== api.callback) return []
        return path[0] === RUN && api.returns !== 'ref' ? this.ofCode(call) : this.#lost(call, path)
      case 'useEffect':
        return index === 0 ? after([{ kind: 'effect', file: sourceOf(call).path }], this.ofCode(call)) : []
      default:
        return this.#lost(call, path)
    }
  }

  /** A child route is rendered wherever its parent's layout renders an `Outlet`. */
  #ofRouteMember(route: Node, member: string, otherwise: () => readonly Way[]): readonly Way[] {
    const layout = member === 'children' ? layoutOf(route) : undefined
    if (!layout) return after([routeStep(route, member)], otherwise())
    const isElement = isType(unwrap(layout), 'JSXElement', 'JSXFragment')
    const next = (): readonly Way[] => this.ofValue(layout, isElement ? [] : [RUN])
    const component = isElement ? undefined : only(this.ev.valuesOf(layout))
    const ways = component ? this.#throughOutlets(component, next) : this.#ofOutletsIn(layout)
    return ways.length > 0 ? [fork(ways, true)] : after([unseenStep(layout)], next())
  }

  #throughOutlets(component: Value | undefined, next: () => readonly Way[]): readonly Way[] {
    const isInReach = component?.kind === 'function' && this.depth < MAX_OUTLET_DEPTH
    return isInReach ? this.#enter(component.node, OUTLET, [], next) : []
  }

  #ofOutletsIn(layout: Node): readonly Way[] {
    return elementsIn(layout).flatMap((element) => {
      const component = componentOf(this.ev, element)
      const next = (): readonly Way[] => this.ofValue(element, [])
      return component?.kind === 'api' && component.api.kind === 'Outlet'
        ? next()
        : this.#throughOutlets(component, next)
    })
  }

  #ofEntry(entry: Entry, path: Path, node: Node): readonly Way[] {
    if (!isComponent(path)) return entry.role === 'handler' ? this.#lost(node, path) : []
    if (entry.role !== 'page' && entry.role !== 'layout') return [[{ kind: 'called', entry }]]
    return after([{ kind: 'entry', entry }], this.#throughLevels(entry.levels, node))
  }

  #throughLevels([level, ...outer]: readonly Level[], node: Node): readonly Way[] {
    if (!level) return [[{ kind: 'frameworkRoot', file: sourceOf(node).path }]]
    const next = (): readonly Way[] => this.#throughLevels(outer, node)
    if (level === 'boundary') return after([{ kind: 'frameworkBoundary' }], next())
    if (level === 'unknown') return after([{ kind: 'layouts', place: placeOf(node) }], next())
    const wrapper = only(valuesOfOrigin(this.ev, originOfExport(this.ev.project, level.file, 'default')))
    const ways =
      level.prop === 'Outlet' && wrapper?.kind === 'function'
        ? this.#throughOutlets(wrapper, next)
        : this.#intoComponent(wrapper, undefined, level.prop === 'children' ? ['children'] : [level.prop, RUN], next)
    return ways.length > 0 ? ways : after([unseenStep()], next())
  }
}

const mountedBy = (call: Call, { from }: ApiValue | ExternalValue): readonly Way[] => [
  [{ kind: 'mount', file: sourceOf(call).path, isOnServer: from === 'react-dom/server' }],
]
