// Runs the project's own copy of jotai-lint. It has no dependencies, because a git checkout of an action is not built.
import { spawnSync } from 'node:child_process'
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

/** @param {string} name */
const input = (name) => process.env[`INPUT_${name}`]?.trim() ?? ''
/** @type {(name: string, value: string) => string[]} */
const flag = (name, value) => (value ? [`--${name}=${value}`] : [])

/** @type {(variable: string, text: string) => void} */
function appendTo(variable, text) {
  if (process.env[variable]) appendFileSync(process.env[variable], text)
}

function findBin() {
  const require = createRequire(import.meta.url)
  let manifest
  try {
    manifest = require.resolve('eslint-plugin-jotai/package.json', { paths: [process.cwd()] })
  } catch {
    manifest = resolve(import.meta.dirname, '../../../package.json')
  }
  const bin = existsSync(manifest) && join(dirname(manifest), require(manifest).bin['jotai-lint'])
  if (bin && existsSync(bin)) return bin
  throw new Error(`eslint-plugin-jotai is not installed in ${process.cwd()}. Install dependencies before this step.`)
}

/** GitHub drops a step's whole summary beyond this. */
const MAX_SUMMARY_BYTES = 1024 * 1024

/** @type {(name: string, label: string) => boolean} */
function isOn(name, label) {
  const value = input(name) || 'true'
  if (value !== 'true' && value !== 'false') throw new Error(`${label} must be true or false.`)
  return value === 'true'
}

/**
 * What to check in the change, as Markdown. It only informs, so its failure is a notice.
 * @type {(since: string, paths: string[]) => string}
 */
function describeChange(since, paths) {
  // The graph takes no patterns, and says too much rather than too little.
  const filter = paths.every((path) => existsSync(path)) ? paths.flatMap((path) => flag('path', path)) : []
  const args = [findBin(), 'graph', '--format=markdown', `--since=${since}`, ...filter]
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity })
  if (status === 0) return `\n${stdout}`
  annotate('notice', `The summary lacks what to check. ${stderr?.trim() || 'jotai-lint stopped.'}`)
  return ''
}

/** @param {string} scratch */
function review(scratch) {
  const [failOnFindings, wantsGraph] = [isOn('FAIL_ON_FINDINGS', 'fail-on-findings'), isOn('GRAPH', 'graph')]
  const paths = input('PATHS')
    .split('\n')
    .flatMap((line) => line.trim() || [])
  const [summary, json] = [join(scratch, 'summary.md'), join(scratch, 'results.json')]
  const sarif = input('SARIF_FILE') && resolve(input('SARIF_FILE'))
  const args = [
    '--format=github',
    `--report=markdown=${summary}`,
    `--report=json=${json}`,
    ...flag('report', sarif && `sarif=${sarif}`),
    ...flag('since', input('SINCE')),
    ...flag('preset', input('PRESET')),
    ...flag('max-warnings', input('MAX_WARNINGS')),
    '--',
    ...paths,
  ]
  const { status, stderr } = spawnSync(process.execPath, [findBin(), ...args], {
    stdio: ['ignore', 'inherit', 'pipe'],
    encoding: 'utf8',
  })
  const notes = stderr?.split('\n').filter(Boolean) ?? []
  if ((status !== 0 && status !== 1) || !existsSync(json)) throw new Error(notes.join('\n') || 'jotai-lint stopped.')

  const findings = readFileSync(summary, 'utf8')
  const change = wantsGraph && input('SINCE') ? describeChange(input('SINCE'), paths) : ''
  const isTooLong = Buffer.byteLength(findings + change) > MAX_SUMMARY_BYTES
  appendTo('GITHUB_STEP_SUMMARY', isTooLong ? findings : findings + change)
  for (const note of notes) annotate('notice', note)
  /** @type {{ errorCount: number, warningCount: number }[]} */
  const results = JSON.parse(readFileSync(json, 'utf8'))
  /** @param {'errorCount' | 'warningCount'} key */
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0)
  appendTo('GITHUB_OUTPUT', `errors=${total('errorCount')}\nwarnings=${total('warningCount')}\nsarif-file=${sarif}\n`)
  return failOnFindings ? status : 0
}

/** @type {(level: 'notice' | 'error', message: string) => void} */
function annotate(level, message) {
  console.log(`::${level} title=jotai-lint::${message.replace(/[%\r\n]/g, encodeURIComponent)}`)
}

const scratch = mkdtempSync(join(process.env.RUNNER_TEMP ?? tmpdir(), 'jotai-review-'))
try {
  process.exitCode = review(scratch)
} catch (error) {
  const message = error instanceof Error ? error.message : String(error)
  annotate('error', message)
  appendTo('GITHUB_STEP_SUMMARY', `## jotai-lint\n\nCould not run:\n\n${message.replace(/^/gm, '    ')}\n`)
  process.exitCode = 2
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
