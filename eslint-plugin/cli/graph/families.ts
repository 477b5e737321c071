// Whether anything removes the members of a family, which otherwise keeps one for each parameter for ever.
import { placeOf, type Place } from '../../analysis/atoms/identity.js'
import { isHarmless } from '../../analysis/atoms/uses/spread.js'
import { RETURN, returnerOf, sinksOf, type Path, type Sink } from '../../analysis/flow/sinks.js'
import { isTestFile } from '../../analysis/modules/test-files.js'
import { callOf, type Node } from '../../analysis/syntax/nodes.js'
import { sourceOf } from '../../analysis/syntax/source.js'
import { onlyOf, type Evaluator } from '../../analysis/values/value.js'
import type { App } from './app.js'
import { unique, type Facts } from './build.js'
import { at, type Removal } from './model.js'

const REMOVERS = ['remove', 'setShouldRemove']
const MAX_RETURNS = 4

function sinksThroughReturns(ev: Evaluator, node: Node, path: Path, depth = 0): Sink[] {
  return sinksOf(ev, node, path).flatMap((sink) => {
    const returner = depth < MAX_RETURNS ? returnerOf(sink.node) : undefined
    return returner ? sinksThroughReturns(ev, returner, [RETURN, ...sink.path], depth + 1) : sink
  })
}

function usesOfRemovers(ev: Evaluator, family: Node): { by: Place[]; escapes: Place[] } {
  const sinks = REMOVERS.flatMap((method) => sinksThroughReturns(ev, family, [method])).filter(
    ({ node }) => !isTestFile(ev.project, sourceOf(node).path),
  )
  const escapes = sinks.filter(({ node, path }) => path.length > 0 && !callOf(node) && !isHarmless(node))
  const places = (some: readonly Sink[]): Place[] => some.map(({ node }) => placeOf(node))
  return { by: places(sinks.filter(({ path }) => path.length === 0)), escapes: places(escapes) }
}

export function removalOf({ files, built }: App, { atom }: Facts): Removal {
  // The outermost call that gives the family, so that two families of one factory are told apart.
  const found = atom.declaration.sites
    .map((site) =>
      files.at(site, (ev, call) => {
        const family = onlyOf(ev.valuesOf(call), 'family')
        const isPublic = ev.project.packageOf(site.file).isPublic
        return family && !family.creator.isGeneral ? { ...usesOfRemovers(ev, call), isPublic } : undefined
      }),
    )
    .findLast(Boolean)
  if (!found) return { verdict: 'unknown', by: [] }
  const by = unique(found.by.map(built.shown), at)
  const [escape] = found.escapes
  if (by.length > 0) return { verdict: 'yes', by }
  return escape || found.isPublic
    ? { verdict: 'unknown', by, escapes: escape && built.shown(escape) }
    : { verdict: 'no', by }
}
