// Adds the hooks to a project's own agent settings. They run the project's copy of the package by a relative path, so a
// team can commit them, and an upgrade of the package upgrades them.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { applyEdits, modify, stripComments, type JSONPath } from 'jsonc-parser'
import { PACKAGE_NAME } from '../system/manifest.js'
import { relativePath, repositoryRoot } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { CliError, messageOf } from '../system/terminal.js'
import { findInstalledCopy } from './installed-copy.js'

interface Group {
  readonly matcher?: string
  readonly hooks?: readonly { readonly command?: unknown; readonly timeout?: number }[]
}
type Hooks = Record<string, readonly Group[]>

/** One client's settings file, and the hooks that it should have. */
interface Target {
  readonly name: string
  readonly hooks: Hooks
  readonly command: string
  /** What an earlier release wrote in place of `command`. */
  readonly formerCommand?: string
  readonly allowsComments?: boolean
}

interface Edit {
  readonly name: string
  /** Left out where the file has all of the hooks. */
  readonly text?: string
}

/** The plugin's list decides the events, matchers and timeouts for both routes. */
const PLUGIN_HOOKS = new URL('../../../skills/.claude-plugin/hooks.json', import.meta.url)
const SUBCOMMAND = 'jotai-lint hook'

const GEMINI_EVENTS: Record<string, string> = {
  UserPromptSubmit: 'BeforeAgent',
  PostToolUse: 'AfterTool',
  Stop: 'AfterAgent',
}
const GEMINI_EDIT_TOOLS = '^(write_file|replace)$'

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

/** Gemini CLI has names of its own for the events and the tools, and counts in milliseconds. */
function forGemini(hooks: Hooks): Hooks {
  const convert = (group: Group): Group => ({
    ...(group.matcher && { matcher: GEMINI_EDIT_TOOLS }),
    hooks: group.hooks?.map((each) => ({ ...each, timeout: each.timeout && each.timeout * 1000 })),
  })
  return Object.fromEntries(Object.entries(hooks).map(([event, groups]) => [GEMINI_EVENTS[event], groups.map(convert)]))
}

function readHooks({ name, hooks: wanted, allowsComments }: Target, text: string): Partial<Hooks> {
  let settings: unknown
  try {
    settings = JSON.parse((allowsComments ? stripComments(text) : text).trim())
  } catch (error) {
    throw new CliError(`Could not add the hooks: ${name} is not JSON (${messageOf(error)}).`)
  }
  const { hooks = {} } = isObject(settings) ? settings : { hooks: null }
  if (
    isObject(hooks) &&
    Object.keys(wanted).every((event) => hooks[event] === undefined || Array.isArray(hooks[event]))
  )
    return hooks as Hooks
  throw new CliError(`Could not add the hooks: ${name} must be an object whose "hooks" has a list for each event.`)
}

/** Sets one value, and keeps the file's comments, indentation and line endings. */
function withValue(text: string, path: JSONPath, value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length }
  return applyEdits(text, modify(text, path, value, { formattingOptions }))
}

function withHooks(cwd: string, target: Target): Edit {
  const { name, command, formerCommand = command } = target
  const before = existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : ''
  let text = before.trim() ? before.replace(/^\uFEFF/, '') : '{}\n'
  const present = readHooks(target, text)
  const unchanged = text
  text = text.replaceAll(JSON.stringify(formerCommand), () => JSON.stringify(command))
  for (const [event, groups] of Object.entries(target.hooks)) {
    // A command that the team has adapted still counts.
    if (JSON.stringify(present[event] ?? []).includes(SUBCOMMAND)) continue
    for (const group of groups) {
      const ours = { ...group, hooks: group.hooks?.map((each) => ({ ...each, command })) }
      text = withValue(text, ['hooks', event, -1], ours)
    }
  }
  return text === unchanged ? { name } : { name, text }
}

function targetsIn(cwd: string): Target[] {
  const { folder, command } = findCommand(cwd)
  const { hooks } = JSON.parse(readFileSync(PLUGIN_HOOKS, 'utf8')) as { hooks: Hooks }
  const repository = repositoryRoot(cwd)
  // Before the dependencies are installed the command fails, and a failing hook can block the prompt.
  const from = (word: string, start = cwd): string => `cd ${pathFrom(word, start, folder)} && ${command} || true`
  return [
    // Cursor and VS Code read this file too. VS Code does not set the variable, and runs a hook in the workspace's folder.
    {
      name: '.claude/settings.json',
      hooks,
      command: from('"${CLAUDE_PROJECT_DIR:-.}"'),
      formerCommand: from('"$CLAUDE_PROJECT_DIR"'),
    },
    // Codex names no project folder, and runs a hook in the folder that it was started in.
    {
      name: '.codex/hooks.json',
      hooks,
      command: repository ? from('"$(git rev-parse --show-toplevel)"', repository) : from('.'),
    },
    // Gemini CLI reads its settings from the folder that it was started in, and runs a hook there.
    { name: '.gemini/settings.json', hooks: forGemini(hooks), command: from('.'), allowsComments: true },
  ]
}

/** Adds the hooks for each client under `cwd`, and returns lines that say what changed. */
export function installAgentHooks({ cwd, dryRun }: { cwd: string; dryRun: boolean }): string[] {
  const edits = targetsIn(cwd).map((target) => withHooks(cwd, target))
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
