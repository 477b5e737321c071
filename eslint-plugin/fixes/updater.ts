// Turns a write that is built from an old value into an updater, which is given the current one.
import { atomBehindUpdater, commonAnswer, suspensionOf, updaterArgumentOf } from '../analysis/atoms/index.js'
import type { Access } from '../analysis/atoms/index.js'
import {
  ANY,
  awaitsOf,
  contains,
  keyOf,
  memberAccessOn,
  ownerOf,
  referencesTo,
  testsOver,
} from '../analysis/syntax/index.js'
import type { Binding, Node } from '../analysis/syntax/index.js'
import { onlyOf } from '../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../analysis/values/index.js'
import { after, before, dependsOnItsFunction, rename } from './edits.js'
import type { Edit } from './edits.js'
import { freeName } from './imports.js'
import { parenthesesForBody } from './memoise.js'

/** Whether an updater may be handed a promise, as it is by `unwrap`, whose hook gives the plain value. */
export function givesUpdatersAPromise(ev: Evaluator, atom: AtomRef): boolean {
  const stored = commonAnswer(ev, atom.values(), atomBehindUpdater)
  return Boolean(suspensionOf(ev, atom) || (stored && suspensionOf(ev, { node: atom.node, values: () => [stored] })))
}

/**
 * Whether code runs under a test of the variable, which says nothing about the current value, to the code or to its types.
 * `if (byId[id]) return` is no such test: writing that entry a second time does no harm.
 */
export function isTestedOver(code: Node, variable: Binding): boolean {
  const isEntry = (mention: Node): boolean => {
    const member = memberAccessOn(mention)
    return member !== undefined && keyOf(member) === ANY
  }
  const mentions = referencesTo(variable).filter((each) => !isEntry(each))
  return testsOver(code, variable.scope).some((test) => mentions.some((each) => contains(test, each)))
}

/** The edits that put `(prev) =>` before what is written, with `prev` for each mention of the variable. */
export function asUpdater(ev: Evaluator, write: Access, variable: Binding): Edit[] | undefined {
  const { call, atom, hook, value, frame } = write
  if (!value || frame || hook?.updater || commonAnswer(ev, atom.values(), updaterArgumentOf) !== 'value')
    return undefined
  const mentions = referencesTo(variable).filter((each) => contains(value, each))
  const owner = ownerOf(call) ?? call
  const waits = awaitsOf(owner).some((each) => contains(value, each))
  const isWhole = onlyOf(ev.valuesOf(variable.id), 'state')?.path.length === 0
  if (
    mentions.length === 0 ||
    !isWhole ||
    isTestedOver(call, variable) ||
    waits ||
    dependsOnItsFunction(value) ||
    givesUpdatersAPromise(ev, atom)
  )
    return undefined
  const name = mentions.reduce((each, mention) => freeName(each, mention), freeName('prev', value))
  const [open, close] = parenthesesForBody(value)
  return [before(value, `(${name}) => ${open}`), ...mentions.map((each) => rename(each, name)), after(value, close)]
}
