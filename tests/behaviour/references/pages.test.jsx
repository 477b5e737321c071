// One test file for many pages, since starting jsdom takes longer than a page's tests. Pick one with -t <page>.md.
import { describe } from 'vitest'
import { TOPICS } from '../../references/examples.js'
// Imported here, so that its clean-up applies to every page.
import './load.jsx'

// jotai-devtools replaces createStore for good, so the page that loads it goes last. See also server.test.jsx.
const inOrder = [...TOPICS.filter((topic) => topic !== 'testing' && topic !== 'server-rendering'), 'testing']

describe.for(inOrder)('%s.md', async (topic) => {
  await import(`./pages/${topic}.jsx`)
})
