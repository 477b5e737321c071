// An atom that holds several settings, such as the filters of a list, of which the key may have only some.
import { isDerived, isSameAtom } from '../../analysis/atoms/index.js'
import { keyOf } from '../../analysis/syntax/index.js'
import { argumentFor, functionsFor, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { readsBehind } from './reads.js'
import type { Read } from './reads.js'

interface Field {
  readonly atom: AtomValue
  /** Left out for the whole value. */
  readonly name?: string
}

const MAX_DEPTH = 4

/** One of these settles the other fields of its object. */
const IDENTIFIERS: ReadonlySet<unknown> = new Set(['_id', 'id', 'key', 'slug', 'uid', 'uuid'])

/** Undefined stands for a read that cannot be followed. */
function fieldsOf(ev: Evaluator, { atom: ref, member }: Read, depth = 0): (Field | undefined)[] {
  const atom = onlyOf(ref.values(), 'atom')
  if (!atom || depth > MAX_DEPTH) return [undefined]
  if (!isDerived(atom)) return [atom.creator.initial === undefined ? undefined : { atom, name: member }]
  const { found, isComplete } = readsBehind(ev, functionsFor(atom, 'read'))
  return isComplete && member === undefined ? found.flatMap((each) => fieldsOf(ev, each, depth + 1)) : [undefined]
}

/** The fields that an atom starts with. One that starts empty holds a record from elsewhere, whose fields go together. */
function settingsOf(atom: AtomValue): unknown[] {
  const node = onlyOf(argumentFor(atom, 'initial'), 'object')?.node
  return node?.type === 'ObjectExpression' ? node.properties.map((each) => each.type === 'Property' && keyOf(each)) : []
}

/** The atom of which a read takes a setting that the key lacks, while the key has others. */
export function partlyKeyedAtomOf(ev: Evaluator, read: Read, keyReads: readonly Read[]): AtomValue | undefined {
  const keyed = keyReads.flatMap((each) => fieldsOf(ev, each))
  if (!keyed.every((each) => each !== undefined)) return undefined
  return fieldsOf(ev, read).find((field) => {
    const settings = field ? settingsOf(field.atom) : []
    if (!field || !settings.includes(field.name)) return false
    const names = keyed.filter(({ atom }) => isSameAtom(atom, field.atom)).map(({ name }) => name)
    return (
      names.length > 0 &&
      names.every((name) => name !== field.name && settings.includes(name) && !IDENTIFIERS.has(name))
    )
  })?.atom
}
