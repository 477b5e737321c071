// A child process: lints with the project's own ESLint the files that only its parser can read, such as Flow.
import type { ESLint, Linter } from 'eslint'
import { emit, serve } from '../system/child.js'
import { NAMESPACE, type FileResult } from '../engine/findings.js'
import { ruleName, type FileConfig } from './plan.js'
import { openEslint } from './project-eslint.js'

export interface SecondParserJob {
  readonly files: readonly (readonly [string, FileConfig, text: string])[]
}

/** Our rules' messages, at the levels that flags and an oxlint config may have changed. */
function own<T extends Linter.LintMessage>(messages: readonly T[], { namespaces, rules }: FileConfig): T[] {
  return messages.flatMap((message) => {
    const name = ruleName(message.ruleId, namespaces)
    const severity = name === undefined ? 0 : (rules[name]?.[0] ?? message.severity)
    return severity ? [{ ...message, ruleId: `${NAMESPACE}/${name}`, severity }] : []
  })
}

serve<SecondParserJob>(async ({ files }) => {
  const opened = new Map<string, ESLint>()
  for (const [filePath, config, text] of files) {
    if (!config.origin) continue
    const eslint = opened.get(config.origin.path) ?? (await openEslint(config.origin))
    opened.set(config.origin.path, eslint)
    const [result] = await eslint.lintText(text, { filePath })
    // ESLint gives a message of no rule and no line for a file that it passed over.
    if (!result || result.messages.some((message) => message.fatal || (!message.ruleId && !message.line))) continue
    emit<FileResult>({
      filePath,
      messages: own(result.messages, config),
      suppressedMessages: own(result.suppressedMessages, config),
      source: text,
    })
  }
})
