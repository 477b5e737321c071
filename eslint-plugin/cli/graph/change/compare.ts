// Compares the graphs of a change's two sides.
import { mounts } from '../../../analysis/atoms/uses/index.js'
import type { App } from '../app.js'
import { keyOfSaved, type Facts } from '../build.js'
import type { Atom, Use } from '../model.js'
import { isUnder, nameOfId, type Limits } from '../ways.js'
import type { Default } from './code.js'
import type { AtomChange, Difference, Fields } from './model.js'
import type { Sides } from './sides.js'

const isMounted = (app: App, id: string): boolean =>
  [...app.ways.downstream(id).keys()].some((each) => app.factsOf(each).uses.some(mounts))

/** Undefined where either default is no object or array. A field inside one that is named itself is left out. */
function fieldsBetween({ fields: old }: Default, { fields: now }: Default): Fields | undefined {
  const changed = [...now].filter(([path, digest]) => old.has(path) && old.get(path) !== digest).map(([path]) => path)
  const outermost = (paths: string[]): string[] =>
    paths.filter(
      (path) => ![...paths, ...changed].some((other) => path.startsWith(`${other}.`) || path.startsWith(`${other}[`)),
    )
  const only = (a: typeof old, b: typeof old): string[] => outermost([...a.keys()].filter((path) => !b.has(path)))
  return old.size > 0 && now.size > 0 ? { added: only(now, old), removed: only(old, now), changed } : undefined
}

/** What is left of `items` once each of `others` has taken away one with its key. */
function without<T>(items: readonly T[], others: readonly T[], keyOf: (item: T) => string): T[] {
  const left = others.map(keyOf)
  return items.filter((item) => {
    const index = left.indexOf(keyOf(item))
    return index < 0 || left.splice(index, 1).length === 0
  })
}

const outsideFirst = <T extends { isInDiff: boolean }>(items: readonly T[]): T[] =>
  items.toSorted((a, b) => Number(a.isInDiff) - Number(b.isInDiff))

class Comparison {
  constructor(
    private readonly sides: Sides,
    private readonly limits: Limits,
  ) {}

  #sources(old: Atom, now: Atom): Difference | undefined {
    // The sources of an atom that a hook makes from its arguments are its callers' choice.
    if ([...old.uses, ...now.uses].some(({ boundTo }) => boundTo)) return undefined
    const before = old.derivesFrom.map(this.sides.newId)
    const added = now.derivesFrom.filter((id) => !before.includes(id))
    const removed = before.filter((id) => !now.derivesFrom.includes(id))
    return added.length + removed.length > 0 ? { kind: 'sources', added, removed } : undefined
  }

  /** A writer that only moved to another file is the same one. */
  #writers(old: Atom, now: Atom): Difference | undefined {
    const { base, head, newId } = this.sides
    const writers = (app: App, { id }: Atom): Use[] =>
      app.ways.usesOf(id, 'writes').filter((use) => this.sides.isSeen(use))
    const before = writers(base, old).map((use) => ({ ...use, id: newId(use.id) }))
    const after = writers(head, now)
    const [gained, lost] = [without(after, before, ({ id }) => id), without(before, after, ({ id }) => id)]
    const byName = ({ name }: Use): string => name
    const [added, removed] = [without(gained, lost, byName), without(lost, gained, byName)]
    return added.length + removed.length > 0 ? { kind: 'writers', added, removed } : undefined
  }

  #saved(old: Facts, now: Facts): Difference | undefined {
    const differing = (a: Facts, b: Facts): Atom['saved'] =>
      without(a.saves, b.saves, (saved) => `${keyOfSaved(saved)} ${saved.loads}`)[0]
    const [before, after] = [differing(old, now), differing(now, old)]
    // An atom that hands its saving over to another, and gives that one's value, is saved as before.
    const [was, is] = [this.sides.base.ways.atoms.get(old.id)?.saved, this.sides.head.ways.atoms.get(now.id)?.saved]
    const isHandedOver = was && is && (was.through ?? is.through) !== undefined && keyOfSaved(was) === keyOfSaved(is)
    return (before ?? after) && !isHandedOver ? { kind: 'saved', before, after } : undefined
  }

  #differences(oldFacts: Facts, facts: Facts): Difference[] {
    const { base, head, codes } = this.sides
    const [old, now] = [base.ways.atoms.get(oldFacts.id), head.ways.atoms.get(facts.id)] as [Atom, Atom]
    const [was, is] = [codes.base.defaultOf(oldFacts), codes.head.defaultOf(facts)]
    const mounted = { before: isMounted(base, old.id), after: isMounted(head, now.id) }
    const sources = this.#sources(old, now)
    const texts = (['name', 'file', 'creator'] as const).map((kind) => ({ kind, before: old[kind], after: now[kind] }))
    const all: (Difference | false | undefined)[] = [
      old.isAsync !== now.isAsync && { kind: 'async', before: old.isAsync, after: now.isAsync },
      this.#saved(oldFacts, facts),
      was &&
        is &&
        was.digest !== is.digest && {
          kind: 'default',
          before: was.text,
          after: is.text,
          fields: fieldsBetween(was, is),
        },
      sources,
      !sources &&
        old.isAsync === now.isAsync &&
        codes.base.logicOf(oldFacts) !== codes.head.logicOf(facts) && { kind: 'code' },
      this.#writers(old, now),
      mounted.before !== mounted.after && { kind: 'mounted', ...mounted },
      ...texts.filter(({ before, after }) => before !== after),
    ]
    return all.flatMap((each) => each || [])
  }

  #describe(
    { id }: Facts,
    { ways }: App,
    status: AtomChange['status'],
    differences: readonly Difference[] = [],
  ): AtomChange {
    const [{ edited }, { limits }] = [this.sides, this]
    const { name, aliases, file, line, scope, parts, creator, isFamily, isAsync, saved, derivesFrom } = ways.atoms.get(
      id,
    ) as Atom
    // Another name or file means nothing to those who use it.
    const reaches = status !== 'altered' || differences.some(({ kind }) => kind !== 'name' && kind !== 'file')
    const rerenders = reaches ? ways.followersOf(id, limits).rerenders : []
    const dependents = [...(reaches ? ways.downstream(id, limits.depth) : [])].slice(1).flatMap(([each, way]) => {
      const found = ways.atoms.get(each)
      if (!found || !isUnder(found, limits)) return []
      const place = { file: found.file, line: found.line }
      return {
        id: each,
        name: nameOfId(each, ways.atoms),
        ...place,
        through: way.slice(0, -1),
        isInDiff: edited.has(found.file),
      }
    })
    return {
      ...{ id, name, aliases, file, line, scope, parts, creator, isFamily, isAsync, saved, derivesFrom },
      status,
      isInDiff: edited.has(file),
      differences,
      rerenders: outsideFirst(rerenders.map((each) => ({ ...each, isInDiff: edited.has(each.file) }))),
      dependents: outsideFirst(dependents),
    }
  }

  changes(): AtomChange[] {
    const { base, head, before, after } = this.sides
    const present = [...head.built.facts.values()].flatMap((facts) => {
      const old = before.get(facts)
      if (!old) return this.#describe(facts, head, 'added')
      const differences = this.#differences(old, facts)
      return differences.length > 0 ? this.#describe(facts, head, 'altered', differences) : []
    })
    const removed = [...base.built.facts.values()].filter((facts) => !after.has(facts))
    return [...present, ...removed.map((facts) => this.#describe(facts, base, 'removed'))].filter((each) =>
      this.sides.isSeen(each),
    )
  }
}

const outsideCount = ({ rerenders }: AtomChange): number => rerenders.filter(({ isInDiff }) => !isInDiff).length

/** The atoms that differ. Those that reach the most components outside the diff come first. */
export function compare(sides: Sides, limits: Limits): AtomChange[] {
  return new Comparison(sides, limits)
    .changes()
    .filter((change) => isUnder(change, limits) || change.rerenders.length + change.dependents.length > 0)
    .sort((a, b) => outsideCount(b) - outsideCount(a))
}
