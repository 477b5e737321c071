// Every way that a file can reach Jotai or an atom gives the same verdict.
import { describe, expect, it } from 'vitest'
import { checkRule, HEAD, linterFor } from '../support/cases.js'
import { createProject } from '../support/project.js'

const RULE = 'no-atom-mutation'
const STATE =
  '+export const listAtom = atom([1])\nexport class Box { push() {} }\nexport const boxAtom = atom(new Box())'

/** Only a file that sees both atoms can tell the array from the class instance. */
const user = (imports, prefix = '') => `+${imports}
  export const useIt = () => {
    useAtomValue(${prefix}listAtom).push(1) // !
    useAtomValue(${prefix}boxAtom).push(1)
  }`
const from = (specifier) => user(`import { boxAtom, listAtom } from '${specifier}'`)
const paths = { compilerOptions: { paths: { '@/*': ['./src/*'] } } }

describe('an atom is found', () => {
  it.each(
    Object.entries({
      'with a .js extension': { 'state.ts': STATE, 'a.ts': from('./state.js') },
      'behind barrels': {
        'lib/state.ts': STATE,
        'lib/index.ts': "export * from './more'",
        'lib/more.ts': "export * from './state'\nexport * from './index'",
        'a.ts': from('./lib'),
      },
      'under a namespace': {
        'state.ts': STATE,
        'all.ts': "export * as state from './state'",
        'a.ts': user("import { state } from './all'", 'state.'),
      },
      'by tsconfig paths': { 'tsconfig.json': paths, 'src/state.ts': STATE, 'src/a.ts': from('@/state') },
      'by jsconfig baseUrl': {
        'jsconfig.json': { compilerOptions: { baseUrl: 'src' } },
        'src/state.js': STATE,
        'src/deep/a.js': from('state'),
      },
      'by a referenced tsconfig': {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': { ...paths, include: ['src'] },
        'src/state.ts': STATE,
        'src/a.ts': from('@/state'),
      },
      'by package imports': {
        'package.json': { imports: { '#state': './state.ts' } },
        'state.ts': STATE,
        'a.ts': from('#state'),
      },
      'in a workspace package that is neither installed nor built': {
        'package.json': { private: true },
        'pnpm-workspace.yaml': 'packages:\n  - "libs/*"\n  - app',
        'libs/state/package.json': { name: '@shop/state', exports: { './*': './dist/*.js' } },
        'libs/state/src/atoms.ts': STATE,
        'app/package.json': { name: 'app' },
        'app/a.ts': from('@shop/state/atoms'),
      },
      'in CommonJS': {
        'state.cjs':
          "const { atom } = require('jotai')\nmodule.exports = { listAtom: atom([1]), boxAtom: atom(new Box()) }",
        'a.js': user("const { boxAtom, listAtom } = require('./state.cjs')"),
      },
      'in an object': { 'a.ts': user('const atoms = { listAtom: atom([1]), boxAtom: atom(new Box()) }', 'atoms.') },
      'in the fields of a class that is known by its type': {
        'model.ts':
          '+export class Model { listAtom = atom([1]); boxAtom; constructor() { this.boxAtom = atom(new Box()) } }',
        'a.ts': user("import type { Model } from './model'\ndeclare const props: { model: Model }", 'props.model.'),
      },
    }),
  )('%s', (_, files) => void checkRule(RULE, files))

  it('by an alias from the settings', () => {
    checkRule(
      RULE,
      { 'src/state.ts': STATE, 'src/a.ts': from('~/state') },
      { settings: { jotai: { aliases: { '~': './src' } } } },
    )
  })
})

it.each(
  Object.entries({
    'an alias': "import { atom as cell, useAtomValue as read } from 'jotai'",
    'a namespace': "import * as J from 'jotai'\nconst { atom: cell } = J, read = J.useAtomValue",
    subpaths: "import { atom as cell } from 'jotai/vanilla'\nimport { useAtomValue as read } from 'jotai/react'",
    require: "const cell = require('jotai').atom, { useAtomValue: read } = require('jotai')",
    'a barrel that renames': "import { cell, read } from './lib'",
  }),
)('Jotai is recognised through %s', (_, imports) => {
  checkRule('no-atom-in-render', {
    'lib.ts': "export { atom as cell, useAtomValue as read } from 'jotai'",
    'a.tsx': `${imports}\nexport const A = () => <p>{read(cell(0))}</p> // !\nexport const B = ({ cell }) => <p>{read(cell(0))}</p>`,
  })
})

it('follows a hook that wraps a hook, in a file that never says atom', () => {
  checkRule(RULE, {
    'state.ts': '+const a = atom([1])\nexport const useList = () => useAtomValue(a)',
    'scores.ts': "import { useList } from './state'\nexport function useScores() { return { scores: useList() } }",
    'a.ts': "import { useScores } from './scores'\nexport function useBest() { useScores().scores.sort() } // !",
  })
})

it.each([
  [{ alias: {} }, 'settings.jotai.alias is not a setting'],
  [{ aliases: { '@': 1 } }, 'settings.jotai.aliases["@"] must be a path, but it is 1'],
  [{ atomCreators: ['atom'] }, 'settings.jotai.atomCreators[0] must be'],
  [{ boundaries: {} }, 'settings.jotai.boundaries must be an array'],
  [true, 'settings.jotai must be an object'],
])('a wrong setting is named: %j', (jotai, message) => {
  const { lint } = linterFor(createProject({ 'a.ts': HEAD }), { [`jotai/${RULE}`]: 'error' }, { jotai })
  expect(() => lint('a.ts')).toThrow(message)
})
