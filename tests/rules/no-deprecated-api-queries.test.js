import { cases } from '../support/cases.js'

const withQueries = (version, mark) => ({
  'package.json': { private: true, dependencies: { jotai: '^3.0.2', 'jotai-tanstack-query': version } },
  'a.ts': `import { atomWithMutation, atomWithQuery } from 'jotai-tanstack-query'
    export const roomAtom = atomWithQuery(() => ({
      queryKey: ['room'],
      onSuccess() {},${mark && ' // ! query none'}
      cacheTime: 1,${mark && ' // ! query suggest'}
    }))
    export const bookAtom = atomWithMutation(() => ({ mutationFn: book, onSuccess() {} }))`,
})

cases('no-deprecated-api', {
  'options that TanStack Query 5 ignores': withQueries('^0.11.0', 'marked'),
  'the same options on TanStack Query 4': withQueries('^0.7.2', ''),
})
