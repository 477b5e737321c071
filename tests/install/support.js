import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { CHECKOUT, ENV, git, read } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { stack } from '../support/stacks.js'

/** `npm test` leaves its own project's settings in variables, which a user's shell would not have. */
export const NPM_ENV = Object.fromEntries(
  Object.entries({ ...ENV, NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS }).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_local_prefix)/.test(name),
  ),
)

function npm(cwd, ...args) {
  return execFileSync('npm', args, { cwd, env: NPM_ENV, encoding: 'utf8', stdio: 'pipe' })
}

/** A folder outside the checkout that lasts for one test file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-install-')))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Copies the working tree as it is, without what git ignores, so without dist. */
export function copyCheckout(folder) {
  for (const path of git(CHECKOUT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), join(folder, path))
  }
  return folder
}

/** Packs what is built, from a copy: `prepare` would rebuild dist under the tests that are using it. */
export function pack(destination) {
  const copy = copyCheckout(join(destination, 'package'))
  cpSync(join(CHECKOUT, 'dist'), join(copy, 'dist'), { recursive: true })
  writeFiles(copy, { 'package.json': { ...JSON.parse(read(copy, 'package.json')), scripts: {} } })
  const [{ filename }] = JSON.parse(npm(copy, 'pack', '--json'))
  return join(copy, filename)
}

export function install(root, ...packages) {
  npm(root, 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
}

export function installApp(root, files, packages) {
  const manifest = { private: true, dependencies: { jotai: '3.0.2', react: '19.2.0', 'react-dom': '19.2.0' } }
  writeFiles(root, { ...files, 'package.json': manifest })
  install(root, ...packages)
}

let registry

/** Runs Yarn 4 with npm's registry. */
export function yarn(cwd, ...args) {
  const program = join(stack('package-managers'), 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')
  registry ??= npm(CHECKOUT, 'config', 'get', 'registry').trim()
  const env = {
    ...NPM_ENV,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_GLOBAL_FOLDER: join(tmpdir(), 'jotai-test-yarn'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_ENABLE_HARDENED_MODE: '0',
  }
  return spawnSync(process.execPath, [program, ...args], { cwd, env, encoding: 'utf8' })
}

/** Writes a project and installs it with Plug'n'Play. */
export function installWithYarn(root, files) {
  writeFiles(root, { ...files, 'yarn.lock': '' })
  const { status, stdout, stderr } = yarn(root, 'install')
  if (status !== 0) throw new Error(`yarn install failed: ${stdout}${stderr}`)
}
