// Runs the packed extension in real VS Code, as code-server serves it to Chromium. It is no part of `npm test`.
//   npm run build && npm run pack:vscode
//   npm run test:vscode -- [--screenshots <folder>] [--eslint <the ESLint extension's .vsix>]
// `code-server` and `chromium` must be on the PATH.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { globSync } from 'tinyglobby'
import { flatConfig, TWO_HOOKS, WIDE_HOOK } from '../cli/samples.js'

const CHECKOUT = join(import.meta.dirname, '../..')
const EXTENSION = join(CHECKOUT, 'editors/vscode')
const PATIENCE_MS = 45_000
const { values } = parseArgs({ options: { screenshots: { type: 'string' }, eslint: { type: 'string' } } })
const { chromium } = createRequire(join(EXTENSION, 'package.json'))('playwright-core')

function onPath(name) {
  const found = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync)
  if (!found) throw new Error(`${name} is not on the PATH.`)
  return found
}

const home = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-vscode-')))
const read = (path) => readFileSync(join(home, path), 'utf8')

function write(path, content) {
  mkdirSync(dirname(join(home, path)), { recursive: true })
  writeFileSync(join(home, path), typeof content === 'string' ? content : JSON.stringify(content))
}

/** A copy of the example app, with links to these packages. */
function createApp(name, packages, settings) {
  cpSync(join(CHECKOUT, 'examples/shop'), join(home, name), { recursive: true })
  rmSync(join(home, name, 'eslint.config.js'))
  mkdirSync(join(home, name, 'node_modules'), { recursive: true })
  for (const [as, folder] of Object.entries(packages))
    symlinkSync(folder, join(home, name, 'node_modules', as), 'junction')
  write(`${name}/src/Count.jsx`, WIDE_HOOK)
  write(`${name}/src/Both.jsx`, TWO_HOOKS)
  write(`${name}/.vscode/settings.json`, settings)
}

const onSave = (tool) => ({ 'editor.codeActionsOnSave': { [`source.fixAll.${tool}`]: 'explicit' } })
createApp('shop', { 'eslint-plugin-jotai': CHECKOUT }, { ...onSave('jotai'), 'eslint.enable': false })
createApp('bare', {}, { 'eslint.enable': false })
createApp(
  'linted',
  { 'eslint-plugin-jotai': CHECKOUT, eslint: join(CHECKOUT, 'node_modules/eslint') },
  onSave('eslint'),
)
write('linted/eslint.config.js', flatConfig())
write('data/User/settings.json', {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.startupPrompt': 'never',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.hover.above': false,
  'workbench.editor.enablePreview': false,
  'extensions.autoCheckUpdates': false,
  'files.autoSave': 'off',
  'telemetry.telemetryLevel': 'off',
  // React and Jotai are not installed, which TypeScript would report all over.
  'javascript.validate.enable': false,
  'typescript.validate.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
})

const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' }
const folders = [`--user-data-dir=${join(home, 'data')}`, `--extensions-dir=${join(home, 'extensions')}`]
for (const vsix of [join(EXTENSION, 'jotai-lint.vsix'), values.eslint ?? []].flat()) {
  execFileSync(onPath('code-server'), [...folders, '--install-extension', resolve(vsix)], { env, stdio: 'inherit' })
}
const flags = [
  '--auth=none',
  '--bind-addr=127.0.0.1:0',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-proxy',
]
const server = spawn(onPath('code-server'), [...folders, ...flags], { env, detached: true })
let log = ''
for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text))
process.once('SIGINT', () => process.exit(130))
process.once('exit', () => {
  process.kill(-server.pid, 'SIGKILL')
  rmSync(home, { recursive: true, force: true, maxRetries: 5 })
})

async function until(what, test) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await setTimeout(250)) {
    const result = await test()
    if (result) return result
  }
  throw new Error(`Gave up waiting for ${what}.`)
}

const address = await until('code-server', () => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1])
const browser = await chromium.launch({ executablePath: onPath('chromium'), args: ['--disable-gpu', '--disable-quic'] })
const page = await browser.newPage({ viewport: { width: 1180, height: 660 } })
page.setDefaultTimeout(PATIENCE_MS)
const { keyboard } = page
const shown = (selector, hasText) => page.locator(selector, { hasText }).filter({ visible: true }).first()
const screenshot = (name) => values.screenshots && page.screenshot({ path: join(values.screenshots, `${name}.png`) })

async function check(name, act) {
  try {
    await act()
    await screenshot(name.replaceAll(' ', '-'))
    console.log(`ok  ${name}`)
  } catch (error) {
    await screenshot('failure')
    for (const file of globSync('data/logs/**/{remoteexthost,*Jotai*}.log', { cwd: home })) console.error(read(file))
    throw error
  }
}

const exactly = (text) => new RegExp(`^${text}$`)

async function pick(text, row = text.replace(/^>/, '')) {
  await keyboard.press('F1')
  await shown('.quick-input-box input').fill(text)
  await shown('.quick-input-list .label-name', exactly(row)).click()
  await page.locator('.quick-input-widget').waitFor({ state: 'hidden' })
  await page.mouse.move(0, 0)
}

/** Opens a file with the cursor at a line and column. */
async function open(file, line = 1, column = 1) {
  await pick(`${file}:${line}:${column}`, file)
  await shown('.editor-group-container.active .tab.active .label-name', exactly(file)).waitFor()
}

async function openFolder(name) {
  await page.goto(`${address}/?folder=${encodeURIComponent(join(home, name))}`)
  await shown('.explorer-item', 'package.json').waitFor()
}

const problems = (text) => page.locator('.markers-panel .monaco-list-row', { hasText: text })
const counts = (text, count) => until(`${count} of ${text}`, async () => (await problems(text).count()) === count)

/** VS Code drops a request that it makes while the findings change, so this waits for its light bulb. */
async function showQuickFixes() {
  await shown('.monaco-editor [class*="lightbulb-auto"]').waitFor()
  await keyboard.press('Control+.')
}

async function trust() {
  await shown('.statusbar-item', 'Restricted Mode').click()
  await shown('.workspace-trust-editor .monaco-button', /^Trust$/).click()
  await shown('.workspace-trust-editor', 'You trust this folder').waitFor()
  await page.getByRole('button', { name: 'Close Modal Editor' }).click()
}

async function fixesOnSave(app) {
  await open('Both.jsx')
  await counts('prefer-narrow-hook', 2)
  await keyboard.press('Control+s')
  await until('the fixes', () =>
    /useAtomValue\(countAtom\)[^]*useSetAtom\(countAtom\)/.test(read(`${app}/src/Both.jsx`)),
  )
  await counts('prefer-narrow-hook', 0)
}

await check('off in an untrusted workspace', async () => {
  await openFolder('shop')
  await open('Header.tsx')
  await shown('.statusbar-item', 'Restricted Mode').waitFor()
  await pick('>Extensions: Show Extensions Unsupported By Workspace')
  await shown('.pane', 'Disabled in Restricted Mode').getByText('Jotai Lint').first().waitFor()
})

await check('a finding', async () => {
  await trust()
  await pick('>View: Toggle Primary Side Bar Visibility')
  await keyboard.press('Control+Shift+m')
  await counts('jotai/no-atom-in-render', 1)
  await counts('jotai/require-suspense', 1)
})

await check('refresh from another file', async () => {
  await open('Cart.tsx')
  await counts('jotai/no-atom-mutation', 1)
  await open('cart.ts', 6, 31)
  await keyboard.insertText('async ')
  await counts(/totalAtom.*jotai\/require-suspense/, 1)
  assert.doesNotMatch(read('shop/src/state/cart.ts'), /async/)
})

await check('hover', async () => {
  await shown('.codelens-decoration', '1 writer').waitFor()
  await open('cart.ts', 4, 16)
  await pick('>Show or Focus Hover')
  await shown('.monaco-hover', 'Re-renders').waitFor()
})

await check('a link of the card', async () => {
  await shown('.monaco-hover a', 'ProductList').click()
  await shown('.editor-group-container.active .tab.active', 'ProductList.tsx').waitFor()
})

await check('lens', async () => {
  await open('cart.ts')
  await shown('.codelens-decoration a', 'readers').click()
  await shown('.peekview-widget', 'Cart.tsx').waitFor()
})

await check('explanation', async () => {
  await keyboard.press('Escape')
  await pick('>File: Revert File')
  await pick('>View: Close All Editors')
  await counts('jotai-lint', 0)
  await open('Count.jsx', 4, 20)
  await counts('prefer-narrow-hook', 1)
  await showQuickFixes()
  await shown('.action-widget .monaco-list-row', 'Explain jotai/').click({ force: true })
  await shown('.tab.active', 'Preview prefer-narrow-hook.md').waitFor()
  const hasTitle = (frame) =>
    frame
      .locator('h1', { hasText: 'jotai/prefer-narrow-hook' })
      .count()
      .catch(() => 0)
  await until('the page', async () => (await Promise.all(page.frames().map(hasTitle))).some(Boolean))
})

await check('quick fix', async () => {
  await shown('.tab.active', 'Preview').click({ button: 'middle' })
  await open('Count.jsx', 4, 22)
  await showQuickFixes()
  await shown('.action-widget .monaco-list-row.focused', 'Fix this jotai/').waitFor()
  await keyboard.press('Enter')
  await shown('.view-line', /useAtomValue\(countAtom\)/).waitFor()
  await counts('prefer-narrow-hook', 0)
  await keyboard.press('Control+s')
})

await check('fix on save', () => fixesOnSave('shop'))

await check('no installed copy', async () => {
  await openFolder('bare')
  await trust()
  await open('Count.jsx')
  await shown('.notification-toast', 'eslint-plugin-jotai is not installed in bare').waitFor()
})

if (values.eslint) {
  await check('each finding once beside ESLint', async () => {
    await openFolder('linted')
    await trust()
    await keyboard.press('Control+Shift+m')
    await open('Both.jsx')
    await counts('prefer-narrow-hook', 4)
    write('linted/.vscode/settings.json', { 'eslint.rules.customizations': [{ rule: 'jotai/*', severity: 'off' }] })
    await counts(/eslint.*prefer-narrow-hook/, 0)
    await counts(/jotai-lint.*prefer-narrow-hook/, 2)
    write('linted/.vscode/settings.json', { ...onSave('eslint'), 'jotai.findings': false })
    await counts(/jotai-lint.*prefer-narrow-hook/, 0)
  })
  await check('fix on save by ESLint', () => fixesOnSave('linted'))
}

await browser.close()
process.exit(0)
