import type { TSESTree } from '@typescript-eslint/utils'
import { cached, createSlot } from './cached.js'
import type { Node } from './nodes.js'
import { countBelow, endOf, startOf } from './position.js'
import { walk } from './walk.js'

/** A parsed file, whether it is the one being linted or one that it imports. */
export interface Source {
  readonly path: string
  readonly text: string
  readonly program: TSESTree.Program
}

const sources = createSlot<Source>()

class ParsedFile implements Source {
  #program: TSESTree.Program | undefined

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly getProgram: () => TSESTree.Program,
  ) {}

  get program(): TSESTree.Program {
    if (!this.#program) sources.set((this.#program = this.getProgram()), this)
    return this.#program
  }
}

/** The tree is asked for only when it is needed, which spares some hosts building it. */
export const createSource = (path: string, text: string, getProgram: () => TSESTree.Program): Source =>
  new ParsedFile(path, text, getProgram)

export function sourceOf(node: Node): Source {
  while (node.parent) node = node.parent
  const source = sources.get(node)?.value
  if (!source) throw new Error(`a ${node.type} node belongs to no file`)
  return source
}

const resultsOf = cached<Source, Map<object, Map<Node, unknown>>>(() => new Map())

/** Keeps a function's result for a node beside its file, which leaves the host's nodes in the shape that it knows. */
export function cachedPerNode<V>(compute: (node: Node) => V): (node: Node, source?: Source) => V {
  return (node, source = sourceOf(node)) => {
    const all = resultsOf(source)
    let results = all.get(compute)
    if (!results) all.set(compute, (results = new Map()))
    let result = results.get(node)
    if (result === undefined) results.set(node, (result = compute(node)))
    return result as V
  }
}

/** Where a node is, as plain data. */
export interface Span {
  readonly file: string
  readonly start: number
  readonly end: number
}

export const spanOf = (node: Node): Span => ({ file: sourceOf(node).path, start: startOf(node), end: endOf(node) })

/** Whether `inner` lies within `outer`, or is the same span. */
export const encloses = (outer: Span, inner: Span): boolean =>
  outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end

/** The innermost node that takes up exactly this span, and has this type if one is given. */
export function nodeAt({ program }: Source, { start, end }: Omit<Span, 'file'>, type?: string): Node | undefined {
  let found: Node | undefined
  walk(program, (node) => {
    if (startOf(node) === start && endOf(node) === end && (type ?? node.type) === node.type) found = node
    return node === program || (startOf(node) <= start && end <= endOf(node))
  })
  return found
}

/** The innermost node that holds the character at this offset. */
export function nodeAround(program: Node, offset: number): Node {
  let found = program
  walk(program, (node) => {
    const holds = startOf(node) <= offset && offset < endOf(node)
    if (holds) found = node
    return holds || node === program
  })
  return found
}

/** Names one node of a file, as plain data. */
export type Address = readonly [start: number, end: number, type: string]

export const addressOf = (node: Node): Address => [startOf(node), endOf(node), node.type]

/** A node that lies outside its parent, as a decorator may, cannot be found again. Its question is then given up. */
export function nodeAtAddress(source: Source | undefined, [start, end, type]: Address): Node {
  const node = source && (type === 'Program' ? source.program : nodeAt(source, { start, end }, type))
  if (!node) throw new RangeError(`no ${type} starts at ${start} in ${source?.path}`)
  return node
}

export const textOf = (node: Node): string => sourceOf(node).text.slice(startOf(node), endOf(node))

const lineStartsOf = cached(({ text }: Source): number[] => {
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  return starts
})

export const lineOf = (node: Node): number => countBelow(lineStartsOf(sourceOf(node)), startOf(node) + 1)

/** Code short enough to quote in a message. */
export function excerptOf(node: Node): string {
  const text = textOf(node).replace(/\s+/g, ' ')
  return text.length > 48 ? `${text.slice(0, 47)}…` : text
}
