import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { lint } from '../engine/lint.js'
import { isIgnoredFile, isSourceFile } from '../files.js'
import type { FileResult } from '../findings.js'
import { relativePath } from '../paths.js'
import type { FileConfig, Plan } from '../plan.js'
import { writeBaseTree } from './base-tree.js'
import type { Change } from './git.js'
import { newFindings } from './match.js'

export { readChange } from './git.js'

/** The source files that a finding may have moved from or to. Some are deleted. */
export function touchedFiles({ root, touched }: Change): string[] {
  return [...touched]
    .filter((name) => isSourceFile(name) && !name.split('/').includes('node_modules'))
    .map((name) => join(root, name))
    .filter((file) => !existsSync(file) || !isIgnoredFile(file))
}

/** Lints the merge base's version of each file of the plan that it has, and names the results as the plan does. */
async function lintBase(change: Change, plan: Plan): Promise<FileResult[]> {
  const tree = writeBaseTree(change)
  try {
    const moved = new Map<FileConfig, FileConfig>()
    for (const config of new Set(plan.values())) {
      const origin = config.origin && { ...config.origin, path: tree.pathOf(config.origin.path) }
      moved.set(config, { ...config, cwd: tree.pathOf(config.cwd), origin })
    }
    const files = [...plan].filter(([file]) => existsSync(tree.pathOf(file)))
    const copies = new Map(files.map(([file, config]) => [tree.pathOf(file), moved.get(config) ?? config]))
    const results = await lint(copies, { label: 'Checking the merge base', withSites: true })
    return results.map((result, index) => ({ ...result, filePath: files[index]?.[0] ?? result.filePath }))
  } finally {
    tree.remove()
  }
}

/**
 * Returns a function that leaves only new findings in results. Today's config is used on both sides, so turning a rule
 * on does not make old code's findings new.
 */
export async function makeFilter(
  change: Change,
  plan: Plan,
  head: readonly FileResult[],
): Promise<(results: readonly FileResult[]) => FileResult[]> {
  const fixed = new Set<string>()
  const isTouched = (file: string): boolean => change.touched.has(relativePath(change.root, file)) || fixed.has(file)
  const sources = new Map(head.map((result) => [result.filePath, result.source]))
  const reported = new Set(head.filter((result) => result.messages.length > 0).map((result) => result.filePath))
  const wanted = new Map([...plan].filter(([file]) => reported.has(file) || isTouched(file)))
  const base = reported.size > 0 ? await lintBase(change, wanted) : []
  return (results) => {
    for (const { filePath, source } of results) if (source !== sources.get(filePath)) fixed.add(filePath)
    const fresh = newFindings(base, results, isTouched)
    return results.map((result) => ({ ...result, messages: result.messages.filter((message) => fresh.has(message)) }))
  }
}
