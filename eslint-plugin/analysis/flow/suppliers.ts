// Who gives a component its props and a context its value, across the project.
import type { TSESTree } from '@typescript-eslint/utils'
import { isTestFile } from '../modules/test-files.js'
import { ANY, asArgument, callOf, isCall, isType } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { addressOf, nodeAt, nodeAtAddress, sourceOf, spanOf } from '../syntax/source.js'
import type { Address, Span } from '../syntax/source.js'
import { frameAround } from '../values/frames.js'
import { objectAt } from '../values/objects.js'
import { sitesBehind } from '../values/sites.js'
import { apiCalledBy } from '../values/package-calls.js'
import { ITEM, UNKNOWN } from '../values/value.js'
import type { Evaluator, Frame, ObjectValue, Site, Step, Suppliers, Values } from '../values/value.js'
import { ambientType, buildersOf } from './builders.js'
import { returnerOf, RUN, sinksOf } from './sinks.js'
import type { Path, Sink } from './sinks.js'
import { query } from '../query.js'
import { createEvaluator } from '../values/evaluator.js'

/** Past this many, the rest count as unseen. Each costs a parse. */
const MAX_SUPPLIERS = 32

interface Found {
  /** The elements, and the props that calls pass. */
  readonly places: readonly Span[]
  /** Whether the component or context also goes to code that cannot be followed, which may supply more. */
  readonly isOpen: boolean
}

/** One level of the factory calls that made a value: a node, and the function around it that the next level calls. */
interface Making {
  readonly node: Node
  readonly owner: Node | undefined
}

/** The sinks of a value that a factory made. It follows only the call that made this one, not the factory's other calls. */
function sinksOfMade(ev: Evaluator, [made, ...outer]: readonly Making[], path: Path, isLocal: boolean): Sink[] {
  const stopsAt = (sink: Sink): boolean => sink.node.type === 'Program'
  return (made ? sinksOf(ev, made.node, path, { isLocal, stopsAt }) : []).flatMap((sink) =>
    made?.owner && returnerOf(sink.node) === made.owner ? sinksOfMade(ev, outer, sink.path, isLocal) : sink,
  )
}

/** The element or props object at a sink. Null where the sink renders nothing, and undefined where that is unknown. */
function supplierAt(ev: Evaluator, { node, path }: Sink): Node | null | undefined {
  const { parent } = node
  if (node.type === 'Program') return ev.project.packageOf(sourceOf(node).path).isLibrary ? undefined : null
  if (isType(parent, 'JSXClosingElement', 'ExpressionStatement')) return null
  if (path.length > 1) return undefined
  if (parent?.type === 'JSXOpeningElement') return parent
  const argument = asArgument(node)
  const kind = argument?.index === 0 ? apiCalledBy(ev, argument.call)?.kind : undefined
  if (kind === 'useContext') return null
  return kind === 'createElement' ? argument?.call.arguments[1] : callOf(node)?.arguments[0]
}

function summarise(ev: Evaluator, sinks: readonly Sink[], home: string): Found {
  const isInTest = (path: string): boolean => isTestFile(ev.project, path)
  // What a test passes is not what the app gets.
  const given = sinks
    .filter(({ node }) => !isInTest(sourceOf(node).path) || isInTest(home))
    .map((sink) => supplierAt(ev, sink))
  const places = given.flatMap((node) => (node ? spanOf(node) : []))
  return { places: places.slice(0, MAX_SUPPLIERS), isOpen: given.includes(undefined) || places.length > MAX_SUPPLIERS }
}

type Place = readonly [file: string, Address]

const placeOf = (node: Node): Place => [sourceOf(node).path, addressOf(node)]

const findInProject = query(
  'suppliers',
  (project, home, way: readonly (readonly [Place, Place?])[], path: Path): Found => {
    const at = ([file, address]: Place): Node => nodeAtAddress(project.load(file), address)
    const ev = createEvaluator(project, suppliers)
    const steps = way.map(([node, owner]) => ({ node: at(node), owner: owner && at(owner) }))
    return summarise(ev, sinksOfMade(ev, steps, path, false), home)
  },
  { inCycle: { places: [], isOpen: true } },
)

function find(ev: Evaluator, site: Site, path: Path): Found {
  const home = sourceOf(site.node).path
  const steps = sitesBehind(site).map(({ node, frame }) => ({ node, owner: frame?.owner }))
  const local = sinksOfMade(ev, steps, path, true)
  if (!local.some(({ node }) => node.type === 'Program')) return summarise(ev, local, home)
  return findInProject(
    ev.project,
    home,
    steps.map(({ node, owner }) => [placeOf(node), owner && placeOf(owner)]),
    path,
  )
}

function propOf(ev: Evaluator, element: TSESTree.JSXOpeningElement, step: Step, frame: Frame | undefined): Values {
  if (step === ANY || step === ITEM || step === 'children') return UNKNOWN
  const found: Values[] = []
  for (const each of element.attributes.toReversed()) {
    if (each.type === 'JSXSpreadAttribute') found.push(ev.step(ev.valuesOf(each.argument, frame), step))
    else if (each.name.name === step) {
      found.push(each.value?.type === 'JSXExpressionContainer' ? ev.valuesOf(each.value.expression, frame) : UNKNOWN)
      break
    }
  }
  return found.flat()
}

/** The props objects that a component or provider is rendered with. */
function propsGivenTo(ev: Evaluator, site: Site, path: Path): Values {
  const { places, isOpen } = find(ev, site, path)
  const props = places.flatMap((place) => {
    const source = ev.project.load(place.file)
    const node = source && nodeAt(source, place)
    if (!node) return UNKNOWN
    // A provider inside the factory that made its context takes that call's arguments.
    const frames = sitesBehind(site).flatMap(({ frame }) => frame ?? [])
    const frame = frames
      .filter(({ owner }) => sourceOf(owner) === source)
      .map((each) => frameAround(node, each))
      .find(Boolean)
    if (node.type !== 'JSXOpeningElement') return ev.valuesOf(node, frame)
    return objectAt({ node, frame }, 'live', (step) => propOf(ev, node, step, frame))
  })
  return isOpen ? [...props, ...UNKNOWN] : props
}

/** A project that is too large to search leaves a value unknown, and the rule that asked goes on. */
const withinLimits =
  <T>(search: (ev: Evaluator, subject: T) => Values) =>
  (ev: Evaluator, subject: T): Values => {
    try {
      return search(ev, subject)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      ev.project.explain(`gave up on where an atom in ${ev.project.current.path} comes from: ${error.message}`)
      return UNKNOWN
    }
  }

export const suppliers: Suppliers = {
  ofProps: withinLimits((ev, node: Fn) => propsGivenTo(ev, { node, frame: undefined }, [RUN])),
  ofContext: withinLimits((ev, context: ObjectValue) => {
    const provided = ev.step(propsGivenTo(ev, context, ['Provider']), 'value')
    const fallback = isCall(context.node) ? context.node.arguments[0] : undefined
    return [...provided, ...(fallback ? ev.valuesOf(fallback, context.frame) : [])]
  }),
  ofType: withinLimits(buildersOf),
  ambientType,
}
