import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'
import { stack } from '../support/stacks.js'
import { createProject } from '../support/project.js'

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url)).replace(/[\\/]$/, '')
export const BIN = join(CHECKOUT, 'dist/cli/bin.js')
export const HOSTS = join(stack('hosts'), 'node_modules')
export const ESLINT = {
  8: join(HOSTS, 'eslint8'),
  9: join(HOSTS, 'eslint9'),
  10: join(CHECKOUT, 'node_modules/eslint'),
}

/**
 * Nothing of the machine's own git setup, CI job or colour choice reaches a command under test. Nor do its extra
 * certificates, which triple the time that Node takes to start, and which only an install needs.
 */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT|FORCE_COLOR|NO_COLOR|JOTAI|NODE_EXTRA_CA_CERTS)/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
}

export function node(cwd, args, env) {
  return spawnSync(process.execPath, args, { cwd, env: { ...ENV, ...env }, encoding: 'utf8', maxBuffer: Infinity })
}

export const run = (cwd, ...args) => node(cwd, [BIN, ...args])

export const read = (root, path) => readFileSync(join(root, path), 'utf8')

/** `path:line rule` for each finding in a command's JSON output. */
export function listed(root, { stdout, stderr }) {
  expect(stdout, stderr).toMatch(/^\[/)
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId }) => `${relative(root, filePath)}:${line} ${ruleId?.replace('jotai/', '') ?? 'fatal'}`,
    ),
  )
}

export const findings = (root, ...args) => listed(root, run(root, '--format=json', ...args))

export function expectRefusal({ status, stdout, stderr }, reason) {
  expect(stderr).toMatch(/^jotai-lint: [^\n]+\n$/)
  expect(stderr).toMatch(reason)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
}

/** Links `{ name: folder }` into a project's node_modules. */
export function link(root, packages) {
  for (const [name, folder] of Object.entries(packages)) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true })
    symlinkSync(folder, join(root, 'node_modules', name), 'junction')
  }
  return root
}

/** A project that has this plugin and one major version of ESLint installed. */
export function eslintProject(files, major = 10) {
  return link(createProject(files), { 'eslint-plugin-jotai': CHECKOUT, eslint: ESLINT[major] })
}

export const eslint = (root, ...args) => node(root, ['node_modules/eslint/bin/eslint.js', '--format=json', ...args])

/** What the real oxlint finds with a project's config: `path:line rule level`, for this plugin's rules. */
export function oxlintFindings(root, namespace = 'jotai') {
  const { stdout } = node(root, [
    join(CHECKOUT, 'node_modules/oxlint/bin/oxlint'),
    '--format=json',
    '--threads=1',
    '--ignore-pattern=node_modules',
  ])
  expect(stdout).toMatch(/^\{/)
  return JSON.parse(stdout)
    .diagnostics.filter(({ code }) => code?.startsWith(`${namespace}(`))
    .map(({ filename, labels, code, severity }) => {
      return `${filename}:${labels[0].span.line} ${code.slice(namespace.length + 1, -1)} ${severity}`
    })
    .sort()
}

export function git(cwd, ...args) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  return execFileSync('git', [...identity, ...args], { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' }).trim()
}

export function commit(root) {
  git(root, 'add', '--all')
  git(root, 'commit', '--quiet', '--allow-empty', '--message=Change')
}

/** A repository with `files` on main, and the branch `work` checked out. */
export function createRepository(files) {
  const root = createProject({ '.gitignore': 'node_modules\n', ...files })
  git(root, 'init', '--quiet', '--initial-branch=main')
  commit(root)
  git(root, 'checkout', '--quiet', '-b', 'work')
  return root
}
