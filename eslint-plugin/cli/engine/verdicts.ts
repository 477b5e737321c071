// The worker's side of `--cache`: a file's findings, kept with all that they rest on.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import { embedded } from '../../embedded.js'
import type { CacheFile } from '../../project/cache-file.js'
import type { FileResult } from './findings.js'
import type { FileConfig } from '../config/plan.js'
import { replaceFile } from '../system/replace-file.js'
import type { Cache } from './cache.js'

const { session, sourceHash } = embedded

/** A file's text is not kept: a verdict that stands has just been checked against it. */
export type Verdict = Omit<FileResult, 'source'>

/** All that decides a verdict besides the project and its config. */
function build(): string {
  const require = createRequire(import.meta.url)
  const parsers = ['oxlint', 'oxc-parser'].map((name) => require(`${name}/package.json`).version as string)
  return [sourceHash, ...parsers, process.env.JOTAI_LINT_PREFILTER].join(' ')
}

export class Verdicts {
  readonly #file: CacheFile

  constructor(private readonly cache: Cache) {
    // Without a base, its answers are carried along at a place where nothing asks for them.
    const roots = [cache.root, session.base?.copy ?? join(cache.root, '.git', 'no base')]
    this.#file = new embedded.CacheFile(session, build(), roots)
    try {
      this.#file.load(readFileSync(cache.file, 'utf8'))
    } catch {
      // There is none yet, or it cannot be read. Every file is then checked.
    }
  }

  /** Where a config came from decides nothing, and the base is on the record of the verdicts that use it. */
  readonly #hashOf = memoised((config: FileConfig): string =>
    this.#file.hashOf({ ...config, source: undefined, origin: undefined, settings: config.settings.jotai }),
  )

  #keyOf(path: string, config: FileConfig): string {
    return this.#file.keyOfVerdict(path, this.#hashOf(config))
  }

  recall(path: string, config: FileConfig): Verdict | undefined {
    return session.graph.recall(this.#keyOf(path, config))?.value as Verdict | undefined
  }

  record(path: string, config: FileConfig, check: () => Verdict): Verdict {
    return session.graph.record(this.#keyOf(path, config), check)
  }

  /** Of two runs that write at once, the later one's file stays, whole. */
  save(): void {
    const text = this.#file.text()
    if (text !== undefined) replaceFile(this.cache.file, text)
  }
}
