// The versions of the code, other than the one at the prompt, that git has brought into the working tree. A finding
// that one of them has is not the agent's.
import { ask, linesIn, pathsIn } from './git.mjs'
import { bookmarkOf, commitsSince, stashesOf } from './history.mjs'
import { headOf } from './repository.mjs'
import { concernsAnalysis } from './system.mjs'

/** @import { Start } from './change.mjs' */
/** @import { Stash } from './history.mjs' */
/** @import { Snapshot } from './snapshot.mjs' */

/**
 * @typedef {object} Mark What git had at the prompt.
 * @property {string[]} bookmark
 * @property {Stash[]} stashes
 * @property {string[]} sides Where there were conflicts, the working tree with each side's files in their place.
 */

/** Only so many of the newest branches and stashes, and of the changed files, are searched for a copied file. */
const MAX_SEARCHED = 100
const [OURS, THEIRS] = ['2', '3']

/**
 * The files of one side of the conflicts: the open ones with `--unmerged`, the resolved ones with `--resolve-undo`.
 * @type {(root: string, which: string, side: string) => { mode?: string, id: string, path: string }[]}
 */
function conflictsIn(root, which, side) {
  return pathsIn(ask({ cwd: root }, 'ls-files', '-z', which)).flatMap((line) => {
    const [, mode, id = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t([^]*)$/.exec(line) ?? []
    return stage === side ? { mode, id, path } : []
  })
}

/** @type {(root: string, now: Snapshot) => Mark} */
export function markStart(root, now) {
  // A file with conflict markers does not parse, so the snapshot alone would show none of its old findings.
  const sides = [OURS, THEIRS].flatMap((side) => {
    const entries = conflictsIn(root, '--unmerged', side).map(({ mode, id, path }) => `${mode} ${id}\t${path}`)
    return entries.length > 0 ? now.treeWith(now.tree, entries) : []
  })
  return { bookmark: bookmarkOf(root), stashes: stashesOf(root), sides }
}

/** @type {(root: string, now: Snapshot, stash: Stash) => string} */
function treeOf(root, now, { commit, untracked }) {
  return untracked ? now.treeWith(commit, pathsIn(ask({ cwd: root }, 'ls-tree', '-z', '-r', untracked))) : commit
}

/**
 * A committed squash merge, `stash apply` and `checkout <branch> <file>` leave no record. They are known by a file that
 * is exactly as one of `sources` has it, or was so on the other side of a conflict.
 * @type {(root: string, now: Snapshot, base: string, paths: string[], sources: Stash[]) => Generator<Stash>}
 */
function* copiedFrom(root, now, base, paths, sources) {
  const conflicts = ['--unmerged', '--resolve-undo'].flatMap((which) => conflictsIn(root, which, THEIRS))
  const commits = sources.flatMap(({ commit, untracked = commit }) => [commit, untracked])
  const [own = [], ...theirs] = now.contentsIn([now.tree, ...commits], paths, base)
  // An id of zeros stands for a file that is not there.
  const unexplained = new Set([...own, ...conflicts.map(({ id }) => id)].filter((id) => /[^0]/.test(id)))
  const held = sources.map((source, index) => ({ source, ids: theirs.slice(2 * index, 2 * index + 2).flat() }))
  for (;;) {
    const matches = held.map(({ source, ids }) => ({ source, ids: new Set(ids.filter((id) => unexplained.has(id))) }))
    const [best] = matches.sort((a, b) => b.ids.size - a.ids.size)
    if (!best?.ids.size) return
    for (const id of best.ids) unexplained.delete(id)
    yield best.source
  }
}

/**
 * Each is a tree or a commit. They are worked out as they are asked for, since the first often accounts for everything.
 * @type {(root: string, start: Start, mark: Mark | undefined, now: Snapshot) => Generator<string>}
 */
export function* foreignVersions(root, start, mark, now) {
  const { made, taken } = commitsSince(root, mark?.bookmark)
  const stashes = mark?.stashes ?? []
  const kept = new Set(stashesOf(root).map(({ commit }) => commit))
  const popped = stashes.filter(({ commit }) => !kept.has(commit)).map((stash) => treeOf(root, now, stash))
  // The commit under the prompt's working tree is left out, so that undoing an uncommitted repair counts.
  const known = [...(mark?.sides ?? []), ...taken.filter((commit) => commit !== start.head), ...popped]
  yield* known

  const differing = [start.head ?? [], known].flat().map((version) => new Set(now.changedSince(version)))
  const paths = now
    .changedSince(start.tree)
    .filter((path) => concernsAnalysis(path) && differing.every((changed) => changed.has(path)))
  if (paths.length === 0) return
  const newest = ['--sort=-committerdate', `--count=${MAX_SEARCHED}`, '--format=%(objectname)']
  const tips = linesIn(ask({ cwd: root }, 'for-each-ref', ...newest, 'refs/heads', 'refs/remotes'))
  const own = new Set([...made, headOf(root)])
  const branches = [...new Set(tips)].filter((commit) => !own.has(commit)).map((commit) => ({ commit }))
  const sources = [...stashes.slice(0, MAX_SEARCHED), ...branches]
  for (const source of copiedFrom(root, now, start.tree, paths.slice(0, MAX_SEARCHED), sources)) {
    yield treeOf(root, now, source)
  }
}
