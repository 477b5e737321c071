// What the editor has open. It keeps the analysis in step with the buffers and the disk, and hands out the turns.
import { dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { embedded } from '../../embedded.js'
import { isSourceFile } from '../check/files.js'
import { isInside, realPathOf } from '../system/paths.js'
import type { Configs, FileSetup } from './configs.js'
import { SLICE_MS, Turns } from './turns.js'

export interface OpenFile {
  readonly path: string
  /** Always as the editor has it now. */
  readonly document: TextDocument
}

/** Undefined for what is no file, such as an untitled buffer or one side of a diff. */
export function pathOf(uri: string): string | undefined {
  try {
    return realPathOf(fileURLToPath(uri))
  } catch {
    return undefined
  }
}

export class Workspace {
  /** The open scripts, by URI. */
  readonly files = new Map<string, OpenFile>()
  /** The editor's workspace folders: the real path for each URI. */
  readonly folders = new Map<string, string>()
  lastEdited: OpenFile | undefined
  readonly #turns = new Turns()
  #changes = 0
  #isDiskChanged = false

  constructor(
    private readonly configs: Configs,
    private readonly onChange: (edited?: OpenFile) => void,
  ) {}

  #noteChange(edited?: OpenFile): void {
    this.#changes++
    this.#turns.noteChange()
    this.onChange(edited)
  }

  noteDiskChange(): void {
    this.#isDiskChanged = true
    this.configs.lookAgain()
    this.#noteChange()
  }

  /** An editor that watches no files may have missed a change, so opening one is a reason to look. */
  open(document: TextDocument): void {
    const path = pathOf(document.uri)
    if (path === undefined || !isSourceFile(path)) return
    this.files.set(document.uri, (this.lastEdited = { path, document }))
    this.noteDiskChange()
  }

  noteEdit(uri: string): void {
    if (!this.files.has(uri)) return
    this.lastEdited = this.files.get(uri)
    this.#noteChange(this.lastEdited)
  }

  close(uri: string): void {
    if (this.files.delete(uri)) this.#noteChange()
  }

  isOpen(file: OpenFile): boolean {
    return this.files.get(file.document.uri) === file
  }

  /** The folder that the command would be run in: the innermost of the editor's that holds the file. */
  folderOf(path: string): string | undefined {
    return [...this.folders.values()].filter((each) => isInside(each, path)).sort((a, b) => b.length - a.length)[0]
  }

  /** A file as the editor would name it, which may be through a link. */
  uriOf(path: string): string {
    for (const [uri, file] of this.files) if (file.path === path) return uri
    const [uri, folder] = [...this.folders].find(([, each]) => isInside(each, path)) ?? []
    const real = pathToFileURL(path).href
    const withoutSlash = (text: string): string => text.replace(/\/$/, '')
    return uri && folder ? withoutSlash(uri) + real.slice(withoutSlash(pathToFileURL(folder).href).length) : real
  }

  /** What the analysis takes for the files' texts. */
  texts(): Map<string, string> {
    return new Map([...this.files.values()].map(({ path, document }) => [path, document.getText()]))
  }

  /**
   * Does some work on a file when its turn comes, with the analysis up to date. The work is given no set-up where the
   * file is not to be checked, and is not done where the file has been closed.
   */
  async inTurn<T>(
    file: OpenFile,
    waitOf: () => number,
    work: (setup: FileSetup | undefined) => T,
  ): Promise<T | undefined> {
    const setupOf = (): Promise<FileSetup | undefined> =>
      this.configs.of(file.path, this.folderOf(file.path) ?? dirname(file.path))
    for (;;) {
      await this.#turns.take(waitOf)
      if (!this.isOpen(file)) return undefined
      const changes = this.#changes
      const setup = await setupOf()
      // A config can take seconds to load.
      if (changes !== this.#changes) continue
      if (this.#isDiskChanged) embedded.session.lookAgain('everything')
      this.#isDiskChanged = false
      embedded.takeControl(this.texts())
      return work(setup)
    }
  }

  /**
   * Does long work in many turns. It may pause at each `yield`, and starts again after any change: the record keeps what
   * it had worked out. It is given up once `isWanted` says no.
   */
  async inSlices<T>(
    file: OpenFile,
    wait: number,
    isWanted: () => boolean,
    work: (setup: FileSetup) => Generator<unknown, T>,
  ): Promise<T | undefined> {
    let run: { readonly steps: Generator<unknown, T>; readonly changes: number } | undefined
    const slice = (setup: FileSetup | undefined): IteratorResult<unknown, T> | undefined => {
      if (!setup || !isWanted()) return undefined
      if (run?.changes !== this.#changes) run = { steps: work(setup), changes: this.#changes }
      const end = performance.now() + SLICE_MS
      for (;;) {
        const step = run.steps.next()
        if (step.done || performance.now() > end) return step
      }
    }
    for (;;) {
      const step = await this.inTurn(file, () => wait, slice)
      if (!step || step.done) return step?.value
    }
  }
}
