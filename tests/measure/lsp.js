// How soon the language server answers, and how much it holds. Nothing is saved, so the app is left as it is.
//   node tests/measure/lsp.js <app's folder> [edits]
// It opens random files that name Jotai, keeps the last few open, and types into each. Every keystroke leaves code that
// parses, and moves all the code below the imports.
import { once } from 'node:events'
import { readFileSync, realpathSync } from 'node:fs'
import { loadavg } from 'node:os'
import { join, relative } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { parseSync } from 'oxc-parser'
import { selectFiles } from '../../dist/cli/check/files.js'
import { Editor } from '../lsp/editor.js'

const [app, edits = '1000'] = process.argv.slice(2)
if (!app) throw new Error('Name the folder of an app.')
const EDITS_PER_FILE = 25
const TABS = 6
/** Long enough for the server to do all that it keeps for a pause. */
const PAUSE_MS = 800

const PROBE = `process.on('message', (collects) => {
  if (collects) gc()
  const { user, system } = process.cpuUsage()
  process.send({ cpu: (user + system) / 1000, ...(collects && process.memoryUsage()) })
})`

const root = realpathSync(app)
const all = (await selectFiles([root])).files.map((file) => relative(root, file))
const candidates = all.filter(
  (file) => !/\.(test|spec|stories)\./.test(file) && /['"]jotai/.test(readFileSync(join(root, file), 'utf8')),
)
let state = 1
const random = (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below)

const editor = new Editor(root, {
  flags: ['--no-config'],
  nodeFlags: ['--expose-gc', `--import=data:text/javascript,${encodeURIComponent(PROBE)}`],
  stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
})

async function probe(collects = false) {
  editor.server.send(collects)
  return (await once(editor.server, 'message'))[0]
}

const samples = new Map()
const note = (name, sample) => samples.set(name, [...(samples.get(name) ?? []), sample])

async function measure(name, act) {
  const [{ cpu }, start] = [await probe(), performance.now()]
  const result = await act()
  const wall = performance.now() - start
  if (result) note(name, { wall, cpu: (await probe()).cpu - cpu })
  return result
}

/** Notes the longest time for which a keystroke would not have been heard. */
async function withLongestStep(name, act) {
  let isDone = false
  const result = act().finally(() => (isDone = true))
  const longest = { wall: 0, cpu: 0 }
  for (let [at, { cpu }] = [performance.now(), await probe()]; !isDone;) {
    const now = await probe()
    Object.assign(longest, {
      wall: Math.max(longest.wall, performance.now() - at),
      cpu: Math.max(longest.cpu, now.cpu - cpu),
    })
    await setTimeout(2)
    ;[at, cpu] = [performance.now(), now.cpu]
  }
  if (await result) note(name, longest)
  return result
}

async function workOn(file) {
  await measure(samples.size === 0 ? 'Findings: the first file' : 'Findings: on opening a file', async () => {
    await editor.open(file)
    return editor.pull(file)
  })
  const at =
    parseSync(file, editor.textOf(file)).program.body.findLast(({ type }) => type === 'ImportDeclaration')?.end ?? 0
  await editor.type(file, "\n;'';\n", at, at)
  await setTimeout(PAUSE_MS)
  const names = editor.textOf(file).match(/\b(?!use)[a-z]\w*Atom\b/g) ?? []
  const name = names[random(names.length)]
  const hover = async () => name && editor.hover(file, name)
  const card = await withLongestStep('Longest step of a first hover', hover)
  if (card) await measure('Hover: warm', hover)
  for (let edit = 0; edit < EDITS_PER_FILE; edit++) {
    await measure('Findings: after a keystroke', async () => {
      await editor.type(file, 'x', at + 3, at + 3)
      return editor.pull(file)
    })
  }
  if (card) await measure('Hover: straight after typing', hover)
  await withLongestStep('Longest step of the lenses', async () => (await editor.lenses(file)).length)
}

await editor.start()
const [tabs, memory] = [[], []]
const rounds = Math.ceil(Number(edits) / EDITS_PER_FILE)
// The second half goes over the same files, so that growth there is not the app being read for the first time.
const files = Array.from({ length: Math.ceil(rounds / 2) }, () => candidates.splice(random(candidates.length), 1)[0])
for (let round = 0; round < rounds; round++) {
  const file = files[round % files.length]
  if (!file) throw new Error('Too few files name Jotai for so many edits.')
  if (tabs.length === Math.min(TABS, files.length)) await editor.close(tabs.shift())
  tabs.push(file)
  await workOn(file)
  if ((round + 1) % Math.ceil(rounds / 8) > 0) continue
  const { heapUsed, rss } = await probe(true)
  memory.push(`${(round + 1) * EDITS_PER_FILE}: ${Math.round(heapUsed / 1e6)} (${Math.round(rss / 1e6)})`)
}
const faults = editor.all('window/logMessage').filter(({ type }) => type === 1)
await editor.stop()

console.log(
  `${all.length} files. Load average: ${loadavg()
    .map((each) => each.toFixed(1))
    .join(', ')}`,
)
console.log('Milliseconds: the median, the 90th percentile and the most')
for (const [name, list] of samples) {
  const spread = (key) => {
    const sorted = list.map((sample) => sample[key]).sort((a, b) => a - b)
    return [0.5, 0.9, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0).padStart(5)).join('')
  }
  console.log(`${`${name} (${list.length})`.padEnd(38)} wall${spread('wall')}   CPU${spread('cpu')}`)
}
console.log(`MB of live heap (and resident) after so many edits: ${memory.join(', ')}`)
for (const { message } of faults) console.error(message)
process.exitCode = Number(faults.length > 0)
