import { expect, onTestFinished } from 'vitest'
import { ENV } from '../cli/support.js'
import { Editor } from './editor.js'

/** An editor for one test, which fails if the server has met a fault or does not end cleanly. */
export function startEditor(root, { env, ...options } = {}) {
  const editor = new Editor(root, { ...options, env: { ...ENV, JOTAI_LINT_THROW: '1', ...env } })
  onTestFinished(async () => {
    try {
      expect(await editor.stop(), editor.stderr).toBe(0)
      expect(editor.all('window/logMessage').filter(({ message }) => /\n\s+at /.test(message))).toEqual([])
    } finally {
      editor.server.kill()
    }
  })
  return editor.start(options)
}
