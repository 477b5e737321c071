// Only git's plumbing is used: `git diff` and `git status` rewrite the index as they go.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { realPathOf, repositoryRoot } from '../system/paths.js'
import { CliError, messageOf } from '../system/terminal.js'

export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule'
  readonly id: string
}

/** A commit, or the index. */
export interface Revision {
  readonly root: string
  /** What it holds, by path from the root. */
  readonly tree: ReadonlyMap<string, TreeEntry>
  /** Paths whose content may differ from the working tree's. An untracked checkout ends in a slash. */
  readonly touched: ReadonlySet<string>
}

/** The newest commits of a squash hold its tips, and a command line has only so much room. */
const MAX_SQUASHED = 200

function spawnGit(cwd: string, args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
  const env = { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' }
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity })
  if (error && status === null)
    throw new CliError(`--since and --staged need git, which could not be run: ${error.message}`)
  return { output: status === 0 ? stdout : undefined, complaint: messageOf(stderr.toString()) }
}

function git(cwd: string, args: readonly string[], input?: string): Buffer {
  const { output, complaint } = spawnGit(cwd, args, input)
  if (!output) throw new CliError(`git ${args[0]} failed: ${complaint}`)
  return output
}

function answer(cwd: string, ...args: string[]): string | undefined {
  return spawnGit(cwd, args).output?.toString().trim()
}

function list(root: string, command: string, ...args: string[]): string[] {
  return git(root, [command, '-z', ...args])
    .toString()
    .split('\0')
    .filter(Boolean)
}

function findRoot(folder: string, flag: string): string {
  // A hook in a worktree has GIT_DIR set, and git then takes any folder that it is run in for the root.
  const start = (process.env.GIT_DIR && repositoryRoot(folder)) || folder
  const { output, complaint } = spawnGit(start, ['rev-parse', '--show-toplevel'])
  if (output) return realPathOf(output.toString().replace(/\n$/, ''))
  if (!/not a git repository/.test(complaint)) throw new CliError(`git cannot read the repository: ${complaint}`)
  throw new CliError(`${flag} compares commits, but ${folder} is not a git repository.`)
}

/** The command that gets a shallow clone both `ref` and the history down to the merge base. */
function fetchCommand(root: string, ref: string): string {
  const remotes = answer(root, 'remote')?.split('\n').filter(Boolean) ?? []
  const named = remotes.find((each) => ref.startsWith(`${each}/`))
  const fetch = `git fetch --unshallow ${named ?? remotes[0] ?? 'origin'}`
  if (!/^\w[\w./-]*$/.test(ref) || /^(HEAD|[\da-f]{7,})$/.test(ref)) return fetch
  if (named) return `${fetch} +${ref.slice(named.length + 1)}:refs/remotes/${ref}`
  return commitOf(root, ref) ? fetch : `${fetch} ${ref}:${ref}`
}

function commitOf(root: string, ref: string): string | undefined {
  return answer(root, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`)
}

/** Where git keeps a file of its own, such as MERGE_HEAD. */
const statePath = (root: string, name: string): string =>
  resolve(root, answer(root, 'rev-parse', '--git-path', name) ?? '')

/** The commits that such a file names, each at the start of a line. */
function commitsIn(root: string, name: string): string[] {
  const path = statePath(root, name)
  return (existsSync(path) && readFileSync(path, 'utf8').match(/(?<=^(commit )?)[\da-f]{40,}$/gm)) || []
}

/** The commits whose code an unfinished merge, squash, cherry-pick, revert or rebase is bringing in. */
function incomingCommits(root: string): string[] {
  // SQUASH_MSG lists every commit of the other branch.
  const squashed = commitsIn(root, 'SQUASH_MSG')
  const tips =
    squashed.length > 0 ? answer(root, 'merge-base', '--independent', ...squashed.slice(0, MAX_SQUASHED)) : ''
  // Git may leave REBASE_HEAD behind when the rebase is over.
  const isRebasing = ['rebase-merge', 'rebase-apply'].some((name) => existsSync(statePath(root, name)))
  const names = [
    ...(tips ? tips.split('\n') : []),
    'CHERRY_PICK_HEAD',
    'REVERT_HEAD^',
    ...(isRebasing ? ['REBASE_HEAD'] : []),
  ]
  return [...new Set([...commitsIn(root, 'MERGE_HEAD'), ...names.flatMap((name) => commitOf(root, name) ?? [])])]
}

function mergeBase(root: string, ref: string): string {
  if (!commitOf(root, 'HEAD')) throw new CliError('--since compares commits, but this branch has none yet.')
  const commit = commitOf(root, ref)
  // During a merge, the working tree already holds the other side's commits.
  const heads = ['HEAD', ...commitsIn(root, 'MERGE_HEAD')]
  const base = commit && answer(root, 'merge-base', commit, ...heads)
  if (base) return base
  if (answer(root, 'rev-parse', '--is-shallow-repository') === 'true') {
    const missing = commit ? `the merge base with "${ref}"` : `"${ref}"`
    const remedy = `Run "${fetchCommand(root, ref)}", or set "fetch-depth: 0" on actions/checkout.`
    throw new CliError(`This shallow clone does not have ${missing}. ${remedy}`)
  }
  if (commit) throw new CliError(`"${ref}" and HEAD have no commit in common.`)
  const hint = commitOf(root, `origin/${ref}`) ? ` Did you mean "origin/${ref}"?` : ''
  throw new CliError(`--since: "${ref}" is not a branch, tag or commit of this repository.${hint}`)
}

const kindOf = (mode = ''): TreeEntry['kind'] => (mode === '160000' ? 'submodule' : mode === '120000' ? 'link' : 'file')

const untracked = (root: string): string[] => list(root, 'ls-files', '--others', '--exclude-standard')

function readCommit(root: string, commit: string): Revision {
  const tree = new Map<string, TreeEntry>()
  for (const line of list(root, 'ls-tree', '-r', commit)) {
    const [, mode, id = '', path = ''] = /^(\d+) \w+ (\w+)\t([^]*)$/.exec(line) ?? []
    tree.set(path, { id, kind: kindOf(mode) })
  }
  const edited = list(root, 'diff-index', '--name-only', '--no-renames', '--ignore-submodules', commit, '--')
  return { root, tree, touched: new Set([...edited, ...untracked(root)]) }
}

/** The merge base of `ref` and the branch that is checked out around `folder`. */
export function readMergeBase(folder: string, ref: string): Revision {
  const root = findRoot(folder, '--since')
  return readCommit(root, mergeBase(root, ref))
}

/** The index of the repository around `folder`, the commit that it would follow, and those that it takes code from. */
export function readStaged(folder: string): { base: Revision; index: Revision; incoming: Revision[] } {
  const root = findRoot(folder, '--staged')
  const tree = new Map<string, TreeEntry>()
  for (const line of list(root, 'ls-files', '--stage')) {
    const [, mode, id = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t([^]*)$/.exec(line) ?? []
    if (stage !== '0') throw new CliError(`--staged: ${path} has a merge conflict. Resolve it and stage it first.`)
    tree.set(path, { id, kind: kindOf(mode) })
  }
  const unstaged = list(root, 'diff-files', '--name-only', '--no-renames', '--ignore-submodules')
  const index = { root, tree, touched: new Set([...unstaged, ...untracked(root)]) }
  const commit = commitOf(root, 'HEAD')
  const base = commit
    ? readCommit(root, commit)
    : { root, tree: new Map(), touched: new Set([...tree.keys(), ...index.touched]) }
  return { base, index, incoming: incomingCommits(root).map((each) => readCommit(root, each)) }
}

/** What git ignores in the working tree. A folder that is ignored as a whole ends in a slash. */
export function ignoredPaths(root: string): string[] {
  return list(root, 'ls-files', '--others', '--ignored', '--exclude-standard', '--directory')
}

export function readBlobs(root: string, ids: readonly string[]): Buffer[] {
  if (ids.length === 0) return []
  const output = git(root, ['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''))
  let offset = 0
  return ids.map((id) => {
    const start = output.indexOf('\n', offset) + 1
    const size = Number(output.toString('utf8', offset, start).split(' ')[2])
    if (Number.isNaN(size)) throw new CliError(`This clone lacks the object ${id}. Run "git fetch --refetch".`)
    offset = start + size + 1
    return output.subarray(start, start + size)
  })
}
