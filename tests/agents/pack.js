// The forms in which the skills and the plugin reach a user.
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { globSync } from 'tinyglobby'
import { stack } from '../support/stacks.js'

export const ROOT = join(import.meta.dirname, '../..')
export const TOOLS = stack('agent-tools')

/** `{ path: text }` of the skills, without the plugin's own files beside them. */
export const packagedSkills = () =>
  Object.fromEntries(
    globSync('**', { cwd: join(ROOT, 'skills') }).map((path) => [
      path,
      readFileSync(join(ROOT, 'skills', path), 'utf8'),
    ]),
  )

/** What a git clone of the working tree holds: no build output and no dependencies. */
export function copyClone(folder) {
  const filter = (path) => !['.git', 'dist', 'node_modules'].includes(basename(path))
  cpSync(ROOT, folder, { recursive: true, filter })
  return folder
}

/** Puts the package's `files` in the project's node_modules, with this checkout's dependencies. */
export function installPackage(project) {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const home = join(project, 'node_modules', manifest.name)
  for (const path of globSync(manifest.files, { cwd: ROOT, dot: true })) cpSync(join(ROOT, path), join(home, path))
  writeFileSync(join(home, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }))
  symlinkSync(join(ROOT, 'node_modules'), join(home, 'node_modules'), 'junction')

  const bin = join(home, manifest.bin['jotai-lint'])
  mkdirSync(join(project, 'node_modules/.bin'), { recursive: true })
  symlinkSync(bin, join(project, 'node_modules/.bin/jotai-lint'))
  chmodSync(bin, 0o755)
  return home
}
