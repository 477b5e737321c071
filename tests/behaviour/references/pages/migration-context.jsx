import { Fragment } from 'react'
import { expect, test, vi } from 'vitest'
import { loaderFor } from '../load.jsx'
import { renderInStore } from '../stage.jsx'

const load = loaderFor('migration-context')

test.for([
  { file: 'before.tsx', scoped: true, opened: 'ToggleOpenToggleClosed', toggles: 1, remounted: 'Closed' },
  { file: 'after.tsx', scoped: true, opened: 'ToggleOpenToggleClosed', toggles: 0, remounted: 'Closed' },
  { file: 'after.tsx', scoped: false, opened: 'ToggleOpenToggleOpen', toggles: 0, remounted: 'Open' },
])('$file with its provider: $scoped', async ({ file, scoped, opened, toggles, remounted }) => {
  const { Panel, Toggle, Body } = await load(file)
  // Calls are counted, since React 19's Profiler is not told of a render that only a context caused.
  const [Wrapper, CountedToggle] = [scoped ? Panel : Fragment, vi.fn(Toggle)]
  const panels = ['a', 'b'].map((id) => (
    <Wrapper key={id}>
      <CountedToggle />
      <Body />
    </Wrapper>
  ))
  const view = await renderInStore(panels)
  CountedToggle.mockClear()
  await view.click('Toggle')
  expect([view.text(), CountedToggle.mock.calls.length]).toEqual([opened, toggles])
  await view.show(null)
  await view.show(panels)
  expect(view.container.querySelector('p').textContent).toBe(remounted)
})
