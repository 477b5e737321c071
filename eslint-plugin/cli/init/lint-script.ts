// A project's `lint` script: which linters it runs, and how to make it run this command.
import { basename, join, resolve } from 'node:path'
import picomatch from 'picomatch'
import { asJson } from '../../project/manifests.js'
import { findWorkspace } from '../../project/workspace.js'
import type { Preset } from '../system/args.js'
import { readManifest } from '../system/manifest.js'
import { editFile } from './edit-file.js'
import { nameOf, type Outcome } from './outcome.js'
import { appendMembers, editJson, insert, member } from './text-edit.js'

export type Linter = 'eslint' | 'oxlint' | 'vp' | 'jotai-lint'

/** The linters that a script runs, each with the config that it names, if any. */
export type Runs = ReadonlyMap<Linter, string | undefined>

const LINTERS = new Map<string, Linter>([
  ['eslint', 'eslint'],
  ['eslint_d', 'eslint'],
  ['next lint', 'eslint'],
  ['expo lint', 'eslint'],
  ['oxlint', 'oxlint'],
  ['vp lint', 'vp'],
  ['vp check', 'vp'],
  ['jotai-lint', 'jotai-lint'],
])
const SCRIPT_RUNNERS = new Set([
  'npm',
  'pnpm',
  'yarn',
  'bun',
  'vpr',
  'run-s',
  'run-p',
  'npm-run-all',
  'concurrently',
  '--run',
])
/** These make a command run in each package of a workspace. */
const FAN_OUT = new Set(['turbo', 'nx', 'lerna', '-r', '--recursive', '--filter', '-ws', '--workspaces', 'workspaces'])

const scriptsOf = (folder: string): Record<string, unknown> => asJson(readManifest(folder).scripts)

export const hasLintScript = (folder: string): boolean => typeof scriptsOf(folder).lint === 'string'

/** Quotes are dropped, since what they hold is often a command too. */
const commandsIn = (script: string): string[][] =>
  script.split(/[;&|]+/).map((command) => command.split(/[\s"'=]+/).filter(Boolean))

function collect(folder: string, name: string, runs: Map<Linter, string | undefined>, seen: Set<string>): void {
  const scripts = scriptsOf(folder)
  const script = scripts[name]
  if (typeof script !== 'string' || seen.has(join(folder, name))) return
  seen.add(join(folder, name))
  for (const words of commandsIn(script)) {
    const flag = words.findIndex((word) => word === '-c' || word === '--config')
    const config = flag >= 0 ? words[flag + 1] : undefined
    for (const [index, word] of words.entries()) {
      const program = basename(word).replace(/@.*/, '')
      const linter = LINTERS.get(program) ?? LINTERS.get(`${program} ${words[index + 1]}`)
      if (linter && !runs.has(linter)) runs.set(linter, config && resolve(folder, config))
    }
    if (words.some((word) => FAN_OUT.has(word))) {
      for (const each of findWorkspace(folder).members.values()) collect(each, 'lint', runs, seen)
    } else if (words.some((word, index) => SCRIPT_RUNNERS.has(word) || (word === 'vp' && words[index + 1] === 'run'))) {
      const isNamed = picomatch(
        words.map((word) => word.replace(/^(npm|pnpm|yarn|bun):(?=.)/, '')),
        { nonegate: true },
      )
      for (const other of Object.keys(scripts)) if (isNamed(other)) collect(folder, other, runs, seen)
    }
  }
}

export function lintersRunBy(folder: string): Runs {
  const runs = new Map<Linter, string | undefined>()
  const seen = new Set<string>()
  for (const name of ['lint', 'prelint', 'postlint']) collect(folder, name, runs, seen)
  return runs
}

/** The command goes first, so that `npm run lint -- --flag` still reaches the project's own tool. */
function withCommand(text: string, command: string): string | undefined {
  const withScripts = editJson(text, (source, manifest) =>
    member(manifest, 'scripts') ? source : appendMembers(source, manifest, ['"scripts": {}']),
  )
  return editJson(withScripts, (source, manifest) => {
    const scripts = member(manifest, 'scripts')
    const lint = member(scripts, 'lint')
    if (!lint) return appendMembers(source, scripts, [`"lint": "${command}"`])
    if (lint.type !== 'Literal' || typeof lint.value !== 'string') return undefined
    return insert(source, [{ at: lint.start + 1, text: lint.value.trim() ? `${command} && ` : command }])
  })
}

export function addToLintScript(folder: string, preset: Preset, dryRun: boolean): Outcome {
  const command = preset === 'recommended' ? 'jotai-lint' : `jotai-lint --preset ${preset}`
  const path = join(folder, 'package.json')
  const heading = `${dryRun ? 'Would add' : 'Added'} ${command} to the lint script of ${nameOf(path)}:`
  const left = [`Add "${command}" to the lint script: ${nameOf(path)} could not be edited safely.`]
  return editFile(path, heading, (text) => withCommand(text, command)) ?? { lines: [], left }
}
