// What each of the client's events does. A prompt marks where the agent's change starts, an edit gets the findings that
// are new since then, and the end of the turn gets the errors that are left.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { findingsOfTurn, ownTurn, startTurn } from './change.mjs'
import { findLinter, lint } from './linter.mjs'
import { adviseInstall, describeFindings, describeToCheck } from './messages.mjs'
import { isIgnored, repositoryOf } from './repository.mjs'
import { openSession, pruneIdle } from './session.mjs'
import { concernsAnalysis, isSource, realPathOf, setTimeLimit } from './system.mjs'
import { keepForNextPrompt, linesInTime, takeKept } from './to-check.mjs'
import { untold } from './told.mjs'

/** @import { Finding } from './linter.mjs' */
/** @import { Session } from './session.mjs' */

/**
 * @typedef {object} HookEvent
 * @property {string} [hook_event_name]
 * @property {string} [session_id]
 * @property {string} [cwd]
 * @property {boolean} [stop_hook_active] The agent is still at work because a Stop hook asked for it.
 * @property {{ file_path?: string, command?: string | string[] }} [tool_input]
 */

const PATCHED_FILE = /^\*\*\* (?:Add File|Update File|Delete File|Move to): (.+)$/gm

/**
 * Claude Code names one file. Codex sends a patch, whose headers name any number.
 * @param {HookEvent} event
 * @param {string} cwd
 */
function editedFiles({ tool_input: input = {} }, cwd) {
  const patch = [input.command ?? []].flat().join('\n')
  const named = input.file_path
    ? [input.file_path]
    : [...patch.matchAll(PATCHED_FILE)].map(([, path = '']) => path.trim())
  const files = named.map((path) => resolve(cwd, path)).filter((file) => !file.split(sep).includes('node_modules'))
  return [...new Set(files.map(realPathOf))].filter(concernsAnalysis)
}

/**
 * A file need not name Jotai to misuse an atom's value, but it must import something.
 * @param {string} file
 */
function mayUseJotai(file) {
  if (!isSource(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return false
  // Without its zero bytes, UTF-16 reads as ASCII.
  return /\b(import|require|from)\b/.test(readFileSync(file, 'latin1').replaceAll('\0', ''))
}

/**
 * With nothing to compare with, each file's own findings stand in for the new ones.
 * @param {Session} session
 * @param {string[]} files
 * @returns {Finding[]}
 */
function untoldInFiles(session, files) {
  const linted = files.filter(mayUseJotai).flatMap((file) => {
    const linter = findLinter(file)
    return linter ? { file, linter } : []
  })
  return [...new Map(linted.map(({ linter }) => [linter.home, linter])).values()].flatMap((linter) => {
    const own = linted.filter((each) => each.linter.home === linter.home).map(({ file }) => file)
    const { findings, isWhole } = lint(linter, own)
    return own.flatMap((file) =>
      untold(session, file, { findings: findings.filter(({ filePath }) => filePath === file), isWhole }),
    )
  })
}

/** @type {(event: HookEvent, session: Session, cwd: string) => object | undefined} */
function afterEdit(event, session, cwd) {
  const files = editedFiles(event, cwd)
  const roots = files.map((file) => {
    const root = repositoryOf(file)
    return root && !isIgnored(root, file) ? root : undefined
  })
  const findings = [...new Set(roots)].flatMap((root) => {
    const edited = files.filter((_, index) => roots[index] === root)
    const outcome = root && findingsOfTurn(session, root, edited)
    return root && outcome ? untold(session, root, outcome) : untoldInFiles(session, edited)
  })
  const heading = 'jotai-lint has new findings after this edit. Fix those that your change caused.'
  const notes =
    findings.length > 0 ? [describeFindings(heading, findings, cwd)] : files.filter(mayUseJotai).map(adviseInstall)
  const additionalContext = notes.filter(Boolean).join('\n\n')
  return additionalContext ? { hookSpecificOutput: { hookEventName: 'PostToolUse', additionalContext } } : undefined
}

/** @type {(session: Session, cwd: string) => string[]} */
function repositoriesOf(session, cwd) {
  return [...new Set([repositoryOf(cwd) ?? [], session.repositories()].flat())].filter((root) => existsSync(root))
}

/** @type {typeof afterEdit} */
function beforeTurn(_event, session, cwd) {
  const roots = repositoriesOf(session, cwd)
  const kept = roots.flatMap((root) => takeKept(session, root))
  for (const root of roots) startTurn(session, root, { isPrompt: true })
  pruneIdle()
  const additionalContext = describeToCheck(kept, cwd)
  return additionalContext
    ? { hookSpecificOutput: { hookEventName: 'UserPromptSubmit', additionalContext } }
    : undefined
}

/** @type {typeof afterEdit} */
function afterTurn(event, session, cwd) {
  if (event.stop_hook_active) return undefined
  const roots = repositoriesOf(session, cwd)
  const turns = roots.flatMap((root) => ownTurn(session, root) ?? [])
  const errors = roots.flatMap((root) => {
    const findings = findingsOfTurn(session, root)?.findings ?? []
    // What is handed back is old from here on, so even a client that never sets the flag above cannot loop.
    startTurn(session, root)
    return findings.filter(({ severity }) => severity === 2)
  })
  const heading = 'jotai-lint has new errors after this turn. Fix those that your change caused, or say why they stay.'
  if (errors.length === 0) {
    // Any reply that reached the agent here would keep it at work.
    if (event.session_id !== undefined) for (const turn of turns) keepForNextPrompt(session, event.session_id, turn)
    return undefined
  }
  const notes = [
    describeFindings(heading, errors, cwd),
    describeToCheck(
      turns.flatMap((turn) => linesInTime(session, turn)),
      cwd,
    ),
  ]
  return { decision: 'block', reason: notes.filter(Boolean).join('\n\n') }
}

/** The limits are short of the timeouts in hooks.json, so that the client never has to end a hook. */
const HANDLERS = new Map([
  ['UserPromptSubmit', { handle: beforeTurn, seconds: 10 }],
  ['PostToolUse', { handle: afterEdit, seconds: 25 }],
  ['Stop', { handle: afterTurn, seconds: 85 }],
])

/** @param {HookEvent} event */
export function replyTo(event) {
  const handler = HANDLERS.get(event.hook_event_name ?? 'PostToolUse')
  if (!handler) return undefined
  setTimeLimit(handler.seconds)
  return handler.handle(event, openSession(event.session_id), realPathOf(event.cwd ?? '.'))
}
