import type { TSESLint } from '@typescript-eslint/utils'
import { applyDefault } from '@typescript-eslint/utils/eslint-utils'
import type { Node, Span } from '../analysis/syntax/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import type { Edit } from '../fixes/edits.js'
import { PACKAGE_ROOT } from '../package-root.js'
import { isDisabledByName } from './disable-comments.js'
import { finishRule, guarded, joinLint } from './lint.js'

export interface Docs {
  readonly description: string
  /** The rule's level in the recommended preset. */
  readonly recommended: 'error' | 'warn' | false
}

type Data = Readonly<Record<string, string | undefined>>

/** The other end of a finding, such as the async atom that a hook suspends on. Only the command can show it. */
export interface Related {
  readonly at: Span
  /** A few words on what is there. */
  readonly label: string
}

export interface Finding<Id extends string> {
  readonly node: Node
  readonly messageId: Id
  readonly data?: Data
  readonly related?: readonly Related[]
  /** Only for an edit that is proven safe. */
  readonly fix?: readonly Edit[]
  /** One without edits is left out. */
  readonly suggest?: readonly { readonly messageId: Id; readonly edits: readonly Edit[] | undefined }[]
}

/** How the file is being linted, for two rules that must not report one place twice. */
export interface Setup {
  /** Undefined where the rule is off. */
  optionsOf(rule: string): readonly unknown[] | undefined
  isDisabledAt(rule: string, node: Node): boolean
}

interface Definition<Id extends string, Options extends readonly unknown[]> {
  readonly name: string
  readonly meta: Omit<TSESLint.RuleMetaData<Id, unknown, Options>, 'docs'> & { readonly docs: Docs }
  check(ev: Evaluator, options: Options, setup: Setup): Iterable<Finding<Id>>
}

export type Rule = TSESLint.RuleModule<string, readonly unknown[], Docs>

// The pages ship in the package, so a link to one opens the page of the installed version.
const pageOf = (name: string): string => new URL(`references/rules/${name}.md`, PACKAGE_ROOT).href

function toFix(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  const ordered = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])
  return (fixer) => ordered.map(({ range, text }) => fixer.replaceTextRange(range, text))
}

export function defineRule<Id extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  check,
}: Definition<Id, Options>): Rule {
  const rule: TSESLint.RuleModule<Id, Options, Docs> = {
    name,
    meta: { ...meta, docs: { ...meta.docs, url: pageOf(name) } },
    create(context) {
      // `RuleCreator` would copy the defaults for every rule and file, though few rules have any.
      const options = meta.defaultOptions ? applyDefault(meta.defaultOptions, context.options) : context.options
      const { ev, optionsByRule } = joinLint(name, options, context)
      if (!ev) return {}
      const setup: Setup = {
        optionsOf: (other) => optionsByRule.get(other),
        isDisabledAt: (other, node) => isDisabledByName(context.sourceCode.getAllComments(), other, node),
      }
      return {
        Program() {
          const findings = guarded(`${name} in ${context.filename}`, () => [...check(ev, options as Options, setup)])
          finishRule(name)
          for (const { node, messageId, data, related, fix, suggest = [] } of findings ?? []) {
            const offered = suggest.flatMap((each) =>
              each.edits ? [{ messageId: each.messageId, data, fix: toFix(each.edits) }] : [],
            )
            const report = { node, messageId, data, related, fix: fix && toFix(fix), suggest: offered }
            context.report(report)
          }
        },
      }
    },
  }
  return rule as unknown as Rule
}
