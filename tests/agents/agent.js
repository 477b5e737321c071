// An agent at work in a git repository, and the code that it writes.
import { join } from 'node:path'
import { expect } from 'vitest'
import { createRepository } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { claudeEdit, listedIn, startClient } from './client.js'
import { installPackage } from './pack.js'

export const IMPORTS = `import { atom, useAtom, useAtomValue } from 'jotai'\n`
export const wrong = (name) => `export const ${name} = () => useAtomValue(atom(0))\n`
export const WRONG = IMPORTS + wrong('Count')
export const WARNED = `${IMPORTS}const nAtom = atom(0)\nexport function N() { const [n] = useAtom(nAtom); return n }\n`
export const STATE = `${IMPORTS}export const userAtom = atom(() => ({ name: 'Ada' }))\n`
export const ASYNC_STATE = STATE.replace('atom(() =>', 'atom(async () =>')
export const reader = (from) =>
  `${IMPORTS}import { userAtom } from '${from}'\nexport const nameAtom = atom((get) => get(userAtom).name)\n`

export function agentIn(cwd) {
  const send = startClient()
  return {
    cwd,
    send,
    prompt: () => expect(send({ cwd, hook_event_name: 'UserPromptSubmit' })).toBe(''),
    stop: (more) => listedIn(send({ cwd, hook_event_name: 'Stop', ...more })),
    edit(file, text) {
      writeFiles(cwd, { [file]: text })
      return listedIn(send(claudeEdit(cwd, file)))
    },
  }
}

export function agentWith(files, folder = '.') {
  const cwd = createRepository(files)
  installPackage(join(cwd, folder))
  return agentIn(cwd)
}
