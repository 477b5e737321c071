// Reads the examples of the topic pages. A page is a small project, and each code block is one of its files:
//   // cart.ts                  the first line is the file's path
//   // cart.ts (Jotai 2 only)   it claims one version; otherwise it claims 2 and 3
//   // Wrong (jotai/<rule>): …  a second line marks a mistake that this rule reports, and no other
//   // Wrong: …                 or a mistake that no rule sees, which a behaviour test must show
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { tokensOf } from '../pages/examples.js'

const REFERENCES = join(import.meta.dirname, '../../references')
const HEADER =
  /^\/\/ (?<file>[\w./-]+\.(?<language>tsx?))(?: \(Jotai (?<only>[123]) only\))?\n(?<wrong>\/\/ Wrong(?: \((?<rule>jotai\/[a-z-]+)\))?: )?/

export const TOPICS = readdirSync(REFERENCES)
  .filter((file) => file.endsWith('.md'))
  .map((file) => basename(file, '.md'))

export const readTopic = (topic) => readFileSync(join(REFERENCES, `${topic}.md`), 'utf8')

/** Throws on a block that is not marked as above, so that none goes unchecked. */
export function parseExamples(topic, text) {
  return tokensOf(text, 'code').map(({ lang, text: code }) => {
    const { file, language, only, wrong, rule } = HEADER.exec(code)?.groups ?? {}
    if (!file || language !== lang || (!wrong && /^\/\/ wrong/im.test(code))) {
      throw new Error(`${topic}.md has a badly marked code block. See tests/references/examples.js.\n${code}`)
    }
    return { topic, file, code: `${code}\n`, versions: only ? [Number(only)] : [2, 3], wrong: Boolean(wrong), rule }
  })
}

export const examplesOf = (topic) => parseExamples(topic, readTopic(topic))

/** `{ path: code }` for `examples`, under `folder`. */
export const filesOf = (examples, folder = '.') =>
  Object.fromEntries(examples.map(({ file, code }) => [join(folder, file), code]))
