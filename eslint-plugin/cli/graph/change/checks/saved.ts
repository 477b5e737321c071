// What a change does to the data that users have saved.
import { identify, placeOf } from '../../../../analysis/atoms/identity.js'
import { memoised } from '../../../../analysis/syntax/cached.js'
import { literalText } from '../../../../analysis/syntax/nodes.js'
import { walk } from '../../../../analysis/syntax/walk.js'
import { driftOf } from '../../../../rules/stable-storage-shape/detect.js'
import { spelt, withArticle, type Break, type Layout } from '../../../../rules/stable-storage-shape/layout.js'
import { savedIn as savedInFile } from '../../../../rules/stable-storage-shape/saved.js'
import { layoutOfAtom } from '../../../../rules/stable-storage-shape/values.js'
import type { App } from '../../app.js'
import type { Facts } from '../../build.js'
import { at, type Saved } from '../../model.js'
import { savedIn, some, type Quote } from '../../wording.js'
import type { Sides } from '../sides.js'
import type { Check } from './check.js'

interface Save {
  readonly facts: Facts
  readonly saved: Saved
}

const keyOf = ({ key, pattern }: Saved): string | undefined => key ?? pattern

/** A custom storage may well be a wrapper around the other one. */
const isSamePlace = (a: Saved, b: Saved): boolean =>
  keyOf(a) === keyOf(b) && (a.kind === b.kind || a.kind === 'custom' || b.kind === 'custom')

const savesOf = ({ built }: App): Save[] =>
  [...built.facts.values()].flatMap((facts) =>
    facts.saves.flatMap((saved) => (saved.kind === 'location' ? [] : { facts, saved })),
  )

/** How often the edited files spell a string. */
function mentionsOf(app: App, edited: ReadonlySet<string>, text: string | undefined): number {
  let count = 0
  for (const file of app.files.plan.keys()) {
    const ev = edited.has(app.built.shown({ file, line: 1 }).file) ? app.files.evaluatorOf(file) : undefined
    if (ev)
      walk(
        ev.project.current.program,
        (node) => void (count += Number(node.type === 'Literal' && literalText(node) === text)),
      )
  }
  return count
}

export function checkKeys(sides: Sides): Check[] {
  const { base, head, edited } = sides
  const [before, after] = [savesOf(base), savesOf(head)]
  const lacking = (saves: readonly Save[], others: readonly Save[]): Save[] =>
    saves.filter(({ saved }) => keyOf(saved) !== undefined && !others.some((other) => isSamePlace(other.saved, saved)))
  const [dropped, added] = [new Set(lacking(before, after)), new Set(lacking(after, before))]
  const isRelated = (a: Facts, b: Facts): boolean =>
    head.ways.upstream(a.id).has(b.id) || head.ways.upstream(b.id).has(a.id)

  const forHead = after.flatMap((save): Check | [] => {
    const { facts, saved } = save
    const old = sides.before.get(facts)
    const check = (kind: Check['kind'], say: (quote: Quote) => string): Check => {
      return {
        kind,
        atom: facts.id,
        ...(saved.by ?? head.built.shown(facts)),
        say: (quote) => `${quote(facts.name)} ${say(quote)}`,
      }
    }
    if (old?.saves.some((each) => isSamePlace(each, saved))) return []
    if (!added.has(save) && keyOf(saved) !== undefined) {
      const owner = before.find((each) => isSamePlace(each.saved, saved))?.facts
      const heir = owner && sides.after.get(owner)
      if (!owner || saved.key === undefined || (heir ? isRelated(heir, facts) : !old?.saves.length)) return []
      if (heir?.saves.some((each) => isSamePlace(each, saved))) {
        const place = at(head.built.shown(heir))
        return check(
          'key-reused',
          (quote) => `is now saved in ${savedIn(saved, quote)}, and so is ${quote(heir.name)} (${quote(place)}).`,
        )
      }
      return check(
        'key-reused',
        (quote) => `is now saved in ${savedIn(saved, quote)}, where ${quote(owner.name)} was saved before.`,
      )
    }
    const former = [...dropped].find((each) => each.facts === old)
    if (former) dropped.delete(former)
    // A key that is only partly known on one side may be the same key.
    if (former && (former.saved.key === undefined) === (saved.key === undefined) && keyOf(saved) !== undefined) {
      return check(
        'key-renamed',
        (quote) => `is now saved in ${savedIn(saved, quote)}, so nothing loads from ${savedIn(former.saved, quote)}.`,
      )
    }
    // A new atom that is saved is nearly always a plain setting, which its own line in the diff says as well.
    if (!old || old.saves.length > 0) return []
    return check('key-added', (quote) => `is now saved in ${savedIn(saved, quote)}.`)
  })

  const forBase = [...dropped].flatMap(({ facts, saved }): Check | [] => {
    const now = sides.after.get(facts)
    // Where the key is still spelt as often, some other code has taken it over.
    const mentions = mentionsOf(head, edited, saved.key)
    if (now?.saves.length || (mentions > 0 && mentions >= mentionsOf(base, edited, saved.key))) return []
    return {
      kind: 'key-dropped',
      atom: (now ?? facts).id,
      ...(now ? head.built.shown(now) : base.built.shown(facts)),
      say: (quote) =>
        `${quote((now ?? facts).name)} is ${now ? 'no longer saved' : 'removed'}. It used ${savedIn(saved, quote)}.`,
    }
  })
  return [...forHead, ...forBase]
}

function breakPhrase(breaks: readonly [Break, ...Break[]], key: string, quote: Quote): string {
  const first = breaks.find(({ kind }) => kind === 'kind') ?? breaks[0]
  const under = `under ${quote(JSON.stringify(key))}`
  if (first.kind === 'field')
    return `now needs ${some(
      breaks.map(({ path }) => quote(spelt(path))),
      2,
    )}, which the data saved ${under} lacks.`
  const where = first.path.length > 0 ? ` in ${quote(spelt(first.path))}` : ''
  return `now holds ${withArticle(first.is)}${where}, where users saved ${withArticle(first.was)} ${under}.`
}

/** The files that make or save an atom, by their own paths. */
const filesThatSave = ({ reading, built }: App): Set<string> =>
  new Set([
    ...[...built.facts.values()].flatMap(({ file, saves }) => (saves.length > 0 ? file : [])),
    ...reading.details.flatMap(({ saves }) => saves.flatMap(({ by }) => by?.file ?? [])),
  ])

/** The same comparison as `stable-storage-shape` makes. */
export function checkShapes({ base, head }: Sides): Check[] {
  const layoutsIn = memoised((file: string): [string, Layout][] => {
    const ev = base.files.evaluatorOf(file)
    return ev ? savedInFile(ev, ev.project.current).map(({ key, atom }) => [key, layoutOfAtom(ev, atom)]) : []
  })
  const old = [...filesThatSave(base)].flatMap(layoutsIn)
  return [...filesThatSave(head)].flatMap((file) => {
    const ev = head.files.evaluatorOf(file)
    if (!ev) return []
    return savedInFile(ev, ev.project.current).flatMap((saved): Check | [] => {
      // Where atoms share a key, the data may be in the layout of any of them.
      const drifts = old.filter(([key]) => key === saved.key).map(([, layout]) => driftOf(ev, saved, layout))
      const [drift] = drifts.every(Boolean) ? drifts : []
      const [id] = drift ? head.built.idsOf(identify(ev, saved.atom).key) : []
      if (!drift || id === undefined) return []
      const say = (quote: Quote): string =>
        `${quote(head.factsOf(id).name)} ${breakPhrase(drift.breaks, saved.key, quote)}`
      return { kind: 'shape', atom: id, ...head.built.shown(placeOf(saved.call)), say }
    })
  })
}
