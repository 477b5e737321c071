// Validates, installs and lists the plugin and its skills with the real Claude Code, Codex and Gemini clients.
// They are about 800 MB, so they go in a scratch folder: pass one of your own to keep them between runs.
// Each runs with an empty environment, a scratch home and no network, which needs Linux's `unshare`. No model runs.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { skillNames } from '../../scripts/sync-skills.js'
import { writeFiles } from '../support/project.js'
import { copyClone, installPackage, ROOT } from './pack.js'
import { readFiles } from './tasks.js'

const CLIENTS = {
  claude: { name: '@anthropic-ai/claude-code', version: '2.1.353', bin: 'cli-wrapper.cjs' },
  codex: { name: '@openai/codex', version: '0.177.3', bin: 'bin/codex.js' },
  gemini: { name: '@google/gemini-cli', version: '0.72.0', bin: 'bundle/gemini.js' },
}
const PLUGIN = 'jotai-lint@eslint-plugin-jotai'
const QUIET = ['CI', 'NO_COLOR', 'DO_NOT_TRACK', 'DISABLE_TELEMETRY', 'DISABLE_AUTOUPDATER']
  .concat('CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC')
  .map((name) => `${name}=1`)
const OFFLINE = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user']

if (spawnSync('unshare', [...OFFLINE, 'true']).status !== 0) {
  console.error('This needs Linux and a working "unshare --net", to keep the clients off the network.')
  process.exit(2)
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-clients-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
const clients = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? join(scratch, 'clients'))

function installClients() {
  mkdirSync(clients, { recursive: true })
  const packages = Object.values(CLIENTS).map(({ name, version }) => `${name}@${version}`)
  const flags = ['--prefix', clients, '--ignore-scripts', '--no-save', '--loglevel=error']
  execFileSync('npm', ['install', ...flags, ...packages], { stdio: 'inherit' })
}

/** A new user: a home, a project with the package installed, and `run(client, ...args)`, which must succeed. */
function newUser() {
  const folder = mkdtempSync(join(scratch, 'user-'))
  const [home, project] = [join(folder, 'home'), join(folder, 'project')]
  writeFiles(folder, { 'home/.codex/config.toml': '[analytics]\nenabled = false\n', 'project/package.json': {} })
  const packaged = installPackage(project)
  function run(client, ...args) {
    const env = ['env', '-i', `PATH=${dirname(process.execPath)}:/usr/bin:/bin`, `HOME=${home}`, ...QUIET]
    const bin = join(clients, 'node_modules', CLIENTS[client].name, CLIENTS[client].bin)
    const { status, stdout, stderr } = spawnSync('unshare', [...OFFLINE, ...env, process.execPath, bin, ...args], {
      cwd: project,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: 180_000,
    })
    assert.equal(status, 0, `${client} ${args.join(' ')}\n${stdout}${stderr}`)
    return args.includes('--json') ? JSON.parse(stdout) : stdout + stderr
  }
  return { home, project, packaged, run }
}

function assertWhole(installed) {
  for (const folder of ['skills', '.claude-plugin']) {
    assert.deepEqual(readFiles(join(installed, folder)), readFiles(join(ROOT, folder)))
  }
}

function claude({ run }, source) {
  assert.equal(run('claude', 'plugin', 'validate', source, '--strict', '--json').success, true)
  run('claude', 'plugin', 'marketplace', 'add', source)
  run('claude', 'plugin', 'install', PLUGIN)
  const plugin = run('claude', 'plugin', 'list', '--json').find(({ id }) => id === PLUGIN)
  assert.equal(plugin.enabled, true)
  assertWhole(plugin.installPath)
  const details = run('claude', 'plugin', 'details', PLUGIN)
  for (const name of [...skillNames(ROOT), 'PostToolUse']) assert.ok(details.includes(name), details)
}

function codex({ run, home }, source) {
  run('codex', 'plugin', 'marketplace', 'add', source)
  run('codex', 'plugin', 'add', PLUGIN)
  const plugin = run('codex', 'plugin', 'list', '--json').installed.find(({ pluginId }) => pluginId === PLUGIN)
  assert.equal(plugin.enabled, true)
  const cache = join(home, '.codex/plugins/cache/eslint-plugin-jotai/jotai-lint')
  assertWhole(join(cache, readdirSync(cache)[0]))
}

function gemini({ run, home, project, packaged }) {
  execFileSync(process.execPath, [join(packaged, 'dist/cli/bin.js'), 'init', '--agents'], { cwd: project })
  writeFiles(join(home, '.gemini'), {
    'trustedFolders.json': { [project]: 'TRUST_FOLDER' },
    'settings.json': { privacy: { usageStatisticsEnabled: false } },
  })
  const list = run('gemini', 'skills', 'list')
  for (const name of skillNames(ROOT)) assert.ok(list.includes(`${name} [Enabled]`), list)
}

function step(title, action) {
  try {
    action(newUser())
    console.log(`pass  ${title}`)
  } catch (error) {
    console.log(`FAIL  ${title}\n${error.message}`)
    process.exitCode = 1
  }
}

if (!existsSync(join(ROOT, 'dist'))) execFileSync('npm', ['run', 'build'], { cwd: ROOT, stdio: 'inherit' })
installClients()
const clone = copyClone(join(scratch, 'clone'))
for (const [client, check] of Object.entries({ claude, codex })) {
  const title = `${CLIENTS[client].name} ${CLIENTS[client].version}: the plugin, from`
  step(`${title} a git clone`, (user) => check(user, clone))
  step(`${title} the npm package`, (user) => {
    // This link stands in for the package's dependencies, which a real install keeps beside it.
    rmSync(join(user.packaged, 'node_modules'))
    check(user, './node_modules/eslint-plugin-jotai')
  })
}
step(`${CLIENTS.gemini.name} ${CLIENTS.gemini.version}: the skills, from init --agents`, gemini)
