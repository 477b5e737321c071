// A query is a question whose answer is kept between lints. It is given plain data and a project of its own, and gives
// plain data. All that it reads goes through that project, which records it, so the answer is kept for exactly as long
// as those reads would give the same.
import type { Project } from './project.js'

export interface QueryOptions<T> {
  /** The answer is the same for all files of one, so it is asked once for them all. */
  readonly per?: 'package' | 'workspace'
  /** What it gives where it leads back to itself, or too deep. Without this, the rule that asked then says nothing. */
  readonly inCycle?: T
  /** It asks whether any path through a graph leads to a goal, and says yes as soon as one does. */
  readonly isReachability?: boolean
  /** It looks at the disk itself, so it is asked again in each revision. */
  readonly isInput?: boolean
  /** Its answer is not plain data, or is quicker to work out again than to write to a file. */
  readonly isTransient?: boolean
}

export interface Query<
  P = Project,
  A extends readonly unknown[] = readonly unknown[],
  T = unknown,
> extends QueryOptions<T> {
  readonly name: string
  /** `path` is the file that it is about, which is the `current` one of its project. */
  compute(project: P, path: string, ...args: A): T
}

const declared = new Map<string, Query>()

/** A cache file names the queries that it holds the answers of. */
export const queryNamed = (name: string): Query | undefined => declared.get(name)

/** Declares a query. Call it at module scope, so that it cannot capture anything of one lint. */
export function query<A extends readonly unknown[], T, P extends Project = Project>(
  name: string,
  compute: (project: P, path: string, ...args: A) => T,
  options: QueryOptions<NoInfer<T>> = {},
): (project: P, path: string, ...args: A) => T {
  if (declared.has(name)) throw new Error(`two queries are named "${name}"`)
  const own: Query<P, A, T> = { name, compute, ...options }
  declared.set(name, own)
  return (project, path, ...args) => project.ask(own, path, args) as T
}
