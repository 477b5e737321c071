// What an atom is: its stores, what mounts it, and what catches the components that wait for it.
import type { Place } from '../../analysis/atoms/identity.js'
import { findUseThroughDerived, mounts as isAMount, type Use } from '../../analysis/atoms/uses/index.js'
import type { End } from '../../analysis/react/ancestor-search.js'
import { hasKnownRoot } from '../../analysis/react/app.js'
import { boundariesAbove } from '../../analysis/react/boundaries.js'
import { providersOfApp, storesAbove, type StoreAbove } from '../../analysis/react/stores.js'
import { append, memoised } from '../../analysis/syntax/cached.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { nodeAt, spanOf, type Span } from '../../analysis/syntax/source.js'
import type { Evaluator } from '../../analysis/values/value.js'
import { linesOf } from '../engine/findings.js'
import type { App } from './app.js'
import { unique, type Built, type UseFact } from './build.js'
import { at, type Mounting, type Named, type Nature, type StoreUse, type Suspending } from './model.js'
import { isBoundTo } from './ways.js'

export type Store = Omit<StoreUse, 'users'>

const keyOfPlaced = (each: { kind: string; at?: Place }): string => `${each.kind} ${each.at && at(each.at)}`

export class Natures {
  private readonly built: Built

  constructor(private readonly app: App) {
    this.built = app.built
  }

  readonly #evaluatorOf = memoised((path: string) => this.app.files.evaluatorOf(path))

  #placeOf({ file, start }: Pick<Span, 'file' | 'start'>): Place {
    const text = this.#evaluatorOf(file)?.project.current.text ?? ''
    return this.built.shown({ file, line: linesOf(text.slice(0, start)).length })
  }

  #named(use: Use): Named {
    return { name: use.user.name, ...this.built.shown(use) }
  }

  /** The call by which a use starts in its user's own code, from which the tree can be walked up. */
  #codeOf({ entry }: UseFact): { ev: Evaluator; call: Node } | undefined {
    const ev = this.#evaluatorOf(entry.file)
    const call = ev && nodeAt(ev.project.current, entry)
    return ev && call && { ev, call }
  }

  /** A store's key starts with the span of the call that makes it. */
  #madeAt(key: string | undefined): Place | undefined {
    const [, file, start] = /^(.+?):(\d+)-\d+( |$)/.exec(key ?? '') ?? []
    return file === undefined ? undefined : this.#placeOf({ file, start: Number(start) })
  }

  #storeAbove(above: StoreAbove): Store {
    if (above.kind === 'scope') return { kind: 'scope', at: this.#placeOf(spanOf(above.element)) }
    if (above.kind !== 'provider') return { kind: above.kind === 'default' ? 'default' : 'context' }
    const { store, scope, element } = above.provider
    if (scope === 'default') return { kind: 'default' }
    if (store?.origin === 'created') return { kind: 'created', at: this.#placeOf(spanOf(store.node)) }
    return { kind: 'provider', at: this.#placeOf(spanOf(element)) }
  }

  storesOf(use: UseFact): Store[] {
    const { kind, key } = use.store
    if (kind === 'own') return []
    if (kind !== 'context') return [{ kind, at: this.#madeAt(key) }]
    // A hook has the store of whichever component calls it, and those are listed themselves.
    if (use.user.kind === 'hook') return []
    const code = this.#codeOf(use)
    if (!code) return [{ kind: 'context' }]
    const { ev, call } = code
    // A package that mounts an app is one, even if it forgot to say that it is private.
    const isLibrary = ev.project.packageOf(use.file).isPublic && !hasKnownRoot(ev, use.file)
    const hasNoProvider = !isLibrary && providersOfApp(ev, use.file).length === 0
    return hasNoProvider ? [{ kind: 'default' }] : storesAbove(ev, call).map((each) => this.#storeAbove(each))
  }

  /** One use for each user of an atom and each store that it names. What mounts the atom counts too. */
  storeUsersOf(id: string): UseFact[] {
    const uses = [...this.app.factsOf(id).uses, ...this.#mountsOf(id)]
    return unique(uses, ({ user, store }) => `${user.key} ${store.kind} ${store.key}`)
  }

  #stores(id: string): StoreUse[] {
    const found = new Map<string, [Store, Use][]>()
    for (const use of this.storeUsersOf(id)) {
      for (const store of this.storesOf(use)) append(found, keyOfPlaced(store), [store, use])
    }
    return [...found.values()]
      .flatMap((all) =>
        all[0] ? { ...all[0][0], users: unique(all, ([, { user }]) => user.key).map(([, { user }]) => user.name) } : [],
      )
      .sort((a, b) => b.users.length - a.users.length)
  }

  #mounting(id: string, mounts: readonly Use[]): Mounting {
    const facts = this.built.facts.get(id)
    const assignment = facts?.uses.find(({ action }) => action === 'onMount')
    const onMount = assignment && this.built.shown(assignment)
    // A hook counts only where no component is seen to call it.
    const called = new Set(mounts.flatMap(({ via }) => via.map(({ key }) => key)))
    const own = unique(
      mounts.filter(({ user }) => !called.has(user.key)),
      ({ user, action }) => `${action} ${user.key}`,
    )
    const by = own.map((use) => ({ ...this.#named(use), how: use.action === 'listens' ? 'listener' : 'hook' }) as const)
    const ev = facts && by.length === 0 ? this.#evaluatorOf(facts.atom.file) : undefined
    if (!facts || !ev) return { verdict: by.length > 0 ? 'yes' : 'unknown', by, onMount }
    // The index also looks outside the folder, and knows where it lost sight of the atom.
    const { use, doubt } = findUseThroughDerived(ev, facts.atom, isAMount)
    if (use) return this.#mounting(id, [use])
    if (!doubt) return { verdict: 'no', by, onMount }
    return { verdict: 'unknown', by, onMount, doubt: { reason: doubt.reason, at: doubt.at && this.#placeOf(doubt.at) } }
  }

  #boundary({ kind, at: span }: End): Suspending['boundaries'][number] {
    if (kind === 'covered') return span ? { kind: 'element', at: this.#placeOf(span) } : { kind: 'framework' }
    return { kind: kind === 'unproven' ? 'unknown' : 'none' }
  }

  #suspending(atom: string, use: UseFact): Suspending {
    const code = this.#codeOf(use)
    const ends = code ? boundariesAbove(code.ev).ofCode(code.call).ends : []
    const boundaries = unique(
      ends.map((end) => this.#boundary(end)),
      keyOfPlaced,
    )
    return { ...this.#named(use), atom, boundaries: boundaries.length > 0 ? boundaries : [{ kind: 'unknown' }] }
  }

  /** The uses of an atom and of those that derive from it, each with the id of the one that is used. */
  #usesBelow(id: string): { atom: string; use: UseFact }[] {
    const downstream = this.app.ways.downstream(id)
    return [...downstream.keys()].flatMap((atom) =>
      this.app.factsOf(atom).uses.flatMap((use) => (atom === id || isBoundTo(use, downstream) ? { atom, use } : [])),
    )
  }

  #mountsOf(id: string): UseFact[] {
    return this.#usesBelow(id).flatMap(({ use }) => (isAMount(use) ? use : []))
  }

  /** The components that wait for an atom, or for one that derives from it. */
  suspendsOn(id: string): Suspending[] {
    const waits = this.#usesBelow(id).filter(
      ({ atom, use }) =>
        this.app.ways.atoms.get(atom)?.isAsync && use.action === 'subscribes' && use.user.kind === 'component',
    )
    return unique(waits, ({ use }) => use.user.key).map(({ atom, use }) => this.#suspending(atom, use))
  }

  of(id: string): Nature {
    const { uses } = this.app.factsOf(id)
    return {
      stores: this.#stores(id),
      mounted: this.#mounting(id, this.#mountsOf(id)),
      hydratedBy: unique(
        uses.filter(({ action }) => action === 'hydrates').map((use) => this.#named(use)),
        at,
      ),
      suspends: this.suspendsOn(id),
    }
  }
}
