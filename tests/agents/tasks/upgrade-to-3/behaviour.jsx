import { expect, test } from 'vitest'
import { render } from '../../../behaviour/harness.jsx'
import { holdRequests } from '../../../behaviour/references/stage.jsx'
import { loadAnswer } from '../../answer.jsx'

test('loading, data and failure look as they did', async () => {
  const [{ Stock }, requests] = [await loadAnswer(), holdRequests()]
  const view = await render(['tee', 'cap'].map((sku) => <Stock key={sku} sku={sku} />))
  expect(view.text()).toBe('CheckingChecking')
  await requests[0].reply(0)
  await requests[1].fail()
  expect([view.text(), view.looped, requests.length]).toEqual(['0 leftUnknown', false, 2])
})
