// The three checks of an answer. Each gives a list of failures. Only an answer's src folder is read, so its own
// configuration cannot loosen a check.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PAIRS } from '../behaviour/projects.js'
import { linkPackages } from '../references/packages.js'
import { strictFindings, typeErrors } from '../references/toolchain.js'
import { writeFiles } from '../support/project.js'
import { readFiles, TASKS } from './tasks.js'

export const PAIR = PAIRS.find(({ name }) => name === 'react19-jotai3')
const ROOT = join(import.meta.dirname, '../..')

function checkBehaviour(answers, task, scratch) {
  const report = join(scratch, 'report.json')
  const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--root', ROOT, '--pool', 'threads']
  const config = ['--config', join(import.meta.dirname, 'grade.config.js'), join(TASKS, task, 'behaviour.jsx')]
  const run = spawnSync(process.execPath, [...vitest, ...config, '--reporter', 'json', '--outputFile', report], {
    env: { ...process.env, ANSWERS: answers, NO_COLOR: '1' },
    encoding: 'utf8',
    // An endless loop cannot be stopped from inside.
    timeout: 90_000,
    killSignal: 'SIGKILL',
  })
  if (!existsSync(report)) return [`The tests did not finish: ${run.error?.message ?? run.stderr.trim()}`]
  const failures = JSON.parse(readFileSync(report, 'utf8'))
    .testResults.flatMap(({ assertionResults }) => assertionResults)
    .filter(({ status }) => status !== 'passed')
    .map(({ title, failureMessages }) => `${title}: ${failureMessages[0]?.split('\n')[0]}`)
  return failures.length > 0 || run.status === 0 ? failures : ['An error was thrown outside the tests.']
}

/** `{ types, lint, behaviour }` for the answer in `answers`/`task`. This runs the answer's code. */
export async function checkAnswer(answers, task) {
  const source = join(answers, task, 'src')
  const files = existsSync(source) ? readFiles(source) : {}
  const paths = Object.keys(files).filter((path) => /\.[jt]sx?$/.test(path))
  if (paths.length === 0) {
    const missing = [`No source files in ${source}.`]
    return { types: missing, lint: missing, behaviour: missing }
  }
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
      behaviour: checkBehaviour(answers, task, scratch),
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
