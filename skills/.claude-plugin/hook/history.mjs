// Tells the commits that were made during a turn from those that it only brought in, by HEAD's reflog.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { ask, linesIn, pathsIn } from './git.mjs'

/**
 * @typedef {object} Move An entry of the reflog.
 * @property {string} commit
 * @property {string[]} parents
 * @property {string} action Such as `commit`, `checkout` or `rebase (pick)`.
 * @property {boolean} makesCommit False where HEAD went to a commit that was there already.
 * @property {string} signature The author's time and address, and the subject. A rebase or cherry-pick keeps them.
 * @property {string} body
 * @property {string} id Tells the entry from others.
 */

const SIGNATURE = '%at %ae %s'
const MAX_MOVES = 1000
/** Entries can be equal, down to their second, so a place in the reflog is known by several in a row. */
const BOOKMARK_LENGTH = 3

/** @type {(root: string, ...args: string[]) => string[]} */
const log = (root, ...args) => pathsIn(ask({ cwd: root }, 'log', '-z', '--no-show-signature', ...args, '--'))

/**
 * Newest first.
 * @type {(root: string, count: number) => Move[]}
 */
function movesOf(root, count) {
  const format = `--format=%H %P%n%gd%n%gs%n${SIGNATURE}%n%b`
  return log(root, '--walk-reflogs', `--max-count=${count}`, '--date=raw', format, 'HEAD').map((entry) => {
    const [ids = '', time, message = '', signature = '', ...body] = entry.split('\n')
    const [commit = '', ...parents] = ids.trim().split(' ')
    const [action = '', detail = ''] = message.split(': ')
    const isJump = /^(checkout|reset|clone)$|\((start|reset|finish|abort)\)$/.test(action)
    const makesCommit = action.startsWith('commit') || !(isJump || /^fast-forward( \(|$)/i.test(detail))
    return {
      commit,
      parents,
      action,
      makesCommit,
      signature,
      body: body.join('\n'),
      id: `${commit} ${time} ${message}`,
    }
  })
}

/**
 * Where the reflog stands now.
 * @param {string} root
 */
export const bookmarkOf = (root) => movesOf(root, BOOKMARK_LENGTH).map(({ id }) => id)

/**
 * Of `commits`, those that are no ancestor of another.
 * @type {(root: string, commits: string[]) => string[]}
 */
const tipsOf = (root, commits) =>
  commits.length > 1 ? linesIn(ask({ cwd: root }, 'merge-base', '--independent', ...commits.slice(0, 200))) : commits

/** @type {(root: string, name: string) => string[]} */
const commitNamed = (root, name) => linesIn(ask({ cwd: root }, 'rev-parse', '--verify', '--quiet', `${name}^{commit}`))

/**
 * The commits whose code an unfinished merge, squash, cherry-pick, revert or rebase is bringing in.
 * @param {string} root
 */
function incomingCommits(root) {
  const names = ['MERGE_HEAD', 'SQUASH_MSG', 'rebase-merge', 'rebase-apply'].flatMap((name) => ['--git-path', name])
  const paths = linesIn(ask({ cwd: root }, 'rev-parse', ...names)).map((path) => resolve(root, path))
  const [merged = [], squashed = []] = paths
    .slice(0, 2)
    .map((path) => (existsSync(path) && readFileSync(path, 'utf8').match(/(?<=^(commit )?)[\da-f]{40,}$/gm)) || [])
  // Git may leave REBASE_HEAD behind when the rebase is over.
  const others = ['CHERRY_PICK_HEAD', 'REVERT_HEAD^', ...(paths.slice(2).some(existsSync) ? ['REBASE_HEAD'] : [])]
  return [...merged, ...tipsOf(root, squashed), ...others.flatMap((name) => commitNamed(root, name))]
}

/**
 * The commits that a rebase or cherry-pick copied to give those of `made`. Git does not record them.
 * @type {(root: string, made: Map<string, Move>) => string[]}
 */
function originalsOf(root, made) {
  const signatures = new Set([...made.values()].flatMap((move) => (move.action === 'commit' ? [] : move.signature)))
  if (signatures.size === 0) return []
  const oldest = Math.min(...[...signatures].map((signature) => parseInt(signature)))
  const originals = log(root, '--all', '--reflog', `--max-age=${oldest}`, `--format=%H%n${SIGNATURE}`)
    .map((entry) => entry.split('\n'))
    .flatMap(([commit = '', signature = '']) => (signatures.has(signature) && !made.has(commit) ? commit : []))
  return tipsOf(root, originals)
}

/**
 * The commits that were made since `bookmark`, and the others whose code they or the working tree have taken in.
 * @type {(root: string, bookmark: string[] | undefined) => { made: Set<string>, taken: string[] }}
 */
export function commitsSince(root, bookmark) {
  const all = bookmark ? movesOf(root, MAX_MOVES) : []
  const count = all.findIndex((_, at) => bookmark?.length && bookmark.every((id, next) => all[at + next]?.id === id))
  const moves = count < 0 ? all : all.slice(0, count)
  const made = new Map(moves.filter((move) => move.makesCommit).map((move) => [move.commit, move]))

  const rewritten = moves.flatMap(({ action }, index) =>
    /^reset$|\((amend|start)\)$/.test(action) ? (all[index + 1]?.commit ?? []) : [],
  )
  const restored = [...made.values()].flatMap(({ body }) => {
    const reverted = /(?<=^This reverts commit )[\da-f]+/m.exec(body)
    return reverted ? commitNamed(root, `${reverted[0]}^`) : []
  })
  const head = moves[0]?.commit ?? []
  const reached = new Set([head, incomingCommits(root), originalsOf(root, made), rewritten, restored].flat())
  // A commit of this turn is the agent's own work, on top of what its parents had.
  for (const commit of reached) for (const parent of made.get(commit)?.parents ?? []) reached.add(parent)
  return { made: new Set(made.keys()), taken: [...reached].filter((commit) => !made.has(commit)) }
}

/** @typedef {{ commit: string, untracked?: string }} Stash Its untracked files are in a commit of their own. */

/** @type {(root: string) => Stash[]} */
export function stashesOf(root) {
  return log(root, '--walk-reflogs', '--format=%H %P', 'refs/stash').map((entry) => {
    const [commit = '', , , untracked] = entry.split(' ')
    return { commit, untracked }
  })
}
