// What there is to say of one atom. It is the answer of `jotai-lint graph`, from only the files that the atom reaches.
// The server gets these functions from embedded-lsp.ts. Imported directly, they would have a session of their own.
import { resolve } from 'node:path'
import { identify, type Identity, type Place } from '../../analysis/atoms/identity.js'
import { withMembers } from '../../analysis/atoms/uses/declarations.js'
import { detailsOfFile, type FileDetails } from '../../analysis/atoms/uses/details.js'
import { MAX_DERIVED, type Doubt } from '../../analysis/atoms/uses/index.js'
import { trace } from '../../analysis/atoms/uses/trace.js'
import { mayUseState } from '../../analysis/prefilter/state-signs.js'
import { memoised } from '../../analysis/syntax/cached.js'
import { startOf } from '../../analysis/syntax/position.js'
import { nodeAround, spanOf, type Span } from '../../analysis/syntax/source.js'
import { ofKind, type Evaluator } from '../../analysis/values/value.js'
import { openProject } from '../../project/index.js'
import { readAhead } from '../../project/search.js'
import { readSettings } from '../../project/settings.js'
import { guarded } from '../../rules/lint.js'
import { App } from '../graph/app.js'
import { unique } from '../graph/build.js'
import { at, type Atom, type Named, type Rerender } from '../graph/model.js'
import { Natures, type Store } from '../graph/nature.js'
import { elsewhere, Files } from '../graph/read.js'
import { writerName } from '../graph/wording.js'
import { currentFolder } from '../system/paths.js'
import type { FileConfig } from '../config/plan.js'

/** Long work, which may be paused at each step. */
type Steps<T> = Generator<undefined, T>

export interface Card {
  readonly app: App
  readonly atom: Atom
  readonly rerenders: readonly Rerender[]
  /** Their paths are absolute, unlike those of the graph. */
  readonly readers: readonly Named[]
  readonly writers: readonly Named[]
  /** Why there may be more of them. */
  readonly doubt: Doubt['reason'] | undefined
}

const absolute = <T extends Place>(place: T): T => ({ ...place, file: resolve(currentFolder(), place.file) })

const appOf = (files: Iterable<string>, config: FileConfig): App =>
  new App(new Map([...files].sort().map((file) => [file, config])))

/** Undefined where the file has nothing to do with atoms. */
function evaluatorOf(path: string, config: FileConfig): Evaluator | undefined {
  const ev = new Files(new Map([[path, config]])).evaluatorOf(path)
  return ev && mayUseState(ev.project) ? ev : undefined
}

/** Does the reading that a question about a file's whole project would otherwise start with, in one long step. */
export function* readAheadOf(path: string, { cwd, settings }: FileConfig): Steps<void> {
  const project = openProject(path, cwd, readSettings(settings.jotai))
  if (mayUseState(project)) yield* readAhead(project)
}

/** The atom or family that the name at this offset stands for. */
export function atomAt(path: string, config: FileConfig, offset: number): { atom: Identity; name: Span } | undefined {
  const ev = evaluatorOf(path, config)
  const name = ev && nodeAround(ev.project.current.program, offset)
  if (!ev || name?.type !== 'Identifier') return undefined
  const { parent } = name
  const isMember = parent.type === 'MemberExpression' && parent.property === name && !parent.computed
  const node = isMember
    ? parent
    : parent.type === 'ImportSpecifier' || parent.type === 'ExportSpecifier'
      ? parent.local
      : name
  const atoms = ofKind(withMembers(ev, ev.valuesOf(node)), 'atom').map((each) => identify(ev, each))
  const [atom, other] = unique(atoms, ({ key }) => key)
  // The span of a name takes in its type annotation.
  const end = startOf(name) + name.name.length
  return atom && !other && offset < end ? { atom, name: { ...spanOf(name), end } } : undefined
}

export function atomsDeclaredIn(path: string, config: FileConfig): (Named & { readonly atom: Identity })[] {
  if (!evaluatorOf(path, config)) return []
  const all = [...appOf([path], config).built.facts.values()]
  return all.filter(({ file }) => file === path).map(({ name, file, line, atom }) => ({ name, file, line, atom }))
}

/** The files that use an atom or one that derives from it. */
function* filesReachedBy(ev: Evaluator, start: Identity): Steps<{ files: Set<string>; doubt?: Doubt }> {
  const atoms = new Map([[start.key, start]])
  const files = new Set(start.sites.map(({ file }) => file))
  let doubt: Doubt | undefined
  for (const atom of atoms.values()) {
    const uses = trace(ev, atom, { throughHooks: true })
    let step = uses.next()
    for (; !step.done; step = uses.next()) {
      const { action, user, via, file } = step.value
      for (const each of [file, ...via.map((hook) => hook.file)]) files.add(each)
      if (action === 'derives' && user.atom && !atoms.has(user.key)) {
        if (atoms.size < MAX_DERIVED) atoms.set(user.key, user.atom)
        else doubt ??= { reason: 'limit' }
      }
      yield
    }
    doubt ??= step.value
  }
  return { files, doubt }
}

/** Works out, a file at a step, the details that a graph of these files will ask for. */
function* readDetailsAhead(ev: Evaluator, files: Iterable<string>): Steps<void> {
  const detailsOf = memoised((file: string) => guarded(file, () => detailsOfFile(ev.project, file)))
  const found: FileDetails[] = []
  for (const file of files) {
    const details = detailsOf(file)
    if (details) found.push(details)
    yield
  }
  const others = elsewhere(found, detailsOf)
  while (!others.next().done) yield
}

/** Undefined where the graph does not count it as one atom, as inside a factory that makes several. */
export function* cardOf(path: string, config: FileConfig, identity: Identity): Steps<Card | undefined> {
  const ev = evaluatorOf(path, config)
  if (!ev) return undefined
  const { files, doubt } = yield* filesReachedBy(ev, identity)
  yield* readDetailsAhead(ev, files.add(path))
  const app = appOf(files, config)
  const [id = '', other] = app.built.idsOf(identity.key)
  const atom = app.ways.atoms.get(id)
  if (!atom || other) return undefined
  const doing = (action: string): Named[] =>
    app.factsOf(id).uses.flatMap((use) => (use.action === action ? { ...use, name: use.user.name } : []))
  const reads = atom.uses.filter(({ action }) => action !== 'writes')
  const derived = app.graph.atoms.filter(({ derivesFrom }) => derivesFrom.includes(id))
  const writes = atom.writes?.map((write) => ({ ...write, name: writerName(write) })) ?? []
  const listed = (places: readonly Named[]): Named[] =>
    unique(
      places.map(({ name, file, line }) => absolute({ name, file, line })),
      (place) => `${place.name} ${at(place)}`,
    )
  return {
    app,
    atom,
    rerenders: app.ways.followersOf(id).rerenders,
    readers: listed([...reads, ...derived, ...doing('listens')]),
    writers: listed([...writes, ...doing('hydrates')]),
    doubt: doubt?.reason,
  }
}

/** The stores that it is used in. Each user may cost a walk up the render tree. */
export function* storesOf({ app, atom }: Card): Steps<Store[]> {
  const natures = new Natures(app)
  const stores: Store[] = []
  for (const use of natures.storeUsersOf(atom.id)) {
    stores.push(...natures.storesOf(use).map((store) => ({ ...store, at: store.at && absolute(store.at) })))
    yield
  }
  return unique(stores, (store) => `${store.kind} ${store.at && at(store.at)}`)
}
