import { currentFolder, relativePath } from '../system/paths.js'
import type { Plan } from '../config/plan.js'
import { Built, type Facts } from './build.js'
import type { Graph } from './model.js'
import { Files, readDetails, type Reading } from './read.js'
import { Ways } from './ways.js'

/** One version of an app: its graph, the facts behind that, and its files. Every question starts here. */
export class App {
  readonly files: Files
  readonly reading: Reading
  readonly built: Built
  readonly graph: Graph
  readonly ways: Ways

  /** `originalOf` gives the path in the working tree, where the files are a copy of a revision. */
  constructor(plan: Plan, originalOf = (path: string): string => path) {
    const cwd = currentFolder()
    this.files = new Files(plan)
    this.reading = readDetails(this.files)
    const { details, failures } = this.reading
    this.built = new Built(details, [...failures.keys()], (path) => relativePath(cwd, originalOf(path)))
    this.graph = this.built.graph
    this.ways = new Ways(this.graph)
  }

  factsOf(id: string): Facts {
    const facts = this.built.facts.get(id)
    if (!facts) throw new Error(`${id} is not in the graph`)
    return facts
  }
}
