// An app with many choices in its code. Making another choice is a one-file edit, and many move a finding in another file.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../support/project.js'

/** Each file is a list of texts and of lists to choose from. The first choice is the harmless one. */
const code = (texts, ...choices) => texts.flatMap((text, index) => [text, choices[index] ?? ''])

function feature(n) {
  return {
    [`src/f${n}/keys.js`]: code`export const KEY = ${[`'theme${n}'`, "'shared'", `'theme${n + 1}'`]}\n`,
    [`src/f${n}/helpers.js`]: code`export function sorted(list) {
  return ${['[...list].sort()', 'list.sort()']}
}
export ${['', 'async ']}function load() { return 1 }
export const paramOf = (id) => ${['id', '({ id })']}
let rate = 1
export const currentRate = () => rate
export function setRate(next) {
  ${['console.log(next)', 'rate = next']}
}
`,
    [`src/f${n}/atoms.js`]: code`import { atom } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { atomFamily } from 'jotai-family'
import { currentRate, load } from './helpers'
import { KEY } from '@keys${String(n)}'
export const countAtom = ${['atom(0)', 'atom(() => 0)']}
export const listAtom = atom(${["['a']", "'a'"]})
export const userAtom = atom(${["() => 'Ada'", "async () => 'Ada'", '() => load()']})
export const priceAtom = atom((get) => get(countAtom) * currentRate())
export const nameAtom = atom((get) => get(userAtom).length ${['', '+ get(priceAtom)']})
export const themeAtom = atomWithStorage(KEY, 'light'${['', ', undefined, { getOnInit: true }']})
export const labelAtom = atom((get) => ${['get(themeAtom)', 'get(countAtom)']})
export const flagAtom = atom(false)
export const copyAtom = atom(0)
export const slowAtom = atom(async () => 1)
export const itemAtom = atomFamily((id) => atom(id))
`,
    [`src/f${n}/index.js`]: code`export * from './atoms'\nexport { ${['countAtom', 'slowAtom']} as shownAtom } from './atoms'\n`,
    [`src/f${n}/mount.js`]: code`import * as atoms from './atoms'\n${['', 'atoms.flagAtom.onMount = () => {}', 'atoms.countAtom.onMount = () => {}']}\n`,
    [`src/f${n}/hooks.js`]: code`import { useAtomValue, useSetAtom } from 'jotai'
import { countAtom, flagAtom, labelAtom } from '.'
export function useLabel() {
  return useAtomValue(${['labelAtom', 'countAtom']})
}
export function useSetCount() {
  return useSetAtom(${['countAtom', 'flagAtom']})
}
export function useThing(thing) {
  return ${['useAtomValue(thing)', 'useSetAtom(thing)', 'null']}
}
`,
    [`src/f${n}/api.js`]: code`import { getDefaultStore } from 'jotai'
import { countAtom, themeAtom } from './index.js'
const store = getDefaultStore()
export function send() {
  fetch(store.get(themeAtom))
  ${['', 'store.set(countAtom, 2)', `localStorage.setItem('theme${n}', 'x')`]}
}
export const peek = () => store.get(countAtom)
`,
    [`src/f${n}/List.jsx`]: code`import { useAtomValue } from 'jotai'
import { itemAtom, listAtom, shownAtom } from '.'
import { paramOf, sorted } from './helpers'
import { peek } from './api'
export default function List({ id }) {
  const list = useAtomValue(listAtom)
  const item = useAtomValue(itemAtom(paramOf(id)))
  const shown = useAtomValue(shownAtom)
  return <p className=${['"a"', '"b"']}>{sorted(list)}{item}{shown}{peek()}</p>
}
`,
    [`src/f${n}/Slow.jsx`]: code`import { useAtomValue } from 'jotai'
import { slowAtom } from './atoms'
export const Slow = () => <i>{useAtomValue(slowAtom)}</i>
`,
    [`src/f${n}/Deep.jsx`]: code`import { Slow } from './Slow'\nexport const Deep = () => <b>${['<Slow />', '']}</b>\n`,
    [`src/f${n}/Guard.jsx`]: code`import { Suspense } from 'react'
export function Guard({ children }) {
  return ${['<Suspense>{children}</Suspense>', '<div>{children}</div>']}
}
`,
    [`src/f${n}/Card.jsx`]: code`import { Guard } from './Guard'
export function Card(props) {
  return <section>${['<Guard>{props.children}</Guard>', '<Guard />{props.children}']}</section>
}
`,
    [`src/f${n}/Editor.jsx`]: code`import { useEffect } from 'react'
import { useAtom, useAtomValue, useSetAtom } from 'jotai'
import { copyAtom, countAtom, flagAtom, themeAtom } from './atoms'
import { useLabel, useSetCount, useThing } from './hooks'
export function Editor() {
  const setCount = useSetCount()
  const [, setFlag] = useAtom(flagAtom)
  const setCopy = useSetAtom(copyAtom)
  ${['const label = useLabel()', "const label = ''", 'const label = useThing(themeAtom)']}
  ${['const flag = useAtomValue(flagAtom)', 'const flag = false']}
  const click = () => {
    ${['setCount(1)', '', 'setCopy(1)']}
    setFlag(true)
  }
  return <a onClick={click}>{label}{flag}</a>
}
`,
    [`src/f${n}/Mirror.jsx`]: code`import { useEffect } from 'react'
import { useAtomValue, useSetAtom } from 'jotai'
import { copyAtom, countAtom, nameAtom, priceAtom } from './atoms'
export function Mirror() {
  const count = useAtomValue(countAtom)
  const setCopy = useSetAtom(copyAtom)
  const setCount = useSetAtom(countAtom)
  useEffect(() => { setCopy(count * 2) }, [count])
  return <p ${['', 'onClick={() => setCount(1)}']}>{useAtomValue(copyAtom)}{useAtomValue(nameAtom)}{useAtomValue(priceAtom)}</p>
}
`,
    [`src/f${n}/Page.jsx`]: code`import { lazy } from 'react'
import { Provider } from 'jotai'
import { ${['Card', 'Plain as Card']} } from './parts'
import { Deep } from './Deep'
import { Editor } from './Editor'
import { Mirror } from './Mirror'
const List = lazy(() => import('./List'))
export function Page({ isOpen }) {
  const deep = <Deep />
  ${['', 'if (isOpen) return deep']}
  return (
    <main>
      ${['<Card>{deep}</Card>', '<Card />{deep}', '<Card><Deep /></Card>']}
      ${['<Editor />', '', '<Provider><Editor /></Provider>']}
      ${['<Mirror /><List />', '<Card><Mirror /><List /></Card>']}
    </main>
  )
}
`,
    [`src/f${n}/parts.jsx`]: code`export { Card } from './Card'\nexport const Plain = ({ children }) => <div>{children}</div>\n`,
  }
}

const FEATURES = [1, 2, 3]
const TEMPLATES = {
  ...Object.assign({}, ...FEATURES.map(feature)),
  'package.json': code`{ "private": true, "dependencies": { "jotai": "${['^3.0.2', '^2.12.0']}", "react": "^19.0.0", "react-dom": "^19.0.0"${['', ', "next": "^15.0.0"', ', "unknown-router": "1"']} }${['', ', "peerDependencies": { "react": "*" }']} }`,
  'tsconfig.json': code`{ "compilerOptions": { "allowJs": true, "paths": {
  "@keys1": [${['"./src/f1/keys.js"', '"./src/f2/keys.js"', '"./nowhere.js"']}],
  "@keys2": [${['"./src/f2/keys.js"', '"./src/f3/keys.js"']}],
  "@keys3": ["./src/f3/keys.js"]
} } }`,
  '.gitignore': code`node_modules\n${['', 'Editor.jsx', 'src/f2/', 'main.*']}\n`,
  // Two files that import each other, and lead to state only with the second choice.
  'src/ring/a.js': code`import { b } from './b'\nexport const a = () => b()\n`,
  'src/ring/b.js': code`import { a } from './a'
${['const userAtom = a', "import { userAtom } from '../f1/atoms'", "import { slowAtom as userAtom } from '../f1/atoms'"]}
export const b = () => userAtom
`,
  'src/ring/Ring.jsx': code`import { useAtomValue } from 'jotai'
import { a } from './a'
export const Ring = () => <p>{useAtomValue(a())}</p>
`,
  'src/main.jsx': [
    `import { createRoot } from 'react-dom/client'
${FEATURES.map((n) => `import { Page as Page${n} } from './f${n}/Page'`).join('\n')}
import { Ring } from './ring/Ring'
createRoot(document.body).render(<><Ring />${FEATURES.map((n) => `<Page${n} />`).join('')}</>)
`,
  ],
}

export class ChangingApp {
  #state
  #chosen = new Map()
  /** Where a file is, if not at its own path; null where it is deleted. */
  #moved = new Map()

  constructor(seed) {
    this.#state = seed
  }

  #random(below) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0
    return Math.floor((this.#state / 2 ** 32) * below)
  }

  #textOf(path) {
    return TEMPLATES[path].map((part) => (Array.isArray(part) ? part[this.#chosen.get(part) ?? 0] : part)).join('')
  }

  get files() {
    const places = Object.keys(TEMPLATES).map((path) => [this.#moved.has(path) ? this.#moved.get(path) : path, path])
    return Object.fromEntries(places.flatMap(([place, path]) => (place ? [[place, this.#textOf(path)]] : [])))
  }

  /** Mostly makes another choice in one file. Now and then it deletes or renames one, or puts those back. */
  #change() {
    const choices = Object.entries(TEMPLATES).flatMap(([path, parts]) =>
      parts.filter((part) => Array.isArray(part) && part.length > 1).map((part) => ({ path, part })),
    )
    const setUp = choices.filter(({ path }) => !path.startsWith('src/f'))
    const from = this.#random(4) === 0 ? setUp : choices
    const { path, part } = from[this.#random(from.length)]
    const kind = this.#random(10)
    // Another set-up can silence most rules, so it does not last.
    if (kind > 7) for (const each of setUp) this.#chosen.delete(each.part)
    if (kind < 3 && this.#moved.size > 0) this.#moved.clear()
    else if (kind === 0) this.#moved.set(path, null)
    // Most imports still find it there.
    else if (kind === 1) this.#moved.set(path, path.replace(/\.jsx?$/, '/index.jsx'))
    else this.#chosen.set(part, ((this.#chosen.get(part) ?? 0) + 1 + this.#random(part.length - 1)) % part.length)
  }

  /** Makes a change in the copy of the app at `root`. */
  edit(root) {
    const before = this.files
    this.#change()
    const after = this.files
    for (const path of Object.keys(before)) if (!(path in after)) rmSync(join(root, path))
    writeFiles(root, Object.fromEntries(Object.entries(after).filter(([path, text]) => before[path] !== text)))
  }
}
