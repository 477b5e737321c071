import { expect, it } from 'vitest'
import { examplesOf } from '../pages/examples.js'
import { examplesOf as examplesOfTopic } from '../references/examples.js'
import { cases, linterFor } from '../support/cases.js'
import { createProject } from '../support/project.js'

const RULE = 'no-deprecated-api'
const OWN = examplesOf(RULE).find(({ file, verdict }) => file === 'loadable.ts' && verdict === 'right').code
const USE = 'export const statusOf = (source) => loadable(source)\n'
const IMPORT = "import { loadable } from 'jotai/utils'"

const fixed = (files, path = 'a.ts') => linterFor(createProject(files), { [`jotai/${RULE}`]: 'error' }).fix(path)
const importsOf = (code) => code.split('\n').filter((line) => line.startsWith('import'))

cases(RULE, {
  'the only file that uses it': {
    'a.ts': `import { atom } from 'jotai'
      import { loadable } from 'jotai/utils' // ! removed fix
      const status = loadable(atom(async () => 1))
      export const next = atom((get): number => { const now = get(status); return now.state === 'hasData' ? now.data : 0 })`,
  },
  'one of several files': {
    'a.ts': `${IMPORT} // ! removed suggest\n${USE}`,
    'b.js': `${IMPORT} // ! removed suggest\n${USE}`,
  },
  'names that the definition needs are taken': {
    'a.ts': `import { loadable as load } from 'jotai/vanilla/utils' // ! removed fix
      type Atom = 1; type Loadable = 2
      export const atom = 1, unwrap = 2, loadables = load`,
  },
  'code above the import may call it': { 'a.ts': `export const first = loadable\n${IMPORT} // ! removed none` },
})

cases(
  RULE,
  {
    'a Jotai whose loadable was not built on unwrap': {
      'package.json': { dependencies: { jotai: '2.10.0' } },
      'a.ts': `${IMPORT} // ! removed suggest\n${USE}`,
    },
    'a Jotai without unwrap': {
      'package.json': { dependencies: { jotai: '2.1.0' } },
      'a.ts': `${IMPORT} // ! removed none\n${USE}`,
    },
  },
  { options: [{ target: '3' }] },
)

it("writes the page's definition, in the file's style, with its imports still sorted", () => {
  const code = 'import { loadable, selectAtom, useResetAtom } from "jotai/utils";\n\nuse(loadable, selectAtom);\n'
  const output = fixed({ 'a.ts': code })
  expect(importsOf(output)).toEqual([
    'import { atom, type Atom } from "jotai";',
    'import { selectAtom, unwrap, useResetAtom } from "jotai/utils";',
  ])
  const body = OWN.slice(OWN.indexOf('function loadable'), OWN.indexOf('export const'))
  expect(output.replaceAll('"', "'").replaceAll(';\n', '\n')).toContain(body)
})

it("the skills teach the same definition as the rule's page", () => {
  const { code } = examplesOfTopic('async').find(({ file }) => file === 'loadable.ts')
  expect(code).toContain(OWN.slice(0, OWN.indexOf('export const')).trim())
})

it("takes the place of Jotai's type too, and of an import that is left empty", () => {
  const code = `import { unwrap } from 'jotai/utils'\n${IMPORT}\nimport type { Loadable } from 'jotai/vanilla/utils/loadable'\n${USE}`
  const output = fixed({ 'a.ts': code })
  expect(importsOf(output)).toEqual(["import { unwrap } from 'jotai/utils'", "import { atom, type Atom } from 'jotai'"])
  expect(output).toContain('\ntype Loadable<Value> =')
})

it.each([
  ['relatively', {}, '', '../lib/loadable'],
  ['with an extension', {}, "import './b.js'\n", '../lib/loadable.js'],
  [
    'as another file does',
    {
      'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./*'] } } },
      'c.ts': "export { x } from 'x'\nimport { loadable } from '~/lib/loadable'",
    },
    '',
    '~/lib/loadable',
  ],
])("imports the project's own %s", (_, more, above, specifier) => {
  const files = { 'lib/loadable.ts': OWN, 'src/a.ts': `${above}${IMPORT}\n${USE}`, ...more }
  expect(fixed(files, 'src/a.ts')).toBe(`${above}import { loadable } from '${specifier}'\n${USE}`)
})

it('does not import one that makes a new atom on each call', () => {
  const uncached = OWN.replace('loadables.get(source)', 'undefined').replace('loadables.set(source, found)', '')
  expect(fixed({ 'loadable.ts': uncached, 'a.ts': `${IMPORT}\n${USE}` })).toContain('function loadable<Value>')
})
