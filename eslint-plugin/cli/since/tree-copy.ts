// The rules read imported files from disk, so a commit or the index has to exist as a folder.
import * as fs from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import satisfies from 'semver/functions/satisfies.js'
import validRange from 'semver/ranges/valid.js'
import { memoised } from '../../analysis/syntax/cached.js'
import { isSeparateCheckout } from '../../project/checkouts.js'
import { excludeFileOf } from '../../project/ignored.js'
import { isSourceFile } from '../check/files.js'
import { installedPackage, readManifest } from '../system/manifest.js'
import { ancestors, isInside, realPathOf } from '../system/paths.js'
import { temporaryFolder } from '../system/temporary.js'
import { ignoredPaths, readBlobs, type Revision } from './git.js'
import { mirrorPnpPackages } from './pnp-packages.js'

/** Besides source, what the analysis and ESLint read. Any other file only has to exist. */
const CONFIGURATION = /\.(jsonc?|ya?ml|html|mdx|vue|svelte|astro)$|^\./

export function isRead(path: string): boolean {
  return isSourceFile(path) || CONFIGURATION.test(basename(path))
}

/** A temporary folder that stands for the repository at `root`, until the process ends. Paths are the working tree's. */
export class TreeCopy {
  readonly #root: string
  readonly #copy: string
  readonly #links = new Set<string>()

  constructor(root: string) {
    this.#root = root
    this.#copy = join(temporaryFolder(), basename(root) || 'root')
    fs.mkdirSync(join(this.#copy, '.git', 'info'), { recursive: true })
    if (fs.existsSync(excludeFileOf(root))) fs.copyFileSync(excludeFileOf(root), excludeFileOf(this.#copy))
  }

  /** Where a path of the working tree is in the copy. */
  readonly pathOf = (path: string): string =>
    isInside(this.#root, path) ? join(this.#copy, relative(this.#root, path)) : path

  /** Where a path of the copy is in the working tree. */
  readonly originalOf = (path: string): string =>
    isInside(this.#copy, path) ? join(this.#root, relative(this.#copy, path)) : path

  /** Makes room for `path`. It refuses a place that is taken, or that a link would lead out of the copy. */
  #place(path: string): string | undefined {
    const target = this.pathOf(path)
    // Yarn would take the copy for a project of its own, with paths that lead nowhere.
    if (basename(path).startsWith('.pnp.')) return undefined
    return this.#makeFolder(dirname(target)) && !fs.lstatSync(target, { throwIfNoEntry: false }) ? target : undefined
  }

  readonly #makeFolder = memoised((folder: string): boolean => {
    if (!isInside(this.#copy, folder) || ancestors(folder).some((each) => this.#links.has(each))) return false
    try {
      fs.mkdirSync(folder, { recursive: true })
      return true
    } catch (error) {
      // The revision has a file where the working tree has a folder.
      if (['EEXIST', 'ENOTDIR'].includes(Object(error).code)) return false
      throw error
    }
  })

  #copyFile(path: string): void {
    const target = this.#place(path)
    if (target) fs.copyFileSync(path, target, fs.constants.COPYFILE_FICLONE)
  }

  write(path: string, content: Buffer | string): void {
    const target = this.#place(path)
    if (target) fs.writeFileSync(target, content)
  }

  link(path: string, to: string): void {
    const target = this.#place(path)
    if (!target) return
    // Windows lets anyone link a folder, but not a file.
    if (fs.existsSync(to) && fs.statSync(to).isFile()) return fs.copyFileSync(to, target)
    fs.symlinkSync(to, target, 'junction')
    this.#links.add(target)
  }

  /** Brings over something of the working tree that is the same on both sides. */
  mirror(path: string): void {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false })
    if (!stats || basename(path) === '.git') return
    if (basename(path) === 'node_modules') this.#mirrorPackages(path)
    else if (stats.isFile() && isRead(path)) this.#copyFile(path)
    else if (stats.isFile()) this.write(path, '')
    else if (stats.isSymbolicLink()) this.link(path, this.pathOf(resolve(dirname(path), fs.readlinkSync(path))))
    else if (stats.isDirectory() && isSeparateCheckout(path)) this.link(path, path)
    else if (stats.isDirectory()) for (const name of fs.readdirSync(path)) this.mirror(join(path, name))
  }

  /** Links each installed package, and points those of the workspace at the base's own version of them. */
  #mirrorPackages(folder: string): void {
    for (const entry of fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
      const path = join(folder, entry.name)
      if (entry.name.startsWith('.')) continue
      if (entry.name.startsWith('@') && entry.isDirectory()) this.#mirrorPackages(path)
      else if (!entry.isSymbolicLink()) this.link(path, path)
      else {
        const to = resolve(realPathOf(folder), fs.readlinkSync(path))
        this.link(path, relative(this.#root, to).split(sep).includes('node_modules') ? to : this.pathOf(to))
      }
    }
  }

  /** Uninstalls Jotai where the base's package.json in `folder` rules its version out, so that an upgrade is a change. */
  dropUpgradedJotai(folder: string): void {
    const { dependencies, devDependencies } = readManifest(this.pathOf(folder))
    const range = validRange(Object(dependencies).jotai ?? Object(devDependencies).jotai ?? null)
    const installed = installedPackage('jotai', this.pathOf(folder))
    if (!range || !installed || !this.#links.has(installed)) return
    if (!satisfies(String(readManifest(installed).version), range)) fs.unlinkSync(installed)
  }
}

/** The node_modules folders of a project that forgot to ignore them. */
function untrackedPackages(touched: ReadonlySet<string>): Set<string> {
  return new Set([...touched].flatMap((name) => /^(.*?\/)??node_modules(?=\/|$)/.exec(name)?.[0] ?? []))
}

/** Writes a revision, with the working tree's installed and generated files around it. */
export function copyRevision({ root, tree, touched }: Revision): TreeCopy {
  const copy = new TreeCopy(root)
  const entries = [...tree].map(([name, entry]) => ({ ...entry, name, path: join(root, name) }))
  // Only what changed comes from git, which a partial clone has to download.
  const needed = entries.filter(
    ({ kind, name }) => kind === 'link' || (kind === 'file' && touched.has(name) && isRead(name)),
  )
  const ids = needed.map(({ id }) => id)
  const blobs = new Map(readBlobs(root, ids).map((blob, index) => [ids[index], blob]))
  for (const { kind, name, path, id } of entries) {
    if (kind === 'file' && touched.has(name)) copy.write(path, blobs.get(id) ?? '')
    else if (kind !== 'link') copy.mirror(path)
  }
  for (const { kind, path, id } of entries) {
    if (kind === 'link') copy.link(path, copy.pathOf(resolve(dirname(path), String(blobs.get(id)))))
  }
  const checkouts = [...touched].filter((name) => name.endsWith('/'))
  for (const name of [...untrackedPackages(touched), ...checkouts, ...ignoredPaths(root)]) {
    const path = resolve(root, name)
    if (basename(path) === 'node_modules') copy.mirror(path)
    // Build output can be huge, so an ignored folder is linked whole, as is a checkout inside this one.
    else if (name.endsWith('/')) copy.link(path, path)
    else if (isRead(path)) copy.mirror(path)
  }
  for (const { name, path } of needed) if (basename(name) === 'package.json') copy.dropUpgradedJotai(dirname(path))
  for (const { name, path } of entries) if (basename(name) === 'package.json') mirrorPnpPackages(copy, dirname(path))
  return copy
}
