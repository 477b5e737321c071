// Copies the packaged skills into a project. Each installed skill holds a record of what was written, which is how a
// later release tells a skill that it may update from one that the user edited.
import { createHash } from 'node:crypto'
import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { replaceFile } from '../system/replace-file.js'
import { fingerprintOf } from './fingerprint.js'
import { EARLY_FINGERPRINTS } from './early-fingerprints.js'

const PACKAGED = fileURLToPath(new URL('../../../skills', import.meta.url))
/** Claude Code reads the second; Codex, Cursor, Gemini CLI, Copilot and opencode read the first. */
const FOLDERS = ['.agents/skills', '.claude/skills']
const RECORD = '.jotai-lint.json'
const FORMAT = 1

interface Version {
  hash: string
  /** Early records have none. */
  fingerprint?: string
}

/** By path inside the skill. */
type Versions = Map<string, Version>

interface Change {
  kind: 'added' | 'updated' | 'removed'
  file: string
}

interface Plan {
  name: string
  /** The installed skill's folder, and how messages name it. */
  folder: string
  label: string
  linked: boolean
  /** The files that are not as we wrote them. A skill's pages refer to each other, so one edit keeps them all. */
  edited: string[]
  changes: Change[]
  shipped: Versions
}

/** Installs or updates the skills under `cwd`, and returns lines that say what changed. */
export function installAgentSkills(options: { cwd: string; dryRun: boolean }): string[] {
  const packaged = existsSync(PACKAGED) ? readdirSync(PACKAGED).filter(isPackaged) : []
  if (packaged.length === 0) throw new Error(`No skills found in ${PACKAGED}. Reinstall eslint-plugin-jotai.`)
  try {
    // Plan everything first, so that a bad record stops the run before any file is written.
    const plans = distinctFolders(options.cwd).flatMap((label) => {
      const parent = join(options.cwd, label)
      const installed = existsSync(parent) ? readdirSync(parent).filter((n) => existsSync(join(parent, n, RECORD))) : []
      return [...new Set([...packaged, ...installed])].map((name) => plan(name, join(parent, name), `${label}/${name}`))
    })
    if (!options.dryRun) plans.filter(({ linked, edited }) => !linked && edited.length === 0).forEach(apply)
    const lines = plans.flatMap((each) => describe(each, options.dryRun))
    return lines.length > 0 ? lines : [`The skills in ${FOLDERS.join(' and ')} are up to date.`]
  } catch (cause) {
    throw new Error(`Could not install the skills: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    })
  }
}

function isPackaged(name: string): boolean {
  return existsSync(join(PACKAGED, name, 'SKILL.md'))
}

/** Teams often link one skills folder to the other; that is one place, to be written once. */
function distinctFolders(cwd: string): string[] {
  const places = FOLDERS.map((label) => join(cwd, label)).map((path) => (existsSync(path) ? realpathSync(path) : path))
  return FOLDERS.filter((_, index) => places.findIndex((place) => place === places[index]) === index)
}

function plan(name: string, folder: string, label: string): Plan {
  const stats = lstatSync(folder, { throwIfNoEntry: false })
  const linked = stats?.isSymbolicLink() ?? false
  if (linked) return { name, folder, label, linked, edited: [], changes: [], shipped: new Map() }
  if (stats && !stats.isDirectory()) throw new Error(`${label} is not a folder.`)

  const recorded = readRecord(folder, label)
  const shipped = isPackaged(name) ? hashFiles(join(PACKAGED, name)) : new Map<string, Version>()
  const present = stats ? hashFiles(folder) : new Map<string, Version>()
  const edited: string[] = []
  const changes: Change[] = []
  for (const file of new Set([...shipped.keys(), ...recorded.keys()])) {
    const [now, wanted, written] = [present.get(file), shipped.get(file), recorded.get(file)]
    if (now?.hash === wanted?.hash) continue
    const isWanted = now?.fingerprint === wanted?.fingerprint
    // The project's formatting stays for as long as the packaged text does.
    if (isWanted && (!written || written.hash === wanted?.hash)) continue
    const isOurs = now ? isWanted || isAsWritten(now, written) : isVacant(folder, file)
    if (!isOurs) edited.push(file)
    else changes.push({ kind: now === undefined ? 'added' : wanted === undefined ? 'removed' : 'updated', file })
  }
  return { name, folder, label, linked, edited, changes, shipped }
}

/** Whether a file is the one that the record names, apart from formatting. */
function isAsWritten({ hash, fingerprint = '' }: Version, written: Version | undefined): boolean {
  if (!written) return false
  if (written.fingerprint) return fingerprint === written.fingerprint
  return hash === written.hash || EARLY_FINGERPRINTS.has(fingerprint)
}

/** Nothing is at the path, and no link on the way to it would send a write somewhere else. */
function isVacant(folder: string, file: string): boolean {
  let path = folder
  for (const part of file.split('/')) {
    path = join(path, part)
    const stats = lstatSync(path, { throwIfNoEntry: false })
    if (!stats) return true
    if (!stats.isDirectory()) return false
  }
  return false
}

/** Hashes the regular files under `root`. Line endings are left out, since git may convert them on checkout. */
function hashFiles(root: string, folder = root, hashes: Versions = new Map()): Versions {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) hashFiles(root, path, hashes)
    if (!entry.isFile() || entry.name === RECORD) continue
    const text = readFileSync(path, 'utf8').replaceAll('\r\n', '\n')
    const hash = createHash('sha256').update(text).digest('hex')
    hashes.set(relative(root, path).replaceAll(sep, '/'), { hash, fingerprint: fingerprintOf(text) })
  }
  return hashes
}

function readRecord(folder: string, label: string): Versions {
  const path = join(folder, RECORD)
  if (!existsSync(path)) return new Map()
  const text = readFileSync(path, 'utf8')
  const damaged = `${label}/${RECORD} is damaged. Restore or delete it, then run this again.`
  let record: { format?: unknown; files?: unknown; fingerprints?: Partial<Record<string, string>> } | null
  try {
    record = JSON.parse(text) as typeof record
  } catch (cause) {
    throw new Error(damaged, { cause })
  }
  if (typeof record?.format === 'number' && record.format > FORMAT) {
    throw new Error(`${label} was installed by a newer eslint-plugin-jotai. Upgrade the package, then run this again.`)
  }
  if (record?.format !== FORMAT || typeof record.files !== 'object' || record.files === null) throw new Error(damaged)
  const { files, fingerprints } = record
  return new Map(
    Object.entries(files).map(([file, hash]) => [file, { hash: String(hash), fingerprint: fingerprints?.[file] }]),
  )
}

function apply({ name, folder, changes, shipped }: Plan): void {
  for (const { kind, file } of changes) {
    if (kind === 'removed') remove(folder, file)
    else replaceFile(join(folder, file), readFileSync(join(PACKAGED, name, file), 'utf8'))
  }
  if (!isPackaged(name)) return remove(folder, RECORD)
  const sorted = [...shipped].sort(([a], [b]) => (a < b ? -1 : 1))
  const byFile = (field: keyof Version): object => Object.fromEntries(sorted.map(([file, each]) => [file, each[field]]))
  // A release that knows no fingerprints passes over them, so a teammate who still has one can read this.
  const record = `${JSON.stringify({ format: FORMAT, files: byFile('hash'), fingerprints: byFile('fingerprint') }, null, 2)}\n`
  const path = join(folder, RECORD)
  if (!existsSync(path) || fingerprintOf(readFileSync(path, 'utf8')) !== fingerprintOf(record))
    replaceFile(path, record)
}

/** Removes a file, and the folders of the skill that this leaves empty. */
function remove(folder: string, file: string): void {
  rmSync(join(folder, file))
  const stop = resolve(folder, '..')
  for (let path = resolve(folder, file, '..'); path !== stop && readdirSync(path).length === 0; path = dirname(path)) {
    rmdirSync(path)
  }
}

function describe({ label, linked, edited, changes }: Plan, dryRun: boolean): string[] {
  if (linked) return [`Left ${label} alone: it is a link.`]
  if (edited.length > 0) {
    const which = `${edited[0]}${edited.length > 1 ? ` and ${edited.length - 1} more` : ''}`
    return [
      `Kept ${label} whole, as you changed ${which}. Delete the folder and run this again to get the packaged one.`,
    ]
  }
  const verbs = dryRun
    ? { added: 'Would add', updated: 'Would update', removed: 'Would remove' }
    : { added: 'Added', updated: 'Updated', removed: 'Removed' }
  return (['added', 'updated', 'removed'] as const).flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length
    return count === 0 ? [] : [`${verbs[kind]} ${count} ${count === 1 ? 'file' : 'files'} in ${label}.`]
  })
}
