// Snapshots of a working tree, as git trees. Their objects and index are kept outside the repository, which is only read.
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { git, linesIn, pathsIn } from './git.mjs'
import { isSource } from './system.mjs'

/** Untracked files of other kinds are left out: the analysis does not read them, and they may be huge. */
const CONFIGURATION = /\.(jsonc?|ya?ml|html|mdx|vue|svelte|astro)$/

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

  /**
   * The paths, from the root, at which this differs from `base`.
   * @param {string} base A tree or a commit.
   */
  changedSince(base) {
    return pathsIn(git(this.#options, 'diff-tree', '-z', '-r', '--name-only', '--no-renames', base, this.tree))
  }

  /**
   * The tree of `base` with some files replaced or added.
   * @param {string} base A tree or a commit.
   * @param {string[]} entries Lines of `git ls-tree`.
   */
  treeWith(base, entries) {
    const options = { ...this.#options, env: { ...this.#options.env, GIT_INDEX_FILE: join(this.#folder, 'other') } }
    git(options, 'read-tree', base)
    git({ ...options, input: entries.map((entry) => `${entry}\0`).join('') }, 'update-index', '-z', '--index-info')
    return git(options, 'write-tree')
  }

  /**
   * For each of `versions`, the ids of the contents that it has at `paths`, where `base` has others.
   * @type {(versions: string[], paths: string[], base: string) => string[][]}
   */
  contentsIn = (versions, paths, base) => {
    const [from, ...trees] = linesIn(
      git(this.#options, 'rev-parse', ...[base, ...versions].map((id) => `${id}^{tree}`)),
    )
    const input = trees.map((tree) => `${from} ${tree}\n`).join('')
    const literal = paths.map((path) => `:(literal)${path}`)
    const output = git({ ...this.#options, input }, 'diff-tree', '--stdin', '-r', '--no-renames', '--', ...literal)
    // Git repeats each line of the input, and follows it with a line for each file that differs.
    const parts = output.split(/^\w+ \w+$/m).slice(1)
    return parts.map((part) => linesIn(part).map((line) => line.split(' ')[3] ?? ''))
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
