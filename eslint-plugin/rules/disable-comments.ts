// Where a comment turns a rule off by its name. The linter applies such comments itself, after the rules have run.
import type { TSESTree } from '@typescript-eslint/utils'

const DIRECTIVE = /^\s*(?:eslint|oxlint)-(disable|enable)(-line|-next-line)?(?=\s|$)(.*?)(?:\s-{2,}\s|$)/s

/** A comment that names no rule is left out: it turns every rule off. */
export function isDisabledByName(comments: readonly TSESTree.Comment[], rule: string, node: TSESTree.Node): boolean {
  let isInBlock = false
  for (const { value, loc, range } of comments) {
    const [, action, scope, list = ''] = DIRECTIVE.exec(value) ?? []
    const isNamed = list.split(',').some((id) => id.trim().endsWith(`/${rule}`))
    if (scope) {
      const line = scope === '-line' ? loc.start.line : loc.end.line + 1
      if (isNamed && line === node.loc.start.line) return true
    } else if (action && range[1] <= node.range[0] && (isNamed || (action === 'enable' && !list.trim()))) {
      isInBlock = action === 'disable'
    }
  }
  return isInBlock
}
