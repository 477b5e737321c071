import { expect, it } from 'vitest'
import { cases } from '../support/cases.js'
import { afterSuggestions, lines } from '../support/suggestions.js'

const RULE = 'require-shared-query-client'

const DEPENDENCIES = { jotai: '^3.0.2', 'jotai-tanstack-query': '^0.11.0', react: '^19.0.0' }

const ATOMS = `import { atomWithInfiniteQuery, atomWithQuery } from 'jotai-tanstack-query'
  export const keys = { all: ['books'], one: (id) => [...keys.all, 'one', id] }
  export const bookAtom = atomWithQuery(() => ({ queryKey: keys.one(1), queryFn }))
  export const feedAtom = atomWithInfiniteQuery(() => ({ queryKey: ['feed'], queryFn }))`

const CLIENT = "import { QueryClient } from '@tanstack/react-query'\nexport const client = new QueryClient()"

const main = (body) => `+import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
  import { queryClientAtom } from 'jotai-tanstack-query'
  import { QueryClientAtomProvider } from 'jotai-tanstack-query/react'
  import { client } from './client'
  export function App({ children }) { ${body} }`

const PROVIDE = 'return <QueryClientProvider client={client}>{children}</QueryClientProvider>'

const refresh = (mark = '') => `import { useQueryClient } from '@tanstack/react-query'
  import { client } from './client'
  export const clear = () => client.removeQueries({ queryKey: ['feed'] })${mark}
  export function useRefresh() {
    const provided = useQueryClient()
    return () => provided.invalidateQueries({ queryKey: ['books'] })${mark}
  }`

const app = (files) => ({
  'package.json': { private: true, dependencies: DEPENDENCIES },
  'atoms.ts': ATOMS,
  'client.ts': CLIENT,
  'App.tsx': main(PROVIDE),
  ...files,
})

cases(RULE, {
  'nothing sets queryClientAtom, in a file that imports no atom': app({ 'refresh.ts': refresh(' // !') }),
  'hydrated with the same client': app({
    'App.tsx': main(`useHydrateAtoms([[queryClientAtom, client]]); ${PROVIDE}`),
    'refresh.ts': refresh(),
  }),
  "the package's own provider": app({
    'App.tsx': main('return <QueryClientAtomProvider client={client}>{children}</QueryClientAtomProvider>'),
    'refresh.ts': refresh(),
  }),
  'set to a client that cannot be told': app({
    'App.tsx': main(`useHydrateAtoms([[queryClientAtom, children.client]]); ${PROVIDE}`),
    'refresh.ts': refresh(),
  }),
  'hydrated with a second client': app({
    'App.tsx': main(`useHydrateAtoms([[queryClientAtom, new QueryClient()]]); ${PROVIDE}`),
    'refresh.ts': refresh(' // ! other'),
  }),
  "the provider is given the atom's client": app({
    'App.tsx': main('return <QueryClientProvider client={useAtomValue(queryClientAtom)} />'),
    'refresh.ts': refresh().replace("['feed'] })", '$& // !'),
  }),
  'which keys reach an atom': app({
    'refresh.ts': `import { keys } from './atoms'
      import { client } from './client'
      export function refresh(id, other) {
        client.invalidateQueries({ queryKey: keys.all }) // !
        client.refetchQueries({ queryKey: keys.one(id) }) // !
        client.setQueryData(['feed'], []) // !
        client.invalidateQueries(['feed']) // !
        client.setQueryData(['books'], [])
        client.invalidateQueries({ queryKey: ['books'], exact: true })
        client.invalidateQueries({ queryKey: ['books', 'list'] })
        client.invalidateQueries({ queryKey: [id] })
        other.invalidateQueries({ queryKey: ['feed'] })
      }`,
  }),
  'a write to each client': app({
    'refresh.ts': `+import { queryClientAtom } from 'jotai-tanstack-query'
      import { client } from './client'
      export const refreshAtom = atom(null, (get) => {
        client.invalidateQueries({ queryKey: ['feed'] })
        get(queryClientAtom).invalidateQueries({ queryKey: ['feed'] })
      })`,
  }),
  "an atom with a client of its own, and a write to queryClientAtom's": app({
    'atoms.ts': `+import { atomWithQuery, queryClientAtom } from 'jotai-tanstack-query'
      import { client } from './client'
      export const feedAtom = atomWithQuery(() => ({ queryKey: ['feed'], queryFn }), () => client)
      export const right = () => client.invalidateQueries({ queryKey: ['feed'] })`,
    'refresh.ts': `+import { queryClientAtom } from 'jotai-tanstack-query'
      export const wrongAtom = atom(null, (get) => get(queryClientAtom).invalidateQueries({ queryKey: ['feed'] })) // ! other`,
  }),
  'an app that brings a rival to the client of its packages': {
    'package.json': { private: true, workspaces: ['*'] },
    'data/package.json': { name: 'data', exports: './client.ts', dependencies: DEPENDENCIES },
    'data/atoms.ts': ATOMS,
    'data/client.ts': CLIENT,
    'data/refresh.ts': refresh(),
    'phone/package.json': { name: 'phone', private: true, dependencies: { ...DEPENDENCIES, data: '*' } },
    'phone/client.ts': CLIENT,
    'phone/App.tsx': main(`useHydrateAtoms([[queryClientAtom, client]]) // ! rival\n${PROVIDE}`),
    'web/package.json': { name: 'web', private: true, dependencies: { ...DEPENDENCIES, data: '*' } },
    'web/client.ts': "export { client } from 'data'",
    'web/App.tsx': main(`useHydrateAtoms([[queryClientAtom, client]]); ${PROVIDE}`),
  },
})

const hook = (mark, more = '') => `import { useQuery, useQueryClient } from '@tanstack/react-query'
  export function useRefresh(id) {
    const provided = useQueryClient()
    ${more}
    return () => provided.invalidateQueries({ queryKey: ['books'] }) // ! ${mark}
  }`
const local = (mark) => `import { QueryClient } from '@tanstack/react-query'
  const client = new QueryClient()
  export const clear = () => client.removeQueries({ queryKey: ['feed'] }) // ! ${mark}`

cases(RULE, {
  "the atom's client can stand in where other queries have other keys": app({
    'refresh.ts': hook('suggest', "useQuery({ queryKey: ['user', id] })"),
  }),
  'not where a hook shares the key': app({ 'refresh.ts': hook('none', "useQuery({ queryKey: ['books', id] })") }),
  'not where a key elsewhere cannot be told': app({
    'refresh.ts': hook('none'),
    'other.ts':
      "import { useQuery } from '@tanstack/react-query'\nexport const useAny = (options) => useQuery(options)",
  }),
  'not where the client does more': app({ 'refresh.ts': hook('none', "provided.setQueryData(['user'], id)") }),
  'not where the app has set the atom to a client of its own': app({
    'App.tsx': main(`useHydrateAtoms([[queryClientAtom, new QueryClient()]]); ${PROVIDE}`),
    'refresh.ts': hook('other none'),
  }),
  'the default store is no use under a Provider': app({
    'App.tsx': main('return <Provider>{children}</Provider>'),
    'refresh.ts': local('none'),
  }),
})

const after = (...parts) => afterSuggestions(RULE, app({ 'App.tsx': '', 'refresh.ts': lines(...parts) }), 'refresh.ts')

it('sets queryClientAtom where the client is made', () => {
  const clear = "export const clear = () => client.removeQueries({ queryKey: ['feed'] });"
  const tanstack = 'import { QueryClient } from "@tanstack/react-query";'
  expect(after(tanstack, 'const client = new QueryClient(); // one for the app', `${clear} // !`)).toEqual([
    lines(
      tanstack,
      'import { getDefaultStore } from "jotai";',
      'import { queryClientAtom } from "jotai-tanstack-query";',
      'const client = new QueryClient(); // one for the app',
      'getDefaultStore().set(queryClientAtom, client);',
      clear,
    ),
  ])
})

it("takes the atom's client in a hook", () => {
  const code = (init, mark = '') => [
    "import { useCallback } from 'react'",
    'export function useRefresh() {',
    `  const client = ${init}`,
    `  return useCallback(() => client.invalidateQueries({ queryKey: ['books'] }), [client])${mark}`,
    '}',
  ]
  expect(after("import { useQueryClient } from '@tanstack/react-query'", ...code('useQueryClient()', ' // !'))).toEqual(
    [
      lines(
        "import { useAtomValue } from 'jotai'",
        "import { queryClientAtom } from 'jotai-tanstack-query'",
        ...code('useAtomValue(queryClientAtom)'),
      ),
    ],
  )
})

it("takes the atom's client in a write function", () => {
  const action = (client) => `export const a = atom(null, (get) => ${client}.resetQueries({ queryKey: ['feed'] }))`
  expect(
    after("import { atom } from 'jotai'", "import { client } from './client'", `${action('client')} // !`),
  ).toEqual([
    lines(
      "import { atom } from 'jotai'",
      "import { queryClientAtom } from 'jotai-tanstack-query'",
      action('get(queryClientAtom)'),
    ),
  ])
})
