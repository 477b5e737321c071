import type { TSESLint } from '@typescript-eslint/utils'
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils'
import type { Node } from '../analysis/syntax/nodes.js'
import { createEvaluator } from '../analysis/values/evaluator.js'
import type { Evaluator } from '../analysis/values/value.js'
import type { Edit } from '../fixes/edits.js'
import { explain } from '../project/debug.js'
import { DiskProject } from '../project/index.js'
import { readSettings } from '../project/settings.js'

export interface Docs {
  readonly description: string
  /** The rule's level in the recommended preset. */
  readonly recommended: 'error' | 'warn' | false
}

type Data = Readonly<Record<string, string | undefined>>

export interface Finding<Id extends string> {
  readonly node: Node
  readonly messageId: Id
  readonly data?: Data
  /** Only for an edit that is proven safe. */
  readonly fix?: readonly Edit[]
  /** One without edits is left out. */
  readonly suggest?: readonly { readonly messageId: Id; readonly edits: readonly Edit[] | undefined }[]
}

interface Definition<Id extends string, Options extends readonly unknown[]> {
  readonly name: string
  readonly meta: Omit<TSESLint.RuleMetaData<Id, unknown, Options>, 'docs'> & { readonly docs: Docs }
  check(ev: Evaluator, options: Options): Iterable<Finding<Id>>
}

export type Rule = TSESLint.RuleModule<string, readonly unknown[], Docs>

// The pages ship in the package, so a link to one opens the page of the installed version.
const createRule = RuleCreator<Docs>((name) => new URL(`../../references/rules/${name}.md`, import.meta.url).href)

/** All rules share one analysis of a file. Only the latest is kept, and only until its lint is over. */
let latest: { readonly key: object; readonly ev: Evaluator } | undefined

function toFix(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  const ordered = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])
  return (fixer) => ordered.map(({ range, text }) => fixer.replaceTextRange(range, text))
}

export function defineRule<Id extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  check,
}: Definition<Id, Options>): Rule {
  const rule = createRule<Options, Id>({
    name,
    meta,
    create(context, options) {
      const settings = readSettings(context.settings.jotai)
      return {
        Program(program) {
          const { cwd, physicalFilename, filename, sourceCode } = context
          try {
            if (latest?.key !== program) {
              const project = new DiskProject({
                path: physicalFilename || filename,
                text: sourceCode.text,
                program,
                cwd,
                settings,
              })
              latest = { key: program, ev: createEvaluator(project) }
            }
            for (const { node, messageId, data, fix, suggest = [] } of check(latest.ev, options as Options)) {
              const offered = suggest.flatMap(({ messageId, edits }) =>
                edits ? [{ messageId, data, fix: toFix(edits) }] : [],
              )
              context.report({ node, messageId, data, fix: fix && toFix(fix), suggest: offered })
            }
          } catch (error) {
            // A fault in the analysis must not end the user's lint run. The project's own tests want to see it.
            if (process.env.JOTAI_LINT_THROW && !(error instanceof RangeError)) throw error
            explain(`${name} gave up on ${filename}: ${String(error)}`)
          }
        },
        'Program:exit'() {
          latest = undefined
        },
      }
    },
  })
  return rule as unknown as Rule
}
