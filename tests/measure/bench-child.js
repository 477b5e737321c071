// One side of the benchmark, in a process of its own: node bench-child.js <side> <folder>
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createEslint, loadPlugin, median } from './lint.js'

const [side, folder] = process.argv.slice(2)

const CONFIGS = {
  parse: async () => ({}),
  jotai: async () => (await loadPlugin()).configs.recommended,
  hooks: async () =>
    createRequire(new URL('peers/', import.meta.url))('eslint-plugin-react-hooks').configs.flat.recommended,
}

/** Lints files again one at a time, as an editor does, and times our rules alone. */
async function timeWarmLints() {
  const eslint = createEslint(folder, await CONFIGS.jotai(), { stats: true })
  const results = (await eslint.lintFiles('.')).map(({ filePath }) => filePath)
  const users = results.filter((path) => /jotai|useAtom/.test(readFileSync(path, 'utf8')))
  const times = []
  for (const filePath of users.filter((_, index) => index % Math.ceil(users.length / 60) === 0)) {
    const text = readFileSync(filePath, 'utf8')
    for (const typed of ['', '\n', '\n\n']) {
      const [{ stats }] = await eslint.lintText(text + typed, { filePath })
      if (typed) times.push(Object.values(stats.times.passes[0].rules ?? {}).reduce((sum, { total }) => sum + total, 0))
    }
  }
  return {
    median: median(times),
    p90: times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.9)],
    lints: times.length,
  }
}

if (side === 'warm') console.log(JSON.stringify(await timeWarmLints()))
else {
  const results = await createEslint(folder, await CONFIGS[side]()).lintFiles('.')
  const findings = results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId).length
  console.log(JSON.stringify({ files: results.length, findings, megabytes: process.resourceUsage().maxRSS / 1024 }))
}
