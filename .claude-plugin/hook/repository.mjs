// Snapshots of a working tree, as git trees. Their objects and index are kept outside the repository, which is only read.
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { foldersAbove, isSource, realPathOf, run } from './system.mjs'

/** @import { RunOptions } from './system.mjs' */

/** Untracked files of other kinds are left out: the analysis does not read them, and they may be huge. */
const CONFIGURATION = /\.(jsonc?|ya?ml|html|mdx|vue|svelte|astro)$/

/** The index must stand alone, and writing it must not start the project's git hooks. */
const SETTINGS = [
  'core.splitIndex=false',
  'index.sparse=false',
  'core.fsmonitor=false',
  'core.safecrlf=false',
  'core.hooksPath=/dev/null',
  'user.name=jotai-lint',
  'user.email=jotai-lint@localhost',
].flatMap((setting) => ['-c', setting])

/** @type {(options: RunOptions, ...args: string[]) => string | undefined} */
function ask(options, ...args) {
  const { ok, stdout } = run('git', [...SETTINGS, ...args], options)
  return ok ? stdout.replace(/\n$/, '') : undefined
}

/** @type {(options: RunOptions, ...args: string[]) => string} */
function git(options, ...args) {
  const output = ask(options, ...args)
  if (output === undefined) throw new Error(`git ${args[0]} failed in ${options.cwd}.`)
  return output
}

/** @param {string} output */
const pathsIn = (output = '') => output.split('\0').filter(Boolean)

/** @param {string} path It need not exist any more. */
export function repositoryOf(path) {
  const cwd = [path, ...foldersAbove(path)].find((each) => fs.statSync(each, { throwIfNoEntry: false })?.isDirectory())
  const root = cwd && ask({ cwd }, 'rev-parse', '--show-toplevel')
  return root ? realPathOf(root) : undefined
}

/** @type {(root: string, file: string) => boolean} */
export const isIgnored = (root, file) => ask({ cwd: root }, 'check-ignore', '--quiet', '--', file) !== undefined

/** @param {string} root */
export const headOf = (root) => ask({ cwd: root }, 'rev-parse', '--verify', '--quiet', 'HEAD')

/**
 * The folders whose package.json holds `word`.
 * @type {(root: string, word: string) => string[]}
 */
export function packagesMentioning(root, word) {
  const manifests = [':(glob)**/package.json', ':(glob,exclude)**/node_modules/**']
  const listed = ask({ cwd: root }, 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...manifests)
  const paths = pathsIn(listed).map((path) => join(root, path))
  return paths
    .filter((path) => fs.existsSync(path) && fs.readFileSync(path).includes(word))
    .map((path) => dirname(path))
}

/**
 * The commit that a checkout, pull, merge, rebase or reset last led to, if there was one since HEAD was at `start`. What
 * it holds came from elsewhere, unlike what was committed here.
 * @type {(root: string, start: string | undefined) => string | undefined}
 */
export function arrivalSince(root, start) {
  const log = ask({ cwd: root }, 'reflog', 'show', '--no-show-signature', '-n', '500', '--format=%H %gs', 'HEAD', '--')
  const moves = (log ?? '').split('\n').map((line) => line.split(' '))
  for (const [index, [commit, action = '']] of moves.entries()) {
    if (!commit || commit === start) return undefined
    if (!/^commit:?$/.test(action) && commit !== moves[index + 1]?.[0]) return commit
  }
  return undefined
}

/** The working tree as it is now. */
export class Snapshot {
  #root
  #folder
  #exclude
  #options

  /**
   * @param {string} root
   * @param {string} store Where this repository's snapshots keep their objects.
   */
  constructor(root, store) {
    const places = ['objects', 'index', 'info/exclude'].flatMap((name) => ['--git-path', name])
    const [objects = '', index = '', exclude = ''] = git({ cwd: root }, 'rev-parse', ...places)
      .split('\n')
      .map((path) => resolve(root, path))
    const alternates = join(store, 'objects/info/alternates')
    fs.mkdirSync(dirname(alternates), { recursive: true })
    if (!fs.existsSync(alternates)) fs.writeFileSync(alternates, `${objects}\n`)
    const folder = fs.mkdtempSync(join(store, 'git-'))
    process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }))
    // Git reads a file again when it is no older than the index, so the copy keeps the index's time.
    if (fs.existsSync(index)) fs.cpSync(index, join(folder, 'index'), { preserveTimestamps: true })

    this.#root = root
    this.#folder = folder
    this.#exclude = exclude
    const env = { GIT_INDEX_FILE: join(folder, 'index'), GIT_OBJECT_DIRECTORY: join(store, 'objects') }
    this.#options = { cwd: root, env }

    git(this.#options, 'add', '--update')
    const others = git(this.#options, 'ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules')
    const input = pathsIn(others)
      .filter((path) => isSource(path) || CONFIGURATION.test(path))
      .map((path) => `${path}\0`)
      .join('')
    if (input) git({ ...this.#options, input }, 'update-index', '--add', '--remove', '-z', '--stdin')
    /** Equal for two snapshots with equal content. */
    this.tree = git(this.#options, 'write-tree')
  }

  /** @param {string} base A tree or a commit. */
  changedSince(base) {
    const names = git(this.#options, 'diff-tree', '-z', '-r', '--name-only', '--no-renames', base, this.tree)
    return pathsIn(names).map((name) => join(this.#root, name))
  }

  /**
   * Variables that make git see this working tree with `base` as its only commit, so that `--since HEAD` compares with it.
   * @param {string} base A tree or a commit.
   */
  environmentAt(base) {
    const commit = git(this.#options, 'commit-tree', '--no-gpg-sign', '-m', 'Base', `${base}^{tree}`)
    const sha256 = '[core]\nrepositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n'
    for (const name of ['refs', 'info']) fs.mkdirSync(join(this.#folder, name), { recursive: true })
    fs.writeFileSync(join(this.#folder, 'HEAD'), `${commit}\n`)
    fs.writeFileSync(join(this.#folder, 'config'), commit.length > 40 ? sha256 : '')
    if (fs.existsSync(this.#exclude)) fs.copyFileSync(this.#exclude, join(this.#folder, 'info/exclude'))
    return { ...this.#options.env, GIT_DIR: this.#folder, GIT_WORK_TREE: this.#root }
  }
}
