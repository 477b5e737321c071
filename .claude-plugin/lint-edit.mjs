// The PostToolUse hook: lints the files that an agent has just edited, with the project's own eslint-plugin-jotai.
// A plugin installed from git has no build output and no dependencies, so this imports only from Node.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve, sep } from 'node:path'

const PACKAGE = 'eslint-plugin-jotai'
const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/
const PATCHED_FILE = /^\*\*\* (?:Add File|Update File|Move to): (.+)$/gm
/** Claude Code swaps a reply of over 10,000 characters for a preview. */
const MAX_REPLY = 9500
const MAX_FINDINGS_TEXT = 5000
/** Short of the timeout in hooks.json, so that the client never has to end the hook. */
const DEADLINE = Date.now() + 25_000

/** Claude Code names one file. Codex sends a patch, whose headers name any number. */
function editedFiles({ tool_input: input }, cwd) {
  const patch = [input.command ?? []].flat().join('\n')
  const paths = input.file_path ? [input.file_path] : [...patch.matchAll(PATCHED_FILE)].map(([, path]) => path.trim())
  return [...new Set(paths.map((path) => resolve(cwd, path)))]
}

/** A file need not name Jotai to misuse an atom's value, but it must import something. */
function mayUseJotai(file) {
  if (!SOURCE.test(file) || file.split(sep).includes('node_modules')) return false
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false
  // Without its zero bytes, UTF-16 reads as ASCII.
  return /\b(import|require|from)\b/.test(readFileSync(file, 'latin1').replaceAll('\0', ''))
}

function foldersAbove(path) {
  const parent = dirname(path)
  return parent === path ? [] : [parent, ...foldersAbove(parent)]
}

function readManifest(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''))
  } catch {
    return undefined
  }
}

function declares(folder, name) {
  const manifest = readManifest(folder)
  return ['dependencies', 'devDependencies', 'peerDependencies'].some((kind) => manifest?.[kind]?.[name] !== undefined)
}

/** The installed copy that an import in `file` would find. */
function findLinter(file) {
  for (const folder of foldersAbove(file)) {
    const home = join(folder, 'node_modules', PACKAGE)
    const bin = readManifest(home)?.bin?.['jotai-lint']
    if (bin) return { home, bin: join(home, bin), cwd: folder }
  }
}

/** True only on the first call with this key. Where nothing can be remembered, never: silence beats nagging. */
function isFirstTime(folders, ...key) {
  const name = `jotai-lint-1-${createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32)}`
  for (const folder of folders.filter(Boolean)) {
    try {
      mkdirSync(folder, { recursive: true })
      writeFileSync(join(folder, name), '', { flag: 'wx' })
      return true
    } catch {
      if (existsSync(join(folder, name))) return false
    }
  }
  return false
}

function adviseInstall(file) {
  const folders = foldersAbove(file)
  const project = folders.find((folder) => declares(folder, 'jotai'))
  if (!project) return undefined
  const declared = folders.some((folder) => declares(folder, PACKAGE))
  // Yarn's Plug'n'Play installs it where this cannot look.
  if (declared && folders.some((folder) => existsSync(join(folder, '.pnp.cjs')))) return undefined
  const repository = folders.find((folder) => existsSync(join(folder, '.git'))) ?? project
  if (!isFirstTime([process.env.CLAUDE_PLUGIN_DATA, tmpdir()], 'install', repository)) return undefined
  const how = declared
    ? "It is in package.json, so installing the project's dependencies will add it."
    : `To add it, run "npm ci && npm pack" in a checkout of ${PACKAGE}, then "npm install -D eslint /path/to/` +
      `${PACKAGE}-<version>.tgz" in this project. It is not published, so do not install it by name.`
  return `This project uses Jotai, but ${PACKAGE} is not installed, so edits are not linted. Tell the user once. ${how}`
}

function lint({ home, bin, cwd }, files) {
  const { stdout } = spawnSync(process.execPath, [bin, '--format', 'json', ...files], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: Math.max(1, DEADLINE - Date.now()),
    maxBuffer: 64 * 1024 * 1024,
  })
  try {
    // The exit code is no guide: warnings exit with 0, and one file that does not parse must not hide the others.
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages
        .filter(({ ruleId }) => ruleId?.startsWith('jotai/'))
        .map((message) => {
          const page = join(home, 'references/rules', `${message.ruleId.slice('jotai/'.length)}.md`)
          return { ...message, filePath, page }
        }),
    )
  } catch {
    return []
  }
}

function describeFindings(findings, cwd, session) {
  const shown = []
  let text = 'jotai-lint reports the following in what you just edited. Fix those that your change caused.\n'
  for (const finding of findings.toSorted((a, b) => b.severity - a.severity)) {
    const { filePath, line, column, severity, ruleId, message } = finding
    const place = `${relative(cwd, filePath)}:${line}:${column}`
    const entry = `${place} ${severity === 2 ? 'error' : 'warning'} ${ruleId}: ${message}`.replace(/\s/g, ' ')
    if (shown.length > 0 && text.length + entry.length > MAX_FINDINGS_TEXT) break
    text += `\n- ${entry.slice(0, MAX_FINDINGS_TEXT)}`
    shown.push(finding)
  }
  if (shown.length < findings.length) {
    text += `\n- And ${findings.length - shown.length} more. "npx --no -- jotai-lint <file>" lists them all.`
  }

  const pages = [...new Map(shown.map(({ ruleId, page }) => [ruleId, page]))].filter(([, page]) => existsSync(page))
  if (pages.length > 0) text += `\n\nEach rule's page:\n${pages.map(([id, page]) => `- ${id}: ${page}`).join('\n')}`
  // A page's text is sent once in a session; after that its path is enough.
  for (const [, page] of pages) {
    const longer = `${text}\n\n${readFileSync(page, 'utf8').trim()}`
    if (longer.length <= MAX_REPLY && (!session || isFirstTime([tmpdir()], 'page', session, page))) text = longer
  }
  return text
}

function reply(event) {
  const cwd = resolve(event.cwd ?? '.')
  const [notes, runs] = [[], new Map()]
  for (const file of editedFiles(event, cwd).filter(mayUseJotai)) {
    const linter = findLinter(file)
    if (linter) runs.set(linter.home, { linter, files: [...(runs.get(linter.home)?.files ?? []), file] })
    else notes.push(adviseInstall(file))
  }
  const findings = [...runs.values()].flatMap(({ linter, files }) => lint(linter, files))
  if (findings.length > 0) notes.push(describeFindings(findings, cwd, event.session_id))
  return notes.filter(Boolean).join('\n\n')
}

// Whatever goes wrong here, the agent carries on: the exit code is always 0.
process.stdout.on('error', () => {})
try {
  const input = Buffer.concat(await process.stdin.toArray()).toString()
  const additionalContext = reply(JSON.parse(input))
  if (additionalContext) {
    process.stdout.write(JSON.stringify({ hookSpecificOutput: { hookEventName: 'PostToolUse', additionalContext } }))
  }
} catch (error) {
  if (process.env.JOTAI_LINT_DEBUG) console.error(error)
}
