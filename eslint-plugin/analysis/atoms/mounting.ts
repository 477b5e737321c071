// Whether subscribing to an atom does more than read it.
import { callsDuring } from '../flow/calls.js'
import { TOPICS } from '../project.js'
import { bindingOf, isGlobal } from '../syntax/bindings.js'
import { outermost } from '../syntax/nodes.js'
import { accessPathOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { functionsFor } from '../values/atom-arguments.js'
import { isNullish } from '../values/value.js'
import type { AtomRef, AtomValue, Evaluator } from '../values/value.js'
import { cachedPerAtom, dependenciesOf } from './dependencies.js'
import { identify, isSightingOf } from './identity.js'
import { factsOfFile } from './uses/index.js'
import type { Use } from './uses/index.js'
import { maySetOnMount } from './uses/on-mount.js'
import { evaluatorQuery } from '../flow/queries.js'

const onMountsIn = evaluatorQuery('onMounts', (ev, path): Use[] => {
  const source = ev.project.load(path)
  return (
    (source && maySetOnMount(source) && factsOfFile(ev, path)?.uses.filter(({ action }) => action === 'onMount')) || []
  )
})

const allOnMounts = evaluatorQuery('all onMounts', (ev) =>
  ev.project.filesAbout('onMount').flatMap((each) => onMountsIn(ev, each)),
)

/** The code that gives an atom an `onMount`, which may be in any file. */
export function onMountOf(ev: Evaluator, atom: AtomValue): Use | undefined {
  const all = allOnMounts(ev, ev.project.root)
  // The atom's own file may lie outside the folder that is searched.
  const { path, text } = sourceOf(atom.node)
  const uses = TOPICS.onMount.test(text) ? [...onMountsIn(ev, path), ...all] : all
  const identity = uses.length > 0 ? identify(ev, atom) : undefined
  return identity && uses.find((use) => isSightingOf(use.atom, identity))
}

/** A read function that fetches, or calls something for no result, stops doing so once nothing reads the atom. */
const mayActWhenRead = (atom: AtomValue): boolean =>
  functionsFor(atom, 'read').some(({ node }) =>
    callsDuring(node).some(
      (call) =>
        isGlobal(call.callee, 'fetch') ||
        (outermost(call).parent?.type === 'ExpressionStatement' &&
          !bindingOf(accessPathOf(call.callee).root)?.scope.parent),
    ),
  )

const anyOf = (parts: readonly (boolean | undefined)[]): boolean | undefined =>
  parts.includes(true) || (parts.includes(undefined) ? undefined : false)

const startsOnMount: (ev: Evaluator, atom: AtomValue) => boolean | undefined = cachedPerAtom(undefined, (ev, atom) => {
  if (atom.creator.mounts || onMountOf(ev, atom)) return true
  const { found, isComplete } = dependenciesOf(ev, atom)
  return anyOf([
    atom.creator.mounts,
    isComplete && !mayActWhenRead(atom) ? false : undefined,
    ...found.map((each) => hasMountEffect(ev, each.atom)),
  ])
})

/** Whether mounting an atom, or one that it reads, starts something. Undefined where that is unknown. */
export const hasMountEffect = (ev: Evaluator, ref: AtomRef): boolean | undefined =>
  anyOf(
    ref
      .values()
      .map((value) => (value.kind === 'atom' ? startsOnMount(ev, value) : isNullish(value) ? false : undefined)),
  )
