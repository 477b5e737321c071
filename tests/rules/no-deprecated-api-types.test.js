// tests/cli/upgrade-to-3.test.js compiles these edits against Jotai 2 and 3.
import { expect, it } from 'vitest'
import { projectWith } from '../catalog/lint.js'

const STORE = "'jotai/vanilla/store'"
const LOADABLE = "'jotai/vanilla/utils/loadable'"
const DERIVED = 'type Store = ReturnType<typeof createStore>'
const CREATE_STORE = "import type { createStore } from 'jotai/vanilla'"

function projectOf(code, { jotai = '2.20.3', path = 'a.ts' } = {}) {
  const files = { 'package.json': { dependencies: { jotai } }, [path]: code }
  const project = projectWith(files, { rules: { 'jotai/no-deprecated-api': ['error', { target: 3 }] } })
  return { lint: () => project.lint(path), fix: () => project.fix(path) }
}

it.each([
  ['derives a type', `import { Store } from ${STORE}\n\nuse()\n`, `${CREATE_STORE}\n\n${DERIVED}\n\nuse()\n`],
  [
    "uses the file's import, names and style, and declares below the last import",
    'import type { Store as S } from "jotai/vanilla/store";\r\nimport { createStore as make } from "jotai"; // why\r\n',
    'import { createStore as make } from "jotai"; // why\r\n\r\ntype S = ReturnType<typeof make>;\r\n',
  ],
  [
    'avoids a name that is taken',
    `import type { Store } from ${STORE}\nconst createStore = 1`,
    "import type { createStore as createStore2 } from 'jotai/vanilla'\n\ntype Store = ReturnType<typeof createStore2>\nconst createStore = 1",
  ],
  [
    'moves the names that are public, and keeps comments',
    `import { createStore, /* ours */ type Store } from ${STORE}\n`,
    `/* ours */ import { createStore } from 'jotai/vanilla'\n\n${DERIVED}\n`,
  ],
  ['keeps what a barrel exports', `export type { Store } from ${STORE}\n`, `${CREATE_STORE}\n\nexport ${DERIVED}\n`],
  [
    'keeps the file a module',
    `import { Loadable } from ${LOADABLE}\n`,
    expect.stringMatching(/^type Loadable<Value> =\n[^]*unknown \}\nexport \{\}\n$/),
  ],
  [
    'leaves one Loadable beside the definition of loadable',
    `import { Loadable } from ${LOADABLE}\nimport { loadable } from 'jotai/utils'\nexport { loadable }\n`,
    expect.not.stringMatching(/type Loadable[^]*type Loadable/),
  ],
])('the fix %s', (_, code, output) => {
  expect(projectOf(code).fix()).toEqual({ fixed: true, messages: [], output })
})

it.each([
  [
    'a type that cannot be derived',
    "import type { INTERNAL_InferAtomTuples } from 'jotai/react/utils/useHydrateAtoms'",
  ],
  ['a namespace', `import type * as Types from ${LOADABLE}\nexport type L = Types.Loadable<1>`],
  ['a name that the file has too', `export type { Loadable } from ${LOADABLE}\ntype Loadable = 1`],
  ['JavaScript', `import { Loadable } from ${LOADABLE}`, { path: 'a.js' }],
  ["Jotai 1's types, which differ", "import type { SyncStorage } from 'jotai/utils/atomWithStorage'"],
])('there is no fix for %s', (_, code, setup) => {
  expect(
    projectOf(code, setup)
      .lint()
      .map(({ fix }) => fix),
  ).toEqual([undefined])
})

it.each([
  [`import type { Store } from ${STORE}`, 'The fix is to declare `Store` in this file.'],
  ["import { AtomFamily } from 'jotai/vanilla/utils/atomFamily'", 'Install `jotai-family` and import it from there.'],
  ["import { loadable } from 'jotai/utils'", 'The fix defines a drop-in in this file, on `unwrap`.'],
])('the message for %s says what the edit does', (code, advice) => {
  expect(projectOf(code).lint()[0].message.split('fails. ')[1]).toBe(advice)
})
