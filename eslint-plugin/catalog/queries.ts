// Atoms that fetch through a query client. Each takes a function from `get` to its options.
import type { AtomCreator, Packages } from './api.js'
import { all } from './traits.js'

const FETCHES: AtomCreator = { kind: 'atom', read: 0, mounts: true }

// Writing one refetches it.
const QUERY: AtomCreator = { ...FETCHES, async: 'never', writable: true, holds: 'result' }

export const queries: Packages = {
  'jotai-tanstack-query': {
    ...all(QUERY, ['atomWithInfiniteQuery', 'atomWithQuery']),
    ...all({ ...QUERY, async: 'always', syncWith: ['initialData', 'placeholderData'], settles: true }, [
      'atomWithSuspenseInfiniteQuery',
      'atomWithSuspenseQuery',
    ]),
    atomWithMutation: { ...QUERY, writable: false },
    atomWithMutationState: { ...QUERY, writable: false, holds: 'list' },
    // Without `combine` it returns an array of atoms, which are just as new on each call.
    atomWithQueries: { kind: 'atom', mounts: true },
  },
  'jotai-tanstack-query/react': { QueryClientAtomProvider: { kind: 'Provider' } },

  // Jotai 1 shipped these itself. Whether they suspend depends on their options.
  'jotai/query': all(FETCHES, ['atomWithInfiniteQuery', 'atomWithQuery']),
  'jotai/urql': all(FETCHES, ['atomWithMutation', 'atomWithQuery', 'atomWithSubscription']),
}

export const QUERY_PACKAGE = 'jotai-tanstack-query'

/**
 * The creators whose atoms keep their data in a query client, under a key. `options`: the first argument gives the
 * options. `list`: its `queries` is a list of such functions. The second argument gives the client.
 */
export const KEYED_CREATORS: ReadonlyMap<string, 'options' | 'list'> = new Map([
  ['atomWithInfiniteQuery', 'options'],
  ['atomWithQueries', 'list'],
  ['atomWithQuery', 'options'],
  ['atomWithSuspenseInfiniteQuery', 'options'],
  ['atomWithSuspenseQuery', 'options'],
  // Before 0.8.
  ['atomsWithInfiniteQuery', 'options'],
  ['atomsWithQuery', 'options'],
])

export const TANSTACK_PACKAGES: ReadonlySet<string> = new Set(['@tanstack/query-core', '@tanstack/react-query'])

/** TanStack's functions that give back the options which they are given. */
export const OPTION_HELPERS: ReadonlySet<string> = new Set(['infiniteQueryOptions', 'queryOptions'])

/** The methods of a client that change cached queries: by an exact key, or by filters whose key is a prefix. */
export const CACHE_WRITERS: ReadonlyMap<string, 'key' | 'filters'> = new Map([
  ['invalidateQueries', 'filters'],
  ['refetchQueries', 'filters'],
  ['removeQueries', 'filters'],
  ['resetQueries', 'filters'],
  ['setQueriesData', 'filters'],
  ['setQueryData', 'key'],
])

/** The methods of a client that fill or read a query without a hook. */
export const CACHE_READERS: ReadonlySet<string> = new Set([
  'ensureInfiniteQueryData',
  'ensureQueryData',
  'fetchInfiniteQuery',
  'fetchQuery',
  'getQueriesData',
  'getQueryData',
  'getQueryState',
  'prefetchInfiniteQuery',
  'prefetchQuery',
])

/** TanStack's hooks that keep a query in the client of a `QueryClientProvider`. */
export const QUERY_HOOKS: ReadonlySet<string> = new Set([
  'useInfiniteQuery',
  'usePrefetchInfiniteQuery',
  'usePrefetchQuery',
  'useQueries',
  'useQuery',
  'useSuspenseInfiniteQuery',
  'useSuspenseQueries',
  'useSuspenseQuery',
])

const NO_CALLBACK = { advice: 'Do that work in `queryFn`, or derive it from the result.' }

/** The options of a query that TanStack Query 4 had and 5 ignores. */
export const GONE_IN_QUERY_5: Readonly<Record<string, { readonly advice: string; readonly renamedTo?: string }>> = {
  cacheTime: { advice: 'Use `gcTime`.', renamedTo: 'gcTime' },
  keepPreviousData: { advice: 'Use `placeholderData: keepPreviousData`.' },
  onError: NO_CALLBACK,
  onSettled: NO_CALLBACK,
  onSuccess: NO_CALLBACK,
}
