import { basename, dirname, join } from 'node:path'
import { expect, inject } from 'vitest'
import { loadSource } from '../behaviour/references/load.jsx'
import { readFiles } from './tasks.js'

/** Imports, afresh, the App module of the answer to the task whose test is running. */
export function loadAnswer() {
  const task = basename(dirname(expect.getState().testPath))
  return loadSource(`export * from './App'`, { files: readFiles(join(inject('answers'), task, 'src')) })
}
