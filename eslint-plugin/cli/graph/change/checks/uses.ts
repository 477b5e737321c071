// The atoms that a change leaves with readers and no writer, or with writers and no reader.
import { findUse } from '../../../../analysis/atoms/uses/index.js'
import type { App } from '../../app.js'
import type { Facts, UseFact } from '../../build.js'
import { at } from '../../model.js'
import { Reached } from '../../reached.js'
import type { Sides } from '../sides.js'
import type { Check } from './check.js'

/** Finds a reader or a writer that the app can reach. */
class Users {
  /** The atoms that the last search went through. */
  readonly visited = new Set<Facts>()

  constructor(
    private readonly app: App,
    private readonly reached: Reached,
  ) {}

  /** A use by an atom's function counts where something makes that function run. */
  #runs(use: UseFact, seen: Set<string>): UseFact | undefined {
    const user = this.app.built.facts.get(use.by)
    if (!user) return this.reached.has(use.entry) ? use : undefined
    return this.#find(user, use.moment === 'write' ? 'writer' : use.moment === 'read' ? 'reader' : 'mounter', seen)
  }

  #find(facts: Facts, role: 'writer' | 'reader' | 'mounter', seen: Set<string>): UseFact | undefined {
    if (seen.has(`${role} ${facts.id}`)) return undefined
    seen.add(`${role} ${facts.id}`)
    this.visited.add(facts)
    const found = (use: UseFact): UseFact | undefined => {
      const { action, user, sites, ignoresValue } = use
      if (role !== 'writer') {
        const isIdle = ignoresValue && role === 'reader'
        // An effect atom acts on what it reads for as long as anything mounts it.
        return ['subscribes', 'listens', 'reads', 'derives'].includes(action) && !isIdle
          ? this.#runs(use, seen)
          : undefined
      }
      // An `onMount` may write, and a wrapper such as `splitAtom` hands out atoms that do.
      if (action === 'onMount' || (action === 'derives' && user.atom?.passesWritesOn)) return use
      if (action === 'hydrates') return this.#runs(use, seen)
      const isCalled = user.kind === 'atom' || sites.some((site) => this.reached.has(site.at))
      return action === 'writes' && isCalled ? this.#runs(use, seen) : undefined
    }
    for (const use of facts.uses) {
      const user = found(use)
      if (user) return user
    }
    return undefined
  }

  find(facts: Facts, role: 'writer' | 'reader'): UseFact | undefined {
    this.visited.clear()
    return this.#find(facts, role, new Set())
  }

  /** Whether the last search may have missed a use: one outside the folder, or in code that cannot be followed. */
  hasDoubt(): boolean {
    const { files } = this.app
    return [...this.visited].some(({ atom, members }) =>
      members.some((member) => {
        const ev = files.evaluatorOf(atom.file)
        const { use, doubt } = ev
          ? findUse(ev, member, ({ file }) => !files.plan.has(file))
          : { use: true, doubt: true }
        return Boolean(use ?? doubt)
      }),
    )
  }
}

export function checkUses(sides: Sides): Check[] {
  const { base, head, pathInBase } = sides
  const wasImported = (path: string, name: string): boolean =>
    Boolean(base.files.evaluatorOf(pathInBase(path))?.project.importersOf(pathInBase(path), name).length)
  const [was, is] = [new Users(base, new Reached(base.files)), new Users(head, new Reached(head.files, wasImported))]

  return [...sides.before].flatMap(([facts, old]): Check[] => {
    if (!facts.holdsValue || !old.holdsValue) return []
    return (['writer', 'reader'] as const).flatMap((role): Check | [] => {
      if (is.find(facts, role)) return []
      const last = was.find(old, role)
      if (!last || is.hasDoubt()) return []
      const other = is.find(facts, role === 'writer' ? 'reader' : 'writer')
      if (!other || other.action === 'onMount' || (role === 'reader' && other.action === 'derives')) return []
      const [site] = other.sites.filter(({ file }) => file === other.file)
      const place = at(head.built.shown(site ?? other))
      return {
        kind: role === 'writer' ? 'no-writer' : 'no-reader',
        atom: facts.id,
        ...head.built.shown(facts),
        say: (quote) =>
          role === 'writer'
            ? `${quote(facts.name)} is still read (${quote(place)}), but the app reaches no writer. ${quote(last.user.name)} was one.`
            : `${quote(facts.name)} is still written (${quote(place)}), but the app reaches no reader. ${quote(last.user.name)} was one.`,
      }
    })
  })
}
