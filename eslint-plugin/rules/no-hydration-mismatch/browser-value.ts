// Whether an atom's first value comes from the browser, so that a server renders another.
import { closureOf, getsOnInit, savingOf, storageOf } from '../../analysis/atoms/index.js'
import { nodeQuery, traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { isBrowserGlobal, truthOnServer } from '../../analysis/react/index.js'
import { cached, isType, memoised, outermost } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, isNullish } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface BrowserValue {
  readonly atom: AtomValue
  readonly source: 'getOnInit' | 'window' | 'url'
}

/** This is asked of every atom that a page shows, and a value from the browser is seldom far from its atom. */
const MAX_INGREDIENTS = 200

function comesFromTheBrowser(ev: Evaluator, code: Code): boolean {
  let asks = false
  const visit = ({ node: each, isTest }: { node: Node; isTest?: boolean }): readonly Node[] | undefined => {
    // What another atom gives is judged as that atom.
    if (asks || ev.valuesOf(each).some(({ kind }) => kind === 'atom' || kind === 'family')) return []
    const { parent } = outermost(each)
    const isProbe = isType(parent, 'UnaryExpression') && parent.operator === 'typeof'
    asks = isType(each, 'BinaryExpression')
      ? !isTest && truthOnServer(ev, each) !== undefined
      : !isProbe && isBrowserGlobal(each)
    return undefined
  }
  traceIngredients(ev, code, { followsModules: true, limit: MAX_INGREDIENTS, visit })
  return asks
}

const codeAsksTheBrowser = nodeQuery('asks the browser', (ev, node) =>
  comesFromTheBrowser(ev, { node, frame: undefined }),
)

/** The members of a family share their code, so it is traced once, and then only each member's parameter. */
function isClearedWithItsFamily(ev: Evaluator, node: Node, { frame, keptBy }: AtomValue): boolean {
  const parameter = frame?.args.count === 1 ? frame.args.node(0) : undefined
  if (!frame || frame.closure || !parameter || keptBy?.kind !== 'family' || keptBy.frame !== frame.site.frame)
    return false
  return !codeAsksTheBrowser(ev, node) && !comesFromTheBrowser(ev, { node: parameter, frame: frame.site.frame })
}

export function asksTheBrowser(ev: Evaluator, atom: AtomValue): boolean {
  const { creator, args, frame } = atom
  // What a query's function gives is its options, and not its value.
  if (creator.holds === 'result') return false
  const position = creator.initial ?? creator.read ?? creator.lazy
  const node = position === undefined ? undefined : args.node(position)
  if (!node || !frame) return node !== undefined && codeAsksTheBrowser(ev, node)
  return !isClearedWithItsFamily(ev, node, atom) && comesFromTheBrowser(ev, { node, frame })
}

export function sourceOfOne(ev: Evaluator, atom: AtomValue): BrowserValue['source'] | undefined {
  const space = atom.creator.savedAt?.space
  if (space && space !== 'storage') {
    // jotai-location reads the URL as the atom is made, unless it is told what the server saw.
    const given = ['preloaded', 'getLocation'].flatMap((name) => ev.step(argumentFor(atom, 'options'), name))
    const readsAtOnce = atom.from === 'jotai-location' && savingOf(ev, atom)?.loads === 'creation'
    return readsAtOnce && given.every(isNullish) ? 'url' : undefined
  }
  if (space && getsOnInit(ev, atom)) {
    // A storage of the app's own, such as one of cookies, may give a server the same.
    const { kind } = storageOf(ev, atom)
    if (kind === 'localStorage' || kind === 'sessionStorage') return 'getOnInit'
  }
  return asksTheBrowser(ev, atom) ? 'window' : undefined
}

const sourceOfEach = cached((ev: Evaluator) => memoised((atom: AtomValue) => sourceOfOne(ev, atom)))

const MAX_ATOMS = 30

/** The atom, or one that it derives from, whose first value the browser decides. */
export function browserValueBehind(ev: Evaluator, atom: AtomValue): BrowserValue | undefined {
  for (const each of closureOf(ev)(atom).slice(0, MAX_ATOMS)) {
    const source = sourceOfEach(ev)(each)
    if (source) return { atom: each, source }
  }
  return undefined
}
