import ts from 'typescript'
import { expect, test } from 'vitest'
import { PAIRS } from '../behaviour/projects.js'
import { createProject } from '../support/project.js'
import { examplesOf, filesOf, TOPICS } from './examples.js'
import { linkPackages } from './packages.js'
import { typeErrors } from './toolchain.js'

const JOTAI_1 = { ...PAIRS[0], name: 'react18-jotai1', jotai: 1 }
const NEWEST = PAIRS.at(-1)

function check(pair, files, options) {
  const root = createProject(files)
  linkPackages(root, pair)
  return typeErrors(root, Object.keys(files), options)
}

test.for([JOTAI_1, ...PAIRS])('every example that claims it type-checks on $name', (pair) => {
  const claimed = (topic) => examplesOf(topic).filter(({ versions }) => versions.includes(pair.jotai))
  const files = Object.assign({}, ...TOPICS.map((topic) => filesOf(claimed(topic), topic)))
  const removed = `import { loadable } from 'jotai/utils'\nexport { loadable }`
  const errors = check(pair, { ...files, 'removed.ts': removed }, { noUnusedLocals: true })
  expect(Object.keys(files)).not.toEqual([])
  // The planted file shows that errors are seen, and against the right version.
  expect(errors).toEqual(pair.jotai === 3 ? [expect.stringMatching(/^removed\.ts:1 .*'loadable'/)] : [])
})

test('typescript.md: what the types let through', () => {
  const code = `
    import { atom, createStore } from 'jotai'
    import type { Store } from 'jotai'
    export const store: Store = createStore()
    store.get(atom<string[]>([])).push('mutated')
    const userAtom = atom(async () => ({ name: 'Ada' }))
    export const textAtom = atom((get) => \`\${get(userAtom)}\`)
    export const copyAtom = atom((get) => ({ ...get(userAtom) }))
    export const recoilAtom = atom({ key: 'count', default: 0 })`
  expect(check(NEWEST, { 'a.ts': code })).toEqual([])
  expect(check(PAIRS[0], { 'a.ts': code })).toEqual([expect.stringContaining("'Store'")])
})

test('typescript.md: the compiler options that Jotai needs', () => {
  const files = {
    'a.ts': `
      import { atom, useSetAtom } from 'jotai'
      const userAtom = atom<{ name: string } | null>(null)
      export const useSignIn = () => useSetAtom(userAtom)({ name: 'Ada' })`,
  }
  expect(check(NEWEST, files)).toEqual([])
  expect(check(NEWEST, files, { strict: false }).join()).toContain("Property 'write' is missing")
  expect(check(NEWEST, files, { moduleResolution: ts.ModuleResolutionKind.Node10 }).join()).toMatch(/jotai/)
})
