import type { Linter } from 'eslint'

/** Where a finding is in terms that survive edits elsewhere. Each list holds tokens, without those a formatter changes. */
export interface Site {
  /** The code that was reported. */
  readonly code: readonly string[]
  /** The statement, property or JSX attribute that holds it. */
  readonly statement: readonly string[]
  /** The names of the declarations around it, outermost first. */
  readonly scope: string
  /** A hash of the top-level declaration around it, with every name left out. */
  readonly outline: string
}

export interface Finding extends Linter.LintMessage {
  /** Only `--since` asks for this. */
  readonly site?: Site
}

export interface FileResult {
  readonly filePath: string
  readonly messages: readonly Finding[]
  readonly suppressedMessages: readonly Linter.SuppressedLintMessage[]
  /** The text that the messages are about, without a byte order mark. Left out where there are none. */
  readonly source?: string
  /** The file's new text, where `--fix` changed it. */
  readonly output?: string
}

export interface Counts {
  errorCount: number
  fatalErrorCount: number
  warningCount: number
  fixableErrorCount: number
  fixableWarningCount: number
}

export const NAMESPACE = 'jotai'

export function count(messages: readonly Finding[]): Counts {
  const errors = messages.filter((message) => message.severity === 2)
  const warnings = messages.filter((message) => message.severity === 1)
  return {
    errorCount: errors.length,
    fatalErrorCount: errors.filter((message) => message.fatal).length,
    warningCount: warnings.length,
    fixableErrorCount: errors.filter((message) => message.fix).length,
    fixableWarningCount: warnings.filter((message) => message.fix).length,
  }
}

export function byPosition(a: Pick<Finding, 'line' | 'column'>, b: Pick<Finding, 'line' | 'column'>): number {
  return a.line - b.line || a.column - b.column
}

export function failedToParse(result: FileResult): boolean {
  return result.messages.some((message) => message.fatal)
}
