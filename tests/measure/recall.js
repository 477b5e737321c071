import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, relative } from 'node:path'
import { groupBy, linterIn, sampleOf, scriptsIn } from './apps.js'
import { applyEdit } from './edits.js'
import { definitionsIn, nodesOf, plantsIn, readsIn } from './plants.js'

const isTest = (path) => /\.(test|spec|stories)\.|[\\/](__tests__|tests?|stories)[\\/]/.test(path)

function tryPlant(root, { kind, rule, lines, edits, head, file: { path, text } }) {
  const planted = head + edits.toSorted((a, b) => b.range[0] - a.range[0]).reduce(applyEdit, text)
  writeFileSync(path, planted)
  const messages = linterIn(root, { [`jotai/${rule}`]: 'error' }).lint(path, planted)
  writeFileSync(path, text)
  const isFound = messages.some(({ line }) => lines.some(([start, end]) => start <= line && line <= end))
  return { title: `${rule}: ${kind}`, path, line: lines[0][0], isFound }
}

/** With every boundary gone, each read of an `atom(async …)` lacks one, unless a package or a framework brings its own. */
function removeBoundaries(root, scripts, files) {
  const definitions = definitionsIn(files)
  const withoutBoundaries = (text) => text.replace(/\bSuspense\b/g, 'Profiler')
  for (const { path, text } of scripts) {
    if (/^loading\.\w+$/.test(basename(path))) rmSync(path)
    else if (text.includes('Suspense')) writeFileSync(path, withoutBoundaries(text))
  }
  const { lint } = linterIn(root, { 'jotai/require-suspense': 'error' })
  return files.flatMap(({ path, text, nodes }) => {
    const reads = readsIn({ nodes }).filter(
      ({ arguments: [atom] }) => definitions.get(atom?.name)?.call.arguments[0]?.async,
    )
    const lines = reads.length > 0 ? lint(path, withoutBoundaries(text)).map(({ line }) => line) : []
    return reads.map(({ loc: { start } }) => ({
      title: 'require-suspense: remove every boundary',
      path,
      line: start.line,
      isFound: lines.includes(start.line),
    }))
  })
}

function measureApp(folder, sampling) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-recall-')))
  const root = join(scratch, basename(folder))
  try {
    cpSync(folder, root, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) })
    const scripts = scriptsIn(root)
    const files = scripts
      .filter(({ path, text }) => /useAtom|useSetAtom|jotai/.test(text) && !isTest(relative(root, path)))
      .map((file) => ({ ...file, nodes: nodesOf(file) }))
    const keyOf = ({ file, lines }) => `${relative(root, file.path)} ${lines[0]}`
    const plants = groupBy(plantsIn(files), ({ kind }) => kind).flatMap(([, all]) => sampleOf(all, keyOf, sampling))
    const results = [...plants.map((each) => tryPlant(root, each)), ...removeBoundaries(root, scripts, files)]
    return results.map((result) => ({ ...result, path: relative(scratch, result.path) }))
  } finally {
    rmSync(scratch, { recursive: true })
  }
}

/** Plants up to `size` mistakes of each kind in each app, one at a time. */
export function measureRecall(folders, sampling) {
  const results = folders.flatMap((folder) => measureApp(folder, sampling))
  for (const [title, all] of groupBy(results, (each) => each.title)) {
    const missed = all.filter(({ isFound }) => !isFound)
    const found = all.length - missed.length
    console.log(`${title}: ${found} of ${all.length} (${((100 * found) / all.length).toFixed(1)}%)`)
    for (const { path, line } of missed) console.log(`  missed ${path}:${line}`)
  }
}
