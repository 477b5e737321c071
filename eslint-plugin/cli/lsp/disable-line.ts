// The comment that disables a rule for one line. It must be a comment where it lands, and change nothing that is rendered.
import type { Rule } from 'eslint'
import { isType, type Node } from '../../analysis/syntax/nodes.js'
import { nodeAround } from '../../analysis/syntax/source.js'
import type { Code } from '../engine/check-file.js'
import { readDirectives } from '../engine/comments.js'
import { withoutNamespace } from '../help/pages.js'
import type { FileConfig } from '../config/plan.js'
import type { Region } from '../engine/findings.js'
import { lineStartsOf } from './positions.js'

const insert = (at: number, text: string): Rule.Fix => ({ range: [at, at], text })

/** What the text between two characters belongs to. */
function holderAt(code: Code, offset: number): Node {
  let node = nodeAround(code.ast as unknown as Node, offset)
  while (node.parent && node.range[0] === offset) node = node.parent
  return node
}

const isAmongChildren = (holder: Node): boolean => isType(holder, 'JSXText', 'JSXElement', 'JSXFragment')

/** A new line would become part of a string or a comment, or would join two words of JSX text. */
function takesNoLine(code: Code, offset: number): boolean {
  const holder = holderAt(code, offset)
  if (holder.type !== 'JSXText') {
    const isInComment = code.getAllComments().some(({ range }) => range && range[0] < offset && offset < range[1])
    return isInComment || isType(holder, 'TemplateLiteral', 'TemplateElement', 'Literal')
  }
  return [code.text.slice(holder.range[0], offset), code.text.slice(offset, holder.range[1])].every((each) =>
    each.trim(),
  )
}

export function disableLine(code: Code, ruleId: string, { line, column }: Region, config: FileConfig): Rule.Fix {
  const { text } = code
  const id = `${config.namespaces[0]}/${withoutNamespace(ruleId)}`
  // A second comment would come between the first and its line.
  const other = readDirectives(code, config).find((each) => each.line === line && each.type === 'disable-next-line')
  if (other) return insert(text.indexOf(other.list, other.comment[0]) + other.list.length, `, ${id}`)
  // An ESLint without this plugin fails on a comment that names one of its rules.
  const tool = config.origin ? 'eslint' : 'oxlint'
  const start = lineStartsOf(text)[line - 1] ?? 0
  if (takesNoLine(code, start)) {
    const [at, comment] = [start + column - 1, `/* ${tool}-disable-line ${id} */`]
    return insert(at, isAmongChildren(holderAt(code, at)) ? `{${comment}}` : `${comment} `)
  }
  const directive = `${tool}-disable-next-line ${id}`
  const comment = isAmongChildren(holderAt(code, start)) ? `{/* ${directive} */}` : `// ${directive}`
  const indent = /^[ \t]*/.exec(text.slice(start))?.[0]
  return insert(start, indent + comment + (text.includes('\r\n') ? '\r\n' : '\n'))
}
