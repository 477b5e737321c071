import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { EXTRAS } from '../references/packages.js'
import { writeFiles } from '../support/project.js'
import { PAIR, readFiles, readTask, taskNames, TASKS } from './tasks.js'

const USAGE = `Usage: npm run grade -- <command>
  start <folder> [task...]   Write a project for each task, with its prompt in TASK.md
  check <folder> [task...]   Grade each project by type check, lint and behaviour (this runs its code)
  triggers <file>            Score a copy of tests/agents/triggers.json in which each "skill" is the one that loaded
Tasks: ${taskNames().join(', ')}`

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

function start(folder, tasks) {
  const taken = tasks.map((task) => join(folder, task)).find((path) => existsSync(path) && readdirSync(path).length > 0)
  if (taken) throw new Error(`${taken} is not empty.`)
  const { dependencies } = readJson(join(PAIR.folder, 'package.json'))
  const errorBoundary = readJson(join(EXTRAS, 'package.json')).dependencies['react-error-boundary']
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, jsx: 'react-jsx', module: 'preserve' }
  for (const task of tasks.map(readTask)) {
    writeFiles(join(folder, task.name, 'src'), readFiles(join(TASKS, task.name, 'start')))
    writeFiles(join(folder, task.name), {
      'TASK.md': `${task.prompt}\n\nUse only the packages that package.json names.\n`,
      'tsconfig.json': { compilerOptions: { ...compilerOptions, target: 'es2023' }, include: ['src'] },
      'package.json': {
        private: true,
        type: 'module',
        dependencies: { ...dependencies, 'react-error-boundary': errorBoundary, ...task.dependencies },
        devDependencies: { typescript: '^6.0.3' },
      },
    })
    console.log(`Wrote ${join(folder, task.name)}`)
  }
  return true
}

async function check(folder, tasks) {
  if (!existsSync(folder)) throw new Error(`${folder} does not exist.`)
  if (!existsSync(join(import.meta.dirname, '../../dist/index.js'))) throw new Error('Run "npm run build" first.')
  // TypeScript and ESLint are slow to load, and only this command needs them.
  const { checkAnswers } = await import('./checks.js')
  const answers = await checkAnswers(folder, tasks)
  let passed = 0
  for (const [index, task] of tasks.entries()) {
    const results = Object.entries(answers[index])
    console.log(`${task}: ${results.map(([name, list]) => `${name} ${list.length > 0 ? 'FAIL' : 'pass'}`).join(', ')}`)
    for (const [name, failures] of results) for (const failure of failures) console.log(`  ${name}: ${failure}`)
    if (results.every(([, failures]) => failures.length === 0)) passed++
  }
  console.log(`${passed} of ${tasks.length} tasks passed.`)
  return passed === tasks.length
}

function triggers(file) {
  const answers = readJson(file)
  if (!Array.isArray(answers)) throw new Error(`${file} must hold a list of { "query", "skill" }.`)
  const loaded = new Map(answers.map((answer) => [answer?.query, answer?.skill]))
  const expected = readJson(join(import.meta.dirname, 'triggers.json'))
  const missed = expected.filter(({ query, skill }) => loaded.get(query) !== skill)
  for (const { query, skill } of missed) {
    const actual = loaded.get(query) === undefined ? 'no answer' : (loaded.get(query) ?? 'no skill')
    console.log(`Expected ${skill ?? 'no skill'}, got ${actual}: ${query}`)
  }
  console.log(
    `${expected.length - missed.length} of ${expected.length} prompts loaded the right skill, or rightly none.`,
  )
  return missed.length === 0
}

try {
  const [name, path, ...named] = process.argv.slice(2)
  const command = new Map(Object.entries({ start, check, triggers })).get(name)
  if (!command || !path) throw new Error(USAGE)
  const unknown = named.find((task) => !taskNames().includes(task))
  if (unknown) throw new Error(`No task is called "${unknown}".\n${USAGE}`)
  // npm runs a script in the package's folder, and says in INIT_CWD where the user was.
  const passed = await command(resolve(process.env.INIT_CWD ?? '.', path), named.length > 0 ? named : taskNames())
  process.exitCode = passed ? 0 : 1
} catch (error) {
  console.error(error.message)
  process.exitCode = 2
}
