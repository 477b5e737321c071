import type { AtomHook } from '../../catalog/api.js'
import { PRIMITIVE } from '../../catalog/traits.js'
import { givenArguments, onlyOf, UNKNOWN } from '../values/value.js'
import type { Arguments, Evaluator, Site, Values } from '../values/value.js'

const HOOKS: Readonly<Record<string, AtomHook>> = {
  Value: { kind: 'hook', returns: 'value', suspends: true },
  Set: { kind: 'hook', returns: 'setter', suspends: false },
  State: { kind: 'hook', returns: 'pair', suspends: true },
}

/** `createAtomStore(initial, { name })` makes an atom of each field, and hooks named after the store. */
export function createAtomStore(ev: Evaluator, args: Arguments, site: Site): Values {
  const name = onlyOf(ev.step(args.values(1), 'name'), 'primitive')?.text
  if (name === undefined) return UNKNOWN
  const prefix = `use${name.charAt(0).toUpperCase()}${name.slice(1)}`
  const fieldAtom = (key: string): Values =>
    ev.step(args.values(0), key).map((value) => {
      if (value.kind === 'atom') return value
      const creator = { ...PRIMITIVE, initial: 0 }
      return { kind: 'atom', creator, from: 'jotai-x', name: key, args: givenArguments(() => [value]), ...site }
    })
  const hookOn = (api: AtomHook): Values => [
    {
      kind: 'generated',
      call(given, at) {
        const key = onlyOf(given.values(0), 'primitive')?.text
        if (key === undefined || given.count !== 1) return UNKNOWN
        return ev.call(
          [{ kind: 'api', api, from: 'jotai-x', name: prefix }],
          givenArguments(() => fieldAtom(key)),
          at,
        )
      },
    },
  ]
  const member = (key: string): Values => {
    const hook = Object.entries(HOOKS).find(([suffix]) => key === prefix + suffix)?.[1]
    return hook ? hookOn(hook) : UNKNOWN
  }
  return [{ kind: 'generated', member }]
}
