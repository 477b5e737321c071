// What the cache saves, and whether a cached run ever differs from a cold one. It works on a copy.
//   node tests/measure/cache.js <app's folder> [edits]
//     CPU against a cold full run: with nothing changed, and for `--since` after a one-file edit. Each edit takes a
//     random statement or element out of a random file that names Jotai.
//   node tests/measure/cache.js --history <git folder> [commits]
//     Walks the latest commits that change a script, in order, and compares each one's cached output with its cold one.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { parseSync } from 'oxc-parser'
import { walk } from '../../dist/analysis/syntax/walk.js'

const BIN = join(import.meta.dirname, '../../dist/cli/bin.js')
const { values, positionals } = parseArgs({ options: { history: { type: 'boolean' } }, allowPositionals: true })
const [app, count = values.history ? '30' : '11'] = positionals
const holder = mkdtempSync(join(tmpdir(), 'jotai-cache-'))
process.once('exit', () => rmSync(holder, { recursive: true, force: true }))
const root = join(holder, 'app')
const CACHE = ['--cache', `--cache-location=${join(holder, 'cache')}`]

const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
    cwd: root,
    maxBuffer: Infinity,
  }).toString()

/** The shell's `times` counts the CPU of the command's children too. */
function run(...args) {
  const command = [process.execPath, BIN, '--no-config', '--format=json', ...args]
  const options = { cwd: root, encoding: 'utf8', maxBuffer: Infinity }
  const { stdout, stderr } = spawnSync('bash', ['-c', '"$@"; times >&2', 'bash', ...command], options)
  if (!stdout.startsWith('[')) throw new Error(stderr)
  const lines = stderr.trimEnd().split('\n')
  const times = [...lines.at(-1).matchAll(/(\d+)m([\d.]+)s/g)]
  const seconds = times.reduce((sum, [, minutes, rest]) => sum + minutes * 60 + Number(rest), 0)
  return { seconds, stdout, notes: lines.slice(0, -2).join('\n') }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

let state = 1
const pick = (list) =>
  list[Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * list.length)]

function removableIn(file, text) {
  const found = []
  walk(parseSync(file, text).program, (node, parent) => {
    const isStatement = parent?.type === 'BlockStatement' && node.type === 'ExpressionStatement'
    if (isStatement || (parent?.type === 'JSXElement' && node.type === 'JSXElement')) found.push(node)
  })
  return found
}

function benchmark() {
  cpSync(app, root, { recursive: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) })
  git('init', '--quiet')
  git('add', '--all')
  git('commit', '--quiet', '--message=Base')
  const files = git('grep', '-lz', 'jotai', '--', '*.ts', '*.tsx', ':!*.test.*', ':!*.spec.*')
    .split('\0')
    .filter(Boolean)
  const full = run()
  console.log(`${JSON.parse(full.stdout).length} files. A cold run takes ${full.seconds.toFixed(1)} s of CPU.`)
  const share = (...args) => run(...CACHE, ...args).seconds / full.seconds
  console.log(`Filling the cache: ${share().toFixed(2)}`)
  console.log(`Nothing changed: ${median([share(), share(), share()]).toFixed(2)}`)
  const shares = []
  while (shares.length < Number(count)) {
    const name = pick(files)
    const text = readFileSync(join(root, name), 'utf8')
    const node = pick(removableIn(name, text))
    if (!node) continue
    writeFileSync(join(root, name), text.slice(0, node.start) + text.slice(node.end))
    shares.push(share('--since=HEAD'))
    console.log(`  ${shares.at(-1).toFixed(2)}  ${name}`)
    writeFileSync(join(root, name), text)
  }
  console.log(`--since after one edit: a median of ${median(shares).toFixed(2)}`)
}

function history() {
  mkdirSync(root)
  git('clone', '--quiet', '--shared', '--no-checkout', resolve(app), '.')
  const scripts = ['*.ts', '*.tsx', '*.js', '*.jsx']
  git('sparse-checkout', 'set', '--no-cone', ...scripts, '*.[cm]js', '*.json', '*.yaml', '.gitignore')
  const commits = git('rev-list', '--first-parent', `--max-count=${count}`, 'HEAD', '--', ...scripts)
    .trim()
    .split('\n')
  const outputs = new Set()
  let differing = 0
  for (const commit of commits.toReversed()) {
    git('checkout', '--quiet', '--force', commit)
    const [cold, cached] = [run('--preset=strict'), run('--preset=strict', ...CACHE)]
    const isSame = cold.stdout === cached.stdout && cold.notes === cached.notes
    console.log(`${commit.slice(0, 10)}  ${isSame ? 'same' : 'DIFFERS'}  ${(cached.seconds / cold.seconds).toFixed(2)}`)
    differing += Number(!isSame)
    outputs.add(cold.stdout)
  }
  console.log(`${differing} of ${commits.length} commits differ. They have ${outputs.size} distinct outputs.`)
  process.exitCode = Number(differing > 0)
}

if (values.history) history()
else benchmark()
