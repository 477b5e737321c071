// What a file imports and mentions, found by text. It may overstate: whoever asks then reads the real tree.
import { TOPICS } from '../analysis/project.js'
import type { Topic } from '../analysis/project.js'

export interface Summary {
  /** A line for each import: its specifier, a quote, and its names. One string takes far less memory than lists do. */
  readonly imports: string
  readonly topics: readonly Topic[]
}

const SPECIFIER = /\b(?:(from)|(?:import|require)\s*\()\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*['"`]([^'"`\n]+)['"`]/g
const KEYWORD = /(?:^|[;\n])[ \t]*(?:import|export)\b/g
const NO_TOPICS: readonly Topic[] = []

/** The words of the clause that ends this text; `*` where it can be any name. */
function namesBefore(before: string): string {
  let start = -1
  for (KEYWORD.lastIndex = 0; KEYWORD.test(before);) start = KEYWORD.lastIndex
  const clause = before.slice(start)
  if (start < 0 || clause.includes('*')) return '*'
  const names = clause.replace(/[\s,{}'"]+/g, ' ')
  return /^\s*(type\s*)?\{/.test(clause) ? names : `${names} default`
}

export function summarise(text: string): Summary {
  const lines = ['']
  let last = 0
  for (const match of text.matchAll(SPECIFIER)) {
    lines.push(`${match[2]}" ${match[1] ? namesBefore(text.slice(last, match.index)) : '*'} `)
    last = match.index + match[0].length
  }
  const topics = (Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(text))
  return { imports: lines.join('\n'), topics: topics.length > 0 ? topics : NO_TOPICS }
}

export const importsFrom = ({ imports }: Summary, specifier: string): boolean => imports.includes(`\n${specifier}"`)

export const namesImported = ({ imports }: Summary): Set<string> =>
  new Set(imports.replace(/\n[^"]*"/g, '').match(/\S+/g))

/** The specifiers that a name is imported from. */
export function specifiersOf({ imports }: Summary, name: string): string[] {
  const lines = imports.split('\n').filter((line) => line.includes(` ${name} `))
  return lines.map((line) => line.slice(0, line.indexOf('"')))
}
