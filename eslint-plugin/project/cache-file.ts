// The record as text, for a later process. Paths are written from a root, so it serves any checkout of the same code.
//
// The first line holds a hash of the rest and of the code that wrote it. The second lists the scopes. Each further line
// is an answer: its key, its value, the lines of its reads and, for a verdict, the day of its last use, with tabs between.
import { Answer } from './answer.js'
import { hashOf } from './disk.js'
import type { Scope, Session } from './session.js'

/** The prefix of the keys of verdicts. Only verdicts, and the answers that they read, are written out. */
const VERDICT = 'verdict '

const DAY_MS = 24 * 60 * 60 * 1000
const KEEP_DAYS = 14

/** JSON has no raw control characters, so these can stand for the roots. */
const MARKS = ['\x01', '\x02']

const inJson = (path: string): string => JSON.stringify(path).slice(1, -1)
const escaped = (text: string): string => text.replace(/[^\w]/g, '\\$&')

export class CacheFile {
  readonly #days = new Map<Answer, number>()

  /** `build` identifies this release's code. `roots` are the checked folder and, under `--since`, the copy of its base. */
  constructor(
    private readonly session: Session,
    private readonly build: string,
    private readonly roots: readonly string[],
  ) {
    session.isStored = true
    session.disk.roots = roots
  }

  /** JSON with marks in place of the roots. A path is a whole string, or one of several with spaces between. */
  #portable(json: string): string {
    // One root may lie inside the other, so the longer goes first.
    const marked = this.roots.map((root, index) => ({ root: inJson(root), mark: MARKS[index] ?? '' }))
    return marked
      .sort((a, b) => b.root.length - a.root.length)
      .reduce(
        (text, { root, mark }) => text.replace(new RegExp(`(?<=[" ])${escaped(root)}(?=["/\\\\])`, 'g'), mark),
        json,
      )
  }

  /** A hash of a config that is the same in any checkout, even if the config holds paths. */
  hashOf(config: unknown): string {
    return hashOf(this.#portable(JSON.stringify(config)))
  }

  keyOfVerdict(path: string, hashOfConfig: string): string {
    return `${VERDICT}${hashOfConfig} ${JSON.stringify([path])}`
  }

  /** Loads a cache file's answers into an empty session. A file that is damaged or from another build is ignored. */
  load(text: string): void {
    const bodyAt = text.indexOf('\n') + 1
    if (text.slice(0, bodyAt - 1) !== hashOf(this.build + text.slice(bodyAt))) return
    const local = MARKS.reduce(
      (each, mark, index) => each.replaceAll(mark, () => inJson(this.roots[index] ?? '')),
      text,
    )
    const [, scopes = '', ...lines] = local.split('\n')
    // Two stored scopes may be equal in this checkout. Both are added, since keys refer to scopes by index.
    for (const scope of JSON.parse(scopes) as Scope[]) this.session.addScope(scope)
    const answers: Answer[] = []
    for (const line of lines) {
      const [key = '', json, reads, day] = line.split('\t')
      const answer = new Answer(key, json)
      answers.push(answer)
      if (day) this.#days.set(answer, Number(day))
      if (!reads) continue
      answer.reads = reads.split(' ').map((index) => answers[parseInt(index, 36)] as Answer)
      this.session.graph.offer(answer)
    }
  }

  /** The cache file's text. Undefined where nothing is new, or a file changed during the run. */
  text(): string | undefined {
    const { graph, disk, scopes } = this.session
    if (!graph.hasRecorded || disk.isTorn) return undefined
    const today = Math.floor(Date.now() / DAY_MS)
    const lines: string[] = []
    const indexes = new Map<Answer | string, number>()
    function write(answer: Answer, day = ''): number {
      const known = indexes.get(answer)
      if (known !== undefined) return known
      const reads = answer.reads.map((read) => write(read).toString(36)).join(' ')
      const line = `${answer.key}\t${answer.json}\t${reads}\t${day}`
      // An input gets a new answer each time that it is asked, so equal ones share a line.
      const index = (reads ? undefined : indexes.get(line)) ?? lines.push(line) - 1
      if (!reads) indexes.set(line, index)
      indexes.set(answer, index)
      return index
    }
    // The newest answer for each key is written last, so that it is tried first after loading.
    for (const verdict of graph.all().reverse()) {
      const day = verdict.usedAt > 0 ? today : (this.#days.get(verdict) ?? 0)
      if (verdict.key.startsWith(VERDICT) && day > today - KEEP_DAYS) write(verdict, String(day))
    }
    const body = this.#portable([JSON.stringify(scopes), ...lines].join('\n'))
    return `${hashOf(this.build + body)}\n${body}`
  }
}
