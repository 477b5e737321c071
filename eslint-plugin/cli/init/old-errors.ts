// An old project's lint starts to fail once it has the rules. This says by how much, and how to go on for now.
import { selectFiles } from '../check/files.js'
import { applySuppressions } from '../check/suppressions.js'
import { makePlan } from '../config/make-plan.js'
import { lint } from '../engine/lint.js'
import type { Preset } from '../system/args.js'
import { currentFolder } from '../system/paths.js'
import { plural } from '../system/terminal.js'
import { nameOf } from './outcome.js'

export interface LintRun {
  /** Where the linter is started, and so looks for its accepted errors. */
  readonly folder: string
  /** The preset, where no config that the command finds by itself has it. */
  readonly preset?: Preset
  /** The file of accepted errors, where the command would not choose it by itself. */
  readonly suppressionsFile?: string
  /** The linter's name and version, if it is too old to accept errors. */
  tooOld(): string | undefined
}

/** The rule of each error that is not accepted yet. */
async function errorsIn({ folder, preset }: LintRun): Promise<string[]> {
  const { files } = await selectFiles([folder])
  const plan = await makePlan(files, { preset, useConfig: true }, folder)
  if (plan.size === 0) return []
  const results = await lint(plan, { label: 'Checking' })
  return applySuppressions(results, plan, { location: undefined, add: [], prune: false })
    .flatMap(({ messages }) => messages)
    .flatMap(({ severity, ruleId }) => (severity === 2 && ruleId) || [])
}

export async function adviceOnOldErrors(run: LintRun): Promise<string[]> {
  const errors = await errorsIn(run)
  if (errors.length === 0) return []
  const count = `It fails on ${plural(errors.length, 'error')} in today's code.`
  const old = run.tooOld()
  if (old) {
    const rules = [...new Set(errors)].sort().join(', ')
    return [`${count} ${old} cannot accept old errors, so upgrade it, or set these rules to "warn" for now: ${rules}`]
  }
  const command = [
    process.versions.pnp ? 'yarn jotai-lint' : 'npx --no -- jotai-lint',
    run.preset && run.preset !== 'recommended' && `--preset ${run.preset}`,
    '--suppress-all',
    run.suppressionsFile && `--suppressions-location ${run.suppressionsFile}`,
  ]
  const where = run.folder === currentFolder() ? '' : ` in ${nameOf(run.folder)}`
  return [`${count} To accept those and fail only on new ones, run${where}:`, `  ${command.filter(Boolean).join(' ')}`]
}
