import { createStore } from 'jotai'
import { settle } from '../harness.jsx'
import { outcomeOf, replacing, throws } from './observe.js'

/** The value of the exported atom once every promise has resolved. */
const finalValue =
  (name) =>
  async ({ load }) => {
    const { [name]: target } = await load()
    const store = createStore()
    await settle(() => store.sub(target, () => {}))
    return outcomeOf(() => store.get(target))
  }

const greeting = {
  file: 'greeting.ts',
  claim: 'reads a property of the promise',
  observe: finalValue('greetingAtom'),
  harm: 'Hello undefined',
  healthy: 'Hello Ada',
}

export default [
  greeting,
  {
    file: 'name.ts',
    claim: 'selects from the promise',
    observe: finalValue('nameAtom'),
    harm: undefined,
    healthy: 'Ada',
  },
  {
    file: 'rows.ts',
    claim: 'throws',
    observe: (tools) => finalValue('rowsAtom')(tools).then((rows) => rows.length ?? rows),
    harm: throws(/is not a function/),
    healthy: 2,
  },
  {
    ...greeting,
    claim: `${greeting.claim}, in an async function`,
    spoil: replacing(['(await get(userAtom))', 'get(userAtom)']),
  },
  {
    ...greeting,
    claim: 'takes the promise of a falsy value as true',
    spoil: replacing(["({ name: 'Ada' })", 'false'], ['(await get(userAtom)).name', "get(userAtom) ? 'admin' : 'Ada'"]),
    harm: 'Hello admin',
  },
  {
    ...greeting,
    claim: 'gives an updater the promise',
    spoil: (example) => ({
      ...example,
      code: `
      import { atom } from 'jotai'
      import { atomWithDefault } from 'jotai/utils'
      const nameAtom = atomWithDefault(async () => 'Ada')
      export const greetingAtom = atom((get) => get(nameAtom), (_get, set) => set(nameAtom, (name) => 'Hello ' + name))
      greetingAtom.onMount = (greet) => greet()`,
    }),
    harm: 'Hello [object Promise]',
  },
]
