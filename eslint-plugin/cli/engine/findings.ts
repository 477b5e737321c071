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

/** Lines and columns count from 1. */
export interface Region {
  readonly line: number
  readonly column: number
  readonly endLine?: number
  readonly endColumn?: number
}

/** The other end of a finding. */
export interface RelatedPlace extends Region {
  readonly filePath: string
  readonly label: string
}

export interface Finding extends Linter.LintMessage {
  readonly related?: readonly RelatedPlace[]
  /** For `--since`. No format shows it. */
  readonly site?: Site
}

/** What the check of a file showed about the project. */
export interface Sight {
  readonly seesAtom: boolean
  /** The specifiers of its imports that lead nowhere. */
  readonly unresolved: readonly string[]
}

export interface FileResult {
  readonly filePath: string
  readonly messages: readonly Finding[]
  readonly suppressedMessages: readonly Linter.SuppressedLintMessage[]
  /** The text that the messages are about, without a byte order mark. Left out where there are none. */
  readonly source?: string
  /** The file's new text, where `--fix` changed it. */
  readonly output?: string
  readonly sight?: Sight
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

export function errorsOnly(results: readonly FileResult[]): FileResult[] {
  const isError = ({ severity }: Finding): boolean => severity === 2
  return results.map((result) => ({
    ...result,
    messages: result.messages.filter(isError),
    suppressedMessages: result.suppressedMessages.filter(isError),
  }))
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n\u2028\u2029]/)
}

export function placeAt(text: string, offset: number): Region {
  const lines = linesOf(text.slice(0, offset))
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}
