// What the hooks remember between the events of one session. It is in the temporary folder, which the plugin's hooks
// and a project's own share, so that a user who has both hears a finding once.
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hashOf, readJson } from './system.mjs'

/** Part of the folder's name, so that releases which store different things do not read each other's. */
const FORMAT = 1
const KEEP_MS = 3 * 24 * 60 * 60 * 1000

/** Snapshots and caches hold uncommitted code, so only the user may read the folder. */
export function privateFolder() {
  const user = process.getuid?.()
  const folder = join(tmpdir(), `jotai-lint-sessions-${FORMAT}-${user ?? 'user'}`)
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
  if (user !== undefined && fs.lstatSync(folder).uid !== user) throw new Error(`${folder} belongs to another user.`)
  return folder
}

/** Removes the sessions and caches that have been idle for days. */
export function pruneIdle() {
  const parent = privateFolder()
  for (const name of fs.readdirSync(parent)) {
    const changed = fs.statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity
    if (changed < Date.now() - KEEP_MS) fs.rmSync(join(parent, name), { recursive: true, force: true })
  }
}

export class Session {
  #folder

  /** @param {string} folder It is made on the first write. */
  constructor(folder) {
    this.#folder = folder
  }

  /**
   * A subject is a repository's root, or a file outside git.
   * @type {(kind: string, subject: string) => string}
   */
  #pathOf = (kind, subject) => join(this.#folder, `${kind}-${hashOf(subject)}`)

  /** @type {(kind: string, subject: string) => unknown} */
  read = (kind, subject) => readJson(this.#pathOf(kind, subject))

  /**
   * Writes all or nothing, since the hooks of parallel edits run side by side.
   * @type {(kind: string, subject: string, value: unknown) => void}
   */
  write = (kind, subject, value) => {
    const draft = join(this.#folder, `draft-${process.pid}`)
    fs.mkdirSync(this.#folder, { recursive: true })
    fs.writeFileSync(draft, JSON.stringify(value))
    fs.renameSync(draft, this.#pathOf(kind, subject))
  }

  /** @type {(kind: string, subject: string) => void} */
  remove = (kind, subject) => fs.rmSync(this.#pathOf(kind, subject), { force: true })

  /**
   * The folder for a repository's snapshots. The session knows the repository from then on.
   * @param {string} root
   */
  storeFor(root) {
    this.write('repository', root, root)
    return this.#pathOf('store', root)
  }

  repositories() {
    const names = fs.existsSync(this.#folder) ? fs.readdirSync(this.#folder) : []
    return names
      .filter((name) => name.startsWith('repository-'))
      .map((name) => String(readJson(join(this.#folder, name))))
  }
}

/** @param {string | undefined} id Without one, nothing outlasts the event. */
export function openSession(id) {
  const folder = join(privateFolder(), hashOf(id ?? process.pid))
  if (id === undefined) process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }))
  return new Session(folder)
}
