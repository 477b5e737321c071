// The filters that spare work must let through state that hides behind plain names.
import { describe } from 'vitest'
import { cases } from '../support/cases.js'

const STATE = '+const a = atom([1])\nconst shared = createStore()\n'
const sorter = (from) => `import { scores } from '${from}'\nexport function best() { scores().sort() } // !`

describe('an export with a plain name is followed', () => {
  cases('no-atom-mutation', {
    'through local helpers': {
      'state.ts': `${STATE}const inner = () => shared.get(a)\nconst outer = () => inner()\nexport const scores = () => outer()`,
      'a.ts': sorter('./state'),
    },
    'through a variable that is filled later': {
      'state.ts': `${STATE}let read\nread = () => shared.get(a)\nexport const scores = () => read()`,
      'a.ts': sorter('./state'),
    },
    'through a barrel that has code of its own': {
      'state.ts': `${STATE}export const scores = () => shared.get(a)`,
      'index.ts': "export * from './state'\nexport const double = (n) => n * 2",
      'a.ts': sorter('./index'),
    },
    'and its neighbour that holds no state is not': {
      'state.ts': `${STATE}export const scores = () => [1]`,
      'a.ts': sorter('./state').replace(' // !', ''),
    },
  })
})

describe("an imported helper's change is found", () => {
  const user = `+import { change } from './helpers'
    const a = atom({ done: false, children: [] })
    export function useIt() { change(useAtomValue(a)) } // ! helper`
  cases('no-atom-mutation', {
    'in a helper that it calls': {
      'deep.ts': 'export const finish = (task) => { task.done = true }',
      'helpers.ts': "import { finish } from './deep'\nexport const change = (task) => finish(task)",
      'a.ts': user,
    },
    'after it calls itself': {
      'helpers.ts': 'export function change(task) { task.children.forEach(change); task.done = true }',
      'a.ts': user,
    },
    'from either of two helpers that call each other': {
      'helpers.ts': `const finish = (task) => { task.done = true }
        export function first(task, more) { if (more) change(task); finish(task) }
        export function change(task) { first(task, false) }`,
      'a.ts': user
        .replace('{ change }', '{ change, first }')
        .replace(
          'export function useIt',
          'export function useFirst() { first(useAtomValue(a), true) } // ! helper\nexport function useIt',
        ),
    },
  })
})

describe('a Provider that is only rendered is seen under any name', () => {
  cases('no-store-in-render', {
    'behind two barrels': {
      'lib.ts': "export { Provider as Scope } from 'jotai'",
      'index.ts': "export * from './lib'",
      'User.tsx': `+const userAtom = atom(async () => fetch('/user'))
        export const User = () => <p>{useAtomValue(userAtom).status}</p>`,
      'Page.tsx': `import { Suspense } from 'react'
        import { Scope } from './index'
        import { User } from './User'
        const Inner = () => <Scope><User /></Scope> // ! discarded
        export const Page = () => <Suspense><Inner /></Suspense>`,
    },
  })
})

describe('a store is followed under any name', () => {
  cases('no-atom-mutation', {
    'through a file that says nothing of Jotai': {
      'state.ts': '+export const list = atom([1])\nexport const app = createStore()',
      'read.ts': "import { app, list } from './state'\nexport const scores = () => app.get(list)",
      'a.ts': sorter('./read'),
    },
    'into a helper that imports nothing': {
      'read.ts': 'export const read = (from, what) => from.get(what)',
      'a.ts': `+import { read } from './read'
        const list = atom([1])
        export function best() { read(getDefaultStore(), list).sort() } // !`,
    },
  })
})
