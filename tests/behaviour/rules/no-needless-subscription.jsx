import { getDefaultStore } from 'jotai'
import { Profiler } from 'react'
import { render, settle } from '../harness.jsx'

/** Changes the draft three times and clicks. `wrap` puts the button in its app, and `write` sets the draft. */
async function typeAndSend(SendButton, wrap, write) {
  const sent = []
  let renders = 0
  const view = await render(
    wrap(
      <Profiler id="button" onRender={() => renders++}>
        <SendButton send={(text) => sent.push(text)} />
      </Profiler>,
    ),
  )
  renders = 0
  for (const draft of ['t', 'te', 'tea']) await settle(() => write(draft))
  await view.click()
  return { sent, renders }
}

const rendersForNothing = {
  claim: 'renders on every change',
  harm: { sent: ['tea'], renders: 3 },
  healthy: { sent: ['tea'], renders: 0 },
}

export default [
  {
    file: 'SendButton.tsx',
    ...rendersForNothing,
    async observe({ load }) {
      const { SendButton, draftAtom } = await load()
      const write = (draft) => getDefaultStore().set(draftAtom, draft)
      return typeAndSend(SendButton, (button) => button, write)
    },
  },
  {
    file: 'Editor.tsx',
    ...rendersForNothing,
    async observe({ load }) {
      const { SendButton, EditorProvider, useEditorStore } = await load()
      let store
      const Writer = () => void (store = useEditorStore())
      const wrap = (button) => (
        <EditorProvider>
          <Writer />
          {button}
        </EditorProvider>
      )
      return typeAndSend(SendButton, wrap, (draft) => store.set('draft', draft))
    },
  },
]
