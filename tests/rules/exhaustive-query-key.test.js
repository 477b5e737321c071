import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'exhaustive-query-key'

const STATE = `+export const cityAtom = atom('Oslo'), unitAtom = atom('C'), isOpenAtom = atom(false), hostAtom = atom('a')
  export const shoutAtom = atom((get) => get(cityAtom).toUpperCase())
  export const store = createStore()
  store.set(hostAtom, 'b')
  export const useWriters = () => [useSetAtom(cityAtom), useSetAtom(isOpenAtom)]`

const IMPORTS =
  "+import { atomWithInfiniteQuery, atomWithQueries, atomWithQuery, atomWithSuspenseQuery } from 'jotai-tanstack-query'\n" +
  "import { cityAtom, hostAtom, isOpenAtom, shoutAtom, store, unitAtom } from './state'\n" +
  'const load = (...parts: unknown[]) => fetch(parts.join())\n'

const app = (code, others) => ({ 'state.ts': STATE, 'queries.ts': IMPORTS + code, ...others })

cases(RULE, {
  'through a variable, its own get, and a derived atom': app(`
    export const a = atomWithQuery((get) => {
      const city = get(cityAtom)
      return { queryKey: ['a'], queryFn: () => load(city) } // ! suggest
    })
    export const b = atomWithSuspenseQuery((get) => ({
      queryKey: ['b'], // ! suggest
      async queryFn() { return load(get(shoutAtom)) },
    }))
    export const c = atomWithInfiniteQuery((get) => {
      const params = new URLSearchParams()
      params.set('city', get(cityAtom))
      return { queryKey: ['c'], queryFn: ({ pageParam }) => load(params, pageParam), initialPageParam: 0, getNextPageParam: () => 1 } // !
    })
    export const d = atomWithQueries({ queries: [(get) => ({ queryKey: ['d'], queryFn: () => load(get(cityAtom)) })] }) // !`),
  'a key that follows the atom in some form': app(`
    const keys = { of: (city) => ['keys', { city }], read: (get) => ['read', get(cityAtom)] }
    export const a = atomWithQuery((get) => ({ queryKey: keys.of(get(cityAtom)), queryFn: () => load(get(cityAtom)) }))
    export const b = atomWithQuery((get) => ({ queryKey: keys.read(get), queryFn: () => load(get(cityAtom)) }))
    export const c = atomWithQuery((get) => ({ queryKey: [get(shoutAtom)], queryFn: () => load(get(cityAtom)) }))
    export const d = atomWithQuery((get) => ({ queryKey: [get(cityAtom)], queryFn: () => load(get(shoutAtom)) }))
    export const e = atomWithQuery((get) => ({ queryKey: unseen(get), queryFn: () => load(get(cityAtom)) }))`),
  'atoms that never change, or only at start-up': app(`
    export const a = atomWithQuery((get) => ({ queryKey: ['a'], queryFn: () => load(get(unitAtom), get(hostAtom)) }))`),
  'uses that cannot change the result': app(`
    export const a = atomWithQuery((get) => ({
      queryKey: ['a'],
      queryFn() {
        console.log(get(cityAtom))
        return load()
      },
      select: (data) => [data, get(cityAtom)],
    }))
    export const b = atomWithQuery((get) => ({ queryKey: ['b'], queryFn: () => load(get(isOpenAtom)), enabled: get(isOpenAtom) }))
    export const c = atomWithQuery((get) => ({ queryKey: ['c'], queryFn: () => load(get(cityAtom)), enabled: false }))
    export const d = atomWithQuery((get) => {
      const city = get(cityAtom)
      return { queryKey: ['d'], queryFn: () => (city ? load() : null), enabled: !!city }
    })
    export const e = atomWithQuery((get) => {
      const city = get(cityAtom)
      return { queryKey: ['e'], queryFn: () => load(city), enabled: city === 'Oslo' }
    })`),
  'some of the settings in one atom': app(`
    const filtersAtom = atom({ text: '', page: 1 }), userAtom = atom({ id: 0, token: '' })
    const pageAtom = atom((get) => get(filtersAtom).page), textAtom = atom((get) => get(filtersAtom).text)
    export const useBoth = () => [useSetAtom(filtersAtom), useSetAtom(userAtom)]
    export const a = atomWithQuery((get) => {
      const { text, page } = get(filtersAtom)
      return { queryKey: ['a', page], queryFn: () => load(page, text) } // ! suggest
    })
    export const b = atomWithQuery((get) => ({ queryKey: [get(pageAtom)], queryFn: () => load(get(textAtom)) })) // ! suggest
    export const c = atomWithQuery((get) => ({ queryKey: [get(filtersAtom)], queryFn: () => load(get(textAtom)) }))
    export const d = atomWithQuery((get) => ({ queryKey: [get(pageAtom)], queryFn: () => load(get(filtersAtom).page) }))
    export const e = atomWithQuery((get) => ({ queryKey: [get(userAtom).id], queryFn: () => load(get(userAtom).token) }))`),
  'a key that picks one record': app(`
    const teamIdAtom = atom(1)
    export const useTeam = () => useSetAtom(teamIdAtom)
    export const a = atomFamily((noteId) => atomWithQuery((get) => ({ queryKey: [noteId], queryFn: () => load(get(teamIdAtom), noteId), enabled: !!get(teamIdAtom) })))
    export const b = atomFamily((name) => atomWithQuery(() => ({ queryKey: [name], queryFn: () => load(store.get(cityAtom), name) })))
    export const c = atomFamily((noteId) => atomWithQuery((get) => ({ queryKey: [noteId], queryFn: () => load(get(cityAtom), noteId) }))) // !
    export const d = atomFamily((page) => atomWithQuery((get) => ({ queryKey: [page], queryFn: () => load(get(teamIdAtom), page) }))) // !`),
  'a key in a variable': app(`
    export const a = atomWithQuery((get) => {
      const queryKey = ['a'] // ! suggest
      return { queryKey, queryFn: () => load(get(cityAtom)) }
    })`),
  'a gate is not a key': app(`
    export const a = atomWithQuery((get) => {
      const city = get(cityAtom)
      return { queryKey: ['a'], queryFn: () => load(city), enabled: !!city } // !
    })`),
  'a client cannot go into a key': app(`
    import * as Remote from '@/not-found'
    class Api { constructor(readonly city: string) {} }
    const apiAtom = atom((get) => new Api(get(cityAtom))), sdkAtom = atom((get) => connect(get(cityAtom)))
    export const a = atomWithQuery((get) => ({ queryKey: ['a'], queryFn: () => load(get(apiAtom)) }))
    const remoteAtom = atom((get) => new Remote.Api(get(cityAtom)))
    export const c = atomWithQuery((get) => ({ queryKey: ['c'], queryFn: () => load(get(remoteAtom)) }))
    export const b = atomWithQuery((get) => ({ queryKey: ['b'], queryFn: () => get(sdkAtom).forecasts.list() }))`),
  'options from helpers and factories': app(
    `import { whole, short } from './options'
    const when = (run, isReady) => ({ enabled: isReady, queryFn: async () => run() })
    const query = (name, run) => atomWithQuery((get) => ({ queryKey: [name], queryFn: () => run(get) })) // ! none
    export const a = atomWithQuery((get) => whole(get(cityAtom)))
    export const b = atomWithQuery((get) => short(get(cityAtom))) // ! none
    export const c = atomWithQuery((get) => ({ ...short(get(cityAtom)), queryKey: ['c', get(cityAtom)] }))
    export const d = atomWithQuery((get) => ({ queryKey: ['d'], ...when(() => load(get(cityAtom)), true) })) // !
    export const e = query('e', (get) => load(get(cityAtom)))
    export const f = atomFamily((day) => atomWithQuery((get) => ({ queryKey: [day], queryFn: () => load(day, get(cityAtom)) }))) // !`,
    {
      'options.ts': `import { queryOptions } from '@tanstack/react-query'
        export const whole = (city) => queryOptions({ queryKey: ['whole', city], queryFn: () => fetch(city) })
        export const short = (city) => queryOptions({ queryKey: ['short'], queryFn: () => fetch(city) })`,
    },
  ),
  'another query whose key changes': app(`
    const placeAtom = atomWithQuery((get) => ({ queryKey: ['place', get(cityAtom)], queryFn: () => load(get(cityAtom)) }))
    export const a = atomWithQuery((get) => {
      const { data } = get(placeAtom)
      return { queryKey: ['a'], queryFn: () => load(data), enabled: !!data } // ! suggest
    })`),
  'a fetcher that reads the store by itself': app(
    `import { fetchToday } from './api'
    export const a = atomWithQuery((get) => ({ queryKey: ['a'], queryFn: fetchToday, enabled: !!get(cityAtom) })) // ! suggest
    export const b = atomWithQuery(() => ({ queryKey: ['b'], queryFn: fetchToday }))
    export const c = atomWithQuery(() => ({ queryKey: ['c'], queryFn: () => load(store.get(cityAtom)) })) // !`,
    {
      'api.ts': `import { cityAtom, store } from './state'
        const context = () => ({ city: store.get(cityAtom) })
        export async function fetchToday() {
          const { city } = context()
          return fetch(city)
        }`,
    },
  ),
  'a fetcher that throws until another query has loaded': app(`import invariant from 'tiny-invariant'
    const userAtom = atomWithQuery(() => ({ queryKey: ['user'], queryFn: () => load() }))
    export const a = atomWithQuery((get) => {
      const user = get(userAtom)
      return { queryKey: ['a'], queryFn: () => { invariant(user.data); return load(user.data) } }
    })
    export const b = atomWithQuery((get) => {
      const { data } = get(userAtom)
      return { queryKey: ['b'], queryFn: () => { if (!data) throw new Error('early'); return load(data) } }
    })
    export const c = atomWithQuery((get) => {
      const { data } = get(userAtom)
      return { queryKey: ['c'], queryFn: () => { invariant(navigator.onLine); return data ? load(data) : [] } } // ! loading
    })`),
  'another query that may not have loaded': app(`
    const userAtom = atomWithQuery(() => ({ queryKey: ['user'], queryFn: () => load() }))
    const urlAtom = atom((get) => get(userAtom).data?.url)
    export const a = atomWithQuery((get) => ({ queryKey: ['a'], queryFn: () => load(get(urlAtom)) })) // ! loading
    export const b = atomWithQuery((get) => ({ queryKey: ['b'], queryFn: () => load(get(urlAtom)), enabled: get(userAtom).isSuccess }))
    export const c = atomWithQuery((get) => ({ queryKey: ['c', get(userAtom).data], queryFn: () => load(get(urlAtom)) }))`),
})

it('names the atom that the query reads', () => {
  const code =
    "export const a = atomWithQuery((get) => ({ queryKey: ['a'], queryFn: () => load(get(shoutAtom)) })) // !"
  expect(checkRule(RULE, app(code))).toEqual([expect.stringContaining('`shoutAtom`')])
})

cases('exhaustive-query-key', {
  "an assertion of the project's own, known by what it does": app(`
    function need(value) { if (!value) throw new Error('missing') }
    const assertLater = (value) => queueMicrotask(() => report(value))
    const meAtom = atomWithQuery(() => ({ queryKey: ['me'], queryFn: () => load() }))
    export const a = atomWithQuery((get) => {
      const me = get(meAtom)
      return { queryKey: ['a'], queryFn: () => { need(me.data); return load(me.data) } }
    })
    export const b = atomWithQuery((get) => {
      const me = get(meAtom)
      return { queryKey: ['b'], queryFn: () => { assertLater(me.data); return load(me.data) } } // ! loading
    })`),
})
