// Runs `jotai-lint graph --since` on real commits, and prints each "to check" line as a row, for someone to label.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { changesToText } from '../../dist/cli/graph/change/text.js'
import { BIN } from './command.js'
import { checkOutChange, cloneOf, readRows } from './history.js'
import { requireFolders } from './lint.js'

const USAGE = 'npm run summaries -- <folder of clones> [--only <set, repository or commit>]…'

/** The last commits on the main line, up to a row's own, that add or remove a line of source which names an atom. */
function stateCommits(clone, { commit, folder, count }) {
  if (count === '1') return [commit]
  const sources = ['js', 'jsx', 'ts', 'tsx'].map((extension) => `:(glob)${join(folder, `**/*.${extension}`)}`)
  const flags = ['--first-parent', '--format=%H', '--no-patch', `--max-count=${count}`, '-G[a-z]Atom|\\batom[(<A-Z]']
  return execFileSync('git', ['-C', clone, 'log', ...flags, commit, '--', ...sources], { encoding: 'utf8' })
    .trim()
    .split('\n')
}

function summarise(clone, commit, folder) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-summary-')))
  try {
    checkOutChange(clone, `${commit}^`, commit, root)
    const args = [BIN, 'graph', '--no-config', '--since=HEAD', '--format=json']
    const options = { cwd: join(root, folder), encoding: 'utf8', maxBuffer: 2 ** 30 }
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options)
    if (status !== 0) throw new Error(`Could not summarise ${commit}: ${stderr}`)
    return JSON.parse(stdout)
  } finally {
    rmSync(root, { recursive: true })
  }
}

/** The length of the text that the command prints for the same answer. */
function wordsOf(answer) {
  const toCheck = answer.toCheck.map((check) => ({ ...check, say: () => check.text }))
  return changesToText({ ...answer, toCheck }, false)
    .join(' ')
    .split(/\s+/).length
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', multiple: true } },
})
const folders = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path))
requireFolders(folders.length === 1 ? folders : [], USAGE)

console.log(['set', 'repo', 'commit', 'kind', 'place', 'text'].join('\t'))
for (const row of readRows(join(import.meta.dirname, 'summary-commits.tsv'))) {
  const clone = cloneOf(row.repo, folders[0])
  const isChosen = (commit) =>
    values.only?.some((word) => [row.set, row.repo].includes(word) || commit.startsWith(word)) ?? true
  for (const commit of stateCommits(clone, row).filter(isChosen)) {
    const { toCheck, changes, ...rest } = summarise(clone, commit, row.folder)
    for (const { kind, file, line, text } of toCheck) {
      console.log([row.set, row.repo, commit, kind, `${join(row.folder, file)}:${line}`, text].join('\t'))
    }
    const words = wordsOf({ toCheck, changes, ...rest })
    console.error(
      `${row.repo} ${commit.slice(0, 8)}: ${toCheck.length} to check, ${changes.length} atoms changed, ${words} words`,
    )
  }
}
