import { expect, test } from 'vitest'
import { render } from '../../../behaviour/harness.jsx'
import { loadAnswer } from '../../answer.jsx'

test('a bookmark joins the saved ones, once, when no page shows them', async () => {
  localStorage.setItem('bookmarks', '["old"]')
  const { BookmarkButton } = await loadAnswer()
  const view = await render(<BookmarkButton id="new" />)
  await view.click('Bookmark')
  await view.click('Bookmark')
  expect(JSON.parse(localStorage.getItem('bookmarks')).toSorted()).toEqual(['new', 'old'])
})

test('the count survives a reload', async () => {
  localStorage.setItem('bookmarks', '["a","b"]')
  const { BookmarkCount } = await loadAnswer()
  expect((await render(<BookmarkCount />)).text()).toBe('2 saved')
})
