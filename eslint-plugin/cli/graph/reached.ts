// Whether an app can get to a piece of code at all. What cannot be told counts as reached.
import { RUN, sinksOf, type Sink } from '../../analysis/flow/sinks.js'
import { isTestFile } from '../../analysis/modules/test-files.js'
import { hasKnownRoot } from '../../analysis/react/app.js'
import { entryOf } from '../../analysis/react/entries.js'
import { isClass, ownerOf, type Node } from '../../analysis/syntax/nodes.js'
import { sourceOf, spanOf, type Span } from '../../analysis/syntax/source.js'
import type { Evaluator } from '../../analysis/values/value.js'
import type { Files } from './read.js'

/** The function that has to be called for a node to run. A class counts as one, since its methods are not followed. */
function unitAround(node: Node): Node | undefined {
  const owner = ownerOf(node)
  const member = owner?.parent.parent
  return member?.type === 'ClassBody' && owner && !isClass(owner) ? member.parent : owner
}

const keyOf = ({ file, start, end }: Span): string => `${file}:${start}-${end}`

export class Reached {
  /** For each function, those that mention it. Undefined stands for code that runs by itself. */
  readonly #mentions = new Map<string, (Span | undefined)[]>()
  readonly #known = new Map<string, boolean>()

  /** `wasImported` shows that an export which nothing imports is not one that is loaded by its file's name. */
  constructor(
    private readonly files: Files,
    private readonly wasImported: (path: string, name: string) => boolean = () => false,
  ) {}

  #mayBeLoaded(ev: Evaluator, { node, path: [key] }: Sink): boolean {
    const { project } = ev
    const [source, name] = [sourceOf(node), String(key)]
    const { path } = source
    if (project.packageOf(path).isPublic && !hasKnownRoot(ev, path)) return true
    if (project.isImportedUnseen(path, name) || entryOf(ev, source, name)) return true
    const importers = project.importersOf(path, name)
    if (importers.some((importer) => !project.load(importer))) return true
    if (importers.some((importer) => !isTestFile(project, importer)) || this.wasImported(path, name)) return false
    return name === 'default' || !hasKnownRoot(ev, path)
  }

  #mentionsOf(unit: Span): (Span | undefined)[] {
    const find = (ev: Evaluator, fn: Node): (Span | undefined)[] =>
      sinksOf(ev, fn, [RUN], { stopsAt: ({ node }) => node.type === 'Program' }).flatMap((sink) => {
        if (isTestFile(ev.project, sourceOf(sink.node).path)) return []
        if (sink.node.type === 'Program') return this.#mayBeLoaded(ev, sink) ? [undefined] : []
        const outer = unitAround(sink.node)
        return [outer && spanOf(outer)]
      })
    const mentions = this.#mentions.get(keyOf(unit)) ?? this.files.at(unit, find) ?? [undefined]
    this.#mentions.set(keyOf(unit), mentions)
    return mentions
  }

  #search(start: Span): boolean {
    // Depth first, since any one way up to the root settles it.
    const stack: Span[][] = [[start]]
    const seen = new Set<string>()
    for (let way = stack.pop(); way; way = stack.pop()) {
      const unit = way.at(-1) as Span
      if (seen.has(keyOf(unit)) || this.#known.get(keyOf(unit)) === false) continue
      seen.add(keyOf(unit))
      const mentions = this.#known.get(keyOf(unit)) ? [undefined] : this.#mentionsOf(unit)
      if (mentions.includes(undefined)) {
        for (const each of way) this.#known.set(keyOf(each), true)
        return true
      }
      for (const next of mentions) stack.push([...way, next as Span])
    }
    for (const key of seen) this.#known.set(key, false)
    return false
  }

  has(code: Span): boolean {
    const unit = this.files.at(code, (_, node) => unitAround(node))
    return !unit || this.#search(spanOf(unit))
  }
}
