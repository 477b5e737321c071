// What a call to one of the catalog's exports returns.
import type { AtomHook, Memo } from '../../catalog/api.js'
import { callLibrary } from './libraries/index.js'
import { ANY, isCall } from '../syntax/nodes.js'
import { elementsOf } from './built-ins.js'
import { valuesOfType } from './declared.js'
import { memoisedFunction } from './memoised-functions.js'
import { apiMember } from './members.js'
import { listAt, objectAt, pairAt } from './objects.js'
import { unknownUntilTraced } from './traces.js'
import { atomAt, givenArguments, isIndex, ITEM, kept, onlyOf, stateOf, UNKNOWN } from './value.js'
import type { ApiValue, Arguments, Evaluator, Site, Values } from './value.js'

function callHook(hook: AtomHook, args: Arguments, site: Site): Values {
  const atom = atomAt(args, 0)
  const value = stateOf(atom, hook.suspends ? 'hook' : 'get', site.node)
  const setter: Values = [{ kind: 'setter', atom, hook, node: site.node }]
  if (hook.returns === 'pair')
    return pairAt(
      site,
      () => value,
      () => setter,
    )
  return hook.returns === 'value' ? value : setter
}

function callMemo(ev: Evaluator, memo: Memo, args: Arguments, site: Site): Values {
  const deps = memo.deps === undefined || args.count === undefined ? undefined : (args.node(memo.deps) ?? null)
  const given = (): Values => args.values(memo.callback)
  const made = (): Values =>
    ev.memo(args, site.frame, () =>
      given().flatMap((value) => (value.kind === 'function' ? ev.call([value], givenArguments(), site) : [value])),
    )
  const keep = (values: Values): Values => kept(values, { kind: 'hook', frame: site.frame, deps })
  // State and refs are replaced later, so their first value is only one of the things that they can be.
  const held = (values: Values): Values => [...keep(values).filter(({ kind }) => kind !== 'primitive'), ...UNKNOWN]
  switch (memo.returns) {
    case 'callback':
      return keep(given())
    case 'result':
      return keep(made())
    case 'state':
      return pairAt(
        site,
        () => (isSetLater(site) ? held(made()) : keep(made())),
        () => UNKNOWN,
      )
    case 'ref':
      return keep(objectAt(site, 'live', (step) => (step === 'current' ? held(given()) : UNKNOWN)))
  }
}

/** False for `const [value] = useState(…)` and `useState(…)[0]`, which drop the setter. */
function isSetLater({ node: { parent } }: Site): boolean {
  if (parent?.type === 'MemberExpression') return false
  return parent?.type !== 'VariableDeclarator' || parent.id.type !== 'ArrayPattern' || parent.id.elements.length > 1
}

export function callApi(ev: Evaluator, callee: ApiValue, args: Arguments, site: Site): Values {
  const { api, from, name } = callee
  const { node, frame } = site
  switch (api.kind) {
    case 'atom':
      return [{ kind: 'atom', creator: api, from, name, args, node, frame }]
    case 'family': {
      const family = { kind: 'family', creator: api, args, node, frame } as const
      return api.isGeneral
        ? (memoisedFunction(ev, family) ?? [{ kind: 'external', from, name, isResult: true, given: [args] }])
        : [family]
    }
    case 'hook':
      return callHook(api, callee.bind?.(args) ?? args, site)
    case 'memo':
      return callMemo(ev, api, args, site)
    case 'bundle': {
      const owner = { from, isolation: api.isolated ? node : undefined }
      return [{ kind: 'generated', member: (key) => apiMember(api.members, key, owner) }]
    }
    case 'createStore':
      return [{ kind: 'store', origin: 'created', node, frame }]
    case 'getDefaultStore':
      return [{ kind: 'store', origin: 'default', node, frame }]
    case 'useStore':
      return [
        { kind: 'store', origin: args.count === 0 ? 'context' : 'unknown', isolation: callee.isolation, node, frame },
      ]
    case 'identity':
      return args.values(0)
    case 'createJSONStorage':
      return [{ kind: 'jsonStorage', args }]
    case 'lazy':
      return ev.call(args.values(0), givenArguments(), site).flatMap((value) => {
        const loaded = value.kind === 'promise' ? value.result() : UNKNOWN
        return loaded.flatMap((each) => (each.kind === 'function' ? [each] : ev.step([each], 'default')))
      })
    case 'createContext':
      return objectAt(site, 'live', (step) => (step === 'Provider' ? contextProvider(from) : UNKNOWN))
    case 'useContext': {
      const context = onlyOf(args.values(0), 'object')
      if (!context || !isCall(context.node)) return UNKNOWN
      const provided = unknownUntilTraced(ev, () => ev.suppliers.ofContext(ev, context))
      return valuesOfType(ev, context.node.typeArguments?.params[0], provided)
    }
    case 'itemOf':
      return ev.step(args.values(0), ANY)
    case 'shallowCopy': {
      const list = listAt(site, () => elementsOf(ev, args.values(0)))
      return objectAt(site, 'sequence', (step) =>
        ev.step(step === ITEM || isIndex(step) || step === 'length' ? list : args.values(0), step),
      )
    }
    default:
      return (
        callLibrary(ev, callee, args, site) ?? [
          { kind: 'external', from, name, isResult: true, given: api.kind === 'useAtomCallback' ? [args] : undefined },
        ]
      )
  }
}

const contextProvider = (from: string): Values => [
  { kind: 'api', api: { kind: 'transparent' }, from, name: 'Provider' },
]
