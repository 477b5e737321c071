import { expect, it } from 'vitest'
import { createProject } from './project.js'
import { newTypeErrors } from './type-errors.js'

it('gives each edit the errors that it adds, against the real packages', () => {
  const code = (value) => `import { createStore } from 'jotai'
    import { countAtom } from './state'
    export const old: string = 1
    createStore().set(countAtom, ${value})`
  const root = createProject({
    'state.ts': "import { atom } from 'jotai'\nexport const countAtom = atom(0)",
    'a.ts': code(1),
  })
  expect(newTypeErrors(root, 'a.ts', code(1), [code(2), code("'2'"), code(3)])).toEqual([
    [],
    [expect.stringContaining("createStore().set(countAtom, '2'): Argument of type")],
    [],
  ])
})

it('shows an edit to the files that import the edited one', () => {
  const code = (value) =>
    `import { back } from './b'\nexport const own = ${value}\nexport const use = () => back().toFixed()`
  const root = createProject({ 'a.ts': code(1), 'b.ts': "import { own } from './a'\nexport const back = () => own" })
  expect(newTypeErrors(root, 'a.ts', code(1), [code("'1'"), code(2)])).toEqual([
    [expect.stringContaining('toFixed')],
    [],
  ])
})
