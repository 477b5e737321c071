// Only git's plumbing is used: `git diff` and `git status` rewrite the index as they go.
import { spawnSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { CliError, messageOf } from '../terminal.js'

export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule'
  readonly id: string
}

export interface Change {
  readonly root: string
  /** The merge base. */
  readonly base: string
  /** What the merge base holds, by path from the root. */
  readonly tree: ReadonlyMap<string, TreeEntry>
  /** Paths whose content may differ from the merge base's: edited, added, deleted or untracked. */
  readonly touched: ReadonlySet<string>
}

function spawnGit(cwd: string, args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
  const env = { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' }
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity })
  if (error && status === null) throw new CliError(`--since needs git, which could not be run: ${error.message}`)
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

function findRoot(folder: string): string {
  const { output, complaint } = spawnGit(folder, ['rev-parse', '--show-toplevel'])
  if (output) return realpathSync(output.toString().replace(/\n$/, ''))
  if (!/not a git repository/.test(complaint)) throw new CliError(`git cannot read the repository: ${complaint}`)
  throw new CliError(`--since compares commits, but ${folder} is not a git repository.`)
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

function mergeBase(root: string, ref: string): string {
  if (!commitOf(root, 'HEAD')) throw new CliError('--since compares commits, but this branch has none yet.')
  const commit = commitOf(root, ref)
  // During a merge, the working tree already holds the other side's commits.
  const heads = ['HEAD', commitOf(root, 'MERGE_HEAD') ?? []].flat()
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

/** What differs between the working tree around `folder` and its merge base with `ref`. */
export function readChange(folder: string, ref: string): Change {
  const root = findRoot(folder)
  const base = mergeBase(root, ref)
  const tree = new Map<string, TreeEntry>()
  for (const line of list(root, 'ls-tree', '-r', base)) {
    const [, mode, id = '', path = ''] = /^(\d+) \w+ (\w+)\t([^]*)$/.exec(line) ?? []
    tree.set(path, { id, kind: mode === '160000' ? 'submodule' : mode === '120000' ? 'link' : 'file' })
  }
  const edited = list(root, 'diff-index', '--name-only', '--no-renames', '--ignore-submodules', base, '--')
  return {
    root,
    base,
    tree,
    touched: new Set([...edited, ...list(root, 'ls-files', '--others', '--exclude-standard')]),
  }
}

/** What git ignores in the working tree. A folder that is ignored as a whole ends in a slash. */
export function ignoredPaths(root: string): string[] {
  return list(root, 'ls-files', '--others', '--ignored', '--exclude-standard', '--directory')
}

export function readBlobs(root: string, ids: readonly string[]): Buffer[] {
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
