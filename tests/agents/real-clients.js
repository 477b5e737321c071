// Installs the plugin, its skills and its hooks in the real Claude Code, Codex and Gemini clients, and runs whole turns
// against a scripted model. The clients are about 800 MB, so they go in a scratch folder: pass one of your own to keep
// them between runs, and after it a part of a title to run only those steps. Each client runs with an empty environment
// and a scratch home, in a network namespace that holds only that model, which needs Linux's `unshare` and `ip`.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import buildIfStale from '../../scripts/build.js'
import { skillNames } from '../../scripts/sync-skills.js'
import { writeFiles } from '../support/project.js'
import { copyClone, installPackage, ROOT } from './pack.js'
import { readFiles } from './tasks.js'

const CLIENTS = {
  claude: { name: '@anthropic-ai/claude-code', version: '2.1.353', bin: 'cli-wrapper.cjs' },
  codex: { name: '@openai/codex', version: '0.177.3', bin: 'bin/codex.js' },
  gemini: { name: '@google/gemini-cli', version: '0.72.0', bin: 'bundle/gemini.js' },
}
const MODEL_URL = 'http://127.0.0.1:8787'
const CODEX_CONFIG = `model = "gpt-5.5"
model_provider = "mock"
[model_providers.mock]
name = "mock"
base_url = "${MODEL_URL}/v1"
wire_api = "responses"
[analytics]
enabled = false
`
const GEMINI_SETTINGS = {
  privacy: { usageStatisticsEnabled: false },
  security: { auth: { selectedType: 'gemini-api-key' } },
}
const PLUGIN = 'jotai-lint@eslint-plugin-jotai'
const QUIET = ['CI', 'NO_COLOR', 'DO_NOT_TRACK', 'DISABLE_TELEMETRY', 'DISABLE_AUTOUPDATER']
  .concat('CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC')
  .map((name) => `${name}=1`)
const OFFLINE = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user']

const PATH = `${dirname(process.execPath)}:/usr/bin:/bin:/usr/sbin:/sbin`

if (spawnSync('unshare', [...OFFLINE, 'ip', 'link', 'set', 'lo', 'up'], { env: { PATH } }).status !== 0) {
  console.error('This needs Linux with "ip" and a working "unshare --net", to keep the clients off the network.')
  process.exit(2)
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-clients-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
const clients = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? join(scratch, 'clients'))

function installClients() {
  const isInstalled = ({ name, version }) => {
    const manifest = join(clients, 'node_modules', name, 'package.json')
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version
  }
  if (Object.values(CLIENTS).every(isInstalled)) return
  mkdirSync(clients, { recursive: true })
  const packages = Object.values(CLIENTS).map(({ name, version }) => `${name}@${version}`)
  const flags = ['--prefix', clients, '--ignore-scripts', '--no-save', '--loglevel=error']
  execFileSync('npm', ['install', ...flags, ...packages], { stdio: 'inherit' })
}

/**
 * A new user: a home and a project with the package installed. `run(client, ...args)` must succeed, and so must
 * `converse(client, args, script, cwd)`, which gives what the client sent to the model in each request.
 */
function newUser() {
  const folder = mkdtempSync(join(scratch, 'user-'))
  const [home, project] = [join(folder, 'home'), join(folder, 'project')]
  writeFiles(folder, {
    'home/.codex/config.toml': CODEX_CONFIG,
    'home/.gemini/trustedFolders.json': { [project]: 'TRUST_FOLDER' },
    'home/.gemini/settings.json': GEMINI_SETTINGS,
    // It stands in for npm, and notes that a client ran it.
    'bin/npm': '#!/bin/sh\necho "$@" >> "$HOME/npm-calls"\n',
    'tmp/.keep': '',
    'project/package.json': { private: true, dependencies: { jotai: '3.0.2', react: '19.2.0' } },
  })
  chmodSync(join(folder, 'bin/npm'), 0o755)
  const packaged = installPackage(project)
  function offline(args, cwd) {
    const env = [
      'env',
      '-i',
      `PATH=${join(folder, 'bin')}:${PATH}`,
      `HOME=${home}`,
      `TMPDIR=${join(folder, 'tmp')}`,
      ...QUIET,
    ]
    const { status, stdout, stderr } = spawnSync('unshare', [...OFFLINE, ...env, process.execPath, ...args], {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: 300_000,
      maxBuffer: Infinity,
    })
    assert.equal(status, 0, `${args.join(' ')}\n${stdout}${stderr}`)
    return { stdout, stderr }
  }
  const binOf = (client) => join(clients, 'node_modules', CLIENTS[client].name, CLIENTS[client].bin)
  function run(client, ...args) {
    const { stdout, stderr } = offline([binOf(client), ...args], project)
    return args.includes('--json') ? JSON.parse(stdout) : stdout + stderr
  }
  function converse(client, args, script, cwd) {
    const job = JSON.stringify({ url: MODEL_URL, command: [binOf(client), ...args], script })
    return JSON.parse(offline([join(import.meta.dirname, 'mock-model.js'), job], cwd).stdout)
  }
  return { home, project, packaged, run, converse }
}

const init = ({ project, packaged }, flag) =>
  execFileSync(process.execPath, [join(packaged, 'dist/cli/bin.js'), 'init', flag], { cwd: project })

const assertWhole = (installed) => assert.deepEqual(readFiles(installed), readFiles(join(ROOT, 'skills')))

function claude({ run, home }, source) {
  assert.equal(run('claude', 'plugin', 'validate', source, '--strict', '--json').success, true)
  run('claude', 'plugin', 'marketplace', 'add', source)
  run('claude', 'plugin', 'install', PLUGIN)
  const plugin = run('claude', 'plugin', 'list', '--json').find(({ id }) => id === PLUGIN)
  assert.equal(plugin.enabled, true)
  assertWhole(plugin.installPath)
  assert.ok(!existsSync(join(home, 'npm-calls')), 'The install ran npm.')
  const details = run('claude', 'plugin', 'details', PLUGIN)
  for (const name of [...skillNames(ROOT), 'UserPromptSubmit', 'PostToolUse', 'Stop'])
    assert.ok(details.includes(name), details)
}

function codex({ run, home }, source) {
  run('codex', 'plugin', 'marketplace', 'add', source)
  run('codex', 'plugin', 'add', PLUGIN)
  const plugin = run('codex', 'plugin', 'list', '--json').installed.find(({ pluginId }) => pluginId === PLUGIN)
  assert.equal(plugin.enabled, true)
  const cache = join(home, '.codex/plugins/cache/eslint-plugin-jotai/jotai-lint')
  assertWhole(join(cache, readdirSync(cache)[0]))
}

function gemini(user) {
  init(user, '--agents')
  const list = user.run('gemini', 'skills', 'list')
  for (const name of skillNames(ROOT)) assert.ok(list.includes(`${name} [Enabled]`), list)
}

const wrong = (name) =>
  `import { atom, useAtomValue } from 'jotai'\nexport const ${name} = () => useAtomValue(atom(0))\n`

/** How each client starts a turn, and its tool calls that write a file and run a shell command. */
const TURNS = {
  claude: {
    args: ['--print', 'Add a counter', '--allowedTools', 'Write,Bash'],
    write: (path, content) => ({ name: 'Write', input: { file_path: path, content } }),
    shell: (command) => ({ name: 'Bash', input: { command } }),
  },
  codex: {
    // A person trusts each hook in the terminal. This flag is Codex's way for automation, and the hooks are our own.
    args: ['exec', '--trust', '--dangerously-bypass-hook-trust', '--sandbox', 'workspace-write', 'Add a counter'],
    write: (path, content) => ({
      name: 'apply_patch',
      input: `*** Begin Patch\n*** Add File: ${path}\n${content.trimEnd().replace(/^/gm, '+')}\n*** End Patch\n`,
    }),
    shell: (cmd) => ({ name: 'exec_command', input: { cmd } }),
  },
  gemini: {
    args: ['--prompt', 'Add a counter', '--model', 'gemini-2.5-pro', '--allowed-tools', 'write_file,run_shell_command'],
    write: (path, content) => ({ name: 'write_file', input: { file_path: path, content } }),
    shell: (command) => ({ name: 'run_shell_command', input: { command } }),
  },
}

/** The user has left an error of their own. The agent adds one with an edit and one through a shell, and repairs none. */
function wholeTurn(client, { project, converse }) {
  writeFiles(project, { '.gitignore': 'node_modules\n', 'Users.tsx': wrong('Users'), 'draft.txt': wrong('Shell') })
  execFileSync('git', ['init', '--quiet'], { cwd: project })
  const { args, write, shell } = TURNS[client]
  const script = [write(join(project, 'Edit.tsx'), wrong('Edit')), shell('cp draft.txt Shell.tsx')]
  const requests = converse(client, args, script, project)
  const counts = (request) => ['Users', 'Edit', 'Shell'].map((name) => request.split(`${name}.tsx:2:`).length - 1)
  // Each request holds the whole conversation. A fifth would mean that the Stop hook loops.
  const [prompt, afterEdit, afterShell, afterStop, ...more] = requests.map(counts)
  assert.deepEqual(
    { prompt, afterEdit, afterShell, more },
    { prompt: [0, 0, 0], afterEdit: [0, 1, 0], afterShell: [0, 1, 0], more: [] },
  )
  assert.deepEqual(
    afterStop?.map((count, index) => count > afterShell[index]),
    [false, true, true],
  )
}

/** The first request holds the block once, and the user's own text too. `files` are there before `init`. */
function instructions(client, user, files) {
  writeFiles(user.project, files)
  execFileSync('git', ['init', '--quiet'], { cwd: user.project })
  init(user, '--agents')
  const [first] = user.converse(client, TURNS[client].args, [], user.project)
  const counts = [OWN_TEXT, 'Create atoms at module scope'].map((text) => first.split(text).length - 1)
  assert.deepEqual(counts, [1, 1])
}

const OWN_TEXT = 'Our own house rules.'
const INSTRUCTION_FILES = [
  ['claude', 'only AGENTS.md', { 'AGENTS.md': OWN_TEXT }],
  ['claude', 'CLAUDE.md', { 'CLAUDE.md': OWN_TEXT }],
  ['claude', 'CLAUDE.local.md', { 'CLAUDE.local.md': OWN_TEXT }],
  ['claude', 'a CLAUDE.md that imports AGENTS.md', { 'CLAUDE.md': '@AGENTS.md', 'AGENTS.md': OWN_TEXT }],
  ['codex', 'AGENTS.md', { 'AGENTS.md': OWN_TEXT }],
  ['gemini', 'GEMINI.md', { 'GEMINI.md': OWN_TEXT }],
]

function step(title, action) {
  if (!title.includes(process.argv[3] ?? '')) return
  try {
    action(newUser())
    console.log(`pass  ${title}`)
  } catch (error) {
    console.log(`FAIL  ${title}\n${error.message}`)
    process.exitCode = 1
  }
}

await buildIfStale()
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
  const turn = `${CLIENTS[client].name} ${CLIENTS[client].version}: a whole turn, with`
  step(`${turn} the plugin`, (user) => {
    check(user, clone)
    wholeTurn(client, user)
  })
  step(`${turn} init --hooks`, (user) => {
    init(user, '--hooks')
    wholeTurn(client, user)
  })
}
const titleOf = (client) => `${CLIENTS[client].name} ${CLIENTS[client].version}`
step(`${titleOf('gemini')}: the skills, from init --agents`, gemini)
step(`${titleOf('gemini')}: a whole turn, with init --hooks`, (user) => {
  init(user, '--hooks')
  wholeTurn('gemini', user)
})
for (const [client, what, files] of INSTRUCTION_FILES) {
  step(`${titleOf(client)}: the instructions, in a project with ${what}`, (user) => instructions(client, user, files))
}
