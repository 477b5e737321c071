import { expect, test } from 'vitest'
import { changed } from './changed.js'
import { run } from './support.js'

const graph = (root, ...args) => run(root, 'graph', '--since=main', ...args).stdout

const APP = {
  'user.js': `export const userAtom = atom(«¦async »() => 'Ada')
export const otherAtom = atom(0)`,
  'name.js': `import { userAtom } from './user.js'
export const nameAtom = atom((get) => String(get(userAtom)))`,
  'Header.jsx': `import { nameAtom } from './name.js'
import { otherAtom } from './user.js'
export const Header = () => <p>{useAtomValue(nameAtom)}</p>
export const Other = () => <p>{useAtomValue(otherAtom)}</p>`,
  'Profile.jsx': `import { userAtom } from './user.js'
export const Profile = () => <«p¦b»>{useAtomValue(userAtom)}</«p¦b»>`,
}

test('says what an altered atom reaches, outside the diff first, and names no other atom', () => {
  const root = changed(APP)
  expect(graph(root, '--all')).toBe(`What to check
- userAtom is now async. Profile suspends, under no boundary. Profile.jsx:4

1 atom changed since main: userAtom (now async, so its readers suspend).

userAtom (async)  user.js:3
  change        now async, so its readers suspend

Readers
  outside diff  Header  Header.jsx:5  for userAtom
                nameAtom  name.js:4  for userAtom
  in the diff   Profile  Profile.jsx:4  for userAtom
`)
  const picture = `flowchart LR
  n1(["userAtom (async)"])
  n2(["nameAtom"])
  n3["Header"]
  n4["Profile"]
  n1 --> n2
  n2 ==> n3
  n1 ==> n4
  style n1 stroke-width:4px
  style n2 stroke-dasharray:5 4
  style n3 stroke-dasharray:5 4
`
  expect(graph(root, '--format=mermaid')).toBe(picture)
  const markdown = graph(root, '--format=markdown')
  expect(markdown).toMatch(/^## What to check\n\n- `userAtom` is now async.*\n\n1 atom changed.*\n\n<details>/)
  expect(markdown).toContain('2 readers outside the diff:\n\n- `Header` (`Header.jsx:5`), for `userAtom`\n')
  expect(markdown).toContain(`\`\`\`mermaid\n${picture}\`\`\``)
  expect(JSON.parse(graph(root, '--format=json', '--depth=0'))).toMatchObject({
    version: 1,
    since: 'main',
    toCheck: [{ kind: 'async', atom: 'user.js#userAtom', file: 'Profile.jsx', line: 4, text: expect.any(String) }],
    changes: [
      {
        id: 'user.js#userAtom',
        status: 'altered',
        differences: [{ kind: 'async', before: false, after: true }],
        rerenders: [{ name: 'Profile', isInDiff: true }],
        dependents: [],
      },
    ],
  })
})

test('tells each kind of change', () => {
  const root = changed({
    'limits.js': 'export const LIMIT = «10¦20»',
    'gone.js': "«export const goneAtom = atomWithStorage('gone', 0)¦»",
    'from.js': 'export const stays = 1«\nexport const movedAtom = atom(7)¦»',
    'state.js': `import { LIMIT } from './limits.js'
export const limitAtom = atom(LIMIT)
export const themeAtom = «atom(¦atomWithStorage('theme', »'light')
export const keyedAtom = atomWithStorage('«one¦two»', 0)
export const eagerAtom = atomWithStorage('eager', 0«¦, undefined, { getOnInit: true }»)
export const sumAtom = atom((get) => get(«limitAtom¦keyedAtom»))
export const twiceAtom = atom((get) => get(«oldAtom¦renamedAtom») * «2¦3»)
export const «oldAtom¦renamedAtom» = atom('same')
export const countAtom = atom(0)
export const lonelyAtom = atom(1)
«¦export const newAtom = atom(async (get) => get(countAtom))
export const movedAtom = atom(7)»`,
    'Page.jsx': `import { countAtom, lonelyAtom } from './state.js'
«export const Lonely = () => <p>{useAtomValue(lonelyAtom)}</p>¦export const Add = () => <a onClick={useSetAtom(countAtom)} />»`,
  })
  const blocks = graph(root, '--all').split('\n\n').slice(2, -1)
  const changesIn = (block) => /change {8}([^]*?)(\n {2}\w|$)/.exec(block)[1].split(/\n +/)
  expect(Object.fromEntries(blocks.map((block) => [block.split(' ')[0], changesIn(block)]))).toEqual({
    limitAtom: ['default was 10, and is now 20'],
    themeAtom: [
      'newly saved in localStorage under "theme"; loads on mount, and is the default until then',
      'made by atomWithStorage, and not by atom',
    ],
    keyedAtom: ['now saved in localStorage under "two", and not in localStorage under "one"'],
    eagerAtom: ['now loads when the atom is created'],
    sumAtom: ['now derives from keyedAtom', 'no longer derives from limitAtom'],
    twiceAtom: ['its code changed'],
    renamedAtom: ['renamed from oldAtom'],
    countAtom: ['newly written by Add (Page.jsx:4)'],
    lonelyAtom: ['no subscriber left'],
    newAtom: ['added', 'async', 'derives from countAtom'],
    movedAtom: ['moved from from.js'],
    goneAtom: ['removed', 'was saved in localStorage under "gone"'],
  })
})

test('takes formatting, comments, types and local names for no change', () => {
  const root = changed({
    'a.ts': `«¦// State\n\n»export const listAtom = atom«¦<{ a: string }>»(«{a:'x'}¦{ a: "x", }»)
export const sizeAtom = atom((«get¦read») => «get¦read»(listAtom)«¦ as object»)`,
  })
  expect(graph(root)).toBe('Nothing to check. No atom changed since main.\n')
})

test('names the fields in which a default differs, in the one line of a change with nothing to check', () => {
  const root = changed({
    'a.js': `const first = { id: 'x', size: «1¦2»«, old: { a: 1 }¦, origin: { a: 1 }» }
export const tabsAtom = atom([first])
export const activeAtom = atom(first.id)
export const orderAtom = atom({ «a: 1, b: 2¦b: 2, a: 1» })`,
  })
  expect(graph(root)).toBe(
    'Nothing to check. 1 atom changed since main: tabsAtom (default gains [0].origin, and loses [0].old, and changes [0].size).\n',
  )
})

test('takes an atom of a file that no longer parses for unseen, and not for removed', () => {
  const root = changed({ 'a.js': "export const keptAtom = atomWithStorage('kept', 0)«¦; (»" })
  expect(graph(root)).toBe(
    'Nothing to check. No atom changed since main. Not seen: 1 edited file that cannot be read.\n',
  )
})

test("keeps a project's words as text in Markdown", () => {
  const root = changed({ 'a.js': "«¦export const all = { '` @you <b> ```': atomWithStorage('[x](y)`', 0) }»" })
  const markdown = graph(root, '--format=markdown')
  expect(markdown).toContain(
    '- **```` ` @you <b> ``` ````** (`a.js:3`): added; saved in localStorage under ``"[x](y)`"``',
  )
  expect(markdown.match(/^```/gm)).toHaveLength(2)
  const saved = changed({ 'a.js': "export const all = { '` @you <b> ```': «atom(¦atomWithStorage('[x](y)`', »0) }" })
  expect(graph(saved, '--format=markdown')).toContain(
    '- ```` ` @you <b> ``` ```` is now saved in localStorage under ``"[x](y)`"``.',
  )
})

test('has nothing to check in a new atom that is saved', () => {
  const root = changed({ 'a.js': "«¦export const themeAtom = atomWithStorage('theme', 'light')»" })
  expect(graph(root)).toMatch(/^Nothing to check\./)
})
