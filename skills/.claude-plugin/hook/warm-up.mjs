// A background process: runs the command over a repository, only to fill its cache. cache.mjs starts it, and knows a
// release that has `--cache` by this file's name.
import { rmSync } from 'node:fs'
import { lint } from './linter.mjs'
import { setTimeLimit } from './system.mjs'

/** @type {import('./cache.mjs').WarmUp} */
const { jobs, lock, seconds } = JSON.parse(process.argv[2] ?? '')
setTimeLimit(seconds)
try {
  for (const { linter, paths } of jobs) lint(linter, paths)
} finally {
  rmSync(lock, { force: true })
}
