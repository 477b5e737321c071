import type { Project } from '../project.js'
import { query } from '../query.js'
import { append } from '../syntax/cached.js'
import { exportTableOf } from './exports.js'

/** What stands behind a file's `export *` lines, so that only the right file is parsed. */
export interface Barrel {
  /** The files that export each name themselves. */
  readonly filesNaming: ReadonlyMap<string, readonly string[]>
  /** The files that may export any name: they have an `export *` of their own, or their exports cannot be listed. */
  readonly barrels: readonly string[]
  readonly packages: readonly string[]
  /** The platform files behind each line that leads to several. */
  readonly twins: readonly (readonly string[])[]
}

export const barrelOf = query('barrel', (project, path): Barrel => {
  const source = project.exportsOf(path) ? undefined : project.load(path)
  const { stars = [] } = project.exportsOf(path) ?? (source && exportTableOf(source)) ?? {}
  const barrel = {
    filesNaming: new Map<string, string[]>(),
    barrels: [] as string[],
    packages: [] as string[],
    twins: [] as (readonly string[])[],
  }
  for (const specifier of stars) {
    const target = project.resolve(specifier, path)
    if (target.kind !== 'file') {
      barrel.packages.push(specifier)
      continue
    }
    if (target.twins) barrel.twins.push(target.twins)
    const exports = project.exportsOf(target.path)
    if (!exports || exports.stars.length > 0) barrel.barrels.push(target.path)
    for (const name of exports?.named.keys() ?? []) append(barrel.filesNaming, name, target.path)
  }
  return barrel
})

/** The files behind a barrel that may export a name. */
export const filesBehind = ({ filesNaming, barrels }: Barrel, name: string): Set<string> =>
  new Set([...(filesNaming.get(name) ?? []), ...barrels])

/** False only where neither a file nor any behind it has the name. It spares parsing every other barrel on the way. */
export function mayExport(project: Project, path: string, name: string, seen = new Set<string>()): boolean {
  if (seen.has(path)) return false
  const exports = project.exportsOf(path)
  if (!exports || exports.named.has(name)) return true
  const barrel = barrelOf(project, path)
  seen.add(path)
  const isOpen = barrel.packages.length + barrel.twins.length > 0
  return isOpen || [...filesBehind(barrel, name)].some((file) => mayExport(project, file, name, seen))
}
