// Catches a query atom's key that is invalidated or set in a client which the atom does not use, and an app that gives
// `queryClientAtom` another client than its packages write to. Misses a key that does not start with a constant
// string, and a client that arrives as a parameter.
import { isTestFile } from '../../analysis/modules/index.js'
import { hasFilesAbout, mayBeAbout } from '../../analysis/prefilter/index.js'
import { nodeAt } from '../../analysis/syntax/index.js'
import type { Node, Span } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { areDistinct, UNKNOWN_CLIENT } from './clients.js'
import type { Client } from './clients.js'
import { cacheWritesIn, reaches } from './keys.js'
import type { CacheWrite } from './keys.js'
import { cacheWritesInApp, connectionsInApp, queryAtomsInApp } from './wiring.js'
import type { Connection, QueryAtom } from './wiring.js'

export interface Miss {
  /** `unset`: nothing sets `queryClientAtom`. `other`: the atom has another client. `rival`: this gives it another. */
  readonly kind: 'unset' | 'other' | 'rival'
  readonly node: Node
  readonly atom: QueryAtom
  readonly write: CacheWrite
  /** Where the atom's client is made, or for `rival` the call that misses it. */
  readonly other?: Span
}

/** The clients that one may be. Empty for the one that `queryClientAtom` starts with, which the app never made. */
function resolve(client: Client, connections: readonly Connection[]): Client[] {
  const givenTo = (to: Connection['to']): Client[] =>
    connections.filter((each) => each.to === to).map((each) => each.client)
  if (client.kind === 'context') return givenTo('context').length > 0 ? givenTo('context') : [{ kind: 'made' }]
  if (client.kind !== 'atom') return [client]
  return givenTo('atom').flatMap((each) => (each.kind === 'atom' ? UNKNOWN_CLIENT : resolve(each, connections)))
}

function misses(write: Client, atom: Client, connections: readonly Connection[]): boolean {
  if (write.kind === 'unknown' || (write.kind === 'atom' && atom.kind === 'atom')) return false
  const [written, used] = [resolve(write, connections), resolve(atom, connections)]
  const isMade = (clients: readonly Client[]): boolean => clients.every(({ kind }) => kind === 'made')
  return isMade(written) && isMade(used) && written.every((one) => used.every((other) => areDistinct(one, other)))
}

/** An atom that the write names and misses, where it hits none. */
function atomMissedBy(ev: Evaluator, write: CacheWrite, connections: readonly Connection[]): QueryAtom | undefined {
  const named = write.client.kind === 'unknown' ? [] : queryAtomsInApp(ev).filter(({ key }) => reaches(write, key))
  return named.every(({ client }) => misses(write.client, client, connections)) ? named[0] : undefined
}

function missesInFile(ev: Evaluator, connections: readonly Connection[]): Miss[] {
  const writes = cacheWritesIn(ev, ev.project.current.program)
  return writes.flatMap(([node, write]): Miss[] => {
    const atom = atomMissedBy(ev, write, connections)
    // Code that knows of both clients may write to each in turn.
    const isHit = ([, other]: (typeof writes)[number]): boolean =>
      atom !== undefined &&
      other.client.kind !== 'unknown' &&
      reaches(other, atom.key) &&
      !misses(other.client, atom.client, connections)
    if (!atom || writes.some(isHit)) return []
    const [used] = resolve(atom.client, connections)
    return [{ kind: used ? 'other' : 'unset', node, atom, write, other: used?.kind === 'made' ? used.at : undefined }]
  })
}

/** Packages that several apps share cannot know each one's client, so the app is what must change. */
function rivalsInFile(ev: Evaluator, connections: readonly Connection[]): Miss[] {
  const { project } = ev
  const { current } = project
  const isHere = ({ file }: Span): boolean =>
    project.packageOf(file).directory === project.packageOf(current.path).directory
  const own = connections.filter(({ at }) => isHere(at))
  return own.flatMap(({ at, to, client }): Miss[] => {
    const node = at.file === current.path && to === 'atom' && client.kind === 'made' ? nodeAt(current, at) : undefined
    for (const write of node ? cacheWritesInApp(ev) : []) {
      const isElsewhere = write.client.kind === 'made' && !isHere(write.at) && areDistinct(client, write.client)
      const atom = isElsewhere ? atomMissedBy(ev, write, own) : undefined
      if (node && atom?.client.kind === 'atom') return [{ kind: 'rival', node, atom, write, other: write.at }]
    }
    return []
  })
}

export function findMisses(ev: Evaluator): Miss[] {
  const { project } = ev
  const { path } = project.current
  if (!mayBeAbout(project, 'cacheWrite', 'queryClient') || isTestFile(project, path)) return []
  const connections = hasFilesAbout(project, 'queryAtom') ? connectionsInApp(ev) : undefined
  if (!connections) return []
  // The app that uses a library decides its clients.
  return project.packageOf(path).isLibrary ? [] : [...missesInFile(ev, connections), ...rivalsInFile(ev, connections)]
}
