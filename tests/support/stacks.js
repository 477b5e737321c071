// Each folder of tests/stacks is a set of real packages with its own lockfile. They stay out of the root's
// devDependencies because their versions conflict, and because a git install of this package installs all of those.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import lockfile from 'proper-lockfile'

export const STACKS = join(import.meta.dirname, '../stacks')

/** No install takes this long, so an older lock was left by a run that was killed. */
const STALE_MS = 10 * 60_000

/** Test files run side by side, and two may want the same stack. */
function lock(folder) {
  for (;;) {
    try {
      return lockfile.lockSync(folder, { stale: STALE_MS })
    } catch (error) {
      if (error.code !== 'ELOCKED') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250)
    }
  }
}

/** The folder of a stack, which is installed on first use and whenever its lockfile changes. */
export function stack(name) {
  const folder = join(STACKS, name)
  const stamp = join(folder, 'node_modules', '.installed')
  const hash = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex')
  const isInstalled = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === hash
  if (isInstalled()) return folder
  const release = lock(folder)
  try {
    if (isInstalled()) return folder
    console.log(`Installing tests/stacks/${name}`)
    execSync('npm ci --ignore-scripts --legacy-peer-deps --no-audit --no-fund --loglevel=error', {
      cwd: folder,
      stdio: 'pipe',
    })
    writeFileSync(stamp, hash)
    return folder
  } finally {
    release()
  }
}
