// Asks the project's own oxlint what it can do. An old one may not load the plugin, or pass over it in silence.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import { existsSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { stringsIn } from '../../project/manifests.js'
import { SUPPRESSIONS_FILES } from '../check/suppressions-file.js'
import { isViteConfig, VITE_PLUS } from '../config/vite-plus.js'
import { NAMESPACE } from '../engine/findings.js'
import { installedPackage, readManifest } from '../system/manifest.js'
import { temporaryFolder } from '../system/temporary.js'
import { messageOf, printable } from '../system/terminal.js'
import { nameOf } from './outcome.js'

const SAMPLE = `import { atom, useAtomValue } from 'jotai'\nexport const Sample = () => <p>{useAtomValue(atom(0))}</p>\n`
const SAMPLE_RULE = 'no-atom-in-render'

interface Oxlint {
  readonly version: string
  run(cwd: string, ...args: string[]): SpawnSyncReturns<string>
}

/** The oxlint that is run with a config. Vite+ brings its own. */
function oxlintFor(config: string): Oxlint | undefined {
  const vitePlus = isViteConfig(config) && installedPackage(VITE_PLUS, dirname(config))
  const home = installedPackage('oxlint', vitePlus ? realpathSync(vitePlus) : dirname(config))
  if (!home) return undefined
  const { bin, version } = readManifest(home)
  const program = join(home, String(Object(bin).oxlint ?? stringsIn(bin)[0]))
  return {
    version: String(version),
    run: (cwd, ...args) => spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' }),
  }
}

/** A project of its own, since the real one's ignore patterns may hide a sample, and crash oxlint 1.55 on one outside it. */
function sampleProject(code: string, config: object): string {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'sample.jsx'), code)
  writeFileSync(join(folder, '.oxlintrc.json'), JSON.stringify(config))
  return folder
}

const saidBy = ({ stdout, stderr }: SpawnSyncReturns<string>): string =>
  ` It said: ${printable(messageOf(stdout + stderr).slice(0, 300))}`

/** Runs the plugin, whose file is `plugin`, on a known mistake, and has oxlint load the project's config. */
export function whyOxlintIsSilent(config: string, plugin: string): string | undefined {
  const oxlint = oxlintFor(config)
  if (!oxlint) return undefined
  const sample = sampleProject(SAMPLE, { jsPlugins: [plugin], rules: { [`${NAMESPACE}/${SAMPLE_RULE}`]: 'error' } })
  const linted = oxlint.run(sample, '--format=json', 'sample.jsx')
  const otherwise = 'or add "jotai-lint" to the lint script.'
  if (!linted.stdout.includes(`(${SAMPLE_RULE})`)) {
    const reason = linted.stdout.includes('"diagnostics"') ? '' : saidBy(linted)
    return `oxlint ${oxlint.version} does not run the plugin. Upgrade it, ${otherwise}${reason}`
  }
  // oxlint reads a Vite config only when Vite+ starts it.
  const loaded = isViteConfig(config) ? undefined : oxlint.run(dirname(config), '--config', config, '--print-config')
  if (!loaded || loaded.status === 0) return undefined
  return `oxlint ${oxlint.version} cannot load ${nameOf(config)}. Mend that, ${otherwise}${saidBy(loaded)}`
}

/** Whether it has a file of accepted errors. One that is not installed yet is taken to be current. */
export function oxlintHasSuppressions(config: string): boolean {
  const oxlint = oxlintFor(config)
  if (!oxlint) return true
  const sample = sampleProject('debugger\n', { rules: { 'no-debugger': 'error' } })
  oxlint.run(sample, '--suppress-all', 'sample.jsx')
  return existsSync(join(sample, SUPPRESSIONS_FILES.oxlint))
}
