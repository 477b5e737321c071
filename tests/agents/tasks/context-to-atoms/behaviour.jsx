import { atom } from 'jotai'
import { expect, test, vi } from 'vitest'
import { renderInStore, Show } from '../../../behaviour/references/stage.jsx'
import { loadAnswer } from '../../answer.jsx'

async function showTwoSets() {
  const [{ Tabs, Tab, Panel }, userAtom] = [await loadAnswer(), atom('guest')]
  // A memoised component is an object that holds the function.
  const CountedTab = vi.fn(Tab.type ?? Tab)
  const view = await renderInStore(
    [1, 2].map((key) => (
      <Tabs key={key} initial="a">
        <CountedTab id="b" />
        <Panel id="a">(first)</Panel>
        <Panel id="b">
          <Show atom={userAtom} />
        </Panel>
      </Tabs>
    )),
  )
  await view.set(userAtom, 'Ada')
  CountedTab.mockClear()
  await view.click('b')
  return { view, CountedTab }
}

test("each set has its own selection, and sees the app's atoms", async () => {
  expect((await showTwoSets()).view.text()).toBe('b"Ada"b(first)')
})

test('a Tab does not render when the selection changes', async () => {
  expect((await showTwoSets()).CountedTab).not.toHaveBeenCalled()
})
