// What a change does to those who read an atom.
import { identify, placeOf, type Place } from '../../../../analysis/atoms/identity.js'
import { mounts } from '../../../../analysis/atoms/uses/index.js'
import { labelOf } from '../../../../analysis/flow/components.js'
import { dependenciesListedBy, effectsInFile } from '../../../../analysis/react/effects.js'
import { areFresh } from '../../../../analysis/react/freshness.js'
import { functionsFor } from '../../../../analysis/values/atom-arguments.js'
import { returnedBy } from '../../../../analysis/values/frames.js'
import { onlyOf, type Evaluator, type StateValue } from '../../../../analysis/values/value.js'
import type { App } from '../../app.js'
import { unique, type UseFact } from '../../build.js'
import { Natures } from '../../nature.js'
import { boundaryPhrase } from '../../wording.js'
import type { AtomChange } from '../model.js'
import type { Sides } from '../sides.js'
import type { Check } from './check.js'

/** The atoms that are now async, each with the reader that is worst off. */
export function checkAsync({ head }: Sides, changes: readonly AtomChange[]): Check[] {
  const isNow = ({ isAsync, status, differences }: AtomChange): boolean =>
    isAsync && (status === 'added' || differences.some(({ kind }) => kind === 'async'))
  const ids = new Set(changes.filter(isNow).map(({ id }) => id))
  const natures = new Natures(head)
  return changes.filter(isNow).flatMap(({ id, name, status }): Check | [] => {
    if ([...head.ways.upstream(id).keys()].some((each) => each !== id && ids.has(each))) return []
    const readers = natures.suspendsOn(id)
    const uncaught = readers.find(({ boundaries }) => boundaries.some(({ kind }) => kind === 'none'))
    // Whoever writes a new async atom and its reader has usually thought of the boundary too.
    const reader = uncaught ?? (status === 'added' ? undefined : readers[0])
    if (!reader) return []
    const others =
      readers.length > 1 ? `, as ${readers.length > 2 ? `${readers.length - 1} others do` : 'one other does'}` : ''
    return {
      kind: 'async',
      atom: id,
      file: reader.file,
      line: reader.line,
      say: (quote) =>
        `${quote(name)} is ${status === 'added' ? 'new and' : 'now'} async. ${quote(reader.name)} suspends${others}, ${boundaryPhrase(reader, quote, 1)}.`,
    }
  })
}

/** The components and hooks that subscribed to an atom, and now only take its value as they render or in an effect. */
export function checkSubscribers({ head, before }: Sides): Check[] {
  return [...before].flatMap(([facts, old]) => {
    const followed = [...head.ways.downstream(facts.id).keys(), ...head.ways.upstream(facts.id).keys()]
    const hasStopped = ({ action, moment, by, user }: UseFact): boolean =>
      action === 'reads' &&
      (moment === 'render' || moment === 'effect') &&
      old.uses.some(
        (use) => use.by === by && use.action === 'subscribes' && !use.ignoresValue && use.via.length === 0,
      ) &&
      !followed.some((id) => head.factsOf(id).uses.some((use) => use.user.key === user.key && mounts(use)))
    return unique(facts.uses.filter(hasStopped), ({ by }) => by).map((use): Check => ({
      kind: 'unsubscribed',
      atom: facts.id,
      ...head.built.shown(use),
      say: (quote) =>
        `${quote(use.user.name)} no longer subscribes to ${quote(facts.name)}, but reads it ${use.moment === 'render' ? 'as it renders' : 'in an effect'}.`,
    }))
  })
}

/** Whether a derived atom builds this value, or this part of it, anew each time that it is worked out. */
function isBuiltAnew(ev: Evaluator, { atom, path }: StateValue): boolean {
  const value = onlyOf(atom.values(), 'atom')
  const [read] =
    value?.creator.holds === 'own' && value.creator.initial === value.creator.read ? functionsFor(value, 'read') : []
  return (
    read !== undefined &&
    areFresh(
      ev,
      path.reduce((values, step) => ev.step(values, step), returnedBy(ev, read)),
      read.node,
    )
  )
}

/** The effects of a file that depend on such a value. */
function effectsOnNewObjects({ files, built }: App, file: string): (Place & { atom: string; user: string })[] {
  const ev = files.evaluatorOf(file)
  if (!ev) return []
  return effectsInFile(ev).flatMap(({ call, renderer }) =>
    (dependenciesListedBy(call) ?? []).flatMap((dependency) => {
      const state = onlyOf(ev.valuesOf(dependency), 'state')
      const atom = state && isBuiltAnew(ev, state) ? onlyOf(state.atom.values(), 'atom') : undefined
      const ids = atom ? built.idsOf(identify(ev, atom).key) : []
      return ids.map((id) => ({ atom: id, user: labelOf(renderer), ...built.shown(placeOf(call)) }))
    }),
  )
}

export function checkNewObjects({ base, head, edited, newId }: Sides, changes: readonly AtomChange[]): Check[] {
  const changed = new Set(changes.map(({ id }) => id))
  const effectsOf = (app: App, idOf: (id: string) => string): ReturnType<typeof effectsOnNewObjects> => {
    const files = [...app.built.facts.values()]
      .filter(({ atom }) => atom.derivesFrom.length > 0)
      .flatMap(({ id, uses }) => uses.filter((use) => changed.has(idOf(id)) || edited.has(app.built.shown(use).file)))
      .flatMap(({ action, file }) => (action === 'subscribes' ? file : []))
    return [...new Set(files)].flatMap((file) => effectsOnNewObjects(app, file))
  }
  const now = effectsOf(head, (id) => id)
  const old = new Set(now.length > 0 ? effectsOf(base, newId).map(({ atom, user }) => `${newId(atom)} ${user}`) : [])
  return now
    .filter(({ atom, user }) => !old.has(`${atom} ${user}`))
    .map(({ user, ...effect }) => ({
      kind: 'new-object',
      ...effect,
      say: (quote) =>
        `An effect in ${quote(user)} depends on ${quote(head.factsOf(effect.atom).name)}, which builds a new object whenever a source changes.`,
    }))
}
