// The one analysis of a file that all the rules share.
import type { TSESLint } from '@typescript-eslint/utils'
import { evaluatorOf } from '../analysis/flow/index.js'
import { mayUseState } from '../analysis/prefilter/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import { BASE_SETTING } from '../analysis/project.js'
import type { Base } from '../analysis/project.js'
import { explain } from '../project/debug.js'
import { beginLint, endLint } from '../project/index.js'
import { readSettings } from '../project/settings.js'

type Context = Pick<
  TSESLint.RuleContext<string, []>,
  'cwd' | 'filename' | 'physicalFilename' | 'settings' | 'sourceCode'
>

/** One lint of one file, whose analysis all the rules share. It has none where the file cannot involve state. */
interface Lint {
  readonly text: string
  readonly filename: string
  /** The rules that have yet to finish. */
  readonly rules: Set<string>
  /** It holds every rule that is on before the first of them runs. */
  readonly optionsByRule: Map<string, readonly unknown[]>
  readonly ev: Evaluator | undefined
}

let latest: Lint | undefined

/** A fault in the analysis must not end the user's lint run. The project's own tests want to see it. */
export function guarded<T>(what: string, run: () => T): T | undefined {
  try {
    return run()
  } catch (error) {
    if (process.env.JOTAI_LINT_THROW && !(error instanceof RangeError)) throw error
    explain(`gave up on ${what}: ${String(error)}`)
    return undefined
  }
}

export function joinLint(
  rule: string,
  options: readonly unknown[],
  { cwd, filename, physicalFilename, settings: all, sourceCode }: Context,
): Lint {
  // A rule that asks again marks a new lint, even of the same text.
  if (latest?.text !== sourceCode.text || latest.filename !== filename || latest.rules.has(rule)) {
    const file = { path: physicalFilename || filename, text: sourceCode.text, getProgram: () => sourceCode.ast, cwd }
    const settings = readSettings(all.jotai)
    const ev = guarded(filename, () => {
      const project = beginLint({ ...file, settings, base: all[BASE_SETTING] as Base | undefined })
      return mayUseState(project) ? evaluatorOf(project) : undefined
    })
    if (!ev) endLint()
    latest = { text: sourceCode.text, filename, rules: new Set(), optionsByRule: new Map(), ev }
  }
  latest.rules.add(rule)
  latest.optionsByRule.set(rule, options)
  return latest
}

/** Call it when a rule is done. Holding on after the last would keep this tree alive through the next file's parse. */
export function finishRule(rule: string): void {
  latest?.rules.delete(rule)
  if (latest?.rules.size) return
  latest = undefined
  endLint()
}
