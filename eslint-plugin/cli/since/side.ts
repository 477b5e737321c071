import { memoised } from '../../analysis/syntax/cached.js'
import { lint, type LintOptions } from '../engine/lint.js'
import type { FileResult, Finding } from '../engine/findings.js'
import type { FileConfig, Plan } from '../config/plan.js'
import type { TreeCopy } from './tree-copy.js'

/** One side of a change, on disk: the working tree, or a copy of a revision. Callers use the working tree's paths. */
export class Side {
  constructor(private readonly copy?: TreeCopy) {}

  /** Where this side has a path of the working tree. */
  readonly pathOf = (path: string): string => this.copy?.pathOf(path) ?? path
  readonly originalOf = (path: string): string => this.copy?.originalOf(path) ?? path

  readonly #configOf = memoised((config: FileConfig): FileConfig => {
    const origin = config.origin && { ...config.origin, path: this.pathOf(config.origin.path) }
    return { ...config, cwd: this.pathOf(config.cwd), origin }
  })

  /** The same plan for this side's own paths. Both sides go by today's config. */
  planOf(plan: Plan): Plan {
    return this.copy ? new Map([...plan].map(([file, config]) => [this.pathOf(file), this.#configOf(config)])) : plan
  }

  async lint(plan: Plan, options: LintOptions): Promise<FileResult[]> {
    const cache = options.cache && { ...options.cache, root: this.pathOf(options.cache.root) }
    const results = await lint(this.planOf(plan), { ...options, cache })
    const restore = <T extends Finding>(finding: T): T => {
      const related = finding.related?.map((each) => ({ ...each, filePath: this.originalOf(each.filePath) }))
      return { ...finding, related }
    }
    return results.map((result) => ({
      ...result,
      filePath: this.originalOf(result.filePath),
      messages: result.messages.map(restore),
      suppressedMessages: result.suppressedMessages.map(restore),
    }))
  }
}
