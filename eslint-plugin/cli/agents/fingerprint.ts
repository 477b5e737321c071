import { createHash } from 'node:crypto'

/** What a formatter adds, drops or swaps, in Markdown and in the code blocks inside it. */
const FORMATTING = /[\s'",;(){}*_|\\-]/g

/** Equal for two texts that differ only in formatting. A change to a word, a number or most operators changes it. */
export function fingerprintOf(text: string): string {
  return createHash('sha256').update(text.replace(FORMATTING, '')).digest('hex').slice(0, 16)
}
