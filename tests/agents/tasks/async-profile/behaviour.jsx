import { expect, test } from 'vitest'
import { captureConsole, render } from '../../../behaviour/harness.jsx'
import { holdRequests, visibleText } from '../../../behaviour/references/stage.jsx'
import { loadAnswer } from '../../answer.jsx'

test('two profiles load with one request, under their headings', async () => {
  const [{ Profile }, requests] = [await loadAnswer(), holdRequests()]
  const view = await render([<Profile key="a" id={1} />, <Profile key="b" id={1} />])
  expect(visibleText(view.container)).toMatch(/(User 1.*Loading.*){2}/)
  await requests[0].reply({ name: 'Ada' })
  expect(visibleText(view.container)).toMatch(/(User 1.*Ada.*){2}/)
  expect(requests.map(({ url }) => url)).toEqual(['/api/users/1'])
})

test('Retry asks again after a failure', async () => {
  captureConsole()
  const [{ Profile }, requests] = [await loadAnswer(), holdRequests()]
  const view = await render(<Profile id={1} />)
  await requests[0].fail()
  await view.click('Retry')
  await requests[1].reply({ name: 'Ada' })
  expect(visibleText(view.container)).toMatch(/User 1.*Ada/)
})
