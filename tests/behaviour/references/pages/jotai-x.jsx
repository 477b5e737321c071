import { atom, getDefaultStore } from 'jotai'
import { createAtomStore, useStoreAtomValue } from 'jotai-x'
import { expect, test } from 'vitest'
import { captureConsole, render, settle } from '../../harness.jsx'
import { loaderFor } from '../load.jsx'
import { commitCounter } from '../stage.jsx'

const load = loaderFor('jotai-x')

/** Renders what `children(page)` returns inside an EditorProvider, and hands out that Provider's store. */
async function showInEditor(children) {
  const page = await load('editorStore.ts', 'Editor.tsx', 'Preview.tsx')
  let store
  const Grab = () => void (store = page.useEditorStore())
  const view = await render(
    <page.EditorProvider>
      <Grab />
      {children(page)}
    </page.EditorProvider>,
  )
  return { view, store, set: (key, value) => settle(() => store.set(key, value)) }
}

test('which hooks re-render, and that get during render goes stale', async () => {
  const counter = commitCounter()
  const Use = ({ hook }) => hook()
  const { view, set } = await showInEditor((page) =>
    Object.entries({
      value: () => page.useEditorValue('text'),
      state: () => page.useEditorState('text')[0],
      set: () => void page.useEditorSet('text'),
      store: () => page.useEditorStore().get('text'),
    }).map(([id, hook]) => counter.wrap(id, <Use hook={hook} />)),
  )
  counter.take()
  await set('text', 'a')
  expect([counter.take(), view.text()]).toEqual([{ value: 1, state: 1 }, 'aa'])
})

test('a selector renders only when its result changes, and the button never', async () => {
  const counter = commitCounter()
  const { view, set } = await showInEditor(({ TagButton, HasTag }) => [
    counter.wrap('button', <TagButton tag="a" />),
    counter.wrap('a', <HasTag tag="a" />),
    counter.wrap('b', <HasTag tag="b" />),
  ])
  counter.take()
  await set('tags', ['c'])
  await view.click('Tag')
  expect([counter.take(), view.text()]).toEqual([{ a: 1 }, 'TagTaggedUntagged'])
})

test('an inline selector without a dependency list is a new atom on each render', async () => {
  captureConsole()
  let runs = 0
  const Count = ({ useValue }) => useValue('tags', { selector: (tags) => (runs++, tags.length) })
  await showInEditor(({ useEditorValue }) => <Count useValue={useEditorValue} />).then(({ set }) => set('tags', ['a']))
  expect(runs, 'a stable selector would run twice').toBeGreaterThan(2)
})

test('initialValues is applied once, and a prop is followed except to null', async () => {
  const { Editor } = await load('Editor.tsx')
  const view = await render(<Editor draft="First" readOnly={false} />)
  const input = view.container.querySelector('input')
  await view.rerender(<Editor draft="Second" readOnly />)
  await view.rerender(<Editor draft="Second" readOnly={null} />)
  expect([input.value, input.readOnly]).toEqual(['First', true])
})

test('a plain field stores an updater as its value, and an atom field calls it', async () => {
  const { counterStore } = createAtomStore({ plain: 0, given: atom(0) }, { name: 'counter' })
  const [store, increase] = [getDefaultStore(), (count) => count + 1]
  const atoms = [counterStore.atom.plain, counterStore.atom.given]
  for (const each of atoms) store.set(each, increase)
  expect(atoms.map((each) => store.get(each))).toEqual([increase, 1])
})

test('outside its Provider a hook warns and uses the default store', async () => {
  const messages = captureConsole()
  const { TagButton, editorStore } = await load('Editor.tsx', 'editorStore.ts')
  const view = await render(<TagButton tag="a" />)
  await view.click('Tag')
  expect(messages[0]).toContain('outside of a matching provider')
  expect(getDefaultStore().get(editorStore.atom.tags)).toEqual(['a'])
})

test("Jotai's hooks do not see the editor's store, and useStoreAtomValue does", async () => {
  const Length = ({ useStore, target }) => useStoreAtomValue(useStore(), target)
  const { view, set, store } = await showInEditor(({ Preview, editorStore, useEditorStore }) => (
    <>
      <Preview />
      <Length useStore={useEditorStore} target={atom((get) => get(editorStore.atom.text).length)} />
    </>
  ))
  await set('text', 'Hello')
  expect([view.container.innerHTML, store.get('isEmpty')]).toEqual(['<p></p>5', false])
})
