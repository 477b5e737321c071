// Where to import a name from instead.
import { apiOf, catalog } from '../../catalog/index.js'
import { ENTRY_POINTS } from '../../catalog/versions/entry-points.js'
import { IMAGINED } from '../../catalog/versions/exports.js'
import { MOVED_TYPES } from '../../catalog/versions/hidden-types.js'
import type { Export, Successor } from '../../catalog/versions/life.js'
import type { Project } from '../../analysis/project.js'
import { callOf } from '../../analysis/syntax/index.js'
import type { NameUse } from './module-uses.js'
import { hasReached, lapseOf, releaseFor } from './release.js'
import type { Release } from './release.js'

const MAIN = ['jotai', 'jotai/utils']
// Code on these stays on them: it may have no React, and in Jotai 1 they were a second implementation.
const SPLIT = ['jotai/vanilla', 'jotai/vanilla/utils', 'jotai/react', 'jotai/react/utils']

const own = <T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined

export const exportOf = (specifier: string, name: string): Export | undefined =>
  own(ENTRY_POINTS[specifier]?.exports, name)

export type Remedy = Pick<Export, 'successor' | 'advice' | 'isType'>

/** What to do about a name that is imported from a module which does not have it. */
export function remedyFor(name: string, specifier: string, release: Release): Remedy {
  for (const from of SPLIT.some((each) => specifier.startsWith(each)) ? SPLIT : MAIN) {
    const found = exportOf(from, name)
    if (!found) continue
    const status = lapseOf(found, release)?.status
    if (status === 'tooNew')
      return {
        isType: found.isType,
        advice: found.advice ?? `Import it from \`${from}\` on Jotai ${found.added} or later.`,
      }
    if (status === 'removed' || (status && found.successor)) return found
    return { isType: found.isType, successor: { from, since: found.added, dropIn: true } }
  }
  const home = MOVED_TYPES.get(name)
  if (home) return { isType: true, successor: { from: home, dropIn: true } }
  const [from, ...others] = Object.keys(catalog).filter((each) => each.startsWith('jotai-') && apiOf(each, name))
  return from && others.length === 0 ? { successor: { from, dropIn: true } } : { advice: own(IMAGINED, name) }
}

export interface Move extends Successor {
  /** The package to install first. */
  readonly needs?: string
  /** The code works as before once its import is changed, on the version in use today. */
  readonly isSafe: boolean
}

export function moveTo(project: Project, successor: Successor, use?: NameUse): Move {
  const { from, since, dropIn } = successor
  const [name = from] = from.split('/')
  const needs = name === 'jotai' || project.packageOf(project.current.path).dependencies.has(name) ? undefined : name
  const inUse = releaseFor(project)
  const fits = (count: number): boolean =>
    use?.mentions()?.every((mention) => {
      const given = callOf(mention)?.arguments
      return given && given.length <= count && given.every(({ type }) => type !== 'SpreadElement')
    }) ?? false
  const isThere = !since || !inUse || hasReached(inUse, since)
  return { ...successor, needs, isSafe: !needs && isThere && (typeof dropIn === 'number' ? fits(dropIn) : dropIn) }
}
