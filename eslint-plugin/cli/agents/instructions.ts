// Keeps one marked block in the files that agents read in every session. The text around it is the user's.
import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { realPathOf } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { CliError, messageOf } from '../system/terminal.js'
import { fingerprintOf } from './fingerprint.js'
import { instructionsFor } from './instructions-text.js'

const SHARED = 'AGENTS.md'
/**
 * Claude Code reads AGENTS.md only where it finds no CLAUDE.md, and old versions never do. A rule that imports the file
 * works in each case, and does not hide a subfolder's AGENTS.md as a new CLAUDE.md could.
 */
const CLAUDE_RULE = { name: '.claude/rules/jotai-lint.md', text: `@../../${SHARED}\n` }
const CLAUDE_FILES = ['CLAUDE.md', '.claude/CLAUDE.md', CLAUDE_RULE.name]
const GEMINI_FILES = ['GEMINI.md']

const START = '<!-- jotai-lint:start "jotai-lint init --agents" rewrites this block, unless you leave it empty. -->'
const END = '<!-- jotai-lint:end -->'
const MARKER = /(?<=^\uFEFF?)<!-- jotai-lint:(start|end)\b.*?-->/gm

interface Edit {
  readonly name: string
  /** Left out where the file stays as it is. */
  readonly text?: string
  readonly isUpdate?: boolean
}

function readText(cwd: string, name: string): string {
  const bytes = existsSync(join(cwd, name)) ? readFileSync(join(cwd, name)) : Buffer.alloc(0)
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Error(`${name} is not UTF-8.`)
  return bytes.toString()
}

function withBlock(name: string, before: string, body: string): Edit {
  const newline = before.includes('\r\n') ? '\r\n' : '\n'
  const block = [START, body, END].join('\n\n').replaceAll('\n', newline)
  const [start, end, ...more] = before.matchAll(MARKER)
  if (!start) {
    const gap = before === '' ? '' : newline.repeat(before.endsWith('\n') ? 1 : 2)
    return { name, text: before + gap + block + newline }
  }
  if (start[1] !== 'start' || end?.[1] !== 'end' || more.length > 0) {
    throw new Error(`${name} must have one "jotai-lint:start" comment and then one "jotai-lint:end", or neither.`)
  }
  const present = before.slice(start.index + start[0].length, end.index)
  if (present.trim() === '' || fingerprintOf(present) === fingerprintOf(body)) return { name }
  return { name, text: before.slice(0, start.index) + block + before.slice(end.index + end[0].length), isUpdate: true }
}

/** Whether the file is AGENTS.md under another name, or imports it as in `@AGENTS.md`. An import in code is not one. */
function leadsToShared(cwd: string, name: string): boolean {
  const prose = readText(cwd, name).replace(/(`+)[^]*?\1/g, '')
  const imported = [...prose.matchAll(/(?<!\S)@(\S+)/g)].map(([, path = '']) => resolve(cwd, dirname(name), path))
  return [join(cwd, name), ...imported].map(realPathOf).includes(realPathOf(join(cwd, SHARED)))
}

/** Which of one client's `files` needs a block of its own, if any. */
function ownFileAmong(cwd: string, files: readonly string[]): string | undefined {
  const marked = files.find((name) => readText(cwd, name).search(MARKER) >= 0)
  return marked ?? (files.some((name) => leadsToShared(cwd, name)) ? undefined : files[0])
}

function plan(cwd: string): Edit[] {
  const body = instructionsFor(cwd)
  const existing = (names: string[]): string[] => names.filter((name) => existsSync(join(cwd, name)))
  const [claude, gemini] = [existing(CLAUDE_FILES), existing(GEMINI_FILES)]
  const names = [SHARED, ownFileAmong(cwd, claude) ?? [], ownFileAmong(cwd, gemini) ?? []].flat()
  const places = names.map((name) => realPathOf(join(cwd, name)))
  const edits = names
    .filter((name, index) => places.indexOf(realPathOf(join(cwd, name))) === index)
    .map((name) => withBlock(name, readText(cwd, name), body))
  // Only with a new block, so that a rule which the user deleted stays away.
  const isNew = edits[0]?.text !== undefined && !edits[0].isUpdate
  return claude.length === 0 && isNew ? [...edits, CLAUDE_RULE] : edits
}

/** Adds or updates the block under `cwd`, and returns lines that say what changed. */
export function installInstructions({ cwd, dryRun }: { cwd: string; dryRun: boolean }): string[] {
  try {
    return plan(cwd).map(({ name, text, isUpdate }) => {
      if (text === undefined) return `The Jotai instructions in ${name} need no change.`
      if (!dryRun) replaceFile(join(cwd, name), text)
      if (isUpdate) return `${dryRun ? 'Would update' : 'Updated'} the Jotai instructions in ${name}.`
      return `${dryRun ? 'Would add' : 'Added'} the Jotai instructions to ${name}.`
    })
  } catch (error) {
    throw new CliError(`Could not add the instructions, which --no-instructions leaves out: ${messageOf(error)}`)
  }
}
