// React drops the hook state of a component that suspends before it mounts, and any atom that it kept there.
import { accessesInFile, suspends } from '../atoms/accesses.js'
import type { Access } from '../atoms/accesses.js'
import { asyncnessOf, asyncnessOfRef } from '../atoms/async.js'
import { calleeOf } from '../flow/calls.js'
import { traceIngredients } from '../flow/ingredients.js'
import { mentionsIn } from '../syntax/captures.js'
import { runsDuring } from '../syntax/control.js'
import { sitesBehind } from '../values/sites.js'
import { asArgument, isCall, keyOf, outermost } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { ofKind, onlyOf } from '../values/value.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { rendererOf } from '../flow/components.js'
import { makerIn } from './freshness.js'
import { callWrittenIn } from './creation.js'
import type { Creation } from './creation.js'
import type { Made } from '../values/made.js'

const isHeldInARef = (value: Made): boolean =>
  sitesBehind(value).some(({ node }) => {
    let outer = outermost(node)
    while (outer.parent?.type === 'Property' || outer.parent?.type === 'ObjectExpression') outer = outer.parent
    const { parent } = outer
    return (
      parent?.type === 'AssignmentExpression' &&
      parent.left.type === 'MemberExpression' &&
      keyOf(parent.left) === 'current'
    )
  })

const isKeptBy = (atom: AtomValue, renderer: Fn): boolean =>
  (atom.keptBy?.kind === 'hook' || isHeldInARef(atom)) && makerIn(atom, renderer) !== undefined

/** The async atom that starts its work again when the component loses this one. */
function restartedWith(ev: Evaluator, atom: AtomValue, renderer: Fn): AtomValue | undefined {
  const async = isKeptBy(atom, renderer) && asyncnessOf(ev, atom)
  if (!async || !async.restarts || !makerIn(async.origin, renderer)) return undefined
  const { origin } = async
  // A family, a query client or a caching helper keeps the result outside the component.
  const isKeptElsewhere =
    origin.keptBy?.kind === 'family' ||
    origin.creator.async === 'always' ||
    (origin.creator.cachedBy && !isKeptBy(origin, renderer))
  return isKeptElsewhere ? undefined : origin
}

const isMoleculeCall = (ev: Evaluator, node: Node, name: string): node is Call => {
  const callee = isCall(node) ? calleeOf(ev, node) : undefined
  return callee?.kind === 'api' && callee.api.kind === 'library' && callee.name === name
}

/** Whether a molecule asks for bunshi's `ComponentScope`, which gives each component that uses it its own. */
const isForOneComponent = (ev: Evaluator, molecule: Call): boolean =>
  mentionsIn(molecule).some((name) => {
    const value = asArgument(name) && onlyOf(ev.valuesOf(name), 'external')
    return value?.name === 'ComponentScope' && value.from.split('/')[0] === 'bunshi'
  })

/** The `useMolecule` call that makes an async atom for this component alone. */
function moleculeLostBy(ev: Evaluator, { atom }: Access, renderer: Fn): Creation[] {
  const async = atom.node && asyncnessOfRef(ev, atom)
  if (!atom.node || !async || !async.restarts || async.origin.creator.async !== 'value') return []
  const molecule = sitesBehind(async.origin).at(-1)?.node
  if (!molecule || !isMoleculeCall(ev, molecule, 'molecule') || !isForOneComponent(ev, molecule)) return []
  const found: Creation[] = []
  traceIngredients(
    ev,
    { node: atom.node, frame: undefined },
    {
      visit({ node }) {
        if (!runsDuring(node, renderer) || !isMoleculeCall(ev, node, 'useMolecule')) return undefined
        found.push({ call: node, renderer, value: async.origin, cause: 'suspends' })
        return []
      },
    },
  )
  return found
}

export function atomsLostOnSuspend(ev: Evaluator): Creation[] {
  return accessesInFile(ev).flatMap((access) => {
    const renderer = suspends(access) ? rendererOf(ev, access.call) : undefined
    if (!renderer) return []
    const molecules = moleculeLostBy(ev, access, renderer)
    if (molecules.length > 0) return molecules
    return ofKind(access.atom.values(), 'atom').flatMap((atom): Creation[] => {
      const value = restartedWith(ev, atom, renderer)
      const call = value && callWrittenIn(value, renderer)
      return call ? [{ call, renderer, value, cause: 'suspends' }] : []
    })
  })
}
