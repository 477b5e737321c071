// The rules read imported files from disk, so the merge base has to exist as a folder.
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { isSourceFile } from '../files.js'
import { ancestors, isInside } from '../paths.js'
import { ignoredPaths, readBlobs, type Change } from './git.js'

/** Besides source, what the analysis and ESLint read. Any other file only has to exist. */
const CONFIGURATION = /\.(jsonc?|ya?ml|html|mdx|vue|svelte|astro)$|^\./

function isRead(path: string): boolean {
  return isSourceFile(path) || CONFIGURATION.test(basename(path))
}

/** The node_modules folders of a project that forgot to ignore them. */
function untrackedPackages(touched: ReadonlySet<string>): Set<string> {
  return new Set([...touched].flatMap((name) => /^(.*?\/)??node_modules(?=\/|$)/.exec(name)?.[0] ?? []))
}

export interface BaseTree {
  /** Where a path of the working tree is in the copy. */
  pathOf(path: string): string
  remove(): void
}

/** Writes the merge base to a temporary folder, with the working tree's installed and generated files around it. */
export function writeBaseTree({ root, tree, touched }: Change): BaseTree {
  const holder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'jotai-lint-')))
  const remove = (): void => fs.rmSync(holder, { recursive: true, force: true })
  process.once('exit', remove)
  const copy = join(holder, basename(root) || 'root')
  const pathOf = (path: string): string => (isInside(root, path) ? join(copy, relative(root, path)) : path)
  const links = new Set<string>()

  /** Makes room for `path` in the copy. It refuses a place that is taken, or that a link would lead out of the copy. */
  const place = (path: string): string | undefined => {
    const target = pathOf(path)
    if (!isInside(copy, target) || ancestors(target).some((each) => links.has(each))) return undefined
    try {
      fs.mkdirSync(dirname(target), { recursive: true })
    } catch {
      return undefined
    }
    return fs.lstatSync(target, { throwIfNoEntry: false }) ? undefined : target
  }
  const write = (path: string, content: Buffer | string): void => {
    const target = place(path)
    if (target) fs.writeFileSync(target, content)
  }
  const link = (path: string, to: string): void => {
    const target = place(path)
    if (!target) return
    if (fs.statSync(to, { throwIfNoEntry: false })?.isFile()) return fs.copyFileSync(to, target)
    fs.symlinkSync(to, target, 'junction')
    links.add(target)
  }

  /** Links each installed package, and points those of the workspace at the base's own version of them. */
  const mirrorPackages = (folder: string): void => {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name)
      if (entry.name.startsWith('.')) continue
      if (entry.name.startsWith('@') && entry.isDirectory()) mirrorPackages(path)
      else if (!entry.isSymbolicLink()) link(path, path)
      else {
        const to = resolve(fs.realpathSync(folder), fs.readlinkSync(path))
        link(path, relative(root, to).split(sep).includes('node_modules') ? to : pathOf(to))
      }
    }
  }

  /** Brings over something of the working tree that is the same on both sides. */
  const mirror = (path: string): void => {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false })
    if (!stats || basename(path) === '.git') return
    if (basename(path) === 'node_modules') return fs.existsSync(path) ? mirrorPackages(path) : undefined
    if (stats.isFile()) write(path, isRead(path) ? fs.readFileSync(path) : '')
    else if (stats.isSymbolicLink()) link(path, pathOf(resolve(dirname(path), fs.readlinkSync(path))))
    else if (stats.isDirectory()) for (const name of fs.readdirSync(path)) mirror(join(path, name))
  }

  fs.mkdirSync(join(copy, '.git'), { recursive: true })
  const entries = [...tree].map(([name, entry]) => ({ ...entry, name, path: join(root, name) }))
  const fromGit = entries.filter(({ kind, name }) => kind === 'link' || (touched.has(name) && kind === 'file'))
  const needed = fromGit.filter(({ kind, name }) => kind === 'link' || isRead(name))
  const ids = needed.map(({ id }) => id)
  const blobs = new Map(readBlobs(root, ids).map((blob, index) => [ids[index], blob]))
  for (const { kind, name, path, id } of entries) {
    if (kind === 'file' && touched.has(name)) write(path, blobs.get(id) ?? '')
    else if (kind !== 'link') mirror(path)
  }
  for (const { kind, path, id } of entries) {
    if (kind === 'link') link(path, pathOf(resolve(dirname(path), String(blobs.get(id)))))
  }
  for (const name of [...ignoredPaths(root), ...untrackedPackages(touched)]) {
    const path = resolve(root, name)
    // Build output can be huge, so an ignored folder is linked whole.
    if (name.endsWith('/') && basename(path) !== 'node_modules') link(path, path)
    else if (basename(path) === 'node_modules' || isRead(path)) mirror(path)
  }
  return { pathOf, remove }
}
