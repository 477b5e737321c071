import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { lint } from '../engine/lint.js'
import { isIgnoredFile, isSourceFile } from '../files.js'
import type { FileResult } from '../findings.js'
import { relativePath } from '../paths.js'
import { only, type FileConfig, type Plan } from '../plan.js'
import { writeBaseTree, type BaseTree } from './base-tree.js'
import type { Change } from './git.js'
import type { Sides } from './kinship.js'
import { newFindings } from './match.js'
import { readNames, retiredNames, type FileNames } from './names.js'

export { readChange } from './git.js'

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

/** The source files that a finding may have moved from or to. Some are deleted. */
export function touchedFiles({ root, touched }: Change): string[] {
  return [...touched]
    .filter((name) => isSourceFile(name) && !name.split('/').includes('node_modules'))
    .map((name) => join(root, name))
    .filter((file) => !existsSync(file) || !isIgnoredFile(file))
}

/** Lints the merge base's version of each file of the plan that it has, and names the results as the plan does. */
async function lintBase(tree: BaseTree, plan: Plan): Promise<FileResult[]> {
  const moved = new Map<FileConfig, FileConfig>()
  for (const config of new Set(plan.values())) {
    const origin = config.origin && { ...config.origin, path: tree.pathOf(config.origin.path) }
    moved.set(config, { ...config, cwd: tree.pathOf(config.cwd), origin })
  }
  const files = [...plan].filter(([file]) => isFile(tree.pathOf(file)))
  const copies = new Map(files.map(([file, config]) => [tree.pathOf(file), moved.get(config) ?? config]))
  const results = await lint(copies, { label: 'Checking the merge base', withSites: true })
  return results.map((result, index) => ({ ...result, filePath: files[index]?.[0] ?? result.filePath }))
}

function namesOnDisk(locate: (file: string) => string): (file: string) => FileNames {
  const known = new Map<string, FileNames>()
  return (file) => {
    const names = known.get(file) ?? readNames(file, isFile(locate(file)) ? readFileSync(locate(file), 'utf8') : '')
    known.set(file, names)
    return names
  }
}

function readSides(change: Change, tree: BaseTree): Sides {
  const [before, after] = [namesOnDisk(tree.pathOf), namesOnDisk((file) => file)]
  const old = touchedFiles(change).filter((file) => change.tree.has(relativePath(change.root, file)))
  const retired = new Set(old.flatMap((file) => retiredNames(before(file), after(file))))
  return { before, after, retired }
}

/**
 * Returns a function that leaves only new findings in results, be they `head` or later ones after fixes. Today's config
 * is used on both sides, so turning a rule on does not make old code's findings new.
 */
export async function makeFilter(
  change: Change,
  plan: Plan,
  head: readonly FileResult[],
): Promise<(results: readonly FileResult[]) => FileResult[]> {
  const sources = new Map(
    head.filter(({ messages }) => messages.length > 0).map((each) => [each.filePath, each.source]),
  )
  if (sources.size === 0) return (results) => [...results]
  const fixed = new Set<string>()
  const isTouched = (file: string): boolean => change.touched.has(relativePath(change.root, file)) || fixed.has(file)
  const tree = writeBaseTree(change)
  const wanted = only(plan, (file) => sources.has(file) || isTouched(file))
  const [base, sides] = [await lintBase(tree, wanted), readSides(change, tree)]
  return (results) => {
    for (const { filePath, source } of results) {
      if (sources.has(filePath) && source !== sources.get(filePath)) fixed.add(filePath)
    }
    const fresh = newFindings(base, results, isTouched, sides)
    return results.map((result) => ({ ...result, messages: result.messages.filter((message) => fresh.has(message)) }))
  }
}
