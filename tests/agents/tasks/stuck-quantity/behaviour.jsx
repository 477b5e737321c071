import { expect, test } from 'vitest'
import { render } from '../../../behaviour/harness.jsx'
import { loadAnswer } from '../../answer.jsx'

test('a click raises the quantity of that product and size, on every line', async () => {
  const { Line } = await loadAnswer()
  const view = await render(['S', 'S', 'L'].map((size, index) => <Line key={index} sku="tee" size={size} />))
  await view.click('tee S')
  expect(view.text()).toBe('tee S: 2;tee S: 2;tee L: 1;')
})
