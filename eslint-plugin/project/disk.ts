// The text and tree of each file. A file's version is a hash of its text, so that it means the same in any checkout.
import { createHash } from 'node:crypto'
import { createSource } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { explain } from './debug.js'
import { parse } from './parse.js'
import { Recent } from './recent.js'
import { changeTimeOf, readText, stampOf } from './text.js'

/** One version of a file. It is parsed when first asked for. */
interface Content {
  readonly version: string
  readonly text: string
  source?: Source | null
}

interface Status {
  /** Left out where the file is so new that a second write could leave the stamp as it is. */
  readonly stamp?: string
  readonly version?: string
  /** The file may have changed since it was last checked. */
  isDoubted: boolean
}

/** How many bytes of texts and trees to keep. It is small, since V8's heap grows to four times what is alive. */
const BUDGET = 30_000_000
const BYTES_PER_NODE = 150
/** Some file systems count time in steps of this size. */
const STAMP_STEP_MS = 2_000

export const hashOf = (text: string): string => createHash('sha256').update(text).digest('base64url').slice(0, 22)

export class Disk {
  /** Whether a file changed between two reads in one revision. An answer may then be recorded under the wrong version. */
  isTorn = false
  /**
   * The folders whose paths a cache file replaces with marks. A source file that contains such a path gets a version that
   * is valid only in this checkout, since the cache would otherwise rewrite its text too.
   */
  roots: readonly string[] = []
  readonly #statuses = new Map<string, Status>()
  readonly #contents = new Recent<Content>(BUDGET)

  /** Marks these files to be checked on disk when they are next read. */
  doubt(paths: Iterable<string> = this.#statuses.keys()): void {
    for (const path of paths) {
      const status = this.#statuses.get(path)
      if (status) status.isDoubted = true
    }
  }

  versionOfText(text: string): string {
    return hashOf(text + this.roots.filter((root) => text.includes(root)).join())
  }

  /** Undefined where the file is missing, unreadable or too large. */
  versionOf(path: string): string | undefined {
    const known = this.#statuses.get(path)
    if (known && !known.isDoubted) return known.version
    const stamp = stampOf(path)
    const isSame = stamp !== undefined && stamp === known?.stamp
    const version = isSame ? known.version : this.#read(path, stamp)?.version
    const isSettled = stamp !== undefined && changeTimeOf(stamp) < Date.now() - STAMP_STEP_MS
    this.#statuses.set(path, { stamp: isSettled ? stamp : undefined, version, isDoubted: false })
    return version
  }

  #read(path: string, stamp: string | undefined): Content | undefined {
    const text = readText(path, stamp)
    if (text instanceof Error && stamp) explain(`cannot read ${path}: ${text.message}`)
    return text instanceof Error ? undefined : this.#contentOfText(path, text)
  }

  #contentOfText(path: string, text: string): Content {
    const known = this.#contents.get(path)
    if (known?.text === text) return known
    const content = { version: this.versionOfText(text), text }
    this.#contents.set(path, content, 200 + text.length)
    return content
  }

  textOf(path: string): string | undefined {
    const version = this.versionOf(path)
    if (version === undefined) return undefined
    const known = this.#contents.get(path)
    const content = known?.version === version ? known : this.#read(path, stampOf(path))
    this.isTorn ||= content?.version !== version
    return content?.text
  }

  /** The tree of a file with this text; undefined where it does not parse. */
  sourceOf(path: string, text: string): Source | undefined {
    const content = this.#contentOfText(path, text)
    if (content.source === undefined) {
      let nodes = 0
      const program = parse(path, text, () => nodes++)
      if (program instanceof Error) explain(`cannot use ${path}: ${program.message}`)
      content.source = program instanceof Error ? null : createSource(path, text, () => program)
      this.#contents.set(path, content, 200 + text.length + nodes * BYTES_PER_NODE)
    }
    return content.source ?? undefined
  }
}
