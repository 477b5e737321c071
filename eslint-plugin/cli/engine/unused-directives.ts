// Comments that disable one of our rules for nothing. One that names no rule may be there for another linter.
import type { Rule } from 'eslint'
import type { Finding } from './findings.js'
import { suppressors, type Directive } from './comments.js'

/** The ids in a directive that change nothing. Of several that cover a finding, the last is the one in use. */
function idleIds(directives: readonly Directive[], findings: readonly Finding[], ran: ReadonlySet<string>): string[][] {
  const used = findings.map((finding) => ({ id: finding.ruleId, by: suppressors(finding, directives).at(-1) }))
  const isUsed = (directive: Directive, id: string): boolean => {
    if (directive.type !== 'enable') return used.some((each) => each.by === directive && each.id === id)
    const previous = directives
      .slice(0, directives.indexOf(directive))
      .findLast(({ type, ruleIds }) => !type.endsWith('-line') && (ruleIds?.includes(id) ?? true))
    return previous?.type === 'disable'
  }
  return directives.map((each) => (each.ruleIds ?? []).filter((id) => ran.has(id) && !isUsed(each, id)))
}

/** Takes a comment out, with its line where it has that to itself. */
function removeComment({ comment, container }: Directive, text: string): Rule.Fix {
  const [start, end] = container ?? comment
  const before = /[ \t]*$/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0].length ?? 0
  const after = /^[ \t]*(\r?\n|$)/.exec(text.slice(end))?.[0].length
  const startsLine = start === before || text[start - before - 1] === '\n'
  if (after === undefined) return { range: [start, end], text: container ? '' : ' ' }
  return { range: [start - before, startsLine ? end + after : end], text: '' }
}

function removeNames({ comment, list, listed }: Directive, names: readonly string[], text: string): Rule.Fix {
  const start = text.indexOf(list, comment[0])
  return { range: [start, start + list.length], text: listed.filter((each) => !names.includes(each)).join(', ') }
}

/** `ran` holds the ids of the rules that could have reported. */
export function unusedDirectives(
  directives: readonly Directive[],
  findings: readonly Finding[],
  ran: ReadonlySet<string>,
  text: string,
): Finding[] {
  const idle = idleIds(directives, findings, ran)
  return directives.flatMap((directive, index): Finding[] => {
    const { tool, type, listed, written, at } = directive
    const names = (idle[index] ?? []).flatMap((id) => written.get(id) ?? [])
    if (names.length === 0) return []
    const quoted = new Intl.ListFormat('en', { type: 'disjunction' }).format(names.map((name) => `'${name}'`))
    const message =
      type === 'enable'
        ? `Unused ${tool}-enable directive (no matching ${tool}-disable directives were found for ${quoted}).`
        : `Unused ${tool}-disable directive (no problems were reported from ${quoted}).`
    const fix = names.length === listed.length ? removeComment(directive, text) : removeNames(directive, names, text)
    return [{ ruleId: null, severity: 2, message, ...at, fix }]
  })
}
