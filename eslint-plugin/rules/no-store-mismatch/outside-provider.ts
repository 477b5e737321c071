// Catches a hook above or beside a Provider, or in a second root with none, whose atom is used inside the Provider while
// one of the two sides lacks a writer or a reader. Misses a component that is far from the Provider.
import { atomOf, closureOf, deedOf, keyOfNode } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { renderCallsInFile } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { hooksOf } from '../../analysis/react/index.js'
import type { HookUse } from '../../analysis/react/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { atomsWrittenThrough, readersOf, writersOf } from './other-uses.js'
import type { Others } from './other-uses.js'
import { outskirtsOf } from './outskirts.js'
import { sideOf, storesAt } from './sides.js'

export interface Outsider {
  readonly call: Call
  readonly atom: AtomValue
  readonly other: Use
}

const MAX_USES = 24

interface Sides {
  readonly here: readonly Use[]
  readonly there: readonly Use[]
}

/** Undefined where a use may be on either side. */
function split(ev: Evaluator, others: Others | undefined, stores: readonly string[]): Sides | undefined {
  if (!others || others.isOpen || others.uses.length > MAX_USES) return undefined
  const [here, there]: [Use[], Use[]] = [[], []]
  for (const use of others.uses) {
    const side = sideOf(ev, use, stores)
    if (!side) return undefined
    ;(side === 'same' ? here : there).push(use)
  }
  return { here, there }
}

function outsiderAt(ev: Evaluator, hook: HookUse): Outsider | undefined {
  const atom = atomOf(hook.atom)
  const deed = deedOf(ev, hook)
  const stores = atom && deed?.store.kind === 'context' ? storesAt(ev, hook.outer) : undefined
  if (!atom || !deed || !stores) return undefined
  // One reader that may be on either side settles it, and spares the search for the rest.
  let count = 0
  const isUnclear = (use: Use): boolean => ++count > MAX_USES || sideOf(ev, use, stores) === undefined
  const readers = split(ev, readersOf(ev, atomsWrittenThrough(ev, atom), isUnclear), stores)
  const writers = readers && split(ev, writersOf(ev, closureOf(ev)(atom)), stores)
  if (!readers || !writers) return undefined
  // Where each side writes and reads for itself, two values are what the Provider is for.
  const missesWrite = deed.actions.includes('subscribes') && (writers.here.length === 0 || readers.there.length === 0)
  const missesRead = deed.actions.includes('writes') && (readers.here.length === 0 || writers.there.length === 0)
  const other = (missesWrite && writers.there[0]) || (missesRead && readers.there[0])
  return other ? { call: hook.outer, atom, other } : undefined
}

/** The first such hook of each component: moving the component mends them all. */
export function findOutsiders(ev: Evaluator): Outsider[] {
  const { project } = ev
  const { path } = project.current
  const renderers = new Set(renderCallsInFile(ev).map(({ renderer }) => renderer))
  if (renderers.size === 0 || isTestFile(project, path) || project.packageOf(path).isLibrary) return []
  const { components } = outskirtsOf(ev, path)
  return [...renderers].flatMap((renderer) => {
    for (const hook of components.has(keyOfNode(renderer)) ? hooksOf(ev, renderer) : []) {
      const found = outsiderAt(ev, hook)
      if (found) return [found]
    }
    return []
  })
}
