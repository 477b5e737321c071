// The options of a query atom that TanStack Query 5 ignores. Mutations keep their callbacks.
import { GONE_IN_QUERY_5, QUERY_PACKAGE } from '../../catalog/queries.js'
import { optionOf, queriesMadeBy } from '../../analysis/atoms/index.js'
import { callsInFile } from '../../analysis/flow/index.js'
import { isPackageBefore } from '../../analysis/modules/index.js'
import { sourceOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface IgnoredOption {
  readonly node: Node
  readonly name: string
  readonly advice: string
  readonly renamedTo?: string
}

export function ignoredQueryOptions(ev: Evaluator): IgnoredOption[] {
  const { project } = ev
  const found = callsInFile(ev)
    .flatMap((each) => queriesMadeBy(ev, each))
    .flatMap(({ options }) =>
      Object.entries(GONE_IN_QUERY_5).flatMap(([name, gone]) =>
        optionOf(ev, options, name).map(({ node }) => ({ node: node.parent ?? node, name, ...gone })),
      ),
    )
    // Options from another file may also serve code that reads them itself.
    .filter(({ node }) => sourceOf(node) === project.current)
  // The package has needed TanStack Query 5 since 0.8.
  if (found.length === 0 || isPackageBefore(project, QUERY_PACKAGE, project.current.path, '0.8.0')) return []
  return [...new Map(found.map((each) => [each.node, each])).values()]
}
