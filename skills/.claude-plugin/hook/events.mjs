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

/** @import { HookEvent } from './clients.mjs' */
/** @import { Finding } from './linter.mjs' */
/** @import { Session } from './session.mjs' */

/** @type {(event: HookEvent, cwd: string) => string[]} */
function editedFiles({ paths }, cwd) {
  const files = paths.map((path) => resolve(cwd, path)).filter((file) => !file.split(sep).includes('node_modules'))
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

/** @type {(event: HookEvent, session: Session, cwd: string) => string | undefined} */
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
  return notes.filter(Boolean).join('\n\n')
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
  return describeToCheck(kept, cwd)
}

/**
 * Whether this turn ends the work that the last one was sent back to. A client's count of retries may run on through
 * the whole conversation, so it is compared with the count at which we sent the agent back.
 * @type {(event: HookEvent, session: Session, cwd: string) => boolean}
 */
function endsRetry({ isRetry, retries }, session, cwd) {
  if (retries === undefined) return isRetry
  const sentBackAt = session.read('sent-back', cwd)
  session.remove('sent-back', cwd)
  return sentBackAt === retries - 1
}

/** @type {typeof afterEdit} */
function afterTurn(event, session, cwd) {
  if (endsRetry(event, session, cwd)) return undefined
  const roots = repositoriesOf(session, cwd)
  const turns = roots.flatMap((root) => ownTurn(session, root) ?? [])
  const errors = roots.flatMap((root) => {
    const findings = findingsOfTurn(session, root)?.findings ?? []
    // What is handed back is old from here on, so even a client that never tells of a retry cannot loop.
    startTurn(session, root)
    return findings.filter(({ severity }) => severity === 2)
  })
  const heading = 'jotai-lint has new errors after this turn. Fix those that your change caused, or say why they stay.'
  if (errors.length === 0) {
    // Any reply that reached the agent here would keep it at work.
    const { sessionId, hearsAtPrompt } = event
    if (sessionId !== undefined && hearsAtPrompt) for (const turn of turns) keepForNextPrompt(session, sessionId, turn)
    return undefined
  }
  if (event.retries !== undefined) session.write('sent-back', cwd, event.retries)
  const notes = [
    describeFindings(heading, errors, cwd),
    describeToCheck(
      turns.flatMap((turn) => linesInTime(session, turn)),
      cwd,
    ),
  ]
  return notes.filter(Boolean).join('\n\n')
}

/** The limits are short of the timeouts in hooks.json, so that the client never has to end a hook. */
const HANDLERS = {
  prompt: { handle: beforeTurn, seconds: 10 },
  edit: { handle: afterEdit, seconds: 25 },
  stop: { handle: afterTurn, seconds: 85 },
}

/**
 * What the agent should read, if anything.
 * @param {HookEvent} event
 */
export function textFor(event) {
  const { handle, seconds } = HANDLERS[event.kind]
  setTimeLimit(seconds)
  return handle(event, openSession(event.sessionId), realPathOf(event.cwd))
}
