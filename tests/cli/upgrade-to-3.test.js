// The route of references/migration.md, on a project that has all that Jotai 3 removed.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { examplesOf } from '../references/examples.js'
import { createProject, writeFiles } from '../support/project.js'
import { stack } from '../support/stacks.js'
import { findings, link, node, read } from './support.js'

const [JOTAI_2, JOTAI_3] = ['react19-jotai2', 'react19-jotai3'].map((name) => join(stack(name), 'node_modules'))

const APP = {
  'package.json': {
    private: true,
    type: 'module',
    dependencies: { jotai: '*', 'jotai-family': '*', 'jotai-babel': '*', react: '*' },
  },
  'babel.config.js': "export default { presets: ['jotai/babel/preset'], plugins: ['jotai/babel/plugin-debug-label'] }",
  'store.ts': `import { createStore } from 'jotai/index'
import type { WritableAtom } from 'jotai/vanilla/atom'
export type { Store } from 'jotai/vanilla/store'
export const store = createStore()
export type Action = WritableAtom<null, [], void>
`,
  'storage.ts': `import { atomWithStorage, createJSONStorage } from 'jotai/utils'
import type { AsyncStorage, AsyncStringStorage, SyncStorage, SyncStringStorage } from 'jotai/vanilla/utils/atomWithStorage'

export const saved = new Map<string, string>()
class Memory implements SyncStringStorage {
  getItem = (key: string) => saved.get(key) ?? null
  setItem = (key: string, text: string) => void saved.set(key, text)
  removeItem = (key: string) => void saved.delete(key)
}
const inMemory = <Value>(): SyncStorage<Value> => createJSONStorage<Value>(() => new Memory())
export const remote = <Value>(texts: AsyncStringStorage): AsyncStorage<Value> => createJSONStorage<Value>(() => texts)
export const themeAtom = atomWithStorage('theme', 'light', inMemory<string>())
`,
  'users.ts': `import { atom, type Atom } from 'jotai'
import { atomFamily, loadable } from 'jotai/utils'
import type { AtomFamily } from 'jotai/vanilla/utils/atomFamily'
import type { Loadable } from 'jotai/vanilla/utils/loadable'

export const userFamily: AtomFamily<number, Atom<Promise<string>>> = atomFamily((id: number) => atom(async () => \`user \${id}\`))
export const firstUserAtom: Atom<Loadable<Promise<string>>> = loadable(userFamily(1))
`,
  'hooks.ts': `import { useAtomValue } from 'jotai'
import { loadable } from 'jotai/utils'
import { userFamily } from './users.js'

export const statusOf = (id: number) => loadable(userFamily(id))
export const useUser = (id: number) => useAtomValue(statusOf(id), { delay: 0 })
`,
  'clock.ts': `import { atom } from 'jotai'
export const clockAtom = atom((_get, { setSelf }) => (setTimeout(setSelf), 1), () => {})
`,
  'checks.ts': `import { Store } from 'jotai/vanilla/store'
import { statusOf } from './hooks.js'
import { saved, themeAtom } from './storage.js'
import { store } from './store.js'
import { firstUserAtom, userFamily } from './users.js'

const own: Store = store
const before = own.get(firstUserAtom)
own.sub(firstUserAtom, () => {})
own.set(themeAtom, 'dark')
await new Promise((resolve) => setTimeout(resolve))
console.log(JSON.stringify([before, own.get(statusOf(1)), statusOf(1) === firstUserAtom, [...userFamily.getParams()], [...saved]]))
`,
}

const OUTPUT = [{ state: 'loading' }, { state: 'hasData', data: 'user 1' }, true, [1], [['theme', '"dark"']]]

function install(root, packages) {
  rmSync(join(root, 'node_modules'), { recursive: true, force: true })
  const names = ['jotai', 'jotai-family', 'react', '@types/react']
  link(root, Object.fromEntries(names.map((name) => [name, join(packages, name)])))
}

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.es2022.d.ts'],
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  declaration: true,
}
const GLOBALS =
  'declare function setTimeout(run: (...args: never[]) => void): void\ndeclare const console: { log(text: string): void }'

/** Compiles the project, and returns the compiler's errors. */
function compile(root) {
  const paths = [...Object.keys(APP).filter((path) => path.endsWith('.ts')), 'globals.d.ts', 'same.ts']
  const program = ts.createProgram(
    paths.map((path) => join(root, path)),
    { ...OPTIONS, rootDir: root, outDir: join(root, 'dist') },
  )
  const errors = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics]
  return errors.map(
    ({ file, messageText }) =>
      `${file && relative(root, file.fileName)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  )
}

const outputOf = (root) => {
  const { stdout, stderr } = node(root, ['dist/checks.js'])
  return stderr || JSON.parse(stdout)
}

/** Code that compiles only if the declared types are exactly those that the installed Jotai keeps to itself. */
function sameTypesAsIn(folder) {
  const names = ['SyncStorage<1>', 'AsyncStorage<1>', 'SyncStringStorage', 'AsyncStringStorage']
  return `import type * as Own from './node_modules/jotai/${folder}/vanilla/utils/atomWithStorage.${folder === 'esm' ? 'mjs' : 'js'}'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
export const same: [${names.map((name) => `Same<${name}, Own.${name}>`)}] = [${names.map(() => true)}]`
}

test('after --fix and the two edits that it leaves, the project compiles and runs on Jotai 2 and on Jotai 3', () => {
  const page = examplesOf('async').find(({ file }) => file === 'loadable.ts').code
  const root = createProject({ ...APP, 'globals.d.ts': GLOBALS, 'loadable.ts': page })
  install(root, JOTAI_2)
  const target = '--rule=no-deprecated-api: [error, {target: 3}]'
  const left = findings(root, '--fix', target).filter((each) => each.endsWith('no-deprecated-api'))
  expect(left).toEqual(['clock.ts:2 no-deprecated-api', 'hooks.ts:6 no-deprecated-api'])
  expect(read(root, 'babel.config.js')).toBe(APP['babel.config.js'].replaceAll('jotai/babel', 'jotai-babel'))
  writeFiles(root, {
    'hooks.ts': read(root, 'hooks.ts').replace(', { delay: 0 }', ''),
    'clock.ts': "import { atomWithRefresh } from 'jotai/utils'\nexport const clockAtom = atomWithRefresh(() => 1)\n",
  })

  for (const [packages, folder] of [
    [JOTAI_2, 'esm'],
    [JOTAI_3, 'dist'],
  ]) {
    install(root, packages)
    writeFiles(root, { 'same.ts': read(root, 'storage.ts') + sameTypesAsIn(folder) })
    expect(compile(root)).toEqual([])
    expect(outputOf(root)).toEqual(OUTPUT)
  }
})
