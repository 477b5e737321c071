// The three checks of an answer. Each gives a list of failures. Only an answer's src folder is read, so its own
// configuration cannot loosen a check.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { linkPackages } from '../references/packages.js'
import { strictFindings, typeErrors } from '../references/toolchain.js'
import { writeFiles } from '../support/project.js'
import { PAIR, readFiles, TASKS } from './tasks.js'

const ROOT = join(import.meta.dirname, '../..')

/** Runs the behaviour tests of `tasks`. `failures` holds those of each task that has any. */
function runTests(answers, tasks) {
  const scratch = mkdtempSync(join(tmpdir(), 'jotai-grade-'))
  try {
    const report = join(scratch, 'report.json')
    const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--root', ROOT, '--pool', 'threads']
    const files = tasks.map((task) => join(TASKS, task, 'behaviour.jsx'))
    const config = ['--config', join(import.meta.dirname, 'grade.config.js'), ...files]
    const run = spawnSync(process.execPath, [...vitest, ...config, '--reporter', 'json', '--outputFile', report], {
      env: { ...process.env, ANSWERS: answers, NO_COLOR: '1' },
      encoding: 'utf8',
      // An endless loop cannot be stopped from inside.
      timeout: 90_000,
      killSignal: 'SIGKILL',
    })
    if (!existsSync(report)) {
      return { failures: {}, fault: `The tests did not finish: ${run.error?.message ?? run.stderr.trim()}` }
    }
    const failures = {}
    for (const { name, assertionResults } of JSON.parse(readFileSync(report, 'utf8')).testResults) {
      for (const { title, failureMessages } of assertionResults.filter(({ status }) => status !== 'passed')) {
        ;(failures[basename(dirname(name))] ??= []).push(`${title}: ${failureMessages[0]?.split('\n')[0]}`)
      }
    }
    return { failures, fault: run.status === 0 ? undefined : 'An error was thrown outside the tests.' }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** The failures by task. Vitest is slow to start, so tasks share a run, and part only to find who spoiled it. */
function checkBehaviour(answers, tasks) {
  if (tasks.length === 0) return {}
  const { failures, fault } = runTests(answers, tasks)
  if (!fault) return failures
  const others = tasks.filter((task) => !failures[task])
  if (others.length < tasks.length) return { ...failures, ...checkBehaviour(answers, others) }
  if (tasks.length === 1) return { [tasks[0]]: [fault] }
  return Object.assign({}, ...tasks.map((task) => checkBehaviour(answers, [task])))
}

/** `{ types, lint }` for the files in `source`, or undefined if it has no code. */
async function checkSource(source) {
  const files = existsSync(source) ? readFiles(source) : {}
  const paths = Object.keys(files).filter((path) => /\.[jt]sx?$/.test(path))
  if (paths.length === 0) return undefined
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-grade-')))
  try {
    writeFiles(scratch, { ...files, 'package.json': readFileSync(join(PAIR.folder, 'package.json')) })
    linkPackages(scratch, PAIR)
    const silenced = paths.filter((path) => /@ts-(ignore|nocheck|expect-error)/.test(files[path]))
    const types = typeErrors(scratch, paths, { allowJs: true, checkJs: true, verbatimModuleSyntax: false })
    const findings = await strictFindings(scratch, paths)
    return {
      types: [...silenced.map((path) => `${path} turns the type checker off.`), ...types],
      lint: findings.map(({ file, line, rule, message }) => `${file}:${line} ${rule ?? 'syntax'} ${message}`),
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** `{ types, lint, behaviour }` for each task, whose answer is in `answers`/`task`. This runs the answers' code. */
export async function checkAnswers(answers, tasks) {
  const sourceOf = (task) => join(answers, task, 'src')
  const checked = new Map()
  for (const task of tasks) checked.set(task, await checkSource(sourceOf(task)))
  const answered = [...checked.keys()].filter((task) => checked.get(task))
  const behaviour = checkBehaviour(answers, answered)
  return tasks.map((task) => {
    if (checked.get(task)) return { ...checked.get(task), behaviour: behaviour[task] ?? [] }
    const missing = [`No source files in ${sourceOf(task)}.`]
    return { types: missing, lint: missing, behaviour: missing }
  })
}
