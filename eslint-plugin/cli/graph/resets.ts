// What a function writes, and the resets among an app's functions: code that puts several atoms back.
import { accessOf } from '../../analysis/atoms/accesses.js'
import { identify } from '../../analysis/atoms/identity.js'
import { writeSitesOf, type WriteSite } from '../../analysis/atoms/uses/writes.js'
import { callsInside, resolvedCalls } from '../../analysis/flow/calls.js'
import { atomCallbackBehind } from '../../analysis/react/effects.js'
import { append, cached } from '../../analysis/syntax/cached.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { callsIn } from '../../analysis/syntax/outline.js'
import type { Span } from '../../analysis/syntax/source.js'
import { ofKind, type Evaluator, type Frame } from '../../analysis/values/value.js'
import { encloses } from '../../analysis/syntax/source.js'
import type { App } from './app.js'
import { unique, type Facts, type WriteFact } from './build.js'
import { byPlace } from './entries.js'
import { at, type Named, type Written } from './model.js'
import { reach } from './ways.js'
import { writerName } from './wording.js'

/** A function, or the write function of an atom. */
export interface Writer {
  readonly code: Span
  /** The id of the atom that it belongs to. A factory's code is shared by all that it makes. */
  readonly atom?: string
}

export interface Reset extends Writer, Named {
  /** The id of the component, hook, function or atom that it is in. */
  readonly user: string
  /** The ids of the atoms that it puts back. */
  readonly atoms: ReadonlySet<string>
}

const putsBack = ({ value }: Pick<WriteSite, 'value'>): boolean => value === 'initial' || value === 'empty'

const allWrites = cached((app: App): (WriteFact & { readonly atom: string })[] =>
  [...app.built.facts.values()].flatMap(({ id, writes }) => writes.map((write) => ({ ...write, atom: id }))),
)

/** The blocks that put two or more atoms back to `RESET`, first values or constants, and write fewer in other ways. */
export const resetsOf = cached((app: App): Reset[] => {
  const blocks = new Map<string, ReturnType<typeof allWrites>>()
  for (const write of allWrites(app)) {
    const { block, handedTo } = write.site
    if (handedTo === undefined) append(blocks, `${write.use.by} ${block.file}:${block.start}`, write)
  }
  return [...blocks.values()].flatMap((writes): Reset[] => {
    const holders = (some: typeof writes): Set<string> =>
      new Set(some.flatMap(({ atom }) => app.built.holdersOf(atom).map(({ id }) => id)))
    const others = holders(writes.filter(({ site }) => !site.value))
    const atoms = new Set([...holders(writes)].filter((id) => !others.has(id)))
    const [first] = writes.filter(({ site }) => putsBack(site)).sort((a, b) => byPlace(a.shown, b.shown))
    if (!first || atoms.size < 2 || atoms.size <= others.size) return []
    const { use, site, shown } = first
    const code = site.handler?.at ?? site.block
    const atom = use.user.kind === 'atom' ? use.by : undefined
    return [{ name: writerName(shown), file: shown.file, line: shown.line, code, atom, user: use.by, atoms }]
  })
})

export interface Writes {
  readonly writes: readonly Written[]
  /** False where it writes an atom that cannot be told. */
  readonly isComplete: boolean
}

/** The writes of a function and of the helpers that it calls. */
function writesWithin(app: App, ev: Evaluator, start: Node): Writes {
  const writes: Written[] = []
  let isComplete = true
  const functions = new Map<Node, Frame | undefined>([[start, undefined]])
  for (const [fn, frame] of functions) {
    const calls = resolvedCalls(ev, callsIn(fn), frame).flatMap((each) => [each, ...callsInside(ev, each, callsIn)])
    for (const call of calls) {
      const callback = atomCallbackBehind(call.callee)?.fn
      if (callback && !functions.has(callback.node)) functions.set(callback.node, callback.frame)
      const access = accessOf(ev, call)
      if (access?.kind !== 'set') continue
      const ids = ofKind(access.atom.values(), 'atom').flatMap((atom) => app.built.idsOf(identify(ev, atom).key))
      isComplete &&= ids.length > 0
      for (const site of writeSitesOf(ev, access)) writes.push(...ids.map((id) => written(app, id, site)))
    }
  }
  return { writes, isComplete }
}

function written(app: App, atom: string, site: WriteSite, through?: string): Written {
  const { argument, value, handedTo } = site
  return { atom, name: app.factsOf(atom).name, ...app.built.shown(site), argument, value, handedTo, through }
}

/** What a function writes: itself, in its helpers, and by way of the write functions of the atoms that it sets. */
export function writesOf(app: App, { code, atom }: Writer, entersHelpers = true): Writes {
  const isOwn = ({ use, site }: WriteFact): boolean => (atom === undefined ? encloses(code, site.at) : use.by === atom)
  const inside =
    atom === undefined && entersHelpers ? app.files.at(code, (ev, fn) => writesWithin(app, ev, fn)) : undefined
  const own = allWrites(app).filter(isOwn)
  const writes = [...own.map((each) => written(app, each.atom, each.site)), ...(inside?.writes ?? [])].sort(byPlace)
  const entered = new Set([atom])
  for (const { atom: action } of writes) {
    // The copies of a hook's atom write different atoms, and only its caller's are this function's.
    const bounds = own.filter((each) => each.atom === action).map(({ shown }) => shown.boundTo)
    const isBound = (id: string): boolean => bounds.length === 0 || bounds.some((ids) => ids?.includes(id) ?? true)
    const next = entered.has(action)
      ? []
      : allWrites(app).filter((each) => each.use.by === action && isBound(each.atom))
    entered.add(action)
    writes.push(...next.map((each) => written(app, each.atom, each.site, action)))
  }
  return { writes: unique(writes, (each) => `${each.atom} ${at(each)}`), isComplete: inside?.isComplete ?? true }
}

/** The atom, and those that give its value as it is or pass writes on to it. */
export function facesOf(app: App, id: string): Facts[] {
  const isFace = (face: string, of: string): boolean => {
    const { standsFor, atom } = app.factsOf(face)
    return standsFor.includes(of) || atom.passesWritesOn
  }
  const faces = reach(id, (each) => [...app.ways.downstream(each, 1).keys()].filter((face) => isFace(face, each)))
  return [...faces.keys()].map((each) => app.factsOf(each))
}

/** The atoms that keep a value which the app writes, declared in the same file and function as one of these. */
export function writtenBeside(app: App, ids: Iterable<string>): Facts[] {
  const homeOf = ({ file, atom }: Facts): string => `${file} ${atom.declaration.scope}`
  const homes = new Set([...ids].map((id) => homeOf(app.factsOf(id))))
  return [...app.built.facts.values()].filter(
    (facts) =>
      homes.has(homeOf(facts)) && facts.holdsValue && facesOf(app, facts.id).some(({ writes }) => writes.length > 0),
  )
}

/** Those of `atoms` that none of the writes reaches. */
export function leftOutOf(app: App, atoms: readonly Facts[], writes: readonly Written[]): Facts[] {
  const ids = new Set(writes.map(({ atom }) => atom))
  return atoms.filter(({ id }) => !facesOf(app, id).some((face) => ids.has(face.id)))
}

/** The code that puts an atom back. A flag that is merely switched off does not count. */
export function resettersOf(app: App, id: string): Named[] {
  const resets = resetsOf(app).filter(({ atoms }) => atoms.has(id))
  const isInReset = ({ site }: WriteFact): boolean => resets.some(({ code }) => encloses(code, site.block))
  const writes = facesOf(app, id)
    .flatMap((face) => face.writes)
    .filter((each) => (isInReset(each) ? each.site.value : putsBack(each.site) && !isFlag(each.site)))
  return unique(
    writes.map(({ shown }) => ({ name: writerName(shown), file: shown.file, line: shown.line })),
    at,
  )
}

const isFlag = ({ argument }: WriteSite): boolean => argument === 'true' || argument === 'false'
