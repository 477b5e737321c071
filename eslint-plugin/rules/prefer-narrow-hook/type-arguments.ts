// What becomes of `useAtom<T>`. `useSetAtom<T>` does not compile, and the atom nearly always gives the type anyway.
import { atomOf } from '../../analysis/atoms/index.js'
import type { Access, Half } from '../../analysis/atoms/index.js'
import {
  accessPathOf,
  bindingOf,
  closest,
  contains,
  isCall,
  isSameCode,
  lookUpType,
  mentionsIn,
  outlineOf,
  sourceOf,
  walk,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { argumentFor, isNullish } from '../../analysis/values/index.js'
import type { AtomValue } from '../../analysis/values/index.js'
import { claim, commentsIn, indentOf, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { removeEntry } from '../../fixes/imports.js'

interface Fitting {
  readonly edits: readonly Edit[]
  readonly isSafe: boolean
}

/** The type that the atom's creator is given. */
function typeWrittenFor({ node, frame }: AtomValue): Node | undefined {
  return !frame && isCall(node) ? node.typeArguments?.params[0] : undefined
}

/** One type, whichever files spell it. */
function isSameType(a: Node, b: Node): boolean {
  const partsOf = (type: Node): string => {
    const parts: string[] = []
    walk(
      type,
      (node) =>
        void parts.push(
          node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : node.type,
        ),
    )
    return JSON.stringify(parts)
  }
  return sourceOf(a) === sourceOf(b) ? isSameCode(a, b) : partsOf(a) === partsOf(b)
}

const isInTypeArgumentsOfACall = (mention: Node): boolean =>
  closest(mention, (each): each is Node => each.type === 'TSTypeParameterInstantiation' && isCall(each.parent)) !==
  undefined

/** Drops the list, and the import of a type that only it names. */
function drop(list: Node, call: Call): Fitting {
  const edits = [replace(list, commentsIn(sourceOf(list), ...list.range, indentOf(call)))]
  const types = new Set(mentionsIn(list).flatMap((each) => lookUpType(each.name, each) ?? []))
  let isSafe = true
  const emptied = new Set<Node | undefined>()
  for (const { id, kind } of types) {
    const others = (outlineOf(id).names.get(id.name) ?? []).filter((each) => each !== id && !contains(list, each))
    // Were all its mentions dropped in one pass, none would be the last one, and the dead import would stay.
    if (others.length > 0 && others.every(isInTypeArgumentsOfACall)) edits.push(claim(0))
    if (others.length > 0 || id.parent.parent?.type === 'ExportNamedDeclaration') continue
    // Two edits of one import would overlap, and the hook's own import is being edited.
    const statement = id.parent.parent
    const hookImport = bindingOf(accessPathOf(call.callee).root)?.id.parent.parent
    if (kind !== 'import' || statement === hookImport || emptied.has(statement)) isSafe = false
    else edits.push(...removeEntry(id.parent))
    emptied.add(statement)
  }
  return { edits, isSafe }
}

export function fitTypeArguments({ call, atom: ref }: Access, half: Half): Fitting {
  const list = call.typeArguments
  const [first, ...rest] = list?.params ?? []
  const last = rest.at(-1)
  if (!list || !first || (last && half === 'setter')) return { edits: [], isSafe: true }
  const atom = atomOf(ref)
  const written = atom && typeWrittenFor(atom)
  if (half === 'setter') {
    const { edits, isSafe } = drop(list, call)
    // `useAtom<T>` takes only an atom of `T` itself, or one whose type says nothing.
    const isUntyped = written ? written.type === 'TSAnyKeyword' : !atom || argumentFor(atom, 'initial').every(isNullish)
    return { edits, isSafe: isSafe && !isUntyped }
  }
  // For a value, a type that the atom does not spell may be there to widen it.
  const dropped = written && isSameType(written, first) ? drop(list, call) : undefined
  if (dropped?.isSafe) return dropped
  const range = [first.range[1], (last ?? first).range[1]] as const
  return { edits: last ? [{ range, text: commentsIn(sourceOf(call), ...range) }] : [], isSafe: true }
}
