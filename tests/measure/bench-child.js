// One side of the benchmark, in a process of its own: node bench-child.js <side> <folder>
import { createRequire } from 'node:module'
import { createEslint, loadPlugin, median } from './lint.js'

const [side, folder] = process.argv.slice(2)

const CONFIGS = {
  parse: async () => ({}),
  // What ESLint itself spends on having a rule at all.
  empty: async () => ({ plugins: { idle: { rules: { empty: { create: () => ({}) } } } }, rules: { 'idle/empty': 2 } }),
  jotai: async () => (await loadPlugin()).configs.recommended,
  hooks: async () =>
    createRequire(new URL('peers/', import.meta.url))('eslint-plugin-react-hooks').configs.flat.recommended,
}

/** Lints files again one at a time, as an editor does, and times our rules alone. */
async function timeWarmLints() {
  const { scriptsIn } = await import('./apps.js')
  // ESLint's own statistics leave out `create`, where a file's imports are judged.
  let spent = 0
  const timed = (run) => (argument) => {
    const started = performance.now()
    const result = run(argument)
    spent += performance.now() - started
    return result
  }
  const { plugins, rules } = await CONFIGS.jotai()
  const timedRules = Object.entries(plugins.jotai.rules).map(([name, rule]) => {
    const create = (context) =>
      Object.fromEntries(Object.entries(timed(rule.create)(context)).map(([type, visit]) => [type, timed(visit)]))
    return [name, { ...rule, create }]
  })
  const eslint = createEslint(folder, { plugins: { jotai: { rules: Object.fromEntries(timedRules) } }, rules })
  const users = scriptsIn(folder).filter(({ text }) => /jotai|useAtom/.test(text))
  const times = []
  for (const { path: filePath, text } of users.filter((_, index) => index % Math.ceil(users.length / 60) === 0)) {
    for (const typed of ['', '\n', '\n\n']) {
      spent = 0
      await eslint.lintText(text + typed, { filePath })
      if (typed) times.push(spent)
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
