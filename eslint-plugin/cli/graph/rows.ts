// The layout of text: a heading, then rows under labels.
import type { Atom, Use } from './model.js'
import { at } from './model.js'
import { traitsOf } from './wording.js'

const LABEL_WIDTH = 'derives from'.length
const INDENT = LABEL_WIDTH + 4
const PIPED_WIDTH = 120

/** What a terminal allows. Piped text has no such bounds. */
export interface Screen {
  readonly columns: number
  /** The most rows under one label. */
  readonly maxRows?: number
}

export function heading(atom: Omit<Atom, 'uses' | 'writes'>): string {
  const traits = traitsOf(atom)
  return `${atom.name}${traits.length > 0 ? ` (${traits.join(', ')})` : ''}  ${at(atom)}`
}

export function useLine(use: Pick<Use, 'name' | 'file' | 'line' | 'via'>, through: readonly string[] = []): string {
  const way = [...through, ...use.via.toReversed().map((hook) => `${hook}()`)]
  return `${use.name}  ${at(use)}${way.length > 0 ? `  via ${way.join(' > ')}` : ''}`
}

export class Rows {
  constructor(private readonly screen?: Screen) {}

  section(label: string, all: readonly string[]): string[] {
    const most = this.screen?.maxRows ?? Infinity
    const rows =
      all.length > most ? [...all.slice(0, most - 1), `and ${all.length - most + 1} more rows, which --all shows`] : all
    return rows.map((row, index) => `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}  ${row}`)
  }

  /** Names with commas between them, on as many rows as they need. */
  list(label: string, names: readonly string[]): string[] {
    const width = (this.screen?.columns ?? PIPED_WIDTH) - INDENT
    const rows: string[] = []
    for (const [index, name] of names.entries()) {
      const word = index < names.length - 1 ? `${name},` : name
      const last = rows.at(-1)
      if (last !== undefined && last.length + 1 + word.length <= width) rows[rows.length - 1] = `${last} ${word}`
      else rows.push(word)
    }
    return this.section(label, rows)
  }
}
