// Undoes each real fix of fix-commits.tsv, and asks whether `jotai-lint --since` objects for the right reason.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import plugin from '../../dist/index.js'
import { groupBy } from './apps.js'
import { BIN } from './command.js'
import { checkOutChange, cloneOf, readRows } from './history.js'
import { requireFolders } from './lint.js'

const USAGE = 'npm run replay -- <folder of clones> [--only <set, kind, repository or commit>]… [--list <file>]'

const SUBSCRIPTIONS = ['no-needless-subscription', 'prefer-field-atom', 'prefer-narrow-hook']

/** A new finding counts only where its rule is about the kind of bug that was fixed. */
const RULES_FOR = {
  'atom-as-value': ['valid-atom-argument'],
  'atom-in-render': ['no-atom-in-render'],
  'atom-never-read': ['no-unused-atom'],
  'broad-subscription': SUBSCRIPTIONS,
  'effect-sync': ['prefer-derived-atom', 'no-effect-loop'],
  'family-key': ['stable-family-param'],
  'family-object-param': ['stable-family-param'],
  'family-remove': ['no-effect-loop'],
  'force-hydrate-in-render': ['no-set-in-render'],
  'hydrate-once': ['no-stale-hydration'],
  mutation: ['no-atom-mutation', 'prefer-immutable-update'],
  'needless-subscription': SUBSCRIPTIONS,
  'not-an-atom': ['valid-atom-argument'],
  'peek-async': ['no-unawaited-atom'],
  'query-cache-wiring': ['require-shared-query-client'],
  'query-key-missing-dep': ['exhaustive-query-key'],
  'self-set-derived': ['no-invalid-write'],
  'shared-server-store': ['no-shared-server-store'],
  'ssr-mismatch': ['no-hydration-mismatch'],
  'stale-snapshot': ['no-stale-set'],
  'storage-bypass': ['valid-storage-atom'],
  'storage-default-first': ['no-unmounted-read'],
  'store-get-in-read': ['no-impure-read'],
  'store-get-in-render': ['no-store-get-in-render'],
  'sub-leak': ['require-unsubscribe'],
  'suspense-placement': ['require-suspense'],
  'untracked-mutable-in-read': ['no-impure-read'],
  'write-feedback-loop': ['no-effect-loop'],
  'wrong-store': ['no-store-mismatch'],
}

function packageAround(root, path) {
  return path === '.' || existsSync(join(root, path, 'package.json')) ? path : packageAround(root, dirname(path))
}

/** A bug must be found by `recommended`, and a performance fault by `strict`. */
function replay(row, clones) {
  const clone = cloneOf(row.repo, clones)
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-replay-')))
  try {
    checkOutChange(clone, row.commit, `${row.commit}^`, root)
    const preset = row.class === 'perf' ? 'strict' : 'recommended'
    const flags = ['--no-config', '--since', 'HEAD', '--preset', preset, '--format', 'json']
    // No other rule's findings count, so leaving them off only saves time.
    const others = Object.keys(plugin.rules).filter((rule) => !RULES_FOR[row.kind].includes(rule))
    const args = [BIN, ...flags, ...others.map((rule) => `--rule=${rule}: off`), packageAround(root, dirname(row.path))]
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    })
    if (status > 1 || !stdout) throw new Error(`Could not lint ${row.repo} at ${row.commit}: ${stderr}`)
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages
        .filter(({ ruleId }) => RULES_FOR[row.kind].some((rule) => ruleId === `jotai/${rule}`))
        .map(({ ruleId, line }) => `${ruleId} ${relative(root, filePath)}:${line}`),
    )
  } finally {
    rmSync(root, { recursive: true })
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', multiple: true }, list: { type: 'string' } },
})
const from = (path) => resolve(process.env.INIT_CWD ?? '.', path)
const folders = positionals.map(from)
requireFolders(folders.length === 1 ? folders : [], USAGE)

const isChosen = ({ set, kind, repo, commit }) =>
  values.only?.some((word) => [set, kind, repo].includes(word) || commit.startsWith(word)) ?? true
const rows = readRows(values.list ? from(values.list) : join(import.meta.dirname, 'fix-commits.tsv')).filter(isChosen)
const results = rows.map((row) => {
  // A kind that no rule is about is a miss, whatever the linter says.
  const hits = Object.hasOwn(RULES_FOR, row.kind) ? replay(row, folders[0]) : []
  const verdict = hits.length > 0 ? 'found' : 'missed'
  console.log([verdict, row.provable, row.kind, row.repo, row.commit.slice(0, 8), ...hits.slice(0, 3)].join('\t'))
  return { ...row, isFound: hits.length > 0 }
})

const score = (some) => `${some.filter(({ isFound }) => isFound).length} of ${some.length}`
for (const [set, all] of groupBy(results, (row) => row.set)) {
  const parts = groupBy(all, (row) => row.provable).map(([provable, some]) => `${provable}: ${score(some)}`)
  console.log(`${set}: found ${score(all)} (provable ${parts.join(', ')})`)
}
