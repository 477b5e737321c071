// The card and the lens of an atom.
import { marked } from 'marked'
import { expect, test } from 'vitest'
import { ChangingApp } from '../cli/changing-app.js'
import { run } from '../cli/support.js'
import { createProject } from '../support/project.js'
import { CAPABILITIES } from './editor.js'
import { startEditor } from './support.js'

const APP = {
  'atoms.js': `import { atom, createStore } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { atomFamily } from 'jotai-family'
export const store = createStore()
export const cartAtom = atomWithStorage('[cart](x)\`', [])
export const sizeAtom = atom(async (get) => get(cartAtom).length)
export const itemAtom = atomFamily((id) => atom(id))
window.debug = itemAtom
`,
  'hooks.js': `import { useAtom } from 'jotai'
import * as atoms from './atoms'
export const useCart = () => useAtom(atoms.cartAtom)
`,
  '(shop)/Cart.jsx': `import { useCart } from '../hooks'
export function Cart() {
  const [cart, setCart] = useCart()
  const clear = () => setCart([])
  return <a onClick={clear}>{cart}</a>
}
`,
  'main.jsx': `import { createRoot } from 'react-dom/client'
import { Provider, useAtomValue } from 'jotai'
import { sizeAtom as size, store } from './atoms'
import { Cart } from './(shop)/Cart'
const Size = () => <b>{useAtomValue(size)}</b>
createRoot(document.body).render(<Provider store={store}><Cart /><Size /></Provider>)
`,
}

const titlesOf = (lenses) => lenses.map(({ range, command }) => `${range.start.line + 1}: ${command.title}`)

test('the card says what an atom is, and links to its store, readers and writes', async () => {
  const editor = await startEditor(createProject(APP))
  await editor.open('hooks.js')
  const { contents, range } = await editor.hover('hooks.js', 'cartAtom')
  expect(range).toEqual({ start: { line: 2, character: 43 }, end: { line: 2, character: 51 } })
  const links = []
  const html = marked.parse(contents.value, {
    walkTokens: ({ type, href }) => type === 'link' && links.push(editor.pathOf(href) + new URL(href).hash),
  })
  expect(
    html
      .replace(/<[^>]+>/g, '')
      .replaceAll('&quot;', '"')
      .trim()
      .split('\n'),
  ).toEqual([
    'cartAtom · atomWithStorage · saved in localStorage under "[cart](x)`"',
    'Store: the store made at atoms.js:4',
    'Re-renders 2 components, 1 of them only if a derived value changes',
    'Read by Cart, useCart, sizeAtom',
    'Written by clear in Cart',
  ])
  expect(links).toEqual(['atoms.js#L4', '(shop)/Cart.jsx#L3', 'hooks.js#L3', 'atoms.js#L6', '(shop)/Cart.jsx#L4'])
  for (const other of ['useAtom', 'atoms.', 'export']) expect(await editor.hover('hooks.js', other)).toBeNull()
})

test('the card follows unsaved text, admits doubt, and is plain text where it must be', async () => {
  const editor = await startEditor(createProject(APP), { capabilities: CAPABILITIES.none })
  const cardAt = async (path, at) => (await editor.hover(path, at))?.contents.value.split('\n')
  await Promise.all([editor.open('main.jsx'), editor.open('atoms.js')])
  await editor.type('atoms.js', `\n${APP['atoms.js']}`)
  const card = [
    'sizeAtom · async',
    'Store: the store made at atoms.js:5',
    'Re-renders 1 component',
    'Read by Size (main.jsx:5)',
  ]
  for (const at of ['sizeAtom', 'size,', 'size)']) expect((await cardAt('main.jsx', at)).slice(0, 4)).toEqual(card)
  expect(await cardAt('atoms.js', 'itemAtom =')).toEqual([
    'itemAtom · family',
    'Re-renders no component that can be seen',
    'There may be more: it is handed to code that cannot be followed',
  ])
  await editor.type('atoms.js', `${APP['atoms.js']}export const half = atom(`)
  expect([await cardAt('atoms.js', 'cartAtom'), await cardAt('main.jsx', 'size)')]).toEqual([undefined, undefined])
})

test('the lens counts readers and writers, opens them, and can be turned off', async () => {
  const editor = await startEditor(createProject(APP))
  await Promise.all([editor.open('atoms.js'), editor.open('(shop)/Cart.jsx')])
  const lenses = await editor.lenses('atoms.js')
  expect(titlesOf(lenses)).toEqual([
    ...['5: 3 readers', '5: 1 writer', '6: 1 reader', '6: 0 writers'],
    ...['7: 0 readers seen', '7: 0 writers seen'],
  ])
  editor.answers['window/showMessageRequest'] = ({ actions }) => actions[1]
  for (const { command } of lenses.slice(0, 4)) await editor.request('workspace/executeCommand', command)
  expect(
    editor.all('window/showDocument').map(({ uri, selection }) => [editor.pathOf(uri), selection.start.line + 1]),
  ).toEqual([
    ['hooks.js', 3],
    ['(shop)/Cart.jsx', 4],
    ['main.jsx', 5],
  ])

  const refresh = editor.next('workspace/codeLens/refresh')
  await editor.type('(shop)/Cart.jsx', APP['(shop)/Cart.jsx'].replace('{cart}', '<i onClick={() => setCart([1])} />'))
  await refresh
  expect(titlesOf(await editor.lenses('atoms.js'))[1]).toBe('5: 2 writers')

  await editor.notify('workspace/didChangeConfiguration', { settings: { jotai: { lens: false } } })
  expect(await editor.lenses('atoms.js')).toEqual([])
})

test('typing goes before a lens, which is dropped once its text is gone', async () => {
  const editor = await startEditor(createProject(APP))
  await editor.open('atoms.js')
  const [lens] = await editor.request('textDocument/codeLens', { textDocument: { uri: editor.uriOf('atoms.js') } })
  const order = []
  const typed = editor.type('atoms.js', '\n', 0, 0)
  const counted = editor.request('codeLens/resolve', lens).catch(({ code }) => order.push(code))
  await Promise.all([typed, counted, editor.pull('atoms.js').then(() => order.push('findings'))])
  expect(order).toEqual(['findings', -32801])
})

test('every card gives the answer of `jotai-lint graph`', async () => {
  const app = new ChangingApp(3)
  const root = createProject(app.files)
  const { atoms } = JSON.parse(run(root, 'graph', '--format=json').stdout)
  const editor = await startEditor(root)
  await editor.open('src/f1/atoms.js')
  const lenses = await editor.lenses('src/f1/atoms.js')
  const placesOf = ({ command }) =>
    command.arguments[1].map(({ uri, range }) => `${editor.pathOf(uri)}:${range.start.line + 1}`)
  const expected = atoms
    .filter(({ file }) => file === 'src/f1/atoms.js')
    .flatMap(({ id, uses, writes = [] }) => [
      [
        ...uses.filter(({ action }) => action !== 'writes'),
        ...atoms.filter(({ derivesFrom }) => derivesFrom.includes(id)),
      ],
      writes,
    ])
  expect(expected.flat().length).toBeGreaterThan(10)
  expect(lenses.map(placesOf)).toEqual(expected.map((places) => places.map(({ file, line }) => `${file}:${line}`)))
})
