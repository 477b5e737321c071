// Adds the hooks to a project's own agent settings. They run the project's copy of the package by a relative path, so a
// team can commit them, and an upgrade of the package upgrades them.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_NAME } from '../system/manifest.js'
import { relativePath, repositoryRoot } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { CliError, messageOf } from '../system/terminal.js'
import { findInstalledCopy } from './installed-copy.js'

interface Group {
  readonly matcher?: string
  readonly hooks?: readonly { readonly command?: unknown }[]
}
type Hooks = Record<string, readonly Group[]>

interface Edit {
  readonly name: string
  /** Left out where the file has all of the hooks. */
  readonly text?: string
}

/** The plugin's list decides the events, matchers and timeouts for both routes. */
const PLUGIN_HOOKS = new URL('../../../.claude-plugin/hooks.json', import.meta.url)
const SUBCOMMAND = 'jotai-lint hook'

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The folder to run the command in, and the words that start it there. */
function findCommand(cwd: string): { folder: string; command: string } {
  const copy = findInstalledCopy(cwd)
  if (copy)
    return { folder: copy.folder, command: `${copy.isPlugAndPlay ? 'yarn ' : 'node_modules/.bin/'}${SUBCOMMAND}` }
  throw new CliError(`The hooks run the project's own ${PACKAGE_NAME}. Install it here, then run this again.`)
}

/** A shell word for `folder`, given one for `start`. */
function pathFrom(word: string, start: string, folder: string): string {
  return start === folder ? word : `${word}/'${relativePath(start, folder).replaceAll("'", "'\\''")}'`
}

function readSettings(name: string, text: string): { hooks?: Hooks } {
  let settings: unknown
  try {
    settings = JSON.parse(text.trim() || '{}')
  } catch (error) {
    throw new CliError(`Could not add the hooks: ${name} is not JSON (${messageOf(error)}).`)
  }
  const hooks = isObject(settings) ? (settings.hooks ?? {}) : undefined
  if (isObject(hooks) && Object.values(hooks).every(Array.isArray)) return settings as { hooks?: Hooks }
  throw new CliError(`Could not add the hooks: ${name} must be an object whose "hooks" has a list for each event.`)
}

function withHooks(cwd: string, name: string, command: string): Edit {
  const before = existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : ''
  const settings = readSettings(name, before)
  const { hooks: wanted } = JSON.parse(readFileSync(PLUGIN_HOOKS, 'utf8')) as { hooks: Hooks }
  const hooks = { ...settings.hooks }
  // A command that the team has adapted still counts.
  const missing = Object.entries(wanted).filter(([event]) => !JSON.stringify(hooks[event] ?? []).includes(SUBCOMMAND))
  if (missing.length === 0) return { name }
  for (const [event, groups] of missing) {
    const ours = groups.map((group) => ({ ...group, hooks: group.hooks?.map((each) => ({ ...each, command })) }))
    hooks[event] = [...(hooks[event] ?? []), ...ours]
  }
  const text = `${JSON.stringify({ ...settings, hooks }, null, /^[ \t]+/m.exec(before)?.[0] ?? 2)}\n`
  return { name, text: before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text }
}

/** Adds the hooks for Claude Code and Codex under `cwd`, and returns lines that say what changed. */
export function installAgentHooks({ cwd, dryRun }: { cwd: string; dryRun: boolean }): string[] {
  const { folder, command } = findCommand(cwd)
  const repository = repositoryRoot(cwd)
  const places = {
    '.claude/settings.json': pathFrom('"$CLAUDE_PROJECT_DIR"', cwd, folder),
    // Codex names no project folder, and runs a hook in the folder that it was started in.
    '.codex/hooks.json': pathFrom(repository ? '"$(git rev-parse --show-toplevel)"' : '.', repository ?? cwd, folder),
  }
  // Before the dependencies are installed the command fails, and a failing hook can block the prompt.
  const edits = Object.entries(places).map(([name, place]) => withHooks(cwd, name, `cd ${place} && ${command} || true`))
  return edits.map(({ name, text }) => {
    if (text === undefined) return `${name} already has the hooks.`
    if (dryRun) return `Would add the hooks to ${name}.`
    try {
      replaceFile(join(cwd, name), text)
    } catch (error) {
      throw new CliError(`Could not write ${name}: ${messageOf(error)}`)
    }
    return `Added the hooks to ${name}.`
  })
}
