import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { once } from '../../analysis/syntax/cached.js'
import { realPathOf } from './paths.js'

const holder = once((): string => {
  const folder = realPathOf(mkdtempSync(join(tmpdir(), 'jotai-lint-')))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
})

/** A new folder that only the user can read, and that lasts until the process ends. */
export const temporaryFolder = (): string => mkdtempSync(join(holder(), 'x'))
