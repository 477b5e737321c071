// The two sides that are compared, and the files in which they differ.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { once } from '../../analysis/syntax/cached.js'
import { decode } from '../../project/encoding.js'
import { readBlobs, readMergeBase, readStaged, type Revision } from './git.js'
import { Side } from './side.js'
import { copyRevision, isRead } from './tree-copy.js'

/** A file that differs between the two sides. */
export interface Edit {
  readonly path: string
  readonly existed: boolean
  readonly exists: boolean
}

export interface Change {
  readonly root: string
  /** The source and set-up files that differ, by their paths in the working tree. Some are deleted. */
  readonly edits: readonly Edit[]
  /** Written to disk when it is first asked for. */
  readonly base: () => Side
  readonly head: Side
  /** The same head, against each commit that a merge or the like is bringing in. What one of them had is not new. */
  readonly incoming: readonly Change[]
}

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile()

const matters = (name: string): boolean => isRead(name) && !name.split('/').includes('node_modules')

/** Git may have changed the line ends on the way to the working tree. */
const textOf = (bytes: Buffer): string => decode(bytes).text.replaceAll('\r\n', '\n')

/** Those of `names` whose text is not the revision's. Git also lists a file that was only saved again. */
function editsAgainst({ root, tree }: Revision, head: Side, names: Iterable<string>): Edit[] {
  const candidates = [...names].filter(matters)
  const old = candidates.filter((name) => tree.get(name)?.kind === 'file')
  const ids = old.flatMap((name) => tree.get(name)?.id ?? [])
  const texts = new Map(readBlobs(root, ids).map((blob, index) => [old[index], textOf(blob)]))
  return candidates.flatMap((name) => {
    const [path, before] = [join(root, name), texts.get(name)]
    const exists = isFile(head.pathOf(path))
    const after = exists ? readOrNothing(head.pathOf(path)) : undefined
    return before === after ? [] : { path, existed: before !== undefined, exists }
  })
}

/** The check reports a file that cannot be read. */
function readOrNothing(path: string): string {
  try {
    return textOf(readFileSync(path))
  } catch {
    return ''
  }
}

function changeFrom(base: Revision, head: Side, names: Iterable<string>): Change {
  const edits = editsAgainst(base, head, names)
  return { root: base.root, edits, head, base: once(() => new Side(copyRevision(base))), incoming: [] }
}

/** From the merge base with `ref` to the working tree around `folder`. */
export function changeSince(folder: string, ref: string): Change {
  const base = readMergeBase(folder, ref)
  return changeFrom(base, new Side(), base.touched)
}

/** From HEAD to the index. */
export function stagedChange(folder: string): Change {
  const { base, index, incoming } = readStaged(folder)
  const isWorkingTree = editsAgainst(index, new Side(), index.touched).length === 0
  const head = new Side(isWorkingTree ? undefined : copyRevision(index))
  const from = (revision: Revision): Change => {
    const names = new Set([...revision.tree.keys(), ...index.tree.keys()])
    const staged = [...names].filter((name) => revision.tree.get(name)?.id !== index.tree.get(name)?.id)
    return changeFrom(revision, head, staged)
  }
  return { ...from(base), incoming: incoming.map(from) }
}
