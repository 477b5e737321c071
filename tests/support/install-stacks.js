// Each folder of tests/stacks is a set of real packages with its own lockfile. They stay out of the root's
// devDependencies because their versions conflict, and because a git install of this package installs all of those.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const STACKS = fileURLToPath(new URL('../stacks', import.meta.url))

export default function installStacks() {
  for (const name of existsSync(STACKS) ? readdirSync(STACKS) : []) {
    const lockfile = join(STACKS, name, 'package-lock.json')
    if (!existsSync(lockfile)) continue
    const stamp = join(STACKS, name, 'node_modules', '.installed')
    const hash = createHash('sha256').update(readFileSync(lockfile)).digest('hex')
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) continue
    console.log(`Installing tests/stacks/${name}`)
    execSync('npm ci --ignore-scripts --legacy-peer-deps --loglevel=error', {
      cwd: join(STACKS, name),
      stdio: 'inherit',
    })
    writeFileSync(stamp, hash)
  }
}
