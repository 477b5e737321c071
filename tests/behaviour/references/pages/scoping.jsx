import { atom, createStore, Provider } from 'jotai'
import { ScopeProvider } from 'jotai-scope'
import { expect, test } from 'vitest'
import { loaderFor } from '../load.jsx'
import { renderInStore, Show } from '../stage.jsx'

const load = loaderFor('scoping')

test('a Provider inherits nothing, and ignores initialValues', async () => {
  const [store, themeAtom] = [createStore(), atom('light')]
  store.set(themeAtom, 'dark')
  const view = await renderInStore(
    <Provider initialValues={[[themeAtom, 'blue']]}>
      <Show atom={themeAtom} />
    </Provider>,
    store,
  )
  expect(view.text()).toBe('"light"')
})

test('each Stepper has its own amount and shares the unit; only a new key starts it again', async () => {
  const { Stepper, unitAtom } = await load('Stepper.tsx')
  const steppers = (start, key) => [<Stepper key={key} start={start} />, <Stepper key="other" start={5} />]
  const view = await renderInStore(steppers(1, 'first'))
  await view.click('1 kg')
  await view.set(unitAtom, 'lb')
  await view.show(steppers(9, 'first'))
  expect(view.text()).toBe('2 lb5 lb')
  await view.show(steppers(9, 'second'))
  expect(view.text()).toBe('9 lb5 lb')
})

test('a listed derived atom is cut off from what it reads', async () => {
  const unitAtom = atom('kg')
  const labelAtom = atom((get) => get(unitAtom))
  const view = await renderInStore(
    <ScopeProvider atoms={[labelAtom]}>
      <Show atom={labelAtom} />
      <Show atom={unitAtom} />
    </ScopeProvider>,
  )
  await view.set(unitAtom, 'lb')
  expect(view.text()).toBe('"kg""lb"')
})

test("an isolated Provider has its own state, and leaves the host's atoms to the host", async () => {
  const { Player } = await load('Player.tsx')
  const hostAtom = atom('before')
  const view = await renderInStore(
    <>
      <Player>
        <Show atom={hostAtom} />
      </Player>
      <Player />
    </>,
  )
  await view.click('Play')
  await view.set(hostAtom, 'after')
  expect(view.text()).toBe('Pause"after"Play')
})

test('one room shares its atoms, until its last component unmounts', async () => {
  const { Chat } = await load('Chat.tsx')
  const chats = ['a', 'a', 'b'].map((room, index) => <Chat key={index} room={room} />)
  const view = await renderInStore(chats)
  const drafts = () => [...view.container.querySelectorAll('input')].map(({ value }) => value)
  await view.type('Hello')
  expect(drafts()).toEqual(['Hello', 'Hello', ''])
  await view.show(null)
  await view.show(chats)
  expect(drafts()).toEqual(['', '', ''])
})
