// What a file imports and mentions, found by text. It may overstate: whoever asks then reads the real tree.
import { TOPICS } from '../analysis/project.js'
import type { Topic } from '../analysis/project.js'

export interface ImportSummary {
  readonly specifier: string
  /** The words of the import clause; `*` where it can be any name. */
  readonly names: readonly string[]
}

export interface Summary {
  readonly imports: readonly ImportSummary[]
  readonly topics: readonly Topic[]
}

const SPECIFIER = /\b(?:(from)|(?:import|require)\s*\()\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*['"`]([^'"`\n]+)['"`]/g
const EVERYTHING = ['*']

// A slice of a string keeps the whole string alive.
const detach = (text: string): string => Buffer.from(text).toString()

function namesBefore(before: string): readonly string[] {
  const start = [...before.matchAll(/(?:^|[;\n])[ \t]*(?:import|export)\b/g)].at(-1)
  const clause = start && before.slice(start.index + start[0].length)
  if (clause === undefined || clause.includes('*')) return EVERYTHING
  const names = detach(clause).match(/[^\s,{}'"]+/g) ?? []
  return /^\s*(type\s*)?\{/.test(clause) ? names : [...names, 'default']
}

export function summarise(text: string): Summary {
  const imports: ImportSummary[] = []
  let last = 0
  for (const match of text.matchAll(SPECIFIER)) {
    const names = match[1] ? namesBefore(text.slice(last, match.index)) : EVERYTHING
    imports.push({ specifier: detach(match[2] ?? ''), names })
    last = match.index + match[0].length
  }
  return { imports, topics: (Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(text)) }
}
