// Puts what each file says about atoms together.
import type { Place } from '../../analysis/atoms/identity.js'
import type { DetailedUse, FileDetails, SaveFact } from '../../analysis/atoms/uses/details.js'
import type { Action, User } from '../../analysis/atoms/uses/index.js'
import type { WriteSite } from '../../analysis/atoms/uses/writes.js'
import { append, memoised } from '../../analysis/syntax/cached.js'
import { byPlace, Entries, type Entry } from './entries.js'
import { at, type Atom, type Graph, type Saved, type Use, type Write } from './model.js'
import { reach } from './ways.js'

export interface UseFact extends DetailedUse, Pick<Use, 'boundTo'> {
  /** The id of its user. */
  readonly by: string
}

export interface WriteFact {
  readonly use: UseFact
  readonly site: WriteSite
  readonly shown: Write
}

/** All that the index says of one atom of the graph. */
export interface Facts extends Entry {
  readonly id: string
  readonly uses: readonly UseFact[]
  readonly writes: readonly WriteFact[]
  /** Where its own value is saved. */
  readonly saves: readonly Saved[]
  readonly holdsValue: boolean
  /** The ids of the atoms whose value it gives as it is. */
  readonly standsFor: readonly string[]
}

const SHOWN: ReadonlySet<Action> = new Set(['subscribes', 'reads', 'writes'])

export function unique<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const found = new Map<string, T>()
  for (const item of items) if (!found.has(keyOf(item))) found.set(keyOf(item), item)
  return [...found.values()]
}

const startOf = ({ at: { file, start } }: Pick<WriteSite, 'at'>): string => `${file}:${start}`

export const keyOfSaved = ({ kind, key, pattern }: Pick<Saved, 'kind' | 'key' | 'pattern'>): string =>
  JSON.stringify([kind, key ?? pattern])

/** One use stands for those with its key, so it is bound to all that they are. */
function merged<T extends Pick<Use, 'boundTo'>>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const groups = new Map<string, T[]>()
  for (const item of items) append(groups, keyOf(item), item)
  return [...groups.values()].flatMap((group) => {
    const boundTo = group.every((each) => each.boundTo)
      ? new Set(group.flatMap((each) => each.boundTo ?? []))
      : undefined
    return group[0] ? { ...group[0], boundTo: boundTo && [...boundTo] } : []
  })
}

/**
 * One use for each user and action. What a hook does is the hook's use and not each caller's too, except that a
 * component's subscription always counts, since the component is what renders.
 */
function essential(uses: readonly UseFact[]): UseFact[] {
  const keyOf = ({ action }: UseFact, user: User): string => `${action} ${user.key}`
  const known = new Set(uses.filter(({ boundTo }) => !boundTo).map((use) => keyOf(use, use.user)))
  const isOwn = (use: UseFact): boolean =>
    (use.action === 'subscribes' && use.user.kind === 'component') ||
    !use.via.some((hook) => known.has(keyOf(use, hook)))
  const nearestFirst = uses.filter(isOwn).sort((a, b) => a.via.length - b.via.length || byPlace(a, b))
  return merged(nearestFirst, ({ action, by }) => `${action} ${by}`).sort(byPlace)
}

/** The graph, with all that the index says of each atom. */
export class Built {
  readonly graph: Graph
  /** By the atom's id. */
  readonly facts: ReadonlyMap<string, Facts>
  readonly #entries: Entries
  readonly #ids = new Map<string | Entry, string>()
  readonly #taken = new Set<string>()
  /** For each key of the index, the keys that its functions use. */
  readonly #links = new Map<string, string[]>()

  constructor(
    files: readonly FileDetails[],
    unread: readonly string[],
    private readonly shownPath: (path: string) => string,
  ) {
    const entries = (this.#entries = new Entries(files))
    // Atoms at the top of a module get their ids first, so that an atom inside a function never changes one of theirs.
    const isNested = ({ atom }: Entry): number => Number(atom.declaration.scope !== undefined)
    for (const entry of entries.all.toSorted((a, b) => isNested(a) - isNested(b))) this.#idOfEntry(entry)
    const uses = new Map<Entry, DetailedUse[]>()
    const saves = new Map<Entry, SaveFact[]>()
    for (const use of files.flatMap((each) => each.uses).filter(({ user }) => !entries.isTemplate(user.key))) {
      if (use.user.kind === 'atom') append(this.#links, use.user.key, use.atom)
      for (const entry of entries.of(use.atom)) append(uses, entry, use)
    }
    for (const save of files.flatMap((each) => each.saves)) {
      for (const entry of entries.of(save.atom)) append(saves, entry, save)
    }
    const facts = entries.all.map((entry) => this.#factsOf(entry, uses.get(entry) ?? [], saves.get(entry) ?? []))
    this.facts = new Map(facts.map((each) => [each.id, each]))
    const unresolved = files.flatMap((each) => each.unresolved.map(this.shown))
    this.graph = {
      atoms: facts.map((each) => this.#atomOf(each)),
      unresolved: unique(unresolved, at),
      unread: unread.length > 0 ? unread.map(shownPath) : undefined,
    }
  }

  /** A place as the graph shows it. */
  readonly shown = ({ file, line }: Place): Place => ({ file: this.shownPath(file), line })

  /** The ids for a key of the index. */
  readonly idsOf = (key: string): string[] => this.#entries.of(key).map((entry) => this.#idOfEntry(entry))

  /** The atoms that keep the value which this one gives: itself, or those that it stands for. */
  holdersOf(id: string): Facts[] {
    const ids = [...reach(id, (each) => this.facts.get(each)?.standsFor).keys()]
    return ids.flatMap((each) => this.facts.get(each) ?? []).filter((each) => each.holdsValue || each.saves.length > 0)
  }

  /** A readable id: `file#name`, or `file#scope.name` where that is taken. Only twins in one scope need a number. */
  #idOf(key: string | Entry, { name, file }: Place & { name: string }, scope?: string): string {
    let id = this.#ids.get(key)
    if (id !== undefined) return id
    id = `${this.shownPath(file)}#${name}`
    if (this.#taken.has(id) && scope !== undefined) id = `${this.shownPath(file)}#${scope}.${name}`
    for (let [plain, count] = [id, 2]; this.#taken.has(id); count++) id = `${plain}#${count}`
    this.#ids.set(key, id)
    this.#taken.add(id)
    return id
  }

  #idOfEntry(entry: Entry): string {
    return this.#idOf(entry, entry, entry.atom.declaration.scope)
  }

  /** The other atoms of the graph that one atom of the index uses, itself or by its parts. */
  readonly #linksOf = memoised((key: string): string[] => {
    const [own] = this.idsOf(key)
    const isOwn = (each: string): boolean => this.idsOf(each)[0] === own
    const keys = [...reach(key, (each) => (isOwn(each) ? this.#links.get(each) : [])).keys()]
    return [...new Set(keys.filter((each) => !isOwn(each)).flatMap(this.idsOf))].sort()
  })

  #usesOf(entry: Entry, all: readonly DetailedUse[]): UseFact[] {
    const isTemplate = ({ atom }: DetailedUse): boolean => this.#entries.isTemplate(atom)
    const seen = new Set(all.filter((use) => !isTemplate(use)).map(startOf))
    const copies = entry.members.filter(({ declaration }) => declaration.key === entry.atom.declaration.key)
    const copiesDiffer = new Set(copies.map(({ key }) => this.#linksOf(key).join())).size > 1
    return all.flatMap((use) => {
      const [atom] = use.user.kind === 'atom' ? this.#entries.of(use.user.key) : []
      if (atom === entry || (isTemplate(use) && seen.has(startOf(use)))) return []
      const user = atom ? { ...use.user, name: atom.name } : use.user
      const by = atom ? this.#idOfEntry(atom) : this.#idOf(user.key, user)
      return { ...use, user, by, boundTo: copiesDiffer ? this.#linksOf(use.atom) : undefined }
    })
  }

  #use({ action, by, user, via, boundTo, ...place }: UseFact): Use {
    const { name, kind } = user
    return { action, id: by, name, kind, ...this.shown(place), via: via.map((hook) => hook.name), boundTo }
  }

  /** A write is shown where it stands. Where only its caller knows the atom, it is shown at that caller. */
  #writesOf(uses: readonly UseFact[]): WriteFact[] {
    const all = uses.flatMap((use) => use.sites.map((site) => ({ use, site, boundTo: use.boundTo })))
    const isDirect = ({ use, site }: (typeof all)[number]): boolean =>
      use.user.kind === 'atom' ? use.entry.start === site.at.start : use.user.key === site.owner
    const direct = new Set(all.filter((each) => isDirect(each) && !each.boundTo).map(({ site }) => startOf(site)))
    const kept = all.filter(
      (each) => each.use.user.kind === 'atom' || isDirect(each) || !direct.has(startOf(each.site)),
    )
    const users = new Set(kept.map(({ use, site }) => `${use.user.key} ${startOf(site)}`))
    const nearest = kept.filter(
      ({ use, site }) => !use.via.some(({ key }) => users.has(`${key} ${startOf(site)}`) && !use.boundTo),
    )
    return merged(nearest, ({ use, site }) => `${use.by} ${startOf(site)}`)
      .map((each): WriteFact => {
        const { use, site, boundTo } = each
        const { id, name, kind, via, ...caller } = this.#use(use)
        const { handler, argument, value, handedTo } = site
        const isHere = isDirect(each)
        const { file, line } = isHere ? this.shown(site) : caller
        const within = handler?.name === name ? undefined : handler?.name
        const isInEffect = handler?.isEffect || undefined
        const how = { handler: within, isInEffect, argument, value, handedTo, boundTo }
        return { use, site, shown: { id, name, kind, file, line, via: isHere ? [] : via, ...how } }
      })
      .sort((a, b) => byPlace(a.shown, b.shown))
  }

  #factsOf(entry: Entry, allUses: readonly DetailedUse[], allSaves: readonly SaveFact[]): Facts {
    const id = this.#idOfEntry(entry)
    const uses = this.#usesOf(entry, allUses)
    // Inside a factory or a hook, a key is often a parameter that only the callers know.
    const own = allSaves.filter(({ atom }) => !this.#entries.isTemplate(atom))
    const saves = own.length > 0 ? own : allSaves
    const known = saves.filter(({ key }) => key !== undefined)
    const shown = (known.length > 0 ? known : saves).map(({ kind, key, pattern, loads, by }) => {
      return { kind, key, pattern, loads, by: by && this.shown(by) }
    })
    const { members } = entry
    return {
      ...entry,
      id,
      uses,
      writes: this.#writesOf(uses),
      saves: unique(shown, keyOfSaved),
      holdsValue: members.some(({ holdsValue }) => holdsValue),
      standsFor: [...new Set(members.flatMap(({ standsFor }) => standsFor.flatMap(this.idsOf)))].filter(
        (each) => each !== id,
      ),
    }
  }

  #atomOf(facts: Facts): Atom {
    const { id, name, aliases, atom, members, uses, writes } = facts
    const copies = members.filter(({ declaration }) => declaration.key === atom.declaration.key)
    const sources = new Set(members.flatMap(({ derivesFrom }) => derivesFrom.flatMap(this.idsOf)))
    const parts = new Set(members.map(({ declaration }) => declaration.name).filter((each) => each !== name))
    const [saver] = [facts, ...this.holdersOf(id)].filter(({ saves }) => saves.length > 0)
    const [saved] = saver?.saves ?? []
    return {
      id,
      name,
      aliases,
      ...this.shown(facts),
      scope: atom.declaration.scope,
      parts: copies.length < members.length && parts.size > 0 ? [...parts] : undefined,
      creator: atom.creator,
      isFamily: copies.some(({ isFamily }) => isFamily),
      isAsync: copies.some(({ isAsync }) => isAsync),
      saved: saved && { ...saved, through: saver === facts ? undefined : saver?.id },
      derivesFrom: [...sources].filter((source) => source !== id),
      uses: essential(uses.filter(({ action }) => SHOWN.has(action))).map((use) => this.#use(use)),
      writes: writes.length > 0 ? writes.map(({ shown }) => shown) : undefined,
    }
  }
}
