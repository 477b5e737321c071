import { count, type Finding } from '../engine/findings.js'
import type { Report } from './report.js'

const asInEslint = (finding: Finding): Finding => ({ ...finding, site: undefined, related: undefined })

/** What `eslint --format json` prints. */
export function render({ results }: Report): string[] {
  const shaped = results.map(({ filePath, messages, suppressedMessages, source, output }) => ({
    filePath,
    messages: messages.map(asInEslint),
    suppressedMessages: suppressedMessages.map(asInEslint),
    ...count(messages),
    output,
    source: output === undefined && messages.length > 0 ? source : undefined,
    usedDeprecatedRules: [],
  }))
  return [JSON.stringify(shaped)]
}
