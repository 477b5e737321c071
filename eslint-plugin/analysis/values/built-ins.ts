// What JavaScript's own functions and collection methods give back.
import { ANY } from '../syntax/nodes.js'
import { entriesAt, fromEntriesAt, listAt, objectAt } from './objects.js'
import { awaited, givenArguments, isIndex, isKind, ITEM, PRIMITIVE, UNKNOWN } from './value.js'
import type { Arguments, Evaluator, Site, Step, Value, Values } from './value.js'

const unknown = (): Values => UNKNOWN

const promiseAt = ({ node, frame }: Site, result: () => Values = unknown): Values => [
  { kind: 'promise', node, frame, result },
]

/** Parsed data, which shares nothing with anything. */
const jsonAt = (site: Site): Values => objectAt(site, 'json', unknown)

const GIVES_PRIMITIVE = new Set([
  'endsWith',
  'every',
  'findIndex',
  'findLastIndex',
  'getTime',
  'has',
  'includes',
  'indexOf',
  'join',
  'padEnd',
  'padStart',
  'replace',
  'replaceAll',
  'some',
  'startsWith',
  'substring',
  'toDateString',
  'toFixed',
  'toISOString',
  'toLocaleDateString',
  'toLocaleLowerCase',
  'toLocaleString',
  'toLocaleTimeString',
  'toLocaleUpperCase',
  'toLowerCase',
  'toString',
  'toTimeString',
  'toUpperCase',
  'toUTCString',
  'trim',
  'trimEnd',
  'trimStart',
])

/** What `forEach` passes: the values of a Map, the items of anything else. */
export const elementsOf = (ev: Evaluator, values: Values): Values =>
  values.flatMap((value) => ev.step([value], value.kind === 'object' && value.shape !== 'map' ? ITEM : ANY))

/** Flattens one level, as `flat` and `concat` do: an array gives its items, and anything else gives itself. */
const flattened = (ev: Evaluator, values: Values): Values =>
  values.flatMap((value) => {
    const mayBeAList =
      value.kind === 'object' ? ['array', 'sequence'].includes(value.shape) : value.kind !== 'primitive'
    return mayBeAList ? ev.step([value], ITEM) : [value]
  })

function concatenated(ev: Evaluator, args: Arguments): Values {
  if (args.count === undefined) return UNKNOWN
  return Array.from({ length: args.count }, (_, index) => flattened(ev, args.values(index))).flat()
}

export function constructGlobal(ev: Evaluator, name: string, args: Arguments, site: Site): Values {
  if (name === 'Promise') return promiseAt(site)
  if (name === 'Map') return fromEntriesAt(ev, site, 'map', () => args.values(0))
  if (name === 'Set') return listAt(site, () => ev.step(args.values(0), ITEM), 'set')
  return objectAt(site, name === 'Date' ? 'date' : name === 'Array' ? 'array' : 'live', unknown)
}

/** A member of `Object.assign({}, …)`. The last literal that has it replaces whatever came before. */
function assigned(ev: Evaluator, args: Arguments, step: Step): Values {
  const found: Values[] = []
  for (let index = (args.count ?? 0) - 1; index >= 0; index--) {
    const values = ev.step(args.values(index), step)
    found.push(values)
    if (values.length > 0 && args.node(index)?.type === 'ObjectExpression') break
  }
  return found.flat()
}

export function callGlobal(ev: Evaluator, name: string, args: Arguments, site: Site): Values {
  const first = (): Values => args.values(0)
  switch (name) {
    case 'fetch':
    case 'Promise.allSettled':
    case 'Promise.any':
    case 'Promise.race':
      return promiseAt(site)
    case 'Promise.resolve':
      return promiseAt(site, () => awaited(first()))
    case 'Promise.all': {
      const settled = objectAt(site, 'array', (step) =>
        step === ITEM || isIndex(step) ? awaited(ev.step(first(), step)) : ev.step(first(), step),
      )
      return promiseAt(site, () => settled)
    }
    case 'Object.freeze':
    case 'Object.seal':
      return first()
    case 'Object.assign':
      return args.node(0)?.type === 'ObjectExpression'
        ? objectAt(site, 'record', (step) => assigned(ev, args, step))
        : first()
    case 'Object.keys':
      return listAt(site, () => PRIMITIVE)
    case 'Object.values':
      return listAt(site, () => ev.step(first(), ANY))
    case 'Object.entries':
      return entriesAt(site, () => ev.step(first(), ANY))
    case 'Object.fromEntries':
      return fromEntriesAt(ev, site, 'record', first)
    case 'Array':
    case 'Array.of':
      return listAt(site, unknown)
    case 'Array.from': {
      const items = (): Values => ev.step(first(), ITEM)
      return listAt(site, args.count === 1 ? items : () => ev.call(args.values(1), givenArguments(items), site))
    }
    case 'JSON.parse':
      return jsonAt(site)
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'JSON.stringify':
    case 'localStorage.getItem':
    case 'sessionStorage.getItem':
      return PRIMITIVE
    default:
      return name.startsWith('Math.') || name.startsWith('Date.') ? PRIMITIVE : UNKNOWN
  }
}

/** Whether a method call on this value is taken to be JavaScript's built-in method of that name. */
export const hasBuiltInMethods = (value: Value): boolean =>
  value.kind === 'object'
    ? value.shape !== 'record'
    : isKind(value, 'state', 'unknown', 'declared', 'promise', 'primitive')

/** Undefined where the name is no built-in method that the analysis knows. */
export function callMethod(
  ev: Evaluator,
  receiver: Value,
  name: string,
  args: Arguments,
  site: Site,
): Values | undefined {
  const elements = (): Values => elementsOf(ev, [receiver])
  const mapped = (): Values => ev.memo(args, site.frame, () => ev.call(args.values(0), givenArguments(elements), site))
  const isKnownArray = receiver.kind === 'object' && receiver.shape === 'array'
  switch (name) {
    case 'then':
      return promiseAt(site, () =>
        awaited(
          ev.call(
            args.values(0),
            givenArguments(() => awaited([receiver])),
            site,
          ),
        ),
      )
    case 'catch':
    case 'finally':
      return promiseAt(site, () => awaited([receiver]))
    case 'json':
      return promiseAt(site, () => jsonAt(site))
    case 'filter':
    case 'splice':
    case 'toReversed':
    case 'toSorted':
    case 'values':
      return listAt(site, elements)
    case 'slice':
      return listAt(site, elements, isKnownArray ? 'array' : 'sequence')
    case 'concat':
      return listAt(site, () => [...elements(), ...concatenated(ev, args)], isKnownArray ? 'array' : 'sequence')
    case 'toSpliced':
    case 'with':
      return listAt(site, () => [...elements(), ...UNKNOWN])
    case 'entries':
      return entriesAt(site, elements)
    case 'map':
      return listAt(site, mapped)
    case 'flatMap':
      return listAt(site, () => flattened(ev, mapped()))
    case 'flat':
      return listAt(site, args.count === 0 ? () => flattened(ev, elements()) : unknown)
    case 'split':
      return listAt(site, unknown)
    case 'at':
    case 'find':
    case 'findLast':
    case 'get':
    case 'pop':
    case 'shift':
      return ev.step([receiver], ANY)
    case 'fill':
    case 'reverse':
    case 'sort':
      // On an atom's value this call is already a mutation. Its result is unknown, so that a chain is reported once.
      return receiver.kind === 'object' ? [receiver] : UNKNOWN
    default:
      return GIVES_PRIMITIVE.has(name) ? PRIMITIVE : undefined
  }
}
