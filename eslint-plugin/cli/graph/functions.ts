// The answer for a component, a hook or another function: what it subscribes to, and what it writes.
import { nameOfHandler } from '../../analysis/atoms/uses/writes.js'
import { renderRoleOf } from '../../analysis/flow/components.js'
import { isTestFile } from '../../analysis/modules/test-files.js'
import { isFunction, ownerOf, type Node } from '../../analysis/syntax/nodes.js'
import { lineOf, spanOf, type Span } from '../../analysis/syntax/source.js'
import { walk } from '../../analysis/syntax/walk.js'
import { readText } from '../../project/text.js'
import type { App } from './app.js'
import { unique, type UseFact } from './build.js'
import { byPlace } from './entries.js'
import { at, type FunctionFocus, type LeftOut, type Subscription } from './model.js'
import { facesOf, leftOutOf, writesOf, writtenBeside, type Writer, type Writes } from './resets.js'

interface Found {
  readonly kind: FunctionFocus['kind']
  readonly code: Span
  readonly line: number
  readonly lastLine: number
}

function functionsNamed({ files }: App, name: string, path: string): Found[] {
  const text = readText(path)
  const ev = typeof text === 'string' && text.includes(name) ? files.evaluatorOf(path) : undefined
  if (!ev || isTestFile(ev.project, path)) return []
  const found: Found[] = []
  walk(ev.project.current.program, (fn: Node) => {
    if (!isFunction(fn)) return
    const kind = renderRoleOf(ev, fn) ?? 'function'
    const isRender = kind === 'component' && fn.parent.type === 'MethodDefinition'
    if (nameOfHandler(isRender ? (ownerOf(fn) ?? fn) : fn) !== name) return
    const [code, line] = [spanOf(fn), lineOf(fn)]
    const lines = ev.project.current.text.slice(code.start, code.end).split('\n').length
    found.push({ kind, code, line, lastLine: line + lines - 1 })
  })
  return found
}

function subscription(app: App, atom: string, use: UseFact): Subscription {
  const { ways } = app
  const sources = (use.boundTo ?? ways.atoms.get(atom)?.derivesFrom ?? []).flatMap((id) => [
    ...ways.upstream(id).keys(),
  ])
  const writtenBy = [...new Set([atom, ...sources])].flatMap((id) => {
    const facts = app.factsOf(id)
    // A write to a derived atom is a call of its write function, and that function's own writes are listed.
    const faces = facts.holdsValue || facts.saves.length > 0 ? facesOf(app, id) : []
    return faces.flatMap(({ writes }) => writes.map(({ shown }) => ({ atom: id, ...shown })))
  })
  return {
    atom,
    name: app.factsOf(atom).name,
    ...app.built.shown(use),
    via: use.via.map(({ name }) => name),
    writtenBy: unique(writtenBy, (each) => `${each.atom} ${at(each)}`),
  }
}

function subscriptionsOf(app: App, code: Span): Subscription[] {
  const isOwn = ({ action, user }: UseFact): boolean =>
    action === 'subscribes' && user.at?.file === code.file && user.at.start === code.start
  const all = [...app.built.facts.values()].flatMap(({ id, uses }) =>
    uses.filter(isOwn).map((use) => subscription(app, id, use)),
  )
  return unique(all.sort(byPlace), ({ atom, writtenBy }) => `${atom} ${writtenBy.length}`)
}

/** What some code writes and, where it is a reset, the atoms beside those which it leaves as they are. */
export function writesAndRest(app: App, writer: Writer, entersHelpers = true): Writes & { leavesOut?: LeftOut[] } {
  const { writes, isComplete } = writesOf(app, writer, entersHelpers)
  const back = new Set(
    writes.flatMap(({ atom, value }) => (value ? app.built.holdersOf(atom) : [])).map(({ id }) => id),
  )
  const isReset = entersHelpers && back.size > 1 && writes.some(({ value }) => value && value !== 'constant')
  if (!isReset) return { writes, isComplete }
  const leavesOut = leftOutOf(app, writtenBeside(app, back), writes).map((facts) => {
    return { atom: facts.id, name: facts.name, ...app.built.shown(facts), isSaved: facts.saves.length > 0 }
  })
  return { writes, isComplete, leavesOut }
}

export function focusOnFunctions(app: App, name: string, isInFile: (file: string) => boolean): FunctionFocus[] {
  const paths = [...app.files.plan.keys()].filter((path) => isInFile(app.built.shown({ file: path, line: 1 }).file))
  return paths
    .flatMap((path) => functionsNamed(app, name, path))
    .map(({ kind, code, line, lastLine }) => {
      const place = app.built.shown({ file: code.file, line })
      const unresolved = app.graph.unresolved.filter(
        (each) => each.file === place.file && line <= each.line && each.line <= lastLine,
      )
      // The handlers that a component's hooks make are not all the component's to call.
      const { isComplete, ...writing } = writesAndRest(app, { code }, kind === 'function')
      const subscribes = subscriptionsOf(app, code)
      return { name, kind, ...place, subscribes, ...writing, isComplete: isComplete && unresolved.length === 0 }
    })
}
